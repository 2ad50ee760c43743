package inspect

import (
	"fmt"
	"slices"
	"strings"

	"reconvert/rewrite"
	"reconvert/rewrite/internal/bridge"
	"reconvert/rewrite/internal/ir"
	"reconvert/rewrite/internal/plain"
	"reconvert/sexpr"
)

// matchBudget is about a second's work.
const matchBudget = 10_000_000

// Bindings are the variables of one match, in the order they were bound.
type Bindings []rewrite.Binding

// String returns them as in ?x = a, ??ys = [b c].
func (bindings Bindings) String() string {
	parts := make([]string, len(bindings))
	for i, b := range bindings {
		parts[i] = b.Name + " = " + shown(b.Value, b.Fragment)
	}
	return strings.Join(parts, ", ")
}

func shown(v sexpr.Value, fragment bool) string {
	if fragment && v.IsList() {
		return "[" + elements(v) + "]"
	}
	return brief(v)
}

func listed(b *plain.Bindings) (bindings Bindings) {
	seen := map[ir.Var]bool{}
	for ; b != nil; b = b.Older {
		if b.Var.Kind != ir.Choices && !seen[b.Var] {
			bindings = append(bindings, rewrite.Binding{Name: b.Var.Name, Value: b.Value, Fragment: b.Var.Kind == ir.Fragment})
		}
		seen[b.Var] = true
	}
	slices.Reverse(bindings)
	return bindings
}

// Matches are the ways in which a pattern matches a value, in the order that rules try them.
type Matches struct {
	Ways []Bindings
	Cut  bool   // the search ended early, so there may be more
	Miss string // with no ways: the furthest that the match came, and what differed there
}

// Match finds at most maxWays ways of matching. The pattern is a node of source, and has the names of the program's last source.
func Match(p *rewrite.Program, source *sexpr.Source, pattern *sexpr.Node, value sexpr.Value, maxWays int) (Matches, error) {
	resolved, err := bridge.Resolved(p).Pattern(source, pattern)
	if err != nil {
		return Matches{}, err
	}
	var found Matches
	var furthest furthest
	e := &plain.Evaluator{Budget: matchBudget, Missed: furthest.note}
	if err := plain.Try(func() {
		found.Cut = e.Match(resolved, value, nil, func(b *plain.Bindings) bool {
			found.Ways = append(found.Ways, listed(b))
			return len(found.Ways) > maxWays
		})
	}); err != nil {
		found.Cut = true
	}
	if found.Ways = found.Ways[:min(len(found.Ways), maxWays)]; found.Ways == nil && !found.Cut {
		found.Miss = furthest.String()
	}
	return found, nil
}

// furthest keeps the first of the misses that came furthest, and the list in which it lies.
type furthest struct {
	plain.Miss
	within    sexpr.Value
	arguments *ir.Pattern // a function's whole pattern, which is not a term with a head
}

func (f *furthest) note(m plain.Miss) {
	switch {
	case f.Pattern == nil || m.Progress > f.Progress:
		f.Miss, f.within = m, sexpr.List()
	case m.Kind != plain.Differs || !f.within.IsNil() || m.Pattern == f.arguments:
	case f.isAtStartOf(m):
		// That a list has another head, or that no alternative fits, is clearer when said of the whole.
		m.Progress = f.Progress
		f.Miss = m
	case m.Pattern.Kind == ir.Sequence && (m.Pattern == f.Pattern && f.Kind == plain.TooLong || isPartOf(f.Pattern, m.Pattern)):
		f.within = m.Value
	}
}

func (f *furthest) isAtStartOf(m plain.Miss) bool {
	p := m.Pattern
	switch {
	case p.Kind == ir.Either || p.Kind == ir.Named || p.Kind == ir.Unordered:
		return slices.Contains(p.Parts, f.Pattern) && f.Value == m.Value && f.Pattern.Kind != ir.Binding
	case p.Kind != ir.Sequence || (p != f.Pattern || f.Kind != plain.TooLong) && !isPartOf(f.Pattern, p):
		return false
	}
	return m.Value.IsAtom() || f.Kind == plain.Differs && p != f.Pattern && p.Parts[0] == f.Pattern &&
		f.Pattern.Kind == ir.Literal && f.Pattern.Value.IsAtom()
}

func isPartOf(part, list *ir.Pattern) bool {
	return slices.ContainsFunc(list.Parts, func(p *ir.Pattern) bool { return p == part || p.Run && !p.Recursive && isPartOf(part, p) })
}

func (f *furthest) String() string {
	var text string
	here := brief(f.Value)
	switch bound, isBound := f.Bindings.Lookup(f.Pattern.Var); {
	case f.Kind == plain.TooLong && f.Value.IsAtom():
		text = "the pattern ends, but the list goes on with . " + here
	case f.Kind == plain.TooLong:
		text = "the pattern ends, but the list goes on with " + elements(f.Value)
	case f.Kind == plain.TooShort:
		text = fmt.Sprintf("the pattern wants %s, but the list ends", writtenAs(f.Pattern))
	case isBound && (f.Pattern.Kind == ir.Binding || f.Pattern.Kind == ir.Capture):
		text = fmt.Sprintf("%s is %s, but here is %s", f.Pattern.Var.Name, shown(bound, f.Pattern.Run), shown(f.Value, f.Pattern.Run))
	default:
		text = fmt.Sprintf("the pattern wants %s, but here is %s", writtenAs(f.Pattern), here)
	}
	if !f.within.IsNil() {
		text += ", in " + brief(f.within)
	}
	if bindings := listed(f.Bindings); bindings != nil {
		text += "\nso far: " + bindings.String()
	}
	return text
}

func writtenAs(p *ir.Pattern) string {
	if p.Kind == ir.Literal || p.Kind == ir.Named {
		return brief(p.Value)
	}
	return onOneLine(p.At)
}

func onOneLine(at ir.Place) string {
	v, _ := sexpr.Parse(at.Text()) // it has been read before
	return brief(v)
}
