package trs

import (
	"context"
	"errors"
	"slices"
	"strconv"

	"reconvert/rewrite/trs/internal/check"
	"reconvert/rewrite/trs/internal/completion"
	"reconvert/rewrite/trs/internal/confluence"
	"reconvert/rewrite/trs/internal/proof"
	"reconvert/rewrite/trs/internal/term"
	"reconvert/sexpr"
)

// Prove decides whether an equation follows from the rules, taken as equations. It completes them as
// [System.Complete] does. While that has not succeeded it can still answer Yes, and No if the rules
// are confluent as they stand; at ctx's deadline it answers Maybe.
func (s *System) Prove(ctx context.Context, left, right sexpr.Value, order string) (Report, error) {
	axioms, given, err := s.axioms(order)
	a, err1 := s.analysedTerm(left)
	b, err2 := s.analysedTerm(right)
	if err := errors.Join(err, err1, err2); err != nil {
		return Report{}, err
	}
	text, attempts := s.newText(), 0
	var partial func() (Report, error)
	for attempt := range completion.Attempts(ctx, axioms, given) {
		if attempt.Complete {
			return s.decideBy(ctx, axioms, attempt.Completion, a, b)
		}
		rules, inferences := withEquations(attempt.Completion)
		if join, ok := term.FindJoin(ctx, rules, a, b, joinReach); ok && partial == nil {
			flaw := errors.Join(check.Consequences(axioms, inferences, rules), check.Join(rules, a, b, join))
			partial = func() (Report, error) { return verified(Yes, flaw, text, func() { text.Equation(rules, join, false) }) }
		}
		if partial == nil && attempts == 0 {
			partial = s.refutation(ctx, axioms, a, b)
		}
		if attempts++; partial != nil && (attempts >= patience || given != nil && attempts >= patienceWithOrder) {
			break
		}
	}
	if partial != nil {
		return partial()
	}
	return undecided(ctx, text, func() {
		text.Say("Completion did not succeed, and the rules that it gave on the way do not join the two sides.")
	})
}

// refutation returns the way to answer No if the axioms are confluent and give the sides different normal forms; else nil.
// Many a program is, though no order of completion can orient it.
func (s *System) refutation(ctx context.Context, axioms []*term.Rule, a, b *term.Term) func() (Report, error) {
	if s.file.CheckRunnable() != nil {
		return nil
	}
	left, leftNormal := term.Normalize(ctx, axioms, a, joinReach)
	right, rightNormal := term.Normalize(ctx, axioms, b, joinReach)
	if !leftNormal || !rightNormal || left.End().Equal(right.End()) {
		return nil
	}
	p := confluence.Prove(ctx, axioms)
	if p == nil {
		return nil
	}
	return func() (Report, error) {
		text := s.newText()
		return verified(No, check.Confluence(axioms, p), text, func() { text.EquationByConfluence(p, term.Join{Left: left, Right: right}) })
	}
}

// patience is how many runs Prove waits for a complete system, which makes the plainer proof, when it has another.
// Under a given order each run doubles the work.
const patience, patienceWithOrder = 12, 5

// maxProof bounds the steps that are shown for one side of an equation.
const maxProof = 10_000

func (s *System) decideBy(ctx context.Context, axioms []*term.Rule, c *proof.Completion, a, b *term.Term) (Report, error) {
	text := s.newText()
	left, leftNormal := term.Normalize(ctx, c.Rules, a, maxProof)
	right, rightNormal := term.Normalize(ctx, c.Rules, b, maxProof)
	if !leftNormal || !rightNormal {
		return undecided(ctx, text, func() { text.Say("The way to a normal form is too long to show; normalize with the completed rules.") })
	}
	verdict, join := No, term.Join{Left: left, Right: right}
	if left.End().Equal(right.End()) {
		verdict = Yes
	}
	return verified(verdict, check.Completion(axioms, c), text, func() { text.Equation(c.Rules, join, true) })
}

// withEquations returns a run's rules and, either way round, the equations that it could not orient.
func withEquations(c *proof.Completion) (rules []*term.Rule, inferences []proof.Inference) {
	rules, inferences = slices.Clone(c.Rules), slices.Clone(c.Inferences)
	for i, stuck := range c.Stuck[:min(len(c.Stuck), 20)] {
		for j, rule := range []*term.Rule{stuck.Rule, stuck.Rule.Reversed()} {
			if stuck.Rule = (&term.Rule{Name: "E" + strconv.Itoa(2*i+j+1), Left: rule.Left, Right: rule.Right}); rule.Proper() {
				rules, inferences = append(rules, stuck.Rule), append(inferences, stuck)
			}
		}
	}
	return rules, inferences
}
