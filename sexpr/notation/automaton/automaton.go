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
	"strings"

	"reconvert/sexpr"
	"reconvert/sexpr/notation/jflap"
)

const maxSize = 16 << 20

// Read returns the automata in source, with notes on whatever could have been meant in
// another way. The text tells the notation, and the file's name plays no part.
// With expressionLabels, JFLAP's labels are regular expressions. A fault is a [*sexpr.Error].
func Read(source *sexpr.Source, expressionLabels bool) (automata []sexpr.Value, notes []*sexpr.Error, err error) {
	if len(source.Text()) > maxSize {
		return nil, nil, source.Errorf(0, "this file of automata is larger than the limit of %d MiB", maxSize>>20)
	}
	for at, line := range lines(source) {
		switch {
		case strings.HasPrefix(line, "<"):
			automaton, notes, err := jflap.Read(source, expressionLabels)
			return []sexpr.Value{automaton}, notes, err
		case strings.HasPrefix(line, "("):
			return readTables(source)
		case strings.HasPrefix(line, "（"):
			return nil, nil, source.Errorf(at, "a full-width parenthesis; write ( and )")
		case equationPattern().MatchString(line):
			return readEquations(source)
		}
		return nil, nil, source.Errorf(at, "this is not an automaton: (START (ACCEPTING ...) ((FROM LETTER TO) ...)), "+
			"a JFLAP file, or equations such as q0 = a q1 | ε; if this line is a title, put ; before it")
	}
	return nil, nil, source.Errorf(0, "there is no automaton in this file")
}

// lines yields each line that is neither blank nor a comment, trimmed, with its offset.
func lines(source *sexpr.Source) func(yield func(int, string) bool) {
	return func(yield func(int, string) bool) {
		at := 0
		for line := range strings.Lines(source.Text()) {
			text := strings.TrimSpace(line)
			if text != "" && text[0] != ';' && !yield(at+strings.Index(line, text), text) {
				return
			}
			at += len(line)
		}
	}
}
