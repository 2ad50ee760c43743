package rules_test

import (
	"flag"
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"reconvert/rewrite"
	"reconvert/rules"
	"reconvert/sexpr"
)

const longestWord = 6

func loadREEX(t testing.TB) *rewrite.Program {
	program, err := rules.Loader().Load(sexpr.NewSource("test.cvt", "(use reex)"))
	require.NoError(t, err)
	return program
}

// words returns an expression's words up to longestWord. Equal parts share their storage, so known keeps it quick.
func words(e sexpr.Value, known map[sexpr.Value]map[string]bool) map[string]bool {
	if known[e] != nil {
		return known[e]
	}
	set := map[string]bool{}
	switch e.Head().Text() {
	case "UN":
		for term := range e.Tail().All() {
			for word := range words(term, known) {
				set[word] = true
			}
		}
	case "CN":
		set[""] = true
		for factor := range e.Tail().All() {
			set = concatenation(set, words(factor, known))
		}
	case "IT":
		for range longestWord + 1 {
			set = concatenation(set, words(e.Tail().Head(), known))
			set[""] = true
		}
	default:
		if e.Text() == "$" {
			set[""] = true
		} else if e.IsAtom() {
			set[e.Text()] = true
		}
	}
	known[e] = set
	return set
}

func concatenation(a, b map[string]bool) map[string]bool {
	set := map[string]bool{}
	for x := range a {
		for y := range b {
			if len(x+y) <= longestWord {
				set[x+y] = true
			}
		}
	}
	return set
}

type arc struct {
	from, to int
	letter   string
}

func accepted(state int, prefix string, accepting []int, arcs []arc, into map[string]bool) {
	for _, end := range accepting {
		if end == state {
			into[prefix] = true
		}
	}
	for _, a := range arcs {
		if a.from == state && len(prefix) < longestWord {
			accepted(a.to, prefix+a.letter, accepting, arcs, into)
		}
	}
}

func arguments(accepting []int, arcs []arc) []sexpr.Value {
	var ends, table []sexpr.Value
	for _, state := range accepting {
		ends = append(ends, sexpr.Int(state))
	}
	for _, a := range arcs {
		table = append(table, sexpr.List(sexpr.Int(a.from), sexpr.Atom(a.letter), sexpr.Int(a.to)))
	}
	return []sexpr.Value{sexpr.Int(0), sexpr.List(ends...), sexpr.List(table...)}
}

func TestREEXDescribesItsAutomaton(t *testing.T) {
	require.NoError(t, flag.Set("rapid.seed", "1968"))
	require.NoError(t, flag.Set("rapid.nofailfile", "true"))
	program := loadREEX(t)
	rapid.Check(t, func(t *rapid.T) {
		state := rapid.IntRange(0, 4)
		arcs := rapid.SliceOfN(rapid.Custom(func(t *rapid.T) arc {
			return arc{state.Draw(t, "from"), state.Draw(t, "to"), rapid.SampledFrom([]string{"a", "b"}).Draw(t, "letter")}
		}), 0, 9).Draw(t, "arcs")
		accepting := rapid.SliceOfDistinct(state, rapid.ID).Draw(t, "accepting")
		expression, err := program.Call(t.Context(), "REEX", arguments(accepting, arcs), rewrite.Options{})
		require.NoError(t, err)
		want := map[string]bool{}
		accepted(0, "", accepting, arcs, want)
		assert.Equal(t, want, words(expression, map[sexpr.Value]map[string]bool{}))
	})
}

// ring is a circle of n states, each with a loop.
func ring(n int) []sexpr.Value {
	var arcs []arc
	for state := range n {
		arcs = append(arcs, arc{state, (state + 1) % n, "a"}, arc{state, state, "b"})
	}
	return arguments([]int{n - 1}, arcs)
}

func TestREEXDoesCubicWork(t *testing.T) {
	const n = 30
	_, err := loadREEX(t).Call(t.Context(), "REEX", ring(n), rewrite.Options{MaxSteps: 10 * n * n * n})
	require.NoError(t, err)
}

func BenchmarkREEX(b *testing.B) {
	for _, n := range []int{10, 100} {
		b.Run(fmt.Sprint(n), func(b *testing.B) {
			for b.Loop() {
				_, err := loadREEX(b).Call(b.Context(), "REEX", ring(n), rewrite.Options{})
				require.NoError(b, err)
			}
		})
	}
}
