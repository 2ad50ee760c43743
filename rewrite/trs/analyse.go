package trs

import (
	"context"
	"errors"
	"fmt"

	"reconvert/rewrite/trs/internal/check"
	"reconvert/rewrite/trs/internal/confluence"
	"reconvert/rewrite/trs/internal/explain"
	"reconvert/rewrite/trs/internal/format"
	"reconvert/rewrite/trs/internal/limit"
	"reconvert/rewrite/trs/internal/term"
	"reconvert/rewrite/trs/internal/termination"
	"reconvert/rewrite/trs/internal/tree"
	"reconvert/sexpr"
)

// A Verdict answers a question about a system.
type Verdict string

// The verdicts. Yes and No are given only after a separate checker has verified the evidence.
const (
	Yes   Verdict = "YES"
	No    Verdict = "NO"
	Maybe Verdict = "MAYBE"
)

// A Report is a verdict with its reasons, in whole lines.
type Report struct {
	Verdict     Verdict
	Explanation string
}

// String returns the verdict alone on a line, and then the explanation.
func (r Report) String() string { return string(r.Verdict) + "\n" + r.Explanation }

func (s *System) newText() *explain.Text {
	return &explain.Text{Overloaded: s.file.IsOverloaded, Show: func(t *term.Term) string {
		if t.Size() > term.MaxSize {
			return fmt.Sprintf("<a term of %d symbols or more>", t.Size())
		}
		return s.Show(tree.Value(t))
	}}
}

// analysed returns the rules for an analysis, which takes no conditions.
func (s *System) analysed() ([]*term.Rule, error) {
	if s.file.Fault != nil {
		return nil, s.file.Fault
	}
	var rules []*term.Rule
	for _, rule := range s.file.Rules {
		if len(rule.Conditions) > 0 {
			return nil, format.RuleError(rule, "rule %s has a condition: conditional rules can be run and converted, but are not handled in an analysis", rule.Name)
		}
		if tree.Exceeds(rule.Left, term.MaxSize) || tree.Exceeds(rule.Right, term.MaxSize) {
			return nil, format.RuleError(rule, "rule %s has a side of more than %d symbols, the limit for an analysis", rule.Name, term.MaxSize)
		}
		rules = append(rules, &term.Rule{Name: rule.Name, Left: tree.Term(rule.Left, s.file.IsVariable), Right: tree.Term(rule.Right, s.file.IsVariable)})
	}
	return rules, nil
}

// proper is analysed for the analyses that need rewrite rules in the strict sense.
func (s *System) proper() ([]*term.Rule, error) {
	rules, err := s.analysed()
	if err == nil {
		err = s.file.CheckRunnable()
	}
	return rules, err
}

func (s *System) analysedTerm(t sexpr.Value) (*term.Term, error) {
	if tree.Exceeds(t, term.MaxSize) {
		return nil, fmt.Errorf("a term has more than %d symbols, the limit for an analysis", term.MaxSize)
	}
	if err := s.file.CheckTerm(t); err != nil {
		return nil, err
	}
	return tree.Term(t, s.file.IsVariable), nil
}

// verified gives a verdict, unless the checker has found a flaw in its evidence.
func verified(verdict Verdict, flaw error, text *explain.Text, write func()) (Report, error) {
	if flaw != nil {
		text.Say("The search found evidence for %s, but the checker refused it: %v. This is a fault in reconvert.", verdict, flaw)
		return Report{Maybe, text.String()}, nil
	}
	write()
	return Report{verdict, text.String()}, nil
}

// undecided gives Maybe, also when the time has run out. An interruption is an error.
func undecided(ctx context.Context, text *explain.Text, write func()) (Report, error) {
	switch {
	case errors.Is(ctx.Err(), context.DeadlineExceeded):
		text.Say("The time ran out before the search could decide.")
	case ctx.Err() != nil:
		return Report{}, limit.Context(ctx)
	default:
		write()
	}
	return Report{Maybe, text.String()}, nil
}

// Termination decides whether every reduction ends, whatever rule and position each step takes.
// The search is bounded, but may take minutes: give ctx a deadline, at which the verdict is Maybe.
func (s *System) Termination(ctx context.Context) (Report, error) {
	rules, err := s.analysed()
	if err != nil {
		return Report{}, err
	}
	result, text := termination.Decide(ctx, rules), s.newText()
	switch {
	case result.Proof != nil:
		return verified(Yes, check.Termination(rules, nil, result.Proof), text, func() { text.Termination(result.Proof) })
	case result.Loop != nil:
		return verified(No, check.Loop(rules, result.Loop), text, func() {
			if text.Loop(result.Loop); s.file.Sorted {
				text.Say("The file's sorts are not taken into account: check that the first term is well sorted.")
			}
		})
	}
	return undecided(ctx, text, func() { text.OpenCycles(result.Open) })
}

// Confluence decides whether any two reducts of a term have a common reduct. It ends as [System.Termination] does.
func (s *System) Confluence(ctx context.Context) (Report, error) {
	rules, err := s.proper()
	if err != nil {
		return Report{}, err
	}
	text := s.newText()
	switch result, err := confluence.Decide(ctx, rules); {
	case err != nil:
		return undecided(ctx, text, func() { text.Say("The critical pairs could not be listed: %v.", err) })
	case result.Proof != nil:
		return verified(Yes, check.Confluence(rules, result.Proof), text, func() { text.Confluence(result.Proof) })
	case result.Fork != nil:
		return verified(No, check.Fork(rules, result.Fork), text, func() { text.Fork(rules, result.Fork) })
	default:
		return undecided(ctx, text, func() { text.OpenPairs(result.Open) })
	}
}

// joinReach is how many reducts of each end of a critical pair are searched for a common one.
const joinReach = 500

// Pairs lists the critical pairs, each with its overlap and whether it joins.
// Two rules that overlap at the root give one pair.
func (s *System) Pairs(ctx context.Context) (string, error) {
	rules, err := s.proper()
	if err != nil {
		return "", err
	}
	pairs, err := term.CriticalPairs(ctx, rules, rules)
	if err != nil {
		return "", tooLarge(ctx, err)
	}
	text := s.newText()
	text.Say("The rules:")
	text.Rules(rules)
	var listed, joined, apart int
	for _, pair := range pairs {
		if pair.Mirrors(rules) {
			continue
		}
		listed++
		text.Pair(listed, pair)
		join, ok := term.FindJoin(ctx, rules, pair.Inner.Result, pair.Outer.Result, joinReach)
		if ok && check.Join(rules, pair.Inner.Result, pair.Outer.Result, join) == nil {
			joined++
			text.Joins(pair, join)
		} else if fork := confluence.Separate(ctx, rules, pair); fork != nil && check.Fork(rules, fork) == nil {
			apart++
			text.DoesNotJoin(rules, fork)
		} else {
			text.DoesNotJoin(rules, nil)
		}
		if err := limit.Context(ctx); err != nil {
			return "", err
		}
	}
	text.PairCount(listed, joined, apart)
	return text.String(), nil
}

// tooLarge makes a limit of the error of an analysis that has stopped.
func tooLarge(ctx context.Context, err error) error {
	if stopped := limit.Context(ctx); stopped != nil {
		return stopped
	}
	return limit.Size("stopped: %v", err)
}
