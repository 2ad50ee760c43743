package answer

import (
	"context"
	"encoding/binary"

	"reconvert/rewrite"
	"reconvert/rewrite/inspect"
	"reconvert/sexpr"
)

// The limits on a trace. A cell is an element of a list, a step of a path, or a few bytes of an atom.
const (
	maxSteps       = 5000
	lateSteps      = 200 // when the time is up
	maxCells       = 600_000
	maxResultCells = 50_000
	maxDepth       = 5000
	maxResultBytes = 20_000
	guardBytes     = 50
	briefBytes     = 300
)

// A Trace is an evaluation's first steps, and its end.
type Trace struct {
	Expression string `json:"expression"`
	Terms      []any  `json:"terms"`
	Steps      []Step `json:"steps"`
	Cut        bool   `json:"cut"`
	Value      int    `json:"value"`
	Result     string `json:"result"`
	Stop       string `json:"stop"`
}

// A Step is one rewrite. Its terms are indices in a table.
type Step struct {
	Rule     int       `json:"rule"`
	Term     int       `json:"term"`
	Path     []int     `json:"path"`
	Before   int       `json:"before"`
	After    int       `json:"after"`
	Bindings []Binding `json:"bindings"`
	Matched  []Place   `json:"matched"`
	Built    []Place   `json:"built"`
	Over     int       `json:"over"`
	Guarding string    `json:"guarding"`
}

// A Binding is what a variable has matched.
type Binding struct {
	Name     string `json:"name"`
	Value    int    `json:"value"`
	Fragment bool   `json:"fragment"`
}

// A Place is an [inspect.Place].
type Place struct {
	Binding int   `json:"binding"`
	Path    []int `json:"path"`
	Count   int   `json:"count"`
}

// A table holds each distinct term once, since one step's term is mostly that of the step before.
type table struct {
	entries   []any // an atom as it prints, or the indices of a list's items
	byStorage map[sexpr.Value]int
	byContent map[string]int
	room      int // cells; below zero, the table is full and its latest indices mean nothing
}

func newTable(room int) *table {
	return &table{[]any{}, map[sexpr.Value]int{}, map[string]int{}, room}
}

func (t *table) entry(key string, entry any) int {
	index, known := t.byContent[key]
	if !known {
		index = len(t.entries)
		t.byContent[key], t.entries = index, append(t.entries, entry)
	}
	return index
}

func (t *table) atom(printed string) int {
	t.room -= len(printed) / 8
	return t.entry("a"+printed, printed)
}

func (t *table) add(v sexpr.Value) int { return t.addAt(v, 0) }

func (t *table) addAt(v sexpr.Value, depth int) int {
	if t.room--; depth > maxDepth {
		t.room = -1
	}
	index, known := t.byStorage[v]
	switch {
	case known || t.room < 0:
		return index
	case v.IsAtom():
		index = t.atom(v.String())
	default:
		items, rest := []int{}, v
		for ; rest.IsPair() && t.room >= 0; rest = rest.Tail() {
			items = append(items, t.addAt(rest.Head(), depth+1))
		}
		if rest.IsAtom() {
			items = append(items, t.atom("."), t.add(rest))
		}
		key := []byte("l")
		for _, item := range items {
			key = binary.AppendUvarint(key, uint64(item))
		}
		index = t.entry(string(key), items)
	}
	t.byStorage[v] = index
	return index
}

func (t *table) places(found []inspect.Place) []Place {
	places := make([]Place, len(found))
	for i, place := range found {
		places[i] = Place{place.Binding, t.path(place.Path), place.Count}
	}
	return places
}

func (t *table) path(path []int) []int {
	t.room -= len(path) + 1
	return append([]int{}, path...)
}

func (t *table) step(l *Listing, from *inspect.Step, term sexpr.Value, path []int) Step {
	matched, built := from.Places()
	step := Step{Rule: -1, Term: t.add(term), Path: t.path(path), Before: t.add(from.Before), After: t.add(from.After),
		Bindings: []Binding{}, Matched: t.places(matched), Built: t.places(built), Over: 1}
	if !from.Remembered {
		step.Rule = l.number(from.Rule)
	}
	if !from.Guarding.IsNil() {
		step.Guarding = sexpr.Brief(from.Guarding, guardBytes)
	}
	for _, b := range from.Bindings {
		step.Bindings = append(step.Bindings, Binding{b.Name, t.add(b.Value), b.Fragment})
	}
	return step
}

// record evaluates a form, and keeps as many steps as the limits allow.
func record(ctx context.Context, l *Listing, form rewrite.Form, options rewrite.Options) (*Trace, *inspect.Recording) {
	recording := inspect.Record(ctx, form, options, maxSteps)
	trace := &Trace{Expression: written(form), Steps: []Step{}, Cut: recording.Cut, Value: -1}
	t := newTable(maxResultCells)
	if recording.Err != nil {
		trace.Stop = recording.Err.Error()
	} else if trace.Result, trace.Value = sexpr.Brief(recording.Value, maxResultBytes), t.add(recording.Value); t.room < 0 {
		t, trace.Value = newTable(0), -1
	}
	t.room, trace.Terms = maxCells, t.entries
	for i, recorded := range recording.Steps {
		term, path := recorded.Term()
		step := t.step(l, recorded, term, path)
		if t.room < 0 || i >= lateSteps && ctx.Err() != nil {
			trace.Cut = true
			break
		}
		step.Over = max(recorded.Over-i, 1)
		trace.Steps, trace.Terms = append(trace.Steps, step), t.entries
	}
	return trace, recording
}
