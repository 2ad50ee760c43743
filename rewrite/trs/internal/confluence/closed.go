package confluence

import (
	"slices"

	"reconvert/rewrite/trs/internal/proof"
	"reconvert/rewrite/trs/internal/term"
)

// closeAll concludes by a criterion if each critical pair has the joins that it needs.
func (s *search) closeAll(criterion proof.Criterion, joins func(term.CriticalPair) []term.Join) *proof.Confluence {
	var closings []proof.Closing
	for _, pair := range s.pairs {
		found := joins(pair)
		if found == nil {
			return nil
		}
		closings = append(closings, proof.Closing{Pair: pair, Joins: found})
	}
	return s.conclude(criterion, closings)
}

// meet joins one of some derivations, on the left, with one of up to limit reducts of t.
func (s *search) meet(lefts []term.Derivation, t *term.Term, limit int) (term.Join, bool) {
	reducts := term.Explore(s.ctx, s.rules, t, limit)
	for _, left := range lefts {
		if right, ok := reducts.PathTo(left.End()); ok {
			return term.Join{Left: left, Right: right}, true
		}
	}
	return term.Join{}, false
}

func (s *search) stronglyClosed() *proof.Confluence {
	if !term.Linear(s.rules) {
		return nil
	}
	return s.closeAll(proof.StronglyClosed, func(pair term.CriticalPair) []term.Join {
		first, ok := s.meet(s.derivations(pair.Inner.Result, 1, s.reach()), pair.Outer.Result, s.reach())
		if !ok {
			return nil
		}
		if len(first.Right.Steps) <= 1 {
			return []term.Join{first}
		}
		second, ok := s.meet(s.derivations(pair.Outer.Result, 1, s.reach()), pair.Inner.Result, s.reach())
		if !ok {
			return nil
		}
		return []term.Join{first, {Left: second.Right, Right: second.Left}}
	})
}

// derivations returns up to limit derivations from t of up to length steps, the shortest first.
// No two of them have both the same end and the same sequence of rules.
func (s *search) derivations(t *term.Term, length, limit int) []term.Derivation {
	found := []term.Derivation{{Start: t}}
	sameRule := func(a, b term.Step) bool { return a.Rule == b.Rule }
	byEnd := map[uint64][]term.Derivation{}
	for i := 0; i < len(found) && len(found[i].Steps) < length && len(found) < limit; i++ {
		for step := range term.Steps(s.rules, found[i].End()) {
			next, key := found[i].Then(step), step.Result.Hash()
			known := slices.ContainsFunc(byEnd[key], func(d term.Derivation) bool { return slices.EqualFunc(d.Steps, next.Steps, sameRule) })
			if !known && step.Result.Size() <= term.MaxSize && len(found) < limit {
				found, byEnd[key] = append(found, next), append(byEnd[key], next)
			}
		}
	}
	return found
}

func (s *search) developmentClosed() *proof.Confluence {
	if !term.LeftLinear(s.rules) {
		return nil
	}
	return s.closeAll(proof.DevelopmentClosed, func(pair term.CriticalPair) []term.Join {
		limit := 1
		if pair.Overlay() {
			limit = s.reach()
		}
		if join, ok := s.meet(s.developments(pair.Inner.Result), pair.Outer.Result, limit); ok {
			return []term.Join{join}
		}
		return nil
	})
}

// developments returns derivations that contract redexes of t that do not overlap, inner ones first.
func (s *search) developments(t *term.Term) []term.Derivation {
	found := []term.Derivation{{Start: t}}
	for _, redex := range slices.Backward(slices.Collect(term.Steps(s.rules, t))) {
		for _, d := range found {
			if len(found) > 10*s.reach() || slices.ContainsFunc(d.Steps, func(done term.Step) bool { return overlaps(redex, done.At) }) {
				continue
			}
			if result := redex.Rule.Rewrite(d.End(), redex.At); result.Size() <= term.MaxSize {
				found = append(found, d.Then(term.Step{Rule: redex.Rule, At: redex.At, Result: result}))
			}
		}
	}
	slices.SortStableFunc(found, func(a, b term.Derivation) int { return len(a.Steps) - len(b.Steps) })
	return found
}

// overlaps reports whether p is at a function symbol of the redex's pattern.
func overlaps(redex term.Step, p term.Position) bool {
	if !redex.At.Covers(p) {
		return false
	}
	part := redex.Rule.Left.At(p[len(redex.At):])
	return part != nil && !part.IsVar()
}
