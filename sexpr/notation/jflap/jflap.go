// Package jflap reads and writes the finite automata of JFLAP's .jff files.
//
// An automaton is the value (START (ACCEPTING ...) ((FROM LABEL TO) ...)), where a
// label is an expression of package regex.
package jflap

import (
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"strings"

	"reconvert/sexpr"
	"reconvert/sexpr/internal/typing"
	"reconvert/sexpr/notation/internal/reading"
)

const (
	maxMiB     = 16
	maxNesting = 100
)

type state struct {
	ID      string    `xml:"id,attr"`
	Name    string    `xml:"name,attr"`
	Initial *struct{} `xml:"initial"`
	Final   *struct{} `xml:"final"`
	at      int
}

type transition struct {
	From string `xml:"from"`
	To   string `xml:"to"`
	Read string `xml:"read"`
	at   int
}

// A document is what matters of a file, with or without the <automaton> element that old versions lack.
type document struct {
	source      *sexpr.Source
	kind        string
	kindAt      int
	states      []state
	transitions []transition
}

// Read returns the automaton in source, with notes on whatever could have been meant
// in another way. With expressions, a label is a regular expression in the textbook
// form, and otherwise a word, as it is to JFLAP. A fault is a [*sexpr.Error].
func Read(source *sexpr.Source, expressions bool) (automaton sexpr.Value, notes []*sexpr.Error, err error) {
	if err := reading.CheckSize(source, "this JFLAP file", maxMiB); err != nil {
		return automaton, nil, err
	}
	d := document{source: source}
	if err := d.walk(checkNesting); err != nil {
		return automaton, nil, err
	}
	if err := d.walk(d.element); err != nil {
		return automaton, nil, err
	}
	switch kind := strings.TrimSpace(d.kind); {
	case kind == "":
		return automaton, nil, source.Errorf(0, "this XML is not a JFLAP file: it has no <type>")
	case !strings.EqualFold(kind, "fa"):
		return automaton, nil, source.Errorf(d.kindAt, "this JFLAP file is of type %s; only a finite automaton, of type fa, can be read", kind)
	}
	return d.automaton(&labels{reading.Notes{Source: source}, expressions})
}

// walk calls visit for each element that it has not read as part of another.
func (d *document) walk(visit func(decoder *xml.Decoder, start xml.StartElement, at, depth int) error) error {
	decoder := xml.NewDecoder(strings.NewReader(d.source.Text()))
	decoder.CharsetReader = func(_ string, decoded io.Reader) (io.Reader, error) { return decoded, nil }
	for depth := 0; ; {
		at := int(decoder.InputOffset())
		token, err := decoder.Token()
		switch token := token.(type) {
		case xml.StartElement:
			depth++
			err = visit(decoder, token, at, depth)
		case xml.EndElement:
			depth--
		}
		if fault, ok := errors.AsType[*xml.SyntaxError](err); ok {
			err = errors.New(fault.Msg)
		}
		if errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return d.damaged(at, int(decoder.InputOffset()), err)
		}
	}
}

// damaged blames a look-alike character in the tag that could not be read, if there is one.
func (d *document) damaged(start, stop int, err error) error {
	tag, _, _ := strings.Cut(d.source.Text()[start:], ">")
	if i, cause := typing.FirstStray(tag); cause != "" {
		return d.source.Errorf(start+i, "%s", cause)
	}
	return d.source.Errorf(stop, "this JFLAP file is damaged: %w", err)
}

func checkNesting(_ *xml.Decoder, _ xml.StartElement, _, depth int) error {
	if depth > maxNesting {
		return fmt.Errorf("elements are nested deeper than the limit of %d", maxNesting)
	}
	return nil
}

// element reads the whole of an element that matters.
func (d *document) element(decoder *xml.Decoder, start xml.StartElement, at, _ int) error {
	switch start.Name.Local {
	case "type":
		d.kindAt = at
		return decoder.DecodeElement(&d.kind, &start)
	case "state":
		d.states = append(d.states, state{at: at})
		return decoder.DecodeElement(&d.states[len(d.states)-1], &start)
	case "transition":
		d.transitions = append(d.transitions, transition{at: at})
		return decoder.DecodeElement(&d.transitions[len(d.transitions)-1], &start)
	}
	return nil
}

// names gives each id the name that JFLAP shows, unless some names are blank or repeated.
func (d *document) names() (map[string]sexpr.Value, error) {
	taken := map[string]bool{"": true}
	for _, s := range d.states {
		taken[strings.TrimSpace(s.Name)] = true
	}
	names := map[string]sexpr.Value{}
	for _, s := range d.states {
		id, name := strings.TrimSpace(s.ID), strings.TrimSpace(s.Name)
		if _, repeated := names[id]; repeated {
			return nil, d.source.Errorf(s.at, "two states have the id %q", id)
		}
		if len(taken) <= len(d.states) {
			name = "q" + id
		}
		names[id] = sexpr.Atom(name)
	}
	return names, nil
}

func (d *document) automaton(labels *labels) (automaton sexpr.Value, notes []*sexpr.Error, err error) {
	names, err := d.names()
	if err != nil {
		return automaton, nil, err
	}
	var start sexpr.Value
	var accepting, arcs []sexpr.Value
	for _, s := range d.states {
		name := names[strings.TrimSpace(s.ID)]
		if s.Initial != nil && !start.IsNil() {
			return automaton, nil, d.source.Errorf(s.at, "both %s and %s are initial; an automaton has one initial state", start, name)
		}
		if s.Initial != nil {
			start = name
		}
		if s.Final != nil {
			accepting = append(accepting, name)
		}
	}
	if start.IsNil() {
		return automaton, nil, d.source.Errorf(d.kindAt, "this automaton has no initial state; in JFLAP, right-click a state and choose Initial")
	}
	if accepting == nil {
		labels.Note(d.kindAt, "this automaton has no final state, so it accepts nothing")
	}
	for _, t := range d.transitions {
		from, to := names[strings.TrimSpace(t.From)], names[strings.TrimSpace(t.To)]
		if from.IsNil() || to.IsNil() {
			return automaton, nil, d.source.Errorf(t.at, "this transition from %q to %q names a state that the file lacks", t.From, t.To)
		}
		read, err := labels.read(t.Read, t.at)
		if err != nil {
			return automaton, nil, err
		}
		for _, label := range read {
			arcs = append(arcs, sexpr.List(from, label, to))
		}
	}
	return sexpr.List(start, sexpr.List(accepting...), sexpr.List(arcs...)), labels.Found, nil
}
