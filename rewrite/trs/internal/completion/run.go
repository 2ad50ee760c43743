package completion

import (
	"context"
	"slices"
	"strconv"

	"reconvert/rewrite/trs/internal/order"
	"reconvert/rewrite/trs/internal/proof"
	"reconvert/rewrite/trs/internal/term"
)

// maxSteps bounds the steps that simplify one side of an equation.
const maxSteps = 5000

// A run is completion under one order. It takes the smallest equation first, and keeps its rules inter-reduced.
type run struct {
	proof.Completion
	ctx   context.Context
	names *term.Names
	work  int // what is left of the budget

	byRoot   map[term.Symbol][]*term.Rule
	alive    map[string]bool     // the names of the rules, which composing keeps
	pending  [][]proof.Inference // by size; at 0, the axioms and collapsed rules
	oriented []*term.Rule        // every rule made by orienting, in order
}

func newRun(ctx context.Context, axioms []*term.Rule, o order.Order, budget int) *run {
	r := &run{ctx: ctx, names: term.NamesFor(axioms), work: budget, alive: map[string]bool{}}
	r.Order = o
	for _, axiom := range axioms {
		start := term.Derivation{Start: axiom.Left}
		r.push(0, proof.Inference{Origin: proof.Axiom, Left: start, Right: start.Then(term.Step{Rule: axiom, Result: axiom.Right})})
	}
	for !r.exhausted() {
		next := slices.IndexFunc(r.pending, func(queue []proof.Inference) bool { return len(queue) > 0 })
		if next < 0 {
			r.Complete = len(r.Stuck) == 0
			break
		}
		equation := r.pending[next][0]
		r.pending[next] = r.pending[next][1:]
		r.process(equation)
	}
	return r
}

// exhausted reports whether the run has ended before its equations have.
func (r *run) exhausted() bool {
	if r.ctx.Err() != nil {
		r.work = -1
	}
	return r.work < 0
}

func (r *run) push(size int, equation proof.Inference) {
	for len(r.pending) <= size {
		r.pending = append(r.pending, nil)
	}
	r.pending[size] = append(r.pending[size], equation)
}

// normal returns a normal form quickly, with no record of the steps. It is of no use once the work is spent.
func (r *run) normal(t *term.Term, depth int) *term.Term {
	if r.work--; t.Size() > term.MaxSize || depth > maxSteps || r.work%4096 == 0 && r.exhausted() {
		r.work = -1
	}
	if t.IsVar() || r.work < 0 {
		return t
	}
	t = t.Map(func(arg *term.Term) *term.Term { return r.normal(arg, depth+1) })
	buffer := make(term.Subst, 0, 8)
	for _, rule := range r.byRoot[t.Root] {
		r.work--
		if match, ok := buffer.Match(rule.Left, t); ok {
			return r.normal(match.Apply(rule.Right), depth+1)
		}
	}
	return t
}

// simplified extends a derivation to a normal form.
func (r *run) simplified(d term.Derivation) term.Derivation {
	rest, ok := term.Normalize(r.ctx, r.Rules, d.End(), maxSteps)
	if r.work -= (len(rest.Steps) + 1) * d.End().Size() * len(r.Rules) / 4; !ok {
		r.work = -1
	}
	return d.Then(rest.Steps...)
}

func (r *run) process(e proof.Inference) {
	wasStuck := e.Rule != nil
	if e.Rule = nil; e.Origin == proof.Deduced && !wasStuck {
		// A pair is not needed once one of its rules has collapsed. One that was stuck may stand for an axiom too.
		if !r.alive[e.Left.Steps[0].Rule.Name] || !r.alive[e.Right.Steps[0].Rule.Name] {
			return
		}
		if r.normal(e.Left.End(), 0).Equal(r.normal(e.Right.End(), 0)) {
			r.Joined++
			return
		}
	}
	e.Left, e.Right = r.simplified(e.Left), r.simplified(e.Right)
	s, t := e.Left.End(), e.Right.End()
	r.work -= s.Size() * t.Size()
	switch {
	case r.work < 0:
	case s.Equal(t):
		r.Inferences = append(r.Inferences, e)
	case r.Order.Greater(s, t):
		r.orient(e, s, t)
	case r.Order.Greater(t, s):
		r.orient(e, t, s)
	default:
		e.Rule = r.rule("", s, t)
		mirror := r.rule("", t, s)
		if !slices.ContainsFunc(r.Stuck, func(old proof.Inference) bool { return sameSides(old.Rule, e.Rule) || sameSides(old.Rule, mirror) }) {
			r.Stuck = append(r.Stuck, e)
		}
	}
}

func sameSides(a, b *term.Rule) bool { return a.Left.Equal(b.Left) && a.Right.Equal(b.Right) }

func (r *run) rule(name string, left, right *term.Term) *term.Rule {
	renaming := r.names.Renaming(left, right)
	return &term.Rule{Name: name, Left: renaming.Apply(left), Right: renaming.Apply(right)}
}

func (r *run) orient(e proof.Inference, left, right *term.Term) {
	rule := r.rule("R"+strconv.Itoa(len(r.oriented)+1), left, right)
	e.Rule, r.alive[rule.Name] = rule, true
	r.Inferences, r.oriented = append(r.Inferences, e), append(r.oriented, rule)
	r.collapse(rule)
	r.Rules = append(r.Rules, rule)
	r.compose(rule)
	r.byRoot = term.ByRoot(r.Rules)
	r.Stuck = slices.DeleteFunc(r.Stuck, func(stuck proof.Inference) bool {
		reducible := !term.IsNormal([]*term.Rule{rule}, stuck.Left.End()) || !term.IsNormal([]*term.Rule{rule}, stuck.Right.End())
		if reducible {
			r.push(stuck.Left.End().Size()+stuck.Right.End().Size(), stuck)
		}
		return reducible
	})
	r.deduce([]*term.Rule{rule}, r.Rules)
	r.deduce(r.Rules[:len(r.Rules)-1], []*term.Rule{rule})
}

// collapse turns each rule whose left side the new rule rewrites into an equation.
func (r *run) collapse(rule *term.Rule) {
	r.Rules = slices.DeleteFunc(r.Rules, func(old *term.Rule) bool {
		r.work -= old.Left.Size()
		for step := range term.Steps([]*term.Rule{rule}, old.Left) {
			start := term.Derivation{Start: old.Left}
			r.push(0, proof.Inference{Origin: proof.Collapsed, Left: start.Then(step), Right: start.Then(term.Step{Rule: old, Result: old.Right})})
			delete(r.alive, old.Name)
			return true
		}
		return false
	})
}

// compose simplifies each right side that the new rule rewrites.
func (r *run) compose(rule *term.Rule) {
	for i, old := range r.Rules {
		if !term.IsNormal([]*term.Rule{rule}, old.Right) {
			start := term.Derivation{Start: old.Left}
			right := r.simplified(start.Then(term.Step{Rule: old, Result: old.Right}))
			r.Rules[i] = &term.Rule{Name: old.Name, Left: old.Left, Right: right.End()}
			r.Inferences = append(r.Inferences, proof.Inference{Origin: proof.Composed, Left: start, Right: right, Rule: r.Rules[i]})
		}
	}
}

func (r *run) deduce(outers, inners []*term.Rule) {
	pairs, err := term.CriticalPairs(r.ctx, outers, inners)
	if err != nil {
		r.work = -1
	}
	for _, pair := range pairs {
		r.work -= 10 * pair.Peak.Size()
		s, t := r.normal(pair.Inner.Result, 0), r.normal(pair.Outer.Result, 0)
		if r.work < 0 {
			return
		}
		if s.Equal(t) {
			r.Joined++
			continue
		}
		peak := term.Derivation{Start: pair.Peak}
		r.push(min(s.Size()+t.Size(), term.MaxSize), proof.Inference{Origin: proof.Deduced, Left: peak.Then(pair.Inner), Right: peak.Then(pair.Outer)})
	}
}
