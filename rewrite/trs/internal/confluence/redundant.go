package confluence

import (
	"slices"
	"strconv"

	"reconvert/rewrite/trs/internal/proof"
	"reconvert/rewrite/trs/internal/term"
)

// variants returns other sets of rules whose confluence implies that of the given ones.
// A criterion that fails on the given rules may well hold for one of them.
func (s *search) variants() []proof.Confluence {
	reversed := slices.Clone(s.rules)
	slices.Reverse(reversed)
	bySize := slices.SortedStableFunc(slices.Values(s.rules), func(a, b *term.Rule) int {
		return b.Left.Size() + b.Right.Size() - a.Left.Size() - a.Right.Size()
	})
	shortcuts, further := s.withShortcuts(), s.withFurtherSteps()
	var distinct []proof.Confluence
	for _, variant := range []proof.Confluence{
		s.drop(s.base, bySize), s.drop(s.base, s.rules), s.drop(s.base, reversed),
		shortcuts, s.drop(shortcuts, bySize), further, s.drop(further, bySize),
	} {
		same := func(p proof.Confluence) bool { return slices.Equal(p.Rules, variant.Rules) }
		if !same(s.base) && !slices.ContainsFunc(distinct, same) {
			distinct = append(distinct, variant)
		}
	}
	return distinct
}

// drop takes away each candidate whose two sides join without it.
func (s *search) drop(p proof.Confluence, candidates []*term.Rule) proof.Confluence {
	for _, rule := range candidates {
		others := term.Without(p.Rules, []*term.Rule{rule})
		if join, ok := term.FindJoin(s.ctx, others, rule.Left, rule.Right, s.reach()/2); ok {
			p.Rules, p.Dropped = others, append(slices.Clip(p.Dropped), proof.Redundancy{Rule: rule, Join: join})
		}
	}
	return p
}

// add adds a rule that does the work of a derivation, unless one step already does.
func add(p proof.Confluence, d term.Derivation) proof.Confluence {
	if len(d.Steps) < 2 || d.Start.Equal(d.End()) {
		return p
	}
	for step := range term.Steps(p.Rules, d.Start) {
		if step.Result.Equal(d.End()) {
			return p
		}
	}
	rule := &term.Rule{Name: "A" + strconv.Itoa(len(p.Added)+1), Left: d.Start, Right: d.End()}
	p.Rules, p.Added = append(slices.Clip(p.Rules), rule), append(slices.Clip(p.Added), proof.Addition{Rule: rule, Derivation: d})
	return p
}

// withShortcuts lets the critical pairs join in single steps.
func (s *search) withShortcuts() proof.Confluence {
	p := s.base
	for _, closing := range s.joined {
		if len(p.Added) < 4*len(s.rules) {
			p = add(add(p, closing.Joins[0].Left), closing.Joins[0].Right)
		}
	}
	return p
}

// withFurtherSteps adds each rule followed by one more step.
func (s *search) withFurtherSteps() proof.Confluence {
	p := s.base
	for _, rule := range s.rules {
		first := term.Derivation{Start: rule.Left, Steps: []term.Step{{Rule: rule, Result: rule.Right}}}
		for step := range term.Steps(s.rules, rule.Right) {
			if len(p.Added) < 4*len(s.rules) && s.ctx.Err() == nil {
				p = add(p, first.Then(step))
			}
		}
	}
	return p
}
