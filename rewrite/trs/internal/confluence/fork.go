package confluence

import (
	"context"
	"slices"

	"reconvert/rewrite/trs/internal/automaton"
	"reconvert/rewrite/trs/internal/proof"
	"reconvert/rewrite/trs/internal/term"
)

// normalFork looks for a critical pair whose ends have different normal forms: the plainest evidence.
func (s *search) normalFork() *proof.Fork {
	for _, pair := range s.pairs {
		if pair.Trivial() {
			continue
		}
		left, ok := term.Normalize(s.ctx, s.rules, pair.Inner.Result, s.reach())
		if !ok {
			continue
		}
		if right, ok := term.Normalize(s.ctx, s.rules, pair.Outer.Result, s.reach()); ok && !left.End().Equal(right.End()) {
			peak := term.Derivation{Start: pair.Peak}
			return &proof.Fork{Left: peak.Then(pair.Inner).Then(left.Steps...), Right: peak.Then(pair.Outer).Then(right.Steps...)}
		}
	}
	return nil
}

// fork looks among the reducts of likely terms for two that cannot join.
func (s *search) fork() *proof.Fork {
	tests := 150 * s.effort
	for _, start := range s.starts() {
		reducts := term.Explore(s.ctx, s.rules, start, s.reach())
		if normal := reducts.Normal; len(normal) > 1 {
			return &proof.Fork{Left: reducts.Path(normal[0]), Right: reducts.Path(normal[1])}
		}
		if tests <= 0 {
			continue
		}
		ends := s.ends(reducts)
		for i, left := range ends {
			for _, right := range ends[:i] {
				if tests <= 0 || slices.ContainsFunc(left.reducts.Terms, right.has) {
					continue
				}
				tests--
				if fork := s.separate(right, left); fork != nil {
					return fork
				}
			}
		}
	}
	return nil
}

// starts returns the critical peaks, and then left sides in which a step lets a second rule apply.
func (s *search) starts() []*term.Term {
	var starts term.Set
	names := term.NamesFor(s.rules)
	offer := func(t *term.Term) {
		if t.Size() < term.MaxSize {
			starts.Add(names.Renaming(t).Apply(t))
		}
	}
	for _, pair := range slices.Concat(s.open, s.pairs) {
		if !pair.Trivial() {
			offer(pair.Peak)
		}
	}
	limit := len(starts.Terms) + 30*s.effort
	for _, rule := range s.rules {
		offer(rule.Left)
	}
	for i := 0; i < len(starts.Terms) && len(starts.Terms) < limit && s.ctx.Err() == nil; i++ {
		for _, t := range s.neighbours(starts.Terms[i]) {
			offer(t)
		}
	}
	return starts.Terms[:min(len(starts.Terms), limit, 100*s.effort)]
}

// neighbours returns the instances of t in which another rule applies, and the terms that rewrite to an instance of t.
func (s *search) neighbours(t *term.Term) (found []*term.Term) {
	vars := term.Vars(t)
	for _, rule := range s.rules {
		rule = rule.Apart(vars)
		for p, sub := range t.Subterms() {
			if len(found) > 100 || sub.IsVar() && t.Count(sub.Root) < 2 {
				continue
			}
			if unifier, ok := term.Unify(sub, rule.Left); ok {
				found = append(found, unifier.Apply(t))
			}
			if unifier, ok := term.Unify(sub, rule.Right); ok && !sub.IsVar() {
				found = append(found, unifier.Apply(t.Replace(p, rule.Left)))
			}
		}
	}
	return found
}

// An end is a derivation from the start of a fork, with what its last term can go on to.
type end struct {
	term.Derivation
	reducts *term.Reducts
}

func (e end) has(t *term.Term) bool {
	_, found := e.reducts.Find(t)
	return found
}

// ends picks the first few reducts, the smallest, and a normal form.
func (s *search) ends(reducts *term.Reducts) []end {
	var ends []end
	smallest := slices.SortedStableFunc(slices.Values(reducts.Terms), func(a, b *term.Term) int { return a.Size() - b.Size() })
	smallest = smallest[:min(len(smallest), 4)]
	for i, t := range reducts.Terms {
		if i > 0 && (i <= 5+s.effort || slices.Contains(smallest, t)) || slices.Contains(reducts.Normal, i) {
			ends = append(ends, end{reducts.Path(i), term.Explore(s.ctx, s.rules, t, s.reach()/2)})
		}
	}
	return ends
}

// Separate looks for evidence that the two ends of a critical pair have no common reduct. It may return nil.
func Separate(ctx context.Context, rules []*term.Rule, pair term.CriticalPair) *proof.Fork {
	s := search{ctx: ctx, rules: rules, effort: 4}
	after := func(step term.Step) end {
		return end{term.Derivation{Start: pair.Peak}.Then(step), term.Explore(ctx, rules, step.Result, s.reach())}
	}
	left, right := after(pair.Inner), after(pair.Outer)
	if slices.ContainsFunc(left.reducts.Terms, right.has) {
		return nil
	}
	return s.separate(left, right)
}

func (s *search) separate(left, right end) *proof.Fork {
	fork := &proof.Fork{Left: left.Derivation, Right: right.Derivation}
	a, b := term.Freeze(left.End()), term.Freeze(right.End())
	switch {
	case term.IsNormal(s.rules, left.End()) && term.IsNormal(s.rules, right.End()):
		fork.Reason = proof.NormalForms
	case left.reducts.Complete && right.reducts.Complete:
		fork.Reason, fork.Reducts = proof.FewReducts, [2][]*term.Term{left.reducts.Terms, right.reducts.Terms}
	case term.Clash(term.Cap(s.rules, a), term.Cap(s.rules, b)):
		fork.Reason = proof.DifferentCaps
	default:
		var ok bool
		if fork.Transitions, fork.Accepting, ok = automaton.Separate(s.ctx, s.rules, a, b, 50_000*s.effort); !ok {
			return nil
		}
		fork.Reason = proof.Automaton
	}
	return fork
}
