package regex

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"reconvert/rewrite"
	"reconvert/sexpr"
	notation "reconvert/sexpr/notation/regex"
)

// maxTraced is the most letters of an expression that a trace writes out.
const maxTraced = 2000

// A tracer shows the calls of the rules' step functions that change something.
// What such a call tries and rejects on its way is not shown.
type tracer struct {
	*Library
	open   bool // a step is under way
	depth  int
	before sexpr.Value
	names  []string // of the rules that the step's latest attempt has fired
	setOf  string   // the function of those rules
	fresh  bool     // the next rule to fire belongs to a new attempt
}

func (l *Library) traced() rewrite.Options {
	options := l.Options
	if l.Trace != nil {
		options.Observe = (&tracer{Library: l}).observe
	}
	return options
}

func (t *tracer) observe(step *rewrite.Step) error {
	switch {
	case !t.open:
		if step.Kind == rewrite.Called && slices.Contains([]string{"step", "whole-step", "plain-step"}, step.Function()) {
			*t = tracer{Library: t.Library, open: true, depth: step.Depth, before: step.Before().Tail().Head(), fresh: true}
		}
	case step.Kind == rewrite.Returned && step.Depth == t.depth:
		t.open = false
		return t.write(step.After())
	case step.Depth != t.depth+1:
	case step.Kind == rewrite.Returned:
		t.fresh = true
	case step.Kind == rewrite.Fired:
		t.fired(step.Rule)
	}
	return nil
}

// fired keeps the rule that an attempt starts with, and any other of its function that does more than put the result in order.
func (t *tracer) fired(rule rewrite.Rule) {
	name, function := rule.Name(), rule.Function()
	switch {
	case !slices.Contains([]string{"alt", "seq", "rep", "UNION", "CONCAT", "STAR", "PART", "WHOLE"}, function):
	case t.fresh:
		t.names, t.setOf, t.fresh = []string{name}, function, false
	case function == t.setOf && !strings.Contains(name, "#") && name != "reorder" && !slices.Contains(t.names, name):
		t.names = append(t.names, name)
	}
}

func (t *tracer) write(after sexpr.Value) error {
	before, shown := t.shown(t.before), t.shown(after)
	name := strings.Join(t.names, ", ")
	if operator := t.before.Head().Text(); operator == "AN" || operator == "DF" || operator == "AT" {
		name, before = "through-automaton", "a part with & or ~"
	}
	if before == shown {
		return nil
	}
	_, err := fmt.Fprintf(t.Trace, "%s: %s  =>  %s\n", name, before, shown)
	return err
}

func (l *Library) shown(x sexpr.Value) string {
	if room := maxTraced; !fits(x, &room) {
		return fmt.Sprintf("(over %d letters)", maxTraced)
	}
	return notation.Write(x, l.TraceSyntax)
}

func fits(x sexpr.Value, room *int) bool {
	if !x.IsPair() {
		*room--
	}
	for part := range x.Tail().All() {
		if !fits(part, room) {
			return false
		}
	}
	return *room >= 0
}

// writeStages shows a textbook method's graphs, or its systems of equations.
func (l *Library) writeStages(stages []sexpr.Value) error {
	var out strings.Builder
	for _, stage := range stages {
		parts := stage.Items()
		state, edges := parts[1], parts[len(parts)-1]
		switch parts[0].Text() {
		case "graph":
			out.WriteString("the useful states, between two new ones:\n" + l.graph(edges))
		case "removed":
			fmt.Fprintf(&out, "without %s:\n%s", state, l.graph(edges))
		case "equations":
			out.WriteString("the equations of the useful states:\n" + l.equations(edges))
		case "solved":
			fmt.Fprintf(&out, "solving for %s by Arden's rule:\n%s", state, l.equations(edges))
		case "substituted":
			fmt.Fprintf(&out, "substituting for %s:\n%s", state, l.equations(edges))
		}
	}
	_, err := io.WriteString(l.Trace, out.String())
	return err
}

func ends(edge sexpr.Value) (from, label, to sexpr.Value) {
	return edge.Head().Head(), edge.Tail().Head(), edge.Head().Tail().Head()
}

func (l *Library) graph(edges sexpr.Value) string {
	var out strings.Builder
	for edge := range edges.All() {
		from, label, to := ends(edge)
		fmt.Fprintf(&out, "  %s -> %s  %s\n", from, to, l.shown(label))
	}
	return out.String()
}

func (l *Library) equations(edges sexpr.Value) string {
	separator := " | "
	if l.TraceSyntax == notation.Textbook {
		separator = " + "
	}
	var lines []string
	var last sexpr.Value
	for edge := range edges.All() {
		from, label, to := ends(edge)
		term := l.shown(label)
		if to.IsAtom() && label.Head().Text() == "UN" && !strings.HasSuffix(term, "?") {
			term = "(" + term + ")"
		}
		if to.IsAtom() {
			term += " " + to.String()
		}
		if sexpr.Equal(from, last) {
			lines[len(lines)-1] += separator + term
		} else {
			lines, last = append(lines, fmt.Sprintf("  %s = %s", from, term)), from
		}
	}
	return strings.Join(append(lines, ""), "\n")
}
