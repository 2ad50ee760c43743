package wst_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"reconvert/sexpr"
	"reconvert/sexpr/notation/firstorder"
	"reconvert/sexpr/notation/wst"
)

const sample = `(VAR x y)
(RULES
  +(0, y) -> y
  +(s(x), y) -> s(+(x, y))
)
`

func reformat(text string) (string, error) {
	system, err := wst.Read(sexpr.NewSource("t.trs", text))
	if err != nil {
		return "", err
	}
	return wst.Format(system)
}

func TestSpellingsOfOneSystem(t *testing.T) {
	for _, text := range []string{
		sample,
		"(from SK \"3.1\")(SIG (s 1))" + sample + "(COMMENT see (\\cite{x}), “here”)",
		"(rules +(0(),y)->y +(s(x),y)->s(+(x,y)))(var x, y)",
		"(STRATEGY FULL)(VAR x)(VAR y x)(RULES + (0 , y)\r\n\t-> y)(RULES +(s(x), y) ->s(+(x, y)))",
	} {
		got, err := reformat(text)
		require.NoError(t, err, text)
		assert.Equal(t, sample, got)
	}
}

func TestNamesAndConditions(t *testing.T) {
	for text, want := range map[string]string{
		"(RULES a->b -> <->(a, ==))":                       "a->b -> <->(a, ==)",
		"(VAR x)(RULES a -> b |(x, x) -> x)":               "a -> b\n  |(x, x) -> x",
		"(VAR x y)(RULES f(x) -> y | x -> s(y), y == a)":   "f(x) -> y | x == s(y), y == a",
		"(VAR x)(RULES f(x) -> a | x -><- b)":              "(CONDITIONTYPE JOIN)",
		"(CONDITIONTYPE JOIN)(RULES f(x) -> a | x == b)  ": "(CONDITIONTYPE JOIN)",
	} {
		got, err := reformat(text)
		require.NoError(t, err, text)
		assert.Contains(t, got, want)
	}
}

func TestFaults(t *testing.T) {
	for text, want := range map[string]string{
		"(VAR x)":                                "there is no (RULES ...) section",
		"Groups\n(RULES a -> b)":                 "1:1: text outside parentheses",
		"(THEORY (AC +))(RULES a -> b)":          "THEORY is not handled",
		"(RULES a -> b)(STRATEGY INNERMOST)":     "STRATEGY INNERMOST is not handled",
		"(RULES a ->= b)":                        "relative rules",
		"(RULES a = b)":                          "1:10: -> is expected here, but this is =",
		"(RULES a → b)":                          "typographic arrow",
		"(RULES f(a b) -> b)":                    "a comma or ) is expected",
		"(RULES f(a,) -> b)":                     "a term, such as f(a, b), is expected",
		"(RULES f(a) -> b\nf(a, a) -> b)":        "2:1: f takes 1 argument, not 2, to judge by line 1",
		"(VAR x)(RULES x(a) -> b)":               "x is a variable",
		"(RULES a -> b":                          "1:1: this ( is never closed",
		"(RULES a -> b)(COMMENT :-( )":           "this ( is never closed",
		"(RULES a -> b | a == b, a -><- b)":      "both oriented and join",
		"(RULES " + strings.Repeat("a", 10_001):  "longer than the limit",
		"(CONDITIONTYPE SEMI-EQUATIONAL)(RULES)": "SEMI-EQUATIONAL is not handled",
	} {
		_, err := reformat(text)
		assert.ErrorContains(t, err, want, text)
	}
}

func TestAnUnknownSectionIsNoted(t *testing.T) {
	system, err := wst.Read(sexpr.NewSource("t.trs", "(VARS x)(RULES f(x) -> x)"))
	require.NoError(t, err)
	require.Len(t, system.Warnings, 1)
	assert.Contains(t, system.Warnings[0].Message, "VARS is unknown")
}

func TestDepth(t *testing.T) {
	const depth = 1_000_000
	text := strings.Repeat("s(", depth) + "p(a, b)" + strings.Repeat(")", depth)
	term, err := wst.ReadTerm(sexpr.NewSource("term", text), &firstorder.System{})
	require.NoError(t, err)
	var out strings.Builder
	require.NoError(t, wst.WriteTerm(&out, term))
	assert.Zero(t, strings.Compare(text, out.String()))

	_, err = wst.ReadTerm(sexpr.NewSource("term", strings.Repeat("s(", 5_000_001)), &firstorder.System{})
	assert.ErrorContains(t, err, "nested deeper than the limit of 5000000")
}

func FuzzRead(f *testing.F) {
	f.Add(sample)
	f.Add("(CONDITIONTYPE JOIN)(VAR x)(RULES f(x)->a | x == b())(COMMENT (\"))")
	f.Fuzz(func(t *testing.T, text string) {
		system, err := wst.Read(sexpr.NewSource("t.trs", text))
		if err != nil {
			require.ErrorAs(t, err, new(*sexpr.Error))
			return
		}
		if written, err := wst.Format(system); err == nil && !strings.Contains(text, "|") {
			again, err := reformat(written)
			require.NoError(t, err)
			require.Equal(t, written, again)
		}
	})
}
