// Package confluence searches for a proof that proper rules are confluent,
// or for a fork whose ends cannot join. Like package termination, it bounds work and not time.
package confluence

import (
	"context"
	"slices"
	"strconv"

	"reconvert/rewrite/trs/internal/proof"
	"reconvert/rewrite/trs/internal/term"
	"reconvert/rewrite/trs/internal/termination"
)

// A Result has a proof, or a fork, or else the critical pairs that were not seen to join.
type Result struct {
	Proof *proof.Confluence
	Fork  *proof.Fork
	Open  []term.CriticalPair
}

// A search tries the criteria on one set of rules, at one level of effort.
type search struct {
	ctx    context.Context
	effort int
	base   proof.Confluence // the rules, and how they came from the given ones
	rules  []*term.Rule
	pairs  []term.CriticalPair

	joined []proof.Closing
	open   []term.CriticalPair
}

// Decide searches with growing effort. It fails only if it cannot list the critical pairs.
func Decide(ctx context.Context, rules []*term.Rule) (Result, error) {
	var result Result
	for _, effort := range termination.Efforts[:3] {
		s, err := newSearch(ctx, proof.Confluence{Rules: rules}, effort)
		if err != nil {
			return result, err
		}
		if result = s.decide(); result.Proof != nil || result.Fork != nil || ctx.Err() != nil {
			break
		}
	}
	return result, nil
}

// Prove tries the criteria on the rules as they are, with little effort. It may return nil.
func Prove(ctx context.Context, rules []*term.Rule) *proof.Confluence {
	s, err := newSearch(ctx, proof.Confluence{Rules: rules}, 1)
	if err != nil {
		return nil
	}
	return s.prove()
}

func newSearch(ctx context.Context, base proof.Confluence, effort int) (*search, error) {
	pairs, err := term.CriticalPairs(ctx, base.Rules, base.Rules)
	return &search{ctx: ctx, effort: effort, base: base, rules: base.Rules, pairs: pairs}, err
}

func (s *search) decide() Result {
	if fork := s.normalFork(); fork != nil {
		return Result{Fork: fork}
	}
	if p := s.prove(); p != nil {
		return Result{Proof: p}
	}
	if fork := s.fork(); fork != nil {
		return Result{Fork: fork}
	}
	if p := s.disjoint(); p != nil {
		return Result{Proof: p}
	}
	if p := s.modulo(); p != nil {
		return Result{Proof: p}
	}
	for _, base := range s.variants() {
		if variant, err := newSearch(s.ctx, base, s.effort); err == nil && len(variant.pairs) <= 100*s.effort {
			if p := variant.prove(); p != nil {
				return Result{Proof: p}
			}
		}
	}
	return Result{Open: s.open}
}

// disjoint proves groups of rules that share no symbol confluent one by one.
func (s *search) disjoint() *proof.Confluence {
	groups, p := term.Disjoint(s.rules), s.conclude(proof.Disjoint, nil)
	if len(groups) == 1 {
		return nil
	}
	for _, group := range groups {
		part, err := newSearch(s.ctx, proof.Confluence{Rules: group}, s.effort)
		if err != nil {
			return nil
		}
		found := part.decide().Proof
		if found == nil {
			return nil
		}
		p.Parts = append(p.Parts, found)
	}
	return p
}

// reach is how many reducts of a term are looked at.
func (s *search) reach() int { return 60 * s.effort }

// prove tries the criteria, those of a first course first.
func (s *search) prove() *proof.Confluence {
	for _, pair := range s.pairs {
		join, ok := term.FindJoin(s.ctx, s.rules, pair.Inner.Result, pair.Outer.Result, s.reach())
		if ok {
			s.joined = append(s.joined, proof.Closing{Pair: pair, Joins: []term.Join{join}})
		} else if s.open = append(s.open, pair); len(s.open) == 8 {
			break
		}
	}
	if len(s.open) > 0 {
		return nil
	}
	for _, criterion := range []func() *proof.Confluence{s.orthogonal, s.newman, s.stronglyClosed, s.developmentClosed, s.decreasing, s.criticalSteps} {
		if p := criterion(); p != nil {
			return p
		}
	}
	return nil
}

func (s *search) conclude(criterion proof.Criterion, closings []proof.Closing) *proof.Confluence {
	p := s.base
	p.Criterion, p.Closings = criterion, closings
	return &p
}

// given adds a proof of termination to p, if there is one.
func given(t *proof.Termination, p *proof.Confluence) *proof.Confluence {
	if t == nil {
		return nil
	}
	p.Termination = t
	return p
}

func (s *search) orthogonal() *proof.Confluence {
	if !term.LeftLinear(s.rules) || slices.ContainsFunc(s.pairs, func(pair term.CriticalPair) bool { return !pair.Trivial() }) {
		return nil
	}
	return s.conclude(proof.Orthogonal, s.joined)
}

func (s *search) newman() *proof.Confluence {
	if slices.ContainsFunc(s.rules, s.repeats) {
		return nil
	}
	return given(termination.Try(s.ctx, s.rules, s.effort).Proof, s.conclude(proof.Newman, s.joined))
}

// repeats reports whether a rule soon leads back to an instance of its left side, which spares a hopeless search.
func (s *search) repeats(rule *term.Rule) bool {
	for _, reduct := range term.Explore(s.ctx, s.rules, rule.Right, 15).Terms {
		for _, sub := range reduct.Subterms() {
			if _, ok := term.Match(rule.Left, sub); ok {
				return true
			}
		}
	}
	return false
}

func (s *search) criticalSteps() *proof.Confluence {
	if !term.LeftLinear(s.rules) {
		return nil
	}
	p := s.conclude(proof.CriticalSteps, s.joined)
	for _, pair := range s.pairs {
		for _, end := range []*term.Term{pair.Inner.Result, pair.Outer.Result} {
			same := func(r *term.Rule) bool { return r.Left.Equal(pair.Peak) && r.Right.Equal(end) }
			if !pair.Trivial() && !slices.ContainsFunc(p.Steps, same) {
				p.Steps = append(p.Steps, &term.Rule{Name: "C" + strconv.Itoa(len(p.Steps)+1), Left: pair.Peak, Right: end})
			}
		}
	}
	if slices.ContainsFunc(p.Steps, s.repeats) {
		return nil
	}
	return given(termination.Relative(s.ctx, p.Steps, s.rules, s.effort), p)
}
