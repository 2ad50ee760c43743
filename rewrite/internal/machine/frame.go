package machine

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"reconvert/rewrite/internal/code"
	"reconvert/rewrite/internal/ir"
	"reconvert/rewrite/internal/store"
	"reconvert/sexpr"
)

const (
	maxCallers  = 8
	sketchNodes = 120
	briefBytes  = 160
)

// An Event is what an observer is told. Its methods read the machine, and work only while it is told.
type Event struct {
	Kind  code.Event
	Depth int
	Set   *ir.Set
	Rule  *ir.Rule

	machine *Machine
	site    *code.Site
	result  word
}

// Expression returns what the set is working on.
func (e Event) Expression() sexpr.Value {
	return e.machine.expression(e.machine.fp, e.site.Entry, e.machine.Store.Export)
}

// Result returns the value of a call that has Returned.
func (e Event) Result() sexpr.Value { return e.machine.Store.Export(e.result) }

// Bindings yields the variables of a rule that has Fired. A fragment or a bucket comes as a list.
func (e Event) Bindings(yield func(ir.Var, sexpr.Value) bool) {
	m := e.machine
	for _, b := range e.site.Bindings {
		w := m.value(b.At)
		switch {
		case w == store.Unbound:
			continue
		case b.Var.Kind == ir.Fragment:
			w = m.Store.Range(w, m.value(b.End))
		case b.Var.Kind == ir.Bucket:
			w = m.Store.Reversed(w)
		}
		if !yield(b.Var, m.Store.Export(w)) {
			return
		}
	}
}

// An observerError is the observer's own reason to stop.
type observerError struct{ error }

func (m *Machine) observe(site *code.Site, result word) {
	event := Event{Kind: site.Event, Depth: m.depth - 1, Set: site.Entry.Set, machine: m, site: site, result: result}
	switch site.Event {
	case code.Descended:
		m.depth++
		return
	case code.Returned:
		m.depth--
	case code.Fired:
		event.Rule = site.Rule
		if m.fired++; m.job.MaxSteps > 0 && m.fired > m.job.MaxSteps {
			panic(store.Halt{Err: ErrSteps})
		}
	}
	if err := m.job.Observe(event); err != nil {
		panic(store.Halt{Err: observerError{err}})
	}
}

func (m *Machine) expression(fp int, entry *code.Entry, export func(word) sexpr.Value) sexpr.Value {
	if entry.Arity == code.Whole {
		return export(m.stack.Words[fp])
	}
	items := make([]sexpr.Value, entry.Arity)
	for i := range items {
		items[i] = export(m.stack.Words[fp+i])
	}
	return sexpr.List(items...)
}

// sketchCall returns the call that a frame is working on, cut short if it is large.
func (m *Machine) sketchCall(fp int, entry *code.Entry) sexpr.Value {
	return entry.Set.Call(m.expression(fp, entry, func(w word) sexpr.Value { return m.Store.Sketch(w, sketchNodes) }))
}

// Depth returns how many calls were waiting when the machine stopped.
func (m *Machine) Depth() (n int) {
	for fp := m.fp; fp > 1; _, fp = m.caller(fp) {
		n++
	}
	return n
}

// Running returns the rule that the machine was trying or applying when it stopped, or nil.
func (m *Machine) Running() *ir.Rule {
	if m.fp == 0 {
		return nil
	}
	return m.Sites[m.pc].Rule
}

// explain gives a fault of the program its place and the calls that led there. Any other reason stays as it is.
func (m *Machine) explain(reason error) error {
	if own, ok := errors.AsType[observerError](reason); ok {
		return own.error
	}
	limits := []error{ErrSteps, store.ErrWork, store.ErrMemory, store.ErrInterrupted}
	if _, cycle := errors.AsType[*Cycle](reason); cycle || m.fp == 0 || slices.Contains(limits, reason) {
		return reason
	}
	if _, placed := reason.(*sexpr.Error); !placed { //nolint:errorlint // a host's error may wrap a place in other input
		site := m.Sites[m.pc]
		for fp := m.fp; site.Skeleton == nil && fp > 1; {
			var call int
			call, fp = m.caller(fp)
			site = m.Sites[call]
		}
		if site.Skeleton != nil && site.Skeleton.At.Source != nil {
			reason = site.Skeleton.At.Errorf("%w", reason)
		}
	}
	return fmt.Errorf("%w%s", reason, m.callers())
}

// callers lists the innermost and the outermost rules at work.
func (m *Machine) callers() string {
	var text strings.Builder
	depth, verb := m.Depth(), "in"
	for pc, fp, n := m.pc, m.fp, 0; fp > 1; n++ {
		site := m.Sites[pc]
		switch shown := n < maxCallers-2 || n >= depth-2; {
		case shown && site.Rule != nil:
			call := sexpr.Brief(m.sketchCall(fp, site.Entry), briefBytes)
			fmt.Fprintf(&text, "\n  %s rule %s (%s) on %s", verb, site.Rule.Name, site.Rule.At.Line(), call)
			verb = "called by"
		case !shown && n == maxCallers-2:
			fmt.Fprintf(&text, "\n  ... and %d more calls", depth-maxCallers)
		}
		pc, fp = m.caller(fp)
	}
	return text.String()
}
