package automaton

import (
	"unicode/utf8"

	"reconvert/sexpr"
	"reconvert/sexpr/notation/internal/reading"
	"reconvert/sexpr/notation/regex"
)

// A tableReader reads automata written as S-expressions.
type tableReader struct {
	reading.Notes
}

func readTables(source *sexpr.Source) (automata []sexpr.Value, notes []*sexpr.Error, err error) {
	nodes, err := sexpr.Read(source)
	if err != nil {
		return nil, nil, err
	}
	r := tableReader{reading.Notes{Source: source}}
	for _, node := range nodes {
		automaton, err := r.automaton(node)
		if err != nil {
			return nil, nil, err
		}
		automata = append(automata, automaton)
	}
	return automata, r.Found, nil
}

func isTriple(node *sexpr.Node) bool { return len(node.Items) == 3 && node.Tail == nil }

func (r *tableReader) automaton(node *sexpr.Node) (automaton sexpr.Value, err error) {
	if !isTriple(node) || !node.Items[1].Value.IsList() || !node.Items[2].Value.IsList() {
		return automaton, r.Source.Errorf(node.Start, "an automaton is written (START (ACCEPTING ...) ((FROM LETTER TO) ...))")
	}
	start, accepting := node.Items[0], node.Items[1]
	var arcs []sexpr.Value
	mentioned := map[string]bool{}
	for _, arc := range node.Items[2].Items {
		if !isTriple(arc) || !arc.Items[0].Value.IsAtom() || !arc.Items[2].Value.IsAtom() {
			return automaton, r.Source.Errorf(arc.Start, "an arc is written (FROM LETTER TO), and its states are atoms")
		}
		from, to := arc.Items[0].Value, arc.Items[2].Value
		label, err := r.label(arc.Items[1])
		if err != nil {
			return automaton, err
		}
		mentioned[from.Text()], mentioned[to.Text()] = true, true
		arcs = append(arcs, sexpr.List(from, label, to))
	}
	for _, state := range append([]*sexpr.Node{start}, accepting.Items...) {
		if !state.Value.IsAtom() {
			return automaton, r.Source.Errorf(state.Start, "a state is an atom; for several start states, add one with ε arcs to them")
		}
		if arcs != nil && !mentioned[state.Value.Text()] {
			r.Note(state.Start, "no arc enters or leaves the state %s", state.Value)
		}
	}
	return sexpr.List(start.Value, accepting.Value, sexpr.List(arcs...)), nil
}

func (r *tableReader) label(node *sexpr.Node) (sexpr.Value, error) {
	text := node.Value.Text()
	switch length := utf8.RuneCountInString(text); {
	case !node.Value.IsAtom():
		return node.Value, r.Source.Errorf(node.Start, "a letter is an atom; write ε for the empty word, and one arc for each letter")
	case text == "$":
		r.Note(node.Start, `$ is read as the empty word, as in the memo; the letter is written \$`)
		text = ""
	case regex.IsEmptyWord(text):
		text = ""
	case length == 2 && text[0] == '\\' && needsBackslash(text[1:]):
		text = text[1:]
	case length > 1:
		r.Note(node.Start, "%s is read as a word of %d letters; a letter is one character, and ε is the empty word", node.Value, length)
	}
	return regex.Word(text), nil
}

// needsBackslash reports whether a letter, written bare, would be the empty word.
func needsBackslash(letter string) bool { return letter == "$" || regex.IsEmptyWord(letter) }
