package confluence

import (
	"slices"

	"reconvert/rewrite/trs/internal/proof"
	"reconvert/rewrite/trs/internal/term"
	"reconvert/rewrite/trs/internal/termination"
)

// modulo treats rules that can be undone, such as commutativity, as equations, and shows the
// others confluent modulo those. Where a pair does not join, it tries adding a redundant rule.
func (s *search) modulo() *proof.Confluence {
	reversible, equations := s.reversible()
	if len(equations) == 0 {
		return nil
	}
	p := s.base
	for range 8 + 2*s.effort {
		rest := term.Without(p.Rules, equations)
		if !term.LeftLinear(rest) {
			return nil
		}
		closings, open, ok := s.closeModulo(rest, equations)
		if !ok {
			return nil
		}
		if len(open) == 0 {
			p.Criterion, p.Closings, p.Reversible = proof.Modulo, closings, reversible
			return given(termination.Relative(s.ctx, rest, equations, s.effort), &p)
		}
		if p, ok = s.bridge(p, open); !ok {
			return nil
		}
	}
	return nil
}

// reversible returns the largest set of rules in which each can be undone by the set.
func (s *search) reversible() (ways []proof.Addition, equations []*term.Rule) {
	equations = term.Select(s.rules, func(r *term.Rule) bool { return r.Reversed().Proper() })
	for len(ways) < len(equations) {
		rule := equations[len(ways)]
		if back, ok := term.Explore(s.ctx, equations, rule.Right, 2*s.reach()).PathTo(rule.Left); ok {
			ways = append(ways, proof.Addition{Rule: rule, Derivation: back})
		} else {
			ways, equations = nil, term.Without(equations, []*term.Rule{rule})
		}
	}
	return ways, equations
}

// closeModulo also returns the normal forms of the pairs that do not close. It fails if some end has none.
func (s *search) closeModulo(rest, equations []*term.Rule) (closings []proof.Closing, open [][2]*term.Term, ok bool) {
	bothWays := slices.Concat(equations, term.Reverse(equations))
	within, err1 := term.CriticalPairs(s.ctx, rest, slices.Concat(rest, bothWays))
	around, err2 := term.CriticalPairs(s.ctx, bothWays, rest)
	if err1 != nil || err2 != nil {
		return nil, nil, false
	}
	for _, pair := range slices.Concat(within, around) {
		left, ok1 := term.Normalize(s.ctx, rest, pair.Inner.Result, s.reach())
		right, ok2 := term.Normalize(s.ctx, rest, pair.Outer.Result, s.reach())
		if !ok1 || !ok2 {
			return nil, nil, false
		}
		// Once one pair is open this round only picks a rule to add, and a short look will do.
		limit := 10 * s.reach()
		if len(open) > 0 {
			limit = 15
		}
		if join, ok := s.equate(equations, left.End(), right.End(), limit); ok {
			join = term.Join{Left: left.Then(join.Left.Steps...), Right: right.Then(join.Right.Steps...)}
			closings = append(closings, proof.Closing{Pair: pair, Joins: []term.Join{join}})
		} else {
			open = append(open, [2]*term.Term{left.End(), right.End()})
		}
	}
	return closings, open, true
}

func (s *search) equate(equations []*term.Rule, a, b *term.Term, limit int) (term.Join, bool) {
	for n := 1; ; n = min(8*n, limit) {
		left, right := term.Explore(s.ctx, equations, a, n), term.Explore(s.ctx, equations, b, n)
		if join, ok := left.Meet(right); ok || n == limit || left.Complete || right.Complete {
			return join, ok
		}
	}
}

// bridge adds the smallest rule that leads from one end of an open pair to the other, and is not reversible.
func (s *search) bridge(p proof.Confluence, open [][2]*term.Term) (proof.Confluence, bool) {
	var candidates []*term.Rule
	for _, ends := range open {
		candidates = append(candidates, &term.Rule{Left: ends[0], Right: ends[1]}, &term.Rule{Left: ends[1], Right: ends[0]})
	}
	slices.SortStableFunc(candidates, func(a, b *term.Rule) int { return a.Left.Size() - b.Left.Size() })
	for _, c := range candidates[:min(len(candidates), 40)] {
		d, forward := term.Explore(s.ctx, p.Rules, c.Left, 2*s.reach()).PathTo(c.Right)
		if !forward {
			continue
		}
		if _, back := term.Explore(s.ctx, p.Rules, c.Right, 2*s.reach()).Find(c.Left); !back {
			extended := add(p, d)
			return extended, len(extended.Rules) > len(p.Rules)
		}
	}
	return p, false
}
