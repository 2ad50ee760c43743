package trs

import (
	"context"
	"errors"
	"slices"
	"strconv"
	"sync"

	"reconvert/rewrite/trs/internal/check"
	"reconvert/rewrite/trs/internal/completion"
	"reconvert/rewrite/trs/internal/limit"
	"reconvert/rewrite/trs/internal/order"
	"reconvert/rewrite/trs/internal/proof"
	"reconvert/rewrite/trs/internal/term"
	"reconvert/rewrite/trs/internal/tree"
	"reconvert/sexpr"
	"reconvert/sexpr/notation/firstorder"
)

// ErrUnorientable tells that completion has failed, on an equation that no order tried can turn into a rule.
var ErrUnorientable = errors.New("completion fails: an equation cannot be oriented")

// A Completion is the outcome of Knuth-Bendix completion.
type Completion struct {
	// System terminates, is confluent and has the equational theory of the axioms. A separate checker has verified that.
	System *System
	// Steps gives the order and the inferences, in whole lines.
	Steps string
}

// Complete takes the rules as equations, and completes them. The order is written "lpo i > * > e",
// "lpo-right ..." or "kbo i=0 > * > e"; with "" one is searched for. Completion need not end, so give ctx a deadline.
//
// With [ErrUnorientable] or a limit, the result has no System but still the Steps of the first run.
func (s *System) Complete(ctx context.Context, order string) (Completion, error) {
	axioms, given, err := s.axioms(order)
	if err != nil {
		return Completion{}, err
	}
	text := s.newText()
	var first completion.Attempt
	for attempt := range completion.Attempts(ctx, axioms, given) {
		if attempt.Complete {
			if flaw := check.Completion(axioms, attempt.Completion); flaw != nil {
				return Completion{}, errors.Join(flaw, errors.New("the checker refused the completed rules; this is a fault in reconvert"))
			}
			text.Completion(axioms, attempt.Completion)
			return Completion{s.with(attempt.Rules), text.String()}, nil
		}
		if first.Completion == nil || given != nil && ctx.Err() == nil {
			first = attempt
		}
	}
	if first.Completion != nil {
		text.Completion(axioms, first.Completion)
	}
	if err = limit.Context(ctx); err == nil && first.Completion != nil && len(first.Stuck) > 0 {
		err = ErrUnorientable
	} else if err == nil {
		err = limit.Size("completion stopped: %v", term.ErrTooLarge)
	}
	return Completion{Steps: text.String()}, err
}

func (s *System) axioms(written string) (axioms []*term.Rule, given order.Order, err error) {
	if axioms, err = s.analysed(); err == nil && written != "" {
		given, err = completion.ReadOrder(written, term.Signature(axioms))
	}
	return axioms, given, err
}

// with returns a system in the same notation that has other rules over the same symbols.
func (s *System) with(rules []*term.Rule) *System {
	system := &firstorder.System{Symbols: s.file.Symbols, Quoted: s.file.Quoted}
	for i, rule := range rules {
		system.Rules = append(system.Rules, firstorder.Rule{Name: strconv.Itoa(i + 1), Left: tree.Value(rule.Left), Right: tree.Value(rule.Right)})
		for _, x := range term.Vars(rule.Left) {
			if !slices.Contains(system.Variables, x.Name()) {
				system.Variables = append(system.Variables, x.Name())
			}
		}
	}
	file := s.file.With(system)
	return &System{file, sync.OnceValues(file.Compile)}
}

// Prove decides whether an equation follows from the rules, taken as equations. It completes them as
// [System.Complete] does. While that has not succeeded it can still answer Yes, but never No; at ctx's deadline it answers Maybe.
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
		if attempts++; partial != nil && attempts >= patience {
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

// patience is how many runs Prove waits for a complete system, which makes the plainer proof, when it has another.
const patience = 12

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
