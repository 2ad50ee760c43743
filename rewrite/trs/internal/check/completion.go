package check

import (
	"context"
	"errors"
	"slices"

	"reconvert/rewrite/trs/internal/proof"
	"reconvert/rewrite/trs/internal/term"
)

// maxNormalizing bounds the steps to a normal form; a pair that needs more counts as not joining.
const maxNormalizing = 100_000

// Consequences verifies that each of the rules is an axiom, or follows from the axioms by the inferences.
func Consequences(axioms []*term.Rule, inferences []proof.Inference, rules []*term.Rule) error {
	known := slices.Clone(axioms)
	for _, inference := range inferences {
		if inference.Rule == nil {
			continue
		}
		start, s, t := inference.Left.Start, inference.Left.End(), inference.Right.End()
		if !derives(known, start, inference.Left) || !derives(known, start, inference.Right) ||
			!instantiates(s, t, inference.Rule) && !instantiates(t, s, inference.Rule) {
			return errors.New("rule " + inference.Rule.Name + " does not follow from the earlier ones")
		}
		known = append(known, inference.Rule)
	}
	return demand(subset(rules, known), "a rule has no inference")
}

func instantiates(left, right *term.Term, rule *term.Rule) bool {
	match, first := term.Match(left, rule.Left)
	_, second := match.Match(right, rule.Right)
	return first && second
}

// Completion verifies that the rules terminate, are locally confluent, prove the axioms and follow from them.
func Completion(axioms []*term.Rule, c *proof.Completion) error {
	decreasing := &proof.Termination{Removals: []proof.Removal{{Order: c.Order, Removed: c.Rules}}}
	if err := Termination(c.Rules, nil, decreasing); err != nil {
		return err
	}
	ctx := context.Background()
	sameNormalForm := func(s, t *term.Term) bool {
		left, _ := term.Normalize(ctx, c.Rules, s, maxNormalizing)
		right, _ := term.Normalize(ctx, c.Rules, t, maxNormalizing)
		return joins(c.Rules, s, t, term.Join{Left: left, Right: right})
	}
	pairs, err := term.CriticalPairs(ctx, c.Rules, c.Rules)
	return errors.Join(err, Consequences(axioms, c.Inferences, c.Rules),
		demand(all(pairs, func(p term.CriticalPair) bool { return sameNormalForm(p.Inner.Result, p.Outer.Result) }), "a critical pair does not join"),
		demand(all(axioms, func(r *term.Rule) bool { return sameNormalForm(r.Left, r.Right) }), "an axiom is not proved"))
}
