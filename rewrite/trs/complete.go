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
	"reconvert/rewrite/trs/internal/term"
	"reconvert/rewrite/trs/internal/tree"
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
