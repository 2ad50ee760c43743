package confluence

import (
	"math/bits"
	"slices"

	"reconvert/rewrite/trs/internal/proof"
	"reconvert/rewrite/trs/internal/sat"
	"reconvert/rewrite/trs/internal/term"
	"reconvert/rewrite/trs/internal/termination"
)

// A labelling gives each rule an unknown number.
type labelling struct {
	f      *sat.Formula
	labels map[*term.Rule]sat.Nat
}

// decreasing looks for labels under which each critical pair has a decreasing diagram.
func (s *search) decreasing() *proof.Confluence {
	duplicating := term.Select(s.rules, (*term.Rule).Duplicating)
	if !term.LeftLinear(s.rules) || slices.ContainsFunc(duplicating, s.repeats) {
		return nil
	}
	f := sat.New(s.ctx, 200_000*s.effort)
	l := labelling{f, map[*term.Rule]sat.Nat{}}
	for _, rule := range s.rules {
		l.labels[rule] = f.Nat(min(bits.Len(uint(len(s.rules))), 4))
	}
	joins, valid := make([][]term.Join, len(s.pairs)), make([][]sat.Lit, len(s.pairs))
	for i, pair := range s.pairs {
		if !f.Spend(s.reach()) {
			return nil
		}
		joins[i] = append(s.shortJoins(pair), s.joined[i].Joins...)
		for _, join := range joins[i] {
			inner, outer := pair.Inner.Rule, pair.Outer.Rule
			valid[i] = append(valid[i], f.And(l.decreases(inner, outer, join.Left.Steps), l.decreases(outer, inner, join.Right.Steps)))
		}
		f.Require(valid[i]...)
	}
	if !f.Solve() {
		return nil
	}
	p := s.conclude(proof.Decreasing, nil)
	for i, pair := range s.pairs {
		chosen := joins[i][slices.IndexFunc(valid[i], f.Holds)]
		p.Closings = append(p.Closings, proof.Closing{Pair: pair, Joins: []term.Join{chosen}})
	}
	p.Labels = map[*term.Rule]int{}
	for rule, label := range l.labels {
		p.Labels[rule] = f.Value(label)
	}
	return given(termination.Relative(s.ctx, duplicating, term.Without(s.rules, duplicating), s.effort), p)
}

// decreases tells whether the steps' labels are some below own, then perhaps that of other, then some below either.
func (l labelling) decreases(own, other *term.Rule, steps []term.Step) sat.Lit {
	f := l.f
	early, late := sat.True, sat.True // the steps so far are of the first kind; are a valid sequence
	for _, step := range steps {
		label := l.labels[step.Rule]
		belowOwn := f.Greater(l.labels[own], label)
		late = f.Or(f.And(early, f.AtLeast(l.labels[other], label)), f.And(late, f.Or(belowOwn, f.Greater(l.labels[other], label))))
		early = f.And(early, belowOwn)
	}
	return late
}

// shortJoins returns several ways to join a pair, since the shortest need not be the one that decreases.
func (s *search) shortJoins(pair term.CriticalPair) []term.Join {
	if pair.Trivial() {
		return nil
	}
	const length = 5
	byEnd := map[uint64][]term.Derivation{}
	for _, right := range s.derivations(pair.Outer.Result, length, s.reach()) {
		byEnd[right.End().Hash()] = append(byEnd[right.End().Hash()], right)
	}
	var joins []term.Join
	for _, left := range s.derivations(pair.Inner.Result, length, s.reach()) {
		for _, right := range byEnd[left.End().Hash()] {
			if left.End().Equal(right.End()) && len(joins) < 10*s.reach() {
				joins = append(joins, term.Join{Left: left, Right: right})
			}
		}
	}
	steps := func(j term.Join) int { return len(j.Left.Steps) + len(j.Right.Steps) }
	slices.SortStableFunc(joins, func(a, b term.Join) int { return steps(a) - steps(b) })
	return joins[:min(len(joins), 12*s.effort)]
}
