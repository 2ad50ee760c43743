package rec_test

import (
	"fmt"
	"io/fs"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"reconvert/sexpr"
	"reconvert/sexpr/notation/firstorder"
	"reconvert/sexpr/notation/rec"
)

const library = `REC-SPEC Nat : Main # a circle
SORTS
  Nat
CONS
  d0 : -> Nat
  s : Nat -> Nat
VARS
  N M' : Nat
END-SPEC`

const sample = `REC-SPEC Main : Nat Nat
CONS
  cons : Nat Nat -> Nat
OPNS
  eval" : Nat -> Nat
RULES
  eval" (N) -> cons(N; d0) if N <> d0 and-if s(N)=N
  eval"(M')->M'
EVAL
  eval"(d0)   # one
  d0
END-SPEC
`

func read(text string) (*firstorder.System, error) {
	return rec.Read(sexpr.NewSource("main.rec", text), func(path string) (*sexpr.Source, error) {
		if path != "nat.rec" {
			return nil, fs.ErrNotExist
		}
		return sexpr.NewSource(path, library), nil
	})
}

func TestSpellingsOfOneSpecification(t *testing.T) {
	for _, text := range []string{
		sample,
		strings.NewReplacer("REC-SPEC", "rec-spec", "CONS", "cons", "RULES", "Rules # of eval", "EVAL", "eval", "END-SPEC\n", "end-spec").Replace(sample),
		strings.ReplaceAll(sample, "\n", " \t\r\n\r\n"),
		strings.ReplaceAll(sample, " if ", "\n if "),
	} {
		system, err := read(text)
		require.NoError(t, err, text)
		require.Len(t, system.Rules, 2)
		first := system.Rules[0]
		assert.Equal(t, `(|eval"| N) (cons N d0) [{N d0 false true} {(s N) N false false}]`, fmt.Sprint(first.Left, first.Right, first.Conditions))
		assert.Equal(t, `[(|eval"| d0) d0]`, fmt.Sprint(system.Terms))
		assert.Equal(t, []string{"N", "M'"}, system.Variables)
		assert.Nil(t, system.MoreTerms)
	}
}

func TestMetaIsNamed(t *testing.T) {
	system, err := read(strings.Replace(sample, "  d0\n", "META\n print \"s(\" }\nEND-META\n d0\n", 1))
	require.NoError(t, err)
	assert.Len(t, system.Terms, 2)
	assert.ErrorContains(t, system.MoreTerms, "main.rec:11:1: a META block is not handled")
}

func TestFaults(t *testing.T) {
	for text, want := range map[string]string{
		"A title\nREC-SPEC A":                      "1:1: a REC file starts with REC-SPEC",
		"REC-SPEC A : Bool":                        "1:14: Bool cannot be imported: file does not exist",
		"REC-SPEC A\nd0":                           "a section, such as SORTS, is expected",
		"REC-SPEC A : Nat\nEVAL\ns(d1)":            "3:3: d1 is not declared",
		"REC-SPEC A : Nat\nEVAL\ns(d0, d0)":        "s takes 1 argument, not 2",
		"REC-SPEC A : Nat\nRULES\nd0 = d0":         "-> is expected",
		"REC-SPEC A : Nat\nRULES\nd0 -> d0 if N":   "= or <> is expected",
		"REC-SPEC A : Nat\nOPNS\nN : -> Nat":       "both as a variable and as an operation",
		"REC-SPEC A : Nat\nOPNS\ns : -> Nat":       "declared twice",
		"REC-SPEC A\nEVAL\nMETA\nprint":            "this META has no END-META",
		"REC-SPEC A : Nat\nEND-SPEC\nd0":           "text after END-SPEC",
		"REC-SPEC A\nVARS\nX’ : Nat":               "typographic quote",
		"REC-SPEC A\nCONS\nzero : Nat\nEND-SPEC\n": "a sort or -> is expected",
	} {
		_, err := read(text)
		require.ErrorContains(t, err, want, text)
	}
	_, err := rec.Read(sexpr.NewSource("main.rec", sample), nil)
	assert.ErrorContains(t, err, "no files can be read here")
}

func FuzzRead(f *testing.F) {
	f.Add(sample)
	f.Add("REC-SPEC A\nCONS\nEVAL : -> S\nEVAL\nEVAL\nMETA\nEND-META")
	f.Fuzz(func(t *testing.T, text string) {
		if _, err := read(text); err != nil {
			require.ErrorAs(t, err, new(*sexpr.Error))
		}
	})
}
