package ari_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"reconvert/sexpr"
	"reconvert/sexpr/notation/ari"
)

const sample = `(format CTRS oriented)
(fun . 2)
(fun |0| 0)
(fun |a b| 1)
(rule (. x |0|) (|a b| x))
(rule (|a b| x) y (= x (. y y)))
`

func reformat(text string) (string, error) {
	system, err := ari.Read(sexpr.NewSource("t.ari", text))
	if err != nil {
		return "", err
	}
	return ari.Format(system)
}

func TestSpellingsOfOneSystem(t *testing.T) {
	for _, text := range []string{
		sample,
		"; a comment (\n(meta-info (origin \"x\"))" + sample,
		strings.ReplaceAll(sample, "|0|", "0"),
		strings.NewReplacer("format CTRS oriented", "FORMAT ctrs ORIENTED", "\n", "\t\r\n\r\n").Replace(sample),
		strings.Replace(sample, "(fun |a b| 1)\n", "", 1) + "(fun |a b| 1);",
		strings.Replace(sample, "x |0|", "x (|0|)", 1),
	} {
		got, err := reformat(text)
		require.NoError(t, err, text)
		assert.Equal(t, sample, got)
	}
}

func TestFaults(t *testing.T) {
	for text, want := range map[string]string{
		"":                                       "1:1: an ARI file starts with (format TRS)",
		"(fun f 1)":                              "1:1: an ARI file starts with (format TRS)",
		"Example 1\n(format TRS)":                "1:1: text outside parentheses",
		"(format ETRS)":                          "1:9: the format ETRS is not handled: rewriting modulo a theory, such as AC",
		"(format CTRS semi-equational)":          "the condition type semi-equational is not handled",
		"(format TRS :number 2)":                 "several systems",
		"(format TRS)(fun + 2 :theory AC)":       "the attribute :theory is not handled",
		"(format TRS)(rule a b :cost 0)":         "relative or weighted rules",
		"(format TRS)(fun f x)":                  "a number of arguments is expected here, but this is x",
		"(format TRS)(fun f 1)(fun f 2)":         "f is declared twice",
		"(format TRS)(fun f 1)(rule (f x x) x)":  "1:29: f takes 1 argument, not 2",
		"(format TRS)(rule (g x) x)":             "no (fun g 1) declares it",
		"(format TRS)(fun f 1)(rule (f (f x":     "the arguments of f are never closed",
		"(format TRS)(rule a b (= a b))":         "for conditions write (format CTRS oriented)",
		"(format TRS)(fun |f 1)":                 "this | is not closed",
		"(format TRS)（fun f 1)":                  "full-width character; type a plain (",
		"(format TRS)(fun “f” 1)":                "typographic quote",
		"(format TRS)(fun f\u200b 1)":            "U+200B",
		"(format TRS)(rule a b) (sort Nat)":      "fun or rule is expected",
		"(format TRS)(fun f 1)(rule ((f x)) x) ": "a function symbol is expected",
	} {
		_, err := reformat(text)
		assert.ErrorContains(t, err, want, text)
	}
}

func TestTermsKeepTheFilesBars(t *testing.T) {
	system, err := ari.Read(sexpr.NewSource("t.ari", sample))
	require.NoError(t, err)
	term, err := ari.ReadTerm(sexpr.NewSource("term", "(. 0 (|a b| z'))"), system)
	require.NoError(t, err)
	var out strings.Builder
	require.NoError(t, ari.WriteTerm(&out, term, system))
	assert.Equal(t, "(. |0| (|a b| z'))", out.String())

	_, err = ari.ReadTerm(sexpr.NewSource("term", ".(0, 0)"), system)
	assert.ErrorContains(t, err, "is written (f a b), not f(a, b)")
}

func FuzzRead(f *testing.F) {
	f.Add(sample)
	f.Add("(format TRS)(fun |:a| 0)(fun || 1)(rule (|| x) |:a|) ; c")
	f.Fuzz(func(t *testing.T, text string) {
		written, err := reformat(text)
		if err != nil {
			require.ErrorAs(t, err, new(*sexpr.Error))
			return
		}
		again, err := reformat(written)
		require.NoError(t, err)
		require.Equal(t, written, again)
	})
}
