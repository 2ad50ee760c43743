package session_test

import (
	"flag"
	"fmt"
	"maps"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"reconvert/repl/internal/session"
	"reconvert/rewrite/inspect"
	"reconvert/rules"
	"reconvert/sexpr"
)

// words is the oracle: an expression's words of at most n letters, by the definitions of the operators.
func words(x sexpr.Value, n int) map[string]bool {
	all := map[string]bool{}
	product := func(left, right map[string]bool) map[string]bool {
		both := map[string]bool{}
		for a := range left {
			for b := range right {
				if len(a)+len(b) <= n {
					both[a+b] = true
				}
			}
		}
		return both
	}
	switch head := x.Head().Text(); {
	case x.IsAtom():
		all = product(map[string]bool{"": true}, map[string]bool{strings.TrimPrefix(x.Text(), "$"): true})
	case head == "UN" || head == "UNO":
		for operand := range x.Tail().All() {
			maps.Copy(all, words(operand, n))
		}
	case head == "CN" || head == "CON":
		all[""] = true
		for operand := range x.Tail().All() {
			all = product(all, words(operand, n))
		}
	case head == "IT":
		all[""] = true
		for body, size := words(x.Tail().Head(), n), 0; size < len(all); {
			size = len(all)
			maps.Copy(all, product(all, body))
		}
	}
	return all
}

// operands draws the text of some expressions, which may hold the given variables and fragments.
func operands(t *rapid.T, depth int, names []string) string {
	var items []string
	for range rapid.IntRange(1, 2).Draw(t, "operands") {
		switch kind := rapid.IntRange(0, 5).Draw(t, "kind"); {
		case depth == 0 || kind > 2:
			items = append(items, rapid.SampledFrom(append([]string{"$", "()"}, names...)).Draw(t, "leaf"))
		case kind == 2:
			items = append(items, "(IT (UN "+operands(t, depth-1, names)+"))")
		default:
			items = append(items, fmt.Sprintf("(%s %s)", []string{"UN", "CN"}[kind], operands(t, depth-1, names)))
		}
	}
	return strings.Join(items, " ")
}

func TestVerdictsAgreeWithTheDefinitions(t *testing.T) {
	require.NoError(t, flag.Set("rapid.seed", "1"))
	verdicts := map[inspect.VerdictKind]int{}
	rapid.Check(t, func(rt *rapid.T) {
		names := []string{"?x", "??ys"}
		left := "(UN ?x ??ys) " + operands(rt, 2, names)
		right := rapid.SampledFrom([]string{"(UN ?x ??ys %s)", "(IT (UN %s))", "(UN " + left + " %s)"}).Draw(rt, "right")
		right = fmt.Sprintf(right, operands(rt, 2, names))
		s := session.New(rules.Loader())
		rule := enter(t, s, fmt.Sprintf("(define UNO REPT (((%s) %s)))", left, right)).Added[0]
		v, err := s.Judge().Check(t.Context(), rule.Rule)
		require.NoError(rt, err)
		verdicts[v.Kind]++
		if v.Kind == inspect.Unsound {
			requireShortestDifference(rt, v)
			return
		}
		for range 5 {
			fill := strings.NewReplacer("?x", "(CN "+operands(rt, 1, []string{"a", "b"})+")", "??ys", operands(rt, 1, []string{"a", "b"}))
			sides, err := sexpr.Parse(fill.Replace("((UN " + left + ") " + right + ")"))
			require.NoError(rt, err)
			require.Equal(rt, words(sides.Head(), 4), words(sides.Tail().Head(), 4), "%s: %s", v, sides)
		}
	})
	require.Positive(t, verdicts[inspect.Proved])
	require.Positive(t, verdicts[inspect.Unsound])
	require.Zero(t, verdicts[inspect.NotJudged])
}

func requireShortestDifference(t *rapid.T, v inspect.Verdict) {
	word := ""
	for _, letter := range v.Difference.Word {
		word += letter.Text()
	}
	left, right := words(v.Left, len(word)), words(v.Right, len(word))
	require.Equal(t, []bool{v.Difference.InLeft, !v.Difference.InLeft}, []bool{left[word], right[word]}, v.String())
	isAsLong := func(other string, _ bool) bool { return len(other) == len(word) }
	maps.DeleteFunc(left, isAsLong)
	maps.DeleteFunc(right, isAsLong)
	require.Equal(t, left, right, "a shorter word tells them apart: %s", v)
}
