package grammar_test

import (
	"flag"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"reconvert/rewrite"
	"reconvert/rules/grammar"
	"reconvert/sexpr"
	"reconvert/sexpr/notation/bnf"
)

func init() {
	_ = flag.Set("rapid.seed", "1970") // a flag on the command line still wins
}

func read(t require.TestingT, text string) sexpr.Value {
	g, err := bnf.Read(sexpr.NewSource("g", text), bnf.Detect)
	require.NoError(t, err)
	return g.Rules
}

// productions maps each of S, A and B to strings of those names and the letters a and b.
type productions map[byte][]string

func (p productions) String() string {
	var text strings.Builder
	for _, name := range []byte("SAB") {
		for _, symbols := range p[name] {
			text.WriteString(string(name) + " -> " + strings.Join(strings.Split(symbols, ""), " ") + "\n")
		}
	}
	return text.String()
}

// derives says by brute force whether S gives the word, and whether it gives some word that starts so.
func (p productions) derives(word string) (whole, start bool) {
	// A place is a position in the word, or past: beyond its end, where any letter will do.
	past := len(word) + 1
	spans := map[[3]int]bool{}
	step := func(symbol byte, from, to int) bool {
		if symbol < 'a' {
			return spans[[3]int{int(symbol), from, to}]
		}
		return from < len(word) && word[from] == symbol && to == from+1 || from >= len(word) && to == past
	}
	var reaches func(symbols string, from, to int) bool
	reaches = func(symbols string, from, to int) bool {
		for middle := from; symbols != "" && middle <= to; middle++ {
			if step(symbols[0], from, middle) && reaches(symbols[1:], middle, to) {
				return true
			}
		}
		return symbols == "" && from == to
	}
	for known := -1; known < len(spans); {
		known = len(spans)
		for name, alternatives := range p {
			for from := 0; from <= past; from++ {
				for to := from; to <= past; to++ {
					if slices.ContainsFunc(alternatives, func(symbols string) bool { return reaches(symbols, from, to) }) {
						spans[[3]int{int(name), from, to}] = true
					}
				}
			}
		}
	}
	return step('S', 0, len(word)), step('S', 0, len(word)) || step('S', 0, past)
}

// yield returns a tree's word, and requires each of its nodes to be a production.
func (p productions) yield(t require.TestingT, tree sexpr.Value) (word string) {
	if tree.IsAtom() {
		return tree.Text()
	}
	symbols := ""
	for part := range tree.Tail().All() {
		symbols += part.Text() + part.Head().Text()
		word += p.yield(t, part)
	}
	require.Contains(t, p[tree.Head().Text()[0]], symbols)
	return word
}

func TestParseAgreesWithBruteForce(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		alternatives := rapid.SliceOfN(rapid.StringMatching(`[SABab]{0,3}|[ab][SAB]|[SABab]`), 1, 3)
		p := productions{'S': alternatives.Draw(t, "S"), 'A': alternatives.Draw(t, "A"), 'B': alternatives.Draw(t, "B")}
		for _, word := range rapid.SliceOfN(rapid.StringMatching(`[ab]{0,6}`), 4, 4).Draw(t, "words") {
			result, err := grammar.Parse(t.Context(), read(t, p.String()), sexpr.NewSource("word", word), grammar.Options{})
			require.NoError(t, err)
			if whole, _ := p.derives(word); whole {
				require.Equal(t, "S", result.Tree.Head().Text())
				require.Equal(t, word, p.yield(t, result.Tree))
				continue
			}
			require.True(t, result.Tree.IsNil())
			good := word[:result.Offset]
			mayEnd, viable := p.derives(good)
			require.Equal(t, mayEnd, result.MayEnd)
			require.True(t, viable || good == "")
			for _, letter := range []string{"a", "b"} {
				_, viable := p.derives(good + letter)
				require.Equal(t, viable, slices.Contains(result.Expected, letter))
				require.False(t, viable && strings.HasPrefix(word, good+letter), "the place is not the furthest")
			}
		}
	})
}

func TestRecursionOnEitherSideTakesLinearSteps(t *testing.T) {
	const length = 3000
	for _, text := range []string{"S -> aS | a", "S -> Sa | a", "S -> aT\nT -> S | ε"} {
		input := sexpr.NewSource("word", strings.Repeat("a", length))
		result, err := grammar.Parse(t.Context(), read(t, text), input, grammar.Options{Options: rewrite.Options{MaxSteps: 200 * length}})
		require.NoError(t, err, text)
		assert.Equal(t, length, strings.Count(result.Tree.String(), "a"), text)
	}
}

func TestGroupsLeaveNoNodes(t *testing.T) {
	rules := read(t, `list = "[" [ item { "," item } ] "]" ; item = "x"+ | list ;`)
	result, err := grammar.Parse(t.Context(), rules, sexpr.NewSource("word", " [xx, []]\n"), grammar.Options{SkipBlanks: true})
	require.NoError(t, err)
	assert.Equal(t, "(list [ (item x x) |,| (item (list [ ])) ])", result.Tree.String())
}
