// Package automaton reads finite automata in any of their notations, and writes them
// as equations or for Graphviz.
//
// An automaton is the value (START (ACCEPTING ...) ((FROM LABEL TO) ...)), where a
// state is an atom and a label is an expression of package regex.
//
// automaton.go tells the notations apart, table.go reads S-expressions, equations.go
// reads equations, package jflap reads .jff files, and write.go prints.
package automaton

import (
	"iter"
	"unicode/utf8"

	"reconvert/sexpr"
	"reconvert/sexpr/internal/typing"
	"reconvert/sexpr/notation/internal/reading"
	"reconvert/sexpr/notation/jflap"
)

const maxMiB = 16

// Read returns the automata in source, with notes on whatever could have been meant in
// another way. The text tells the notation, and the file's name plays no part.
// With expressionLabels, JFLAP's labels are regular expressions. A fault is a [*sexpr.Error].
func Read(source *sexpr.Source, expressionLabels bool) (automata []sexpr.Value, notes []*sexpr.Error, err error) {
	if err := reading.CheckSize(source, "this file of automata", maxMiB); err != nil {
		return nil, nil, err
	}
	automata, notes, err = readAny(source, expressionLabels)
	greek := reading.Notes{Source: source}
	greek.NoteCodePage(0, len(source.Text()))
	return automata, append(greek.Found, notes...), err
}

func readAny(source *sexpr.Source, expressionLabels bool) (automata []sexpr.Value, notes []*sexpr.Error, err error) {
	for at, line := range lines(source) {
		switch first, _ := utf8.DecodeRuneInString(line); {
		case first == '<':
			automaton, notes, err := jflap.Read(source, expressionLabels)
			return []sexpr.Value{automaton}, notes, err
		case first == '(':
			return readTables(source)
		case typing.Stray(first) != "":
			return nil, nil, source.Errorf(at, "%s", typing.Stray(first))
		case equationPattern().MatchString(line):
			return readEquations(source)
		}
		return nil, nil, source.Errorf(at, "this is not an automaton: (START (ACCEPTING ...) ((FROM LETTER TO) ...)), "+
			"a JFLAP file, or equations such as q0 = a q1 | ε; if this line is a title, put ; before it")
	}
	return nil, nil, source.Errorf(0, "there is no automaton in this file")
}

// lines yields each line that is neither blank nor a comment, trimmed, with its offset.
func lines(source *sexpr.Source) iter.Seq2[int, string] {
	return func(yield func(int, string) bool) {
		for at, line := range reading.Lines(source) {
			if line != "" && line[0] != ';' && !yield(at, line) {
				return
			}
		}
	}
}
