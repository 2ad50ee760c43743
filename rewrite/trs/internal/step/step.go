// Package step rewrites one redex at a time, at any position and with conditions.
// It serves traces, reduction graphs and the strategies that the engine does not have.
package step

import (
	"context"
	"runtime/metrics"
	"slices"

	"reconvert/rewrite"
	"reconvert/rewrite/trs/internal/limit"
	"reconvert/rewrite/trs/internal/term"
	"reconvert/rewrite/trs/internal/tree"
	"reconvert/sexpr"
	"reconvert/sexpr/notation/firstorder"
)

const (
	// defaultWork is how many subterms may be visited or built when no limit on steps is given.
	defaultWork = 100_000_000
	// maxConditions is how deeply the evaluation of conditions may nest.
	maxConditions = 20_000
)

// Rules are runnable rules, ready for matching.
type Rules struct {
	byRoot    map[string][]*firstorder.Rule
	variables map[string]bool
	// reach is how far below its root a step can turn a term into a redex, except under
	// a watchful symbol: one with a rule that has conditions or repeats a variable.
	reach    int
	watchful map[string]bool
}

// New prepares the rules of a system, whose patterns the caller has bounded in size.
func New(system *firstorder.System) *Rules {
	r := &Rules{byRoot: map[string][]*firstorder.Rule{}, variables: map[string]bool{}, watchful: map[string]bool{}}
	for _, name := range system.Variables {
		r.variables[name] = true
	}
	for i, rule := range system.Rules {
		root := tree.Root(rule.Left).Name
		r.byRoot[root] = append(r.byRoot[root], &system.Rules[i])
		left := tree.Term(rule.Left, func(name string) bool { return r.variables[name] })
		r.watchful[root] = r.watchful[root] || len(rule.Conditions) > 0 || !left.Linear()
		for p := range left.Subterms() {
			r.reach = max(r.reach, len(p))
		}
	}
	return r
}

// A Binding gives a variable a value.
type Binding struct {
	Variable string
	Value    sexpr.Value
}

// A Redex is a rule that applies at a position.
type Redex struct {
	Position     term.Position
	Rule         *firstorder.Rule
	Substitution []Binding
}

// A Run applies rules under one set of limits.
type Run struct {
	*Rules
	Context             context.Context
	Strategy            Strategy // also the one that conditions are evaluated under
	MaxSteps, MaxMemory int64

	steps, work, checked int64
	conditions           int
}

func (r *Run) spend(work int) error {
	if r.work += int64(work); r.work < r.checked {
		return nil
	}
	r.checked = r.work + 20_000
	heap := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	switch metrics.Read(heap); {
	case r.MaxSteps == 0 && r.work > defaultWork:
		return limit.Errorf(rewrite.StepLimit, "stopped after %d steps without a normal form; a limit on steps lets it go further", r.steps)
	case int64(heap[0].Value.Uint64()) > r.MaxMemory:
		return limit.Errorf(rewrite.MemoryLimit, "stopped at the memory limit after %d steps", r.steps)
	}
	return limit.Context(r.Context)
}

func lookup(bindings []Binding, name string) (sexpr.Value, bool) {
	for _, b := range bindings {
		if b.Variable == name {
			return b.Value, true
		}
	}
	return sexpr.Value{}, false
}

func (r *Rules) match(pattern, t sexpr.Value, bindings []Binding) ([]Binding, bool) {
	if pattern.IsAtom() && r.variables[pattern.Text()] {
		if value, bound := lookup(bindings, pattern.Text()); bound {
			return bindings, sexpr.Equal(value, t)
		}
		return append(bindings, Binding{pattern.Text(), t}), true
	}
	if !pattern.IsPair() {
		return bindings, sexpr.Equal(pattern, t)
	}
	ok := tree.Root(pattern) == tree.Root(t)
	for pattern, t = pattern.Tail(), t.Tail(); ok && pattern.IsPair(); pattern, t = pattern.Tail(), t.Tail() {
		bindings, ok = r.match(pattern.Head(), t.Head(), bindings)
	}
	return bindings, ok
}

func (r *Run) instance(t sexpr.Value, bindings []Binding) sexpr.Value {
	return tree.Map(t, func(f tree.Symbol) sexpr.Value {
		r.work++
		if value, bound := lookup(bindings, f.Name); bound && !f.IsList() {
			return value
		}
		return f.Value()
	})
}

// applies returns the substitution under which a rule rewrites t at its root.
func (r *Run) applies(rule *firstorder.Rule, t sexpr.Value) ([]Binding, bool, error) {
	bindings, ok := r.match(rule.Left, t, nil)
	if !ok || len(rule.Conditions) == 0 {
		return bindings, ok, nil
	}
	if r.conditions++; r.conditions > maxConditions {
		return nil, false, limit.Size("stopped in rule %s: conditions are nested more than %d deep", rule.Name, maxConditions)
	}
	defer func() { r.conditions-- }()
	for _, condition := range rule.Conditions {
		left, err := r.Normalize(r.instance(condition.Left, bindings), nil)
		if err != nil {
			return nil, false, err
		}
		var holds bool
		extended := bindings
		if condition.Oriented {
			extended, holds = r.match(condition.Right, left, bindings)
		} else {
			right, err := r.Normalize(r.instance(condition.Right, bindings), nil)
			if err != nil {
				return nil, false, err
			}
			holds = sexpr.Equal(left, right)
		}
		if holds == condition.Negated {
			return nil, false, nil
		}
		if holds {
			bindings = extended
		}
	}
	return bindings, true, nil
}

// Redexes calls found with each rule that applies anywhere in t, outermost first, and the whole term
// that results. The caller bounds the size of t.
func (r *Run) Redexes(t sexpr.Value, found func(Redex, sexpr.Value)) error {
	return r.redexes(t, nil, func(whole sexpr.Value) sexpr.Value { return whole }, found)
}

func (r *Run) redexes(t sexpr.Value, at term.Position, embed func(sexpr.Value) sexpr.Value, found func(Redex, sexpr.Value)) error {
	for _, rule := range r.byRoot[tree.Root(t).Name] {
		bindings, ok, err := r.applies(rule, t)
		if err != nil {
			return err
		}
		if ok {
			found(Redex{slices.Clone(at), rule, bindings}, embed(r.instance(rule.Right, bindings)))
		}
	}
	for i, arg := range t.Tail().Items() {
		inside := func(changed sexpr.Value) sexpr.Value { return embed(withItem(t, i+1, changed)) }
		if err := r.redexes(arg, append(at, i), inside, found); err != nil {
			return err
		}
	}
	return limit.Context(r.Context)
}

func withItem(list sexpr.Value, i int, item sexpr.Value) sexpr.Value {
	items := list.Items()
	items[i] = item
	return sexpr.List(items...)
}
