package sound

import (
	"iter"

	"reconvert/rewrite/internal/ir"
	"reconvert/sexpr"
)

const (
	maxHelperRules   = 200
	samplesPerHelper = 40
	maxHelperSamples = 400
)

// helperRules returns those of the sets that are really run for the rule, nearest first, but for the ones judged by themselves.
func (t *trial) helperRules() (rules []*ir.Rule) {
	seen := map[*ir.Set]bool{}
	note := func(k *ir.Skeleton) {
		if k.Kind != ir.Apply || seen[k.Set] {
			return
		}
		seen[k.Set] = true
		if _, hasRole := roleOf(k.Set); !hasRole {
			rules = append(rules, k.Set.Rules...)
		}
	}
	t.rule.Visit(func(*ir.Pattern) {}, note)
	for i := 0; i < len(rules) && len(rules) < maxHelperRules; i++ {
		rules[i].Visit(func(*ir.Pattern) {}, note)
	}
	return rules[:min(len(rules), maxHelperRules)]
}

// forHelpers yields instances made of what the helpers' own rules match. Chance alone would seldom reach a false one.
func (t *trial) forHelpers() iter.Seq[sexpr.Value] {
	return func(yield func(sexpr.Value) bool) {
		s, rules := newSampler(t), t.helperRules()
		for i := range min(samplesPerHelper*len(rules), maxHelperSamples) {
			s.pieces, s.hints = nil, nil
			if rule := rules[i%len(rules)]; rule.Set.Kind == ir.Labelled && s.oneIn(2) {
				s.hints = []sexpr.Value{newGenerator(t.notation, s).value(rule.Pattern, anExpression)}
			} else {
				s.hints = newGenerator(t.notation, s).value(rule.Pattern, operands).Items()
			}
			if !yield(s.sample()) {
				return
			}
		}
	}
}
