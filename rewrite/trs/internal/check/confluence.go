package check

import (
	"context"
	"errors"
	"slices"

	"reconvert/rewrite/trs/internal/proof"
	"reconvert/rewrite/trs/internal/term"
)

// Confluence verifies that the rules are confluent.
func Confluence(rules []*term.Rule, p *proof.Confluence) error {
	if !equivalent(rules, p) {
		return errors.New("the rules added or dropped are not redundant")
	}
	rules = p.Rules
	closed := func(test func(proof.Closing) bool) error {
		return closes(rules, rules, rules, p.Closings, test)
	}
	anyhow := func(proof.Closing) bool { return true }
	leftLinear := demand(term.LeftLinear(rules), "the rules are not left-linear")
	switch p.Criterion {
	case proof.Modulo:
		return modulo(p)
	case proof.Disjoint:
		proves := func(group []*term.Rule, part *proof.Confluence) bool { return Confluence(group, part) == nil }
		return demand(slices.EqualFunc(term.Disjoint(rules), p.Parts, proves), "a group of the rules is not shown confluent")
	case proof.Orthogonal:
		return errors.Join(leftLinear, closed(func(c proof.Closing) bool { return c.Pair.Trivial() }))
	case proof.Newman:
		return errors.Join(Termination(rules, nil, p.Termination), closed(anyhow))
	case proof.StronglyClosed:
		return errors.Join(demand(term.Linear(rules), "the rules are not linear"), closed(stronglyClosed))
	case proof.DevelopmentClosed:
		return errors.Join(leftLinear, closed(func(c proof.Closing) bool {
			return develops(rules, c.Pair.Inner.Result, c.Joins[0].Left.End()) && (c.Pair.Overlay() || len(c.Joins[0].Right.Steps) == 0)
		}))
	case proof.Decreasing:
		duplicating := term.Select(rules, (*term.Rule).Duplicating)
		return errors.Join(leftLinear, Termination(duplicating, term.Without(rules, duplicating), p.Termination),
			closed(func(c proof.Closing) bool {
				inner, outer := p.Labels[c.Pair.Inner.Rule], p.Labels[c.Pair.Outer.Rule]
				return decreasing(p.Labels, inner, outer, c.Joins[0].Left.Steps) && decreasing(p.Labels, outer, inner, c.Joins[0].Right.Steps)
			}))
	case proof.CriticalSteps:
		return errors.Join(leftLinear, Termination(p.Steps, rules, p.Termination), closed(func(c proof.Closing) bool {
			return c.Pair.Trivial() || hasSides(p.Steps, c.Pair.Peak, c.Pair.Inner.Result) && hasSides(p.Steps, c.Pair.Peak, c.Pair.Outer.Result)
		}))
	}
	return errors.New("the criterion is unknown")
}

// equivalent reports whether the proof's rules rewrite no further than the given ones, and convert as much.
func equivalent(rules []*term.Rule, p *proof.Confluence) bool {
	for _, added := range p.Added {
		if !derives(rules, added.Rule.Left, added.Derivation) || !added.Derivation.End().Equal(added.Rule.Right) {
			return false
		}
		rules = append(slices.Clone(rules), added.Rule)
	}
	needed := rules
	for _, dropped := range p.Dropped {
		needed = term.Without(needed, []*term.Rule{dropped.Rule})
		if !joins(needed, dropped.Rule.Left, dropped.Rule.Right, dropped.Join) {
			return false
		}
	}
	return subset(needed, p.Rules) && subset(p.Rules, rules) && all(rules, (*term.Rule).Proper)
}

// closes works out the critical pairs afresh, and demands for each a closing that passes the test.
func closes(rules, outers, inners []*term.Rule, closings []proof.Closing, test func(proof.Closing) bool) error {
	pairs, err := term.CriticalPairs(context.Background(), outers, inners)
	if err != nil || len(pairs) != len(closings) {
		return errors.Join(err, errors.New("the critical pairs are not all closed"))
	}
	for i, pair := range pairs {
		c := proof.Closing{Pair: pair, Joins: closings[i].Joins}
		valid := func(join term.Join) bool { return joins(rules, pair.Inner.Result, pair.Outer.Result, join) }
		if len(c.Joins) == 0 || !all(c.Joins, valid) || !test(c) {
			return errors.New("a critical pair is not closed as the criterion demands")
		}
	}
	return nil
}

func stronglyClosed(c proof.Closing) bool {
	return slices.ContainsFunc(c.Joins, func(join term.Join) bool { return len(join.Left.Steps) <= 1 }) &&
		slices.ContainsFunc(c.Joins, func(join term.Join) bool { return len(join.Right.Steps) <= 1 })
}

// develops reports whether contracting some of the redexes that s already has gives t.
func develops(rules []*term.Rule, s, t *term.Term) bool {
	if s.Equal(t) || s.Root == t.Root && slices.EqualFunc(s.Args, t.Args, func(a, b *term.Term) bool { return develops(rules, a, b) }) {
		return true
	}
	return slices.ContainsFunc(rules, func(rule *term.Rule) bool {
		before, left := term.Match(rule.Left, s)
		after, right := term.Match(rule.Right, t)
		return left && right && all(after, func(b term.Binding) bool { return develops(rules, before.Lookup(b.Var), b.Value) })
	})
}

// decreasing reports whether the labels are some below own, then perhaps other, then some below either.
func decreasing(labels map[*term.Rule]int, own, other int, steps []term.Step) bool {
	for len(steps) > 0 && labels[steps[0].Rule] < own {
		steps = steps[1:]
	}
	if len(steps) > 0 && labels[steps[0].Rule] == other {
		steps = steps[1:]
	}
	return all(steps, func(step term.Step) bool { return labels[step.Rule] < max(own, other) })
}

func modulo(p *proof.Confluence) error {
	var equations []*term.Rule
	for _, reversible := range p.Reversible {
		equations = append(equations, reversible.Rule)
	}
	reverses := func(r proof.Addition) bool {
		return derives(equations, r.Rule.Right, r.Derivation) && r.Derivation.End().Equal(r.Rule.Left)
	}
	if !subset(equations, p.Rules) || !all(p.Reversible, reverses) {
		return errors.New("a rule is not reversible")
	}
	rest := term.Without(p.Rules, equations)
	bothWays := slices.Concat(equations, term.Reverse(equations))
	// On each side the equations come after the other rules.
	equationsLast := func(d term.Derivation) bool {
		first := slices.IndexFunc(d.Steps, func(step term.Step) bool { return slices.Contains(equations, step.Rule) })
		return first < 0 || all(d.Steps[first:], func(step term.Step) bool { return slices.Contains(equations, step.Rule) })
	}
	test := func(c proof.Closing) bool { return equationsLast(c.Joins[0].Left) && equationsLast(c.Joins[0].Right) }
	split := slices.IndexFunc(p.Closings, func(c proof.Closing) bool { return !slices.Contains(rest, c.Pair.Outer.Rule) })
	if split < 0 {
		split = len(p.Closings)
	}
	return errors.Join(
		demand(term.LeftLinear(rest), "the rules are not left-linear"),
		Termination(rest, equations, p.Termination),
		closes(p.Rules, rest, slices.Concat(rest, bothWays), p.Closings[:split], test),
		closes(p.Rules, bothWays, rest, p.Closings[split:], test))
}
