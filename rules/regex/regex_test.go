package regex_test

import (
	"flag"
	"fmt"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"reconvert/rules/regex"
	"reconvert/sexpr"
	notation "reconvert/sexpr/notation/regex"
)

// The letters are ones that could be taken for part of the representation, in the rules' order.
var alphabet = []string{"0", "O", `\$`}

func init() {
	_ = flag.Set("rapid.seed", "1968") // a flag on the command line still wins
}

func load(t require.TestingT) *regex.Library {
	library, err := regex.Load()
	require.NoError(t, err)
	library.Alphabet = "0O$"
	return library
}

func form(operator string, parts ...sexpr.Value) sexpr.Value {
	return sexpr.Cons(sexpr.Atom(operator), sexpr.List(parts...))
}

var (
	plainOperators = []string{"UN", "UN", "CN", "CN", "CN", "IT", "?"}
	allOperators   = append([]string{"PL", "AN", "NT", "NO"}, plainOperators...)
)

func expression(t *rapid.T, size int, operators []string) sexpr.Value {
	if size <= 1 {
		leaf, _ := sexpr.Parse(rapid.SampledFrom([]string{"0", "O", "0", "O", `\$`, "0", "O", "$", "()"}).Draw(t, "leaf"))
		return leaf
	}
	switch operator := rapid.SampledFrom(operators).Draw(t, "operator"); operator {
	case "?":
		return form("UN", sexpr.Atom("$"), expression(t, size-1, operators))
	case "NO":
		return form("NO", sexpr.Atom("O"))
	case "IT", "PL", "NT":
		return form(operator, expression(t, size-1, operators))
	default:
		left := rapid.IntRange(1, size-1).Draw(t, "left")
		return form(operator, expression(t, left, operators), expression(t, size-1-left, operators))
	}
}

// nondeterministic draws an automaton with arcs that read nothing, a letter or a word.
func nondeterministic(t *rapid.T) sexpr.Value {
	state := rapid.Map(rapid.SampledFrom([]string{"in", "out", "-3", "UN", "0"}), sexpr.Atom)
	label := rapid.Map(rapid.SampledFrom([]string{"0", "O", "0", "O", "$", "", "0O"}), notation.Word)
	arc := rapid.Custom(func(t *rapid.T) sexpr.Value {
		return sexpr.List(state.Draw(t, "from"), label.Draw(t, "label"), state.Draw(t, "to"))
	})
	return sexpr.List(state.Draw(t, "start"), sexpr.List(rapid.SliceOfN(state, 1, 3).Draw(t, "accepting")...),
		sexpr.List(rapid.SliceOfN(arc, 3, 10).Draw(t, "arcs")...))
}

// size counts the letters, ε, ∅ and operators of the infix form, concatenation included.
func size(x sexpr.Value) int {
	if !x.IsPair() {
		return 1
	}
	total := x.Len() - 2
	for part := range x.Tail().All() {
		total += size(part)
	}
	if x.Head().Text() == "IT" {
		total++
	} else if x.Head().Text() == "UN" && x.Tail().Head().Text() == "$" {
		total--
	}
	return total
}

func requireSame(t require.TestingT, question, answer sexpr.Value, alphabet []string) {
	require.Nil(t, firstDifference(question, answer, alphabet), "%s\nis not\n%s", question, answer)
}

func TestSimplifyKeepsTheLanguageAndNeverGrows(t *testing.T) {
	library := load(t)
	rapid.Check(t, func(t *rapid.T) {
		x := expression(t, 25, plainOperators)
		simpler, err := library.Simplify(t.Context(), x)
		require.NoError(t, err)
		requireSame(t, x, simpler, alphabet)
		require.LessOrEqual(t, size(simpler), size(x))
	})
}

func TestSimplifyLeavesOnlyOperatorsThatCanBeWritten(t *testing.T) {
	library := load(t)
	rapid.Check(t, func(t *rapid.T) {
		x := expression(t, 10, allOperators)
		simpler, err := library.Simplify(t.Context(), x)
		require.NoError(t, err)
		requireSame(t, x, simpler, alphabet)
		require.NotContains(t, notation.Write(simpler, notation.Plain), "<")
	})
}

func TestEveryMethodKeepsTheLanguage(t *testing.T) {
	library := load(t)
	for _, method := range []regex.Method{regex.Search, regex.Memo, regex.Elimination, regex.Equations} {
		t.Run(string(method), rapid.MakeCheck(func(t *rapid.T) {
			automaton := nondeterministic(t)
			x, err := library.From(t.Context(), automaton, method)
			require.NoError(t, err)
			requireSame(t, regex.Language(automaton), x, alphabet)
		}))
	}
}

func TestCompareGivesTheFirstShortestWord(t *testing.T) {
	library := load(t)
	rapid.Check(t, func(t *rapid.T) {
		x, y := expression(t, 12, allOperators), regex.Language(nondeterministic(t))
		if rapid.Bool().Draw(t, "alike") {
			y = form("UN", x, expression(t, 6, plainOperators))
		}
		var expected *regex.Difference
		if p := firstDifference(x, y, alphabet); p != nil {
			expected = &regex.Difference{Word: strings.ReplaceAll(strings.Join(p.word, ""), `\`, ""), First: p.inX}
		}
		found, err := library.Compare(t.Context(), x, y)
		require.NoError(t, err)
		require.Equal(t, expected, found)
	})
}

func TestMatchAgreesWithGoOnTheGoSyntax(t *testing.T) {
	library := load(t)
	rapid.Check(t, func(t *rapid.T) {
		x := expression(t, 15, plainOperators)
		compiled := regexp.MustCompile(notation.Write(x, notation.Go))
		for _, word := range rapid.SliceOfN(rapid.StringMatching(`[0O$]{0,5}`), 10, 10).Draw(t, "words") {
			matches, err := library.Match(t.Context(), x, word)
			require.NoError(t, err)
			require.Equal(t, compiled.MatchString(word), matches, "%s on %q", compiled, word)
		}
	})
}

func TestDFAIsCompleteAndMinimal(t *testing.T) {
	library := load(t)
	rapid.Check(t, func(t *rapid.T) {
		x := expression(t, 10, allOperators)
		minimal, err := library.DFA(t.Context(), x, true)
		require.NoError(t, err)
		requireSame(t, x, regex.Language(minimal), alphabet)
		from := func(state int) sexpr.Value {
			return regex.Language(sexpr.Cons(sexpr.Atom(fmt.Sprint("q", state)), minimal.Tail()))
		}
		arcs := minimal.Items()[2].Items()
		require.Zero(t, len(arcs)%len(alphabet))
		for i, arc := range arcs {
			require.Equal(t, fmt.Sprint("q", i/len(alphabet)), arc.Head().Text())
			require.Equal(t, alphabet[i%len(alphabet)], arc.Tail().Head().Text())
		}
		for p := range len(arcs) / len(alphabet) {
			for q := range p {
				require.NotNil(t, firstDifference(from(p), from(q), alphabet), "q%d and q%d of %s", p, q, minimal)
			}
		}
	})
}

func TestFromFindsTheExpressionThatAPersonWouldWrite(t *testing.T) {
	library, err := regex.Load()
	require.NoError(t, err)
	for _, text := range []string{
		"(a|b)*abb", "(a|b)*aba(a|b)*", "a(a|b)*bab(a|b)*", "(a|b)*a(a|b)(a|b)(a|b)", "(abc|bca|cab)*", "a*b*c*d*",
	} {
		x, _, err := notation.Read(sexpr.NewSource("expression", text), 0, len(text), notation.Plain)
		require.NoError(t, err)
		minimal, err := library.DFA(t.Context(), x, false)
		require.NoError(t, err)
		found, err := library.From(t.Context(), minimal, regex.Search)
		require.NoError(t, err)
		assert.Equal(t, text, notation.Write(found, notation.Plain))
	}
}

func TestFromLeavesTheMinimalAutomatonForABetterOne(t *testing.T) {
	library := load(t)
	const text = "(ab?)*((a|b)b?a)*"
	x, _, err := notation.Read(sexpr.NewSource("expression", text), 0, len(text), notation.Plain)
	require.NoError(t, err)
	minimal, err := library.DFA(t.Context(), x, false)
	require.NoError(t, err)
	found, err := library.From(t.Context(), minimal, regex.Search)
	require.NoError(t, err)
	requireSame(t, x, found, []string{"a", "b"})
	assert.LessOrEqual(t, letters(found), letters(x))
}

func TestLargeAutomataAreConverted(t *testing.T) {
	library := load(t)
	for name, automaton := range map[string]sexpr.Value{"random": randomDFA(20, 1), "sparse": sparseDFA(200, 1), "long paths": ring(600, 1, 100, 100)} {
		x, err := library.From(t.Context(), automaton, regex.Search)
		require.NoError(t, err, name)
		requireSame(t, regex.Language(automaton), x, []string{"a", "b"})
	}
}

func TestAnAnswerThatIsTooLongIsRefused(t *testing.T) {
	x := sexpr.Atom("a")
	for range 40 {
		x = form("PL", form("CN", x, sexpr.Atom("b")))
	}
	_, err := load(t).Simplify(t.Context(), x)
	require.ErrorIs(t, err, regex.ErrTooLong)
}

func TestAddedRulesCannotLoopOrEnlarge(t *testing.T) {
	library, err := regex.Load(sexpr.NewSource("mine.cvt", `
		(extend CONCAT ((?x (IT ?x)) (CN (IT ?x) ?x)) (((IT ?x) ?x) (CN ?x (IT ?x))))
		(extend STAR ((?x) (UN $ (CN ?x (IT ?x)))))`))
	require.NoError(t, err)
	x := form("CN", sexpr.Atom("a"), form("IT", sexpr.Atom("a")))
	simpler, err := library.Simplify(t.Context(), x)
	require.NoError(t, err)
	requireSame(t, x, simpler, []string{"a"})
	assert.Equal(t, size(x), size(simpler))
}
