package historic_test

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"reconvert/sexpr"
)

// memo writes expressions as REEX does, which is also how the rules of dfa take them.
var memo = notation{'0': "()", '1': "$", '+': "(UN x y)", '.': "(CN x y)", '*': "(IT x)"}

func TestAMThroughREEXGivesAnEquivalentExpression(t *testing.T) {
	eval := evaluator(t, "am reex dfa")
	rapid.Check(t, func(t *rapid.T) {
		e := trees("+..*", 7).Draw(t, "e")
		var accepting, arcs []sexpr.Value
		for equation := range eval(t, "(AM %s)", e.spell(lisp)).All() {
			parts := equation.Items()
			if parts[2].Tail().Text() == "1" {
				accepting = append(accepting, parts[0])
			}
			for arc := range parts[3].All() {
				arcs = append(arcs, sexpr.Cons(parts[0], arc))
			}
		}
		back := eval(t, "(DFA (REEX 1 %s %s))", sexpr.List(accepting...), sexpr.List(arcs...))
		require.Equal(t, eval(t, "(DFA %s)", e.spell(memo)).String(), back.String())
	})
}

func TestCOMPARESaysYesWhenTheMinimalAutomataAreEqual(t *testing.T) {
	eval := evaluator(t, "compare dfa")
	verdicts := map[bool]int{}
	rapid.Check(t, func(t *rapid.T) {
		// Of a dozen small expressions, some pairs are equivalent.
		all := rapid.SliceOfN(trees("+.**", 6), 12, 12).Draw(t, "expressions")
		for i, a := range all {
			for _, b := range all[:i] {
				equal := sexpr.Equal(eval(t, "(DFA %s)", a.spell(memo)), eval(t, "(DFA %s)", b.spell(memo)))
				answer := eval(t, "(COMPARE %s %s)", a.spell(lisp), b.spell(lisp))
				require.Equal(t, equal, answer.IsPair(), "%#v and %#v: %s", a, b, answer)
				verdicts[equal]++
			}
		}
	})
	require.Len(t, verdicts, 2)
}

func TestTheStackMachineAgreesWithNMLZ(t *testing.T) {
	eval := evaluator(t, "compare")
	rapid.Check(t, func(t *rapid.T) {
		e := trees("+.*", 16).Draw(t, "e")
		form := eval(t, "(NMLZ %s)", e.spell(lisp))
		require.Equal(t, e.has(""), form.Tail().Text() == "1")
		require.Equal(t, form.String(), eval(t, "(STACK-NMLZ %q)", e.spell(salomaa)).String())
	})
}

func TestSalomaasAxiomsKeepTheLanguage(t *testing.T) {
	eval := evaluator(t, "compare")
	rapid.Check(t, func(t *rapid.T) {
		e := trees("+.*", 7).Draw(t, "e").spell(lisp)
		for n := 1; n <= 11; n++ {
			for step := range eval(t, "(AXIOM-ANYWHERE A%d %s)", n, e).All() {
				require.True(t, eval(t, "(COMPARE %s %s)", e, step).IsPair(), "A%d gives %s", n, step)
				if n != 8 {
					back := eval(t, "(MEMBER %s (AXIOM-ANYWHERE A%d-BACK %s))", e, n, step)
					require.Equal(t, "T", back.Text(), "A%d gives %s, with no way back", n, step)
				}
			}
		}
	})
}

func TestREXPROsEtaAgreesWithBruteForce(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		e := trees("+..*&!", 10).Draw(t, "e")
		// A starred letter needs no parentheses, and takes other rules without them. R only names the letters.
		text := strings.NewReplacer("(A)*", "A*", `(\)*`, `\*`, "(-)*", "-*").Replace(e.spell(rexpro))
		all := words("AB", 4)[1:]
		replies := strings.Split(output(t, "rexpro", "R=Z+-AB@\nZ="+text+"@\nEXECUTE\nD/"+strings.Join(all, "/\nD/")+"/\n"), "D/")[1:]
		require.Len(t, replies, len(all))
		for i, word := range all {
			require.Equal(t, e.has(word), strings.Contains(replies[i], "CONTAINS"), "D/%s", replies[i])
		}
	})
}

// A state is one equation of dfa.
type state struct {
	accepts bool
	arcs    map[string]int
}

func readEquations(t *rapid.T, text string) (states []state) {
	for line := range strings.Lines(text) {
		left, right, _ := strings.Cut(strings.TrimSpace(line), " =  ")
		require.Equal(t, fmt.Sprint(len(states)), left)
		s := state{arcs: map[string]int{}}
		for alterand := range strings.SplitSeq(right, " |  ") {
			var symbol string
			var to int
			if n, _ := fmt.Sscan(alterand, &symbol, &to); n == 2 {
				s.arcs[symbol] = to
			} else {
				s.accepts = alterand == "1"
			}
		}
		states = append(states, s)
	}
	return states
}

func accepts(states []state, at int, word string) bool {
	for _, c := range word {
		next, found := states[at].arcs[string(c)]
		if at = next; !found {
			return false
		}
	}
	return states[at].accepts
}

// classes counts the inequivalent states, the dead one among them, in Moore's way.
func classes(states []state) int {
	names := make([]int, len(states)+1) // the dead state is first
	for count := 0; ; {
		numbers, next := map[string]int{fmt.Sprint(false, 0, 0): 0}, make([]int, len(names))
		for i, s := range states {
			var targets [2]int
			for symbol, to := range s.arcs {
				targets[symbol[0]-'A'] = names[to+1]
			}
			signature := fmt.Sprint(s.accepts, targets[0], targets[1])
			if _, known := numbers[signature]; !known {
				numbers[signature] = len(numbers)
			}
			next[i+1] = numbers[signature]
		}
		if len(numbers) == count {
			return count
		}
		names, count = next, len(numbers)
	}
}

func TestDFAIsRightMinimalAndBreadthFirst(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		e := trees("++....*?^", 24).Draw(t, "e")
		text := output(t, "dfa", e.spell(hopkins))
		states := readEquations(t, text)
		for _, word := range words("AB", 5) {
			require.Equal(t, e.has(word), accepts(states, 0, word), "%q in\n%s", word, text)
		}
		if text != "0 =  0\n" {
			require.Equal(t, len(states)+1, classes(states), text)
		}
		reached := 0
		for i, s := range states {
			require.LessOrEqual(t, i, reached, text)
			for _, symbol := range slices.Sorted(maps.Keys(s.arcs)) {
				require.LessOrEqual(t, s.arcs[symbol], reached+1, text)
				reached = max(reached, s.arcs[symbol])
			}
		}
	})
}

// derivable enumerates the strings of up to this length that S derives. Capitals are non-terminals.
func derivable(productions map[byte][]string, length int) map[string]bool {
	forms := map[string]bool{}
	for pending := []string{"S"}; len(pending) > 0; {
		form := pending[0]
		if pending = pending[1:]; len(form) > length || forms[form] {
			continue
		}
		forms[form] = true
		if i := strings.IndexAny(form, "STU"); i >= 0 {
			for _, right := range productions[form[i]] {
				pending = append(pending, form[:i]+right+form[i+1:])
			}
		}
	}
	return forms
}

func TestEarleyAgreesWithEnumeratingDerivations(t *testing.T) {
	const length = 5
	bracket := strings.NewReplacer("S", "<S>", "T", "<T>", "U", "<U>")
	verdicts := map[string]int{}
	rapid.Check(t, func(t *rapid.T) {
		grammar, productions := "<R> -> <S>\n", map[byte][]string{}
		for range rapid.IntRange(3, 9).Draw(t, "rules") {
			left := rapid.SampledFrom([]byte("STU")).Draw(t, "left")
			right := rapid.StringMatching("[abSTU]{1,3}").Draw(t, "right")
			lookAhead := ""
			if right[0] >= 'a' && rapid.Bool().Draw(t, "look ahead") {
				lookAhead = "*" + right[:1] + "*"
			}
			productions[left] = append(productions[left], right)
			grammar += fmt.Sprintf("<%c> ->%s %s\n", left, lookAhead, bracket.Replace(right))
		}
		all, derived, want := words("ab", length)[1:], derivable(productions, length), ""
		for _, word := range all {
			verdict := map[bool]string{true: "YES", false: "NO"}[derived[word]]
			want += word + "\n" + verdict + "\n"
			verdicts[verdict]++
		}
		require.Equal(t, want, output(t, "earley", grammar+"\n"+strings.Join(all, "\n")), grammar)
	})
	require.Len(t, verdicts, 2)
}
