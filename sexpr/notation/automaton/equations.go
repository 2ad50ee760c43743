package automaton

import (
	"regexp"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"reconvert/sexpr"
	"reconvert/sexpr/internal/typing"
	"reconvert/sexpr/notation/internal/reading"
	"reconvert/sexpr/notation/regex"
)

const (
	statePattern = `[\pL\pN_][\pL\pN_']*`
	// letterPattern is what package regex reads as one letter or a class of them.
	letterPattern = `\\x\{\w*\}|\\x..|\\.|\[(?:\\.|[^\]])+\]|[^\s|+\[]`
)

var (
	equationPattern = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`^(` + statePattern + `)\s*(?:=|->|→)`)
	})
	// termPattern is a letter, a state or both, and the sign after them.
	termPattern = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`^\s*((` + letterPattern + `)\s*(` + statePattern + `)?)\s*([|+]|$)`)
	})
)

type equation struct {
	state string
	at    int
	terms []term
}

// A term is a letter followed by a state. With no blank between them, they may be one state's name.
type term struct {
	text, letter, state string
	at                  int
}

// readEquations starts a new automaton wherever the first state is defined again.
func readEquations(source *sexpr.Source) (automata []sexpr.Value, found []*sexpr.Error, err error) {
	notes := &reading.Notes{Source: source}
	var systems [][]equation
	for at, line := range lines(source) {
		e, err := readEquation(source, at, line)
		if err != nil {
			return nil, nil, err
		}
		if n := len(systems); n == 0 || systems[n-1][0].state == e.state {
			systems = append(systems, nil)
			if n > 0 {
				notes.Note(at, "%s is defined again, so another automaton starts here", e.state)
			}
		}
		systems[len(systems)-1] = append(systems[len(systems)-1], e)
	}
	for _, system := range systems {
		automaton, err := automatonOf(notes, system)
		if err != nil {
			return nil, nil, err
		}
		automata = append(automata, automaton)
	}
	return automata, notes.Found, nil
}

func readEquation(source *sexpr.Source, at int, line string) (equation, error) {
	left := equationPattern().FindStringSubmatch(line)
	if left == nil {
		return equation{}, equationFault(source, at, line, "an equation is written STATE = LETTER STATE | ... | ε")
	}
	e := equation{state: left[1], at: at}
	for done, more := len(left[0]), true; more; {
		found := termPattern().FindStringSubmatch(line[done:])
		start := at + len(line) - len(strings.TrimLeftFunc(line[done:], unicode.IsSpace))
		if found == nil {
			return e, equationFault(source, start, line[start-at:], "a term is expected here: a letter and then a state, or ε, or ∅")
		}
		e.terms = append(e.terms, term{text: found[1], letter: found[2], state: found[3], at: start})
		done, more = done+len(found[0]), found[4] != ""
	}
	return e, nil
}

// equationFault blames a look-alike character in the rest of the line, if there is one.
func equationFault(source *sexpr.Source, at int, rest, message string) error {
	if i, cause := typing.FirstStray(rest); cause != "" {
		at, message = at+i, cause
	}
	return reading.Fault(source, at, message)
}

func automatonOf(notes *reading.Notes, system []equation) (automaton sexpr.Value, err error) {
	source := notes.Source
	defined := map[string]bool{}
	for _, e := range system {
		if defined[e.state] {
			return automaton, source.Errorf(e.at, "%s has two equations; join them with |", e.state)
		}
		defined[e.state] = true
	}
	// A term that is only a letter leads to a state that no equation can name.
	end := sexpr.Atom("(end)")
	var accepting, arcs []sexpr.Value
	var ending *term
	for _, e := range system {
		for _, t := range e.terms {
			label, err := t.resolve(source, defined)
			switch {
			case err != nil:
				return automaton, err
			case label.IsNil():
			case t.state != "":
				arcs = append(arcs, sexpr.List(sexpr.Atom(e.state), label, sexpr.Atom(t.state)))
			case regex.IsEmptyWord(t.letter):
				accepting = append(accepting, sexpr.Atom(e.state))
			default:
				arcs, ending = append(arcs, sexpr.List(sexpr.Atom(e.state), label, end)), &t
			}
		}
	}
	if ending != nil && accepting == nil {
		notes.Note(ending.at, "%s alone is read as a letter that ends a word; the empty word is written ε", ending.text)
	}
	if ending != nil {
		accepting = append(accepting, end)
	}
	return sexpr.List(sexpr.Atom(system[0].state), sexpr.List(accepting...), sexpr.List(arcs...)), nil
}

// resolve settles which state the term leads to, and returns its label.
func (t *term) resolve(source *sexpr.Source, defined map[string]bool) (label sexpr.Value, err error) {
	first, _ := utf8.DecodeRuneInString(t.text)
	switch {
	case defined[t.text]:
		t.state = t.text
		return regex.Word(""), nil
	case t.state == "" && unicode.IsUpper(first), t.state != "" && !defined[t.state]:
		return label, source.Errorf(t.at, "%s does not end in a state that has an equation; a dead end is written STATE = ∅", t.text)
	}
	label, _, err = regex.Read(source, t.at, t.at+len(t.letter), regex.Plain)
	if label.Head().Text() == "NO" {
		return label, source.Errorf(t.at, "an equation lists its letters; %s stands for all but some", t.letter)
	}
	return label, err
}
