package bnf_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"reconvert/sexpr"
	"reconvert/sexpr/notation/bnf"
)

var readings = []struct{ text, rules, note string }{
	// Quoted terminals.
	{"; title\n<s> ::= \"a\" <s> ; remark\n  | ''", "((<s> ((a) <s>) ()))", ""},
	{`<s> ::= <t> "x"; <t> ::= 'y';`, "((<s> (<t> (x))) (<t> ((y))))", ""},
	{"<s> ::= \"\n\" | \"\\n\" | \"\\\" | \"\\\\\" | '\"'", `((<s> ((|\x0a;|)) ((|\x0a;|)) ((\)) ((\)) ((|"|))))`, ""},
	{"<s> ::= “a” | ‘b’", "((<s> ((a)) ((b))))", ""},
	{"<s> ::=\n  | \"a\"\n  | \"b\"\n<s> ::= \"c\" |", "((<s> ((a)) ((b)) ((c)) ()))", ""},
	// Bare terminals.
	{"<a b> ::= if <a  b> ; fi | < | >= | '", "((|<a b>| ((i f) |<a b>| (|;|) (f i)) ((<)) ((> =)) (('))))", ""},
	{"<s> ::= (<s>) |\nx<t><t> ::= λ", "((<s> ((|(|) <s> (|)|)) ((x) <t>)) (<t> ()))", ""},
	{"<s> ::= a <t> ;\n<t> ::= b ;", "((<s> ((a) <t>)) (<t> ((b))))", ""},
	{`<s> ::= <s> + <s> | "x"`, "((<s> (<s> (+) <s>) ((x))))", ""},
	{"<s> ::= <s> || x", `((<s> (<s> (|\|| |\||) (x))))`, "|| is read as a terminal"},
	{"<s> ::= 0 | 1 ; bits", "((<s> ((0)) ((1) (|;|) (b i t s))))", "a comment needs a line of its own"},
	{"<s> ::= s>", "((<s> ((s >))))", "is a < missing?"},
	{"<s> ::= a {<s>}", "((<s> ((a) ({) <s> (}))))", "--brackets=ebnf"},
	{`<s> ::= "a" | "b" - "c"`, "((<s> ((a)) ((b) (-) (c))))", "this terminal is not in quotes"},
	// Textbooks.
	{"S -> aSb | 0S1 | ε", "((S ((a) S (b)) ((0) S (1)) ()))", ""},
	{"E → TE'\nE' → +TE' | eps\nT → id", "((E (T E')) (E' ((+) T E') ()) (T ((i d))))", "eps is read as the empty word"},
	{"1. sum -> sum + n\n2. sum -> n", "((sum (sum (+) (n)) ((n))))", ""},
	// EBNF.
	{`s = "a", [ s ], { "b" } . (* ISO *)`, "((s ((a) 1 2)) (1 (s) ()) (2 () (2 (b))))", ""},
	{"list : [0-1]+ ( ',' list )? ; // yacc", "((list (2 4)) (1 ((0)) ((1))) (2 (1) (2 1)) (3 ((|,|) list)) (4 (3) ()))", ""},
	{`<s> ::= ( "a" )`, "((<s> (1)) (1 ((a))))", "--brackets=text"},
	// Undefined names.
	{"<s> ::= <t> <t>", "((<s> (<t> <t>)))", "<t> is undefined, so nothing matches it"},
	{`sum ::= NUMBER "+"`, "((sum (NUMBER (+))))", "NUMBER is undefined"},
	{"<s> ::= a <empty>", "((<s> ((a))))", "<empty> is undefined, and is read as the empty word"},
	{"<s> ::= a\n<s> = b", "((<s> ((a) <s> (=) (b))))", "part of the rule above it"},
}

func TestRead(t *testing.T) {
	for _, c := range readings {
		g, err := bnf.Read(sexpr.NewSource("g", c.text), bnf.Detect)
		require.NoError(t, err, c.text)
		assert.Equal(t, c.rules, g.Rules.String(), c.text)
		if c.note == "" {
			assert.Empty(t, g.Notes, c.text)
		} else if assert.Len(t, g.Notes, 1, c.text) {
			assert.Contains(t, g.Notes[0].Message, c.note)
		}
	}
}

func TestBracketsCanBeChosen(t *testing.T) {
	g, err := bnf.Read(sexpr.NewSource("g", "<s> ::= a [b]"), bnf.Operators)
	require.NoError(t, err)
	assert.Equal(t, "((<s> ((a) 1)) (1 ((b)) ()))", g.Rules.String())
	g, err = bnf.Read(sexpr.NewSource("g", `<s> ::= [ "a" ]`), bnf.Text)
	require.NoError(t, err)
	assert.Equal(t, "((<s> (([) (a) (]))))", g.Rules.String())
}

func TestSpaced(t *testing.T) {
	for text, expected := range map[string]bool{`<s> ::= a b`: true, `<s> ::= a "go to"`: true, `<s> ::= "a" "b"`: false, `<s> ::= a " " b`: false} {
		g, err := bnf.Read(sexpr.NewSource("g", text), bnf.Detect)
		require.NoError(t, err)
		assert.Equal(t, expected, g.Spaced, text)
	}
}

var faults = map[string]string{
	"; nothing":                           "there is no rule",
	"My grammar\n<s> ::= a":               "1:1: a rule is expected here",
	"<d> ::= 0 | ... | 9":                 "1:13: an ellipsis",
	"/* open\n<s> ::= a":                  "1:1: this comment is never closed",
	`s = ( "a" ; t = "b" ) ;`:             "1:5: this ( is not closed in its rule",
	`s = ( "a" ]`:                         "1:11: this ] closes nothing",
	"<s> ::= [^a-z]":                      "all but some",
	`s = "a" ` + strings.Repeat("(", 101): "nested deeper than the limit of 100",
}

func TestFaults(t *testing.T) {
	for text, expected := range faults {
		_, err := bnf.Read(sexpr.NewSource("g", text), bnf.Detect)
		assert.ErrorContains(t, err, expected, text)
	}
}

func FuzzRead(f *testing.F) {
	for _, c := range readings {
		f.Add(c.text, uint8(0))
	}
	for text := range faults {
		f.Add(text, uint8(1))
	}
	f.Fuzz(func(t *testing.T, text string, brackets uint8) {
		g, err := bnf.Read(sexpr.NewSource("g", text), bnf.Brackets(brackets%3))
		if err == nil {
			require.True(t, g.Rules.Head().Head().IsAtom())
			return
		}
		var fault *sexpr.Error
		require.ErrorAs(t, err, &fault)
		require.NotContains(t, fault.Message, "unexpected token", "the scanner explains every fault")
	})
}
