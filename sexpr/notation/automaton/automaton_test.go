package automaton_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"reconvert/sexpr"
	"reconvert/sexpr/notation/automaton"
	"reconvert/sexpr/notation/jflap"
	"reconvert/sexpr/notation/regex"
)

func read(text string) (all string, notes []*sexpr.Error, err error) {
	automata, notes, err := automaton.Read(sexpr.NewSource("f", text), false)
	return sexpr.List(automata...).String(), notes, err
}

// jff is a file with two states, in the old form without <automaton>.
func jff(label string) string {
	return `<structure><type>fa</type><state id="0" name="p"><initial/></state><state id="1" name="q"><final/></state>
		<transition><from>0</from><to>1</to><read>` + label + `</read></transition></structure>`
}

var readings = []struct{ text, automata, note string }{
	{"; two\n(p (q) ((p a q) (q ε p))) (s () ())", "((p (q) ((p a q) (q $ p))) (s () ()))", ""},
	{`(p (p) ((p $ p) (p \$ p)))`, `((p (p) ((p $ p) (p \$ p))))`, "$ is read as the empty word"},
	{"(p (p) ((p ab p)))", "((p (p) ((p (CN a b) p))))", "a word of 2 letters"},
	{"(p (Q) ((p a q)))", "((p (Q) ((p a q))))", "no arc enters or leaves the state Q"},
	{"q0 = a q1 | q1\n\n\tq1 = \\| q0 + λ  ", `((q0 (q1) ((q0 a q1) (q0 $ q1) (q1 |\|| q0))))`, ""},
	{"S -> aS | [bc]T\nT → ∅", "((S () ((S a S) (S (UN b c) T))))", ""},
	{"S = a", "((S (|(end)|) ((S a |(end)|))))", "the empty word is written ε"},
	{"0 = 0 1\n1 = ε\n0 = ε", "((0 (1) ((0 0 1))) (0 (0) ()))", "another automaton starts here"},
	{jff(" a "), "((p (q) ((p a q))))", ""},
	{jff(""), "((p (q) ((p $ q))))", ""},
	{jff("λ"), "((p (q) ((p $ q))))", ""},
	{jff("$"), `((p (q) ((p \$ q))))`, ""},
	{jff(","), "((p (q) ((p |,| q))))", ""},
	{jff("a, λ"), "((p (q) ((p a q) (p $ q))))", "is read as a or λ"},
	{jff("ab"), "((p (q) ((p (CN a b) q))))", "as JFLAP does"},
	{jff("a+b"), "((p (q) ((p (CN a + b) q))))", "--expression-labels"},
	{jff("[0-2]"), "((p (q) ((p (UN 0 1 2) q))))", "a range"},
	{strings.ReplaceAll(jff("a"), `"q"`, `"p"`), "((q0 (q1) ((q0 a q1))))", ""},
	{strings.ReplaceAll(jff("a"), "<final/>", ""), "((p () ((p a q))))", "no final state"},
	{`<?xml version="1.0" encoding="UTF-16"?>` + jff("a"), "((p (q) ((p a q))))", ""},
}

func TestRead(t *testing.T) {
	for _, c := range readings {
		automata, notes, err := read(c.text)
		require.NoError(t, err, c.text)
		assert.Equal(t, c.automata, automata)
		if c.note == "" {
			assert.Empty(t, notes, c.text)
		} else if assert.Len(t, notes, 1, c.text) {
			assert.Contains(t, notes[0].Message, c.note)
		}
	}
}

func TestExpressionLabels(t *testing.T) {
	automata, _, err := automaton.Read(sexpr.NewSource("f", jff("a + b*")), true)
	require.NoError(t, err)
	assert.Equal(t, "(p (q) ((p (UN a (IT b)) q)))", automata[0].String())
	_, _, err = automaton.Read(sexpr.NewSource("f", jff("(a")), true)
	require.ErrorContains(t, err, `f:2:3: in the label "(a": this ( is never closed`)
}

var faults = map[string]string{
	"":                         "there is no automaton",
	"My machine\n(p () ())":    "1:1: this is not an automaton",
	"（p () ())":                "full-width character",
	"(p (q))":                  "1:1: an automaton is written",
	"(p (q) ((p a)))":          "1:9: an arc is written",
	"((p q) (q) ())":           "1:2: a state is an atom",
	"(p (q) ((p (a b) q)))":    "1:12: a letter is an atom",
	"(p (q) ((p “a” q)))":      "typographic quote",
	"q0 = a q1":                "1:6: a q1 does not end in a state that has an equation",
	"S = aS | T":               "1:10: T does not end in a state",
	"S = Sa":                   "1:5: Sa does not end in a state",
	"S = a S b":                "1:5: a term is expected",
	"S = a S |":                "a term is expected",
	"S = [^a] S":               "all but some",
	"S = a T\nT = ε\nT = b S":  "3:1: T has two equations",
	"<html></html>":            "not a JFLAP file",
	jff("a")[:80]:              "damaged",
	strings.Repeat("<a>", 101): "nested deeper than the limit",
	strings.ReplaceAll(jff("a"), ">fa<", ">pda<"):          "of type pda",
	strings.ReplaceAll(jff("a"), "<initial/>", ""):         "no initial state",
	strings.ReplaceAll(jff("a"), "<final/>", "<initial/>"): "both p and q are initial",
	strings.ReplaceAll(jff("a"), "<to>1", "<to>7"):         "names a state that the file lacks",
	strings.ReplaceAll(jff("a"), `id="1"`, `id="0"`):       "two states have the id",
}

func TestFaults(t *testing.T) {
	for text, expected := range faults {
		_, _, err := read(text)
		assert.ErrorContains(t, err, expected, text)
	}
}

func TestWhatIsWrittenReadsBack(t *testing.T) {
	q0, q1 := sexpr.Atom("q0"), sexpr.Atom("q1")
	for _, c := range "aqA0$|+,;<&\\[ \t\n\"(∅字ε" {
		written := sexpr.List(q0, sexpr.List(q1), sexpr.List(sexpr.List(q0, regex.Word(string(c)), q1)))
		texts := []string{automaton.Table(written), automaton.Equations(written, regex.Plain), automaton.Equations(written, regex.Textbook)}
		if text, err := jflap.Write(written); c == 'ε' {
			require.ErrorContains(t, err, "cannot hold the letter")
		} else {
			texts = append(texts, text)
		}
		for _, text := range texts {
			back, _, err := read(text)
			require.NoError(t, err, text)
			assert.Equal(t, sexpr.List(written).String(), back, text)
		}
	}
}

func FuzzRead(f *testing.F) {
	for _, c := range readings {
		f.Add(c.text, false)
	}
	for text := range faults {
		f.Add(text, true)
	}
	f.Fuzz(func(t *testing.T, text string, expressionLabels bool) {
		automata, _, err := automaton.Read(sexpr.NewSource("f", text), expressionLabels)
		if err != nil {
			var fault *sexpr.Error
			require.ErrorAs(t, err, &fault)
			return
		}
		require.NotEmpty(t, automata)
		for _, a := range automata {
			require.Equal(t, 3, a.Len())
			require.True(t, a.Head().IsAtom())
		}
	})
}
