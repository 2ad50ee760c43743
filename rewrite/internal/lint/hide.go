package lint

import (
	"slices"

	"reconvert/rewrite/internal/ir"
	"reconvert/rewrite/internal/plain"
	"reconvert/sexpr"
)

const maxWork = 20_000

// hides reports whether an earlier rule is sure to match all that a later one does. It may fail to see that it does.
func hides(earlier, later *ir.Rule, mayBeBound bool) bool {
	p, q := earlier.Pattern, later.Pattern
	var binds, readsEntry bool
	if mayBeBound || q.Kind == ir.Literal {
		p.Walk(func(part *ir.Pattern) bool {
			binds, readsEntry = binds || part.Binds(), readsEntry || part.Kind == ir.SameAs
			return true
		})
	}
	switch {
	case earlier.Guards != nil:
		return false
	case p.At.Source == q.At.Source && p.At.Text() == q.At.Text():
		return true
	case mayBeBound && binds, readsEntry:
		return false
	case q.Kind == ir.Literal:
		matches := false
		_ = plain.Try(func() { matches = (&plain.Evaluator{Budget: maxWork}).Matches(p, q.Value, nil) }) // too much work is a no
		return matches
	}
	return (&covering{}).one(p, q, nil, func(*standing) bool { return true })
}

// A covering matches one pattern against another, whose variables are unknown values.
type covering struct{ work int }

// standing says which parts of the later pattern a variable of the earlier one stands for.
type standing struct {
	v     ir.Var
	parts []*ir.Pattern
	older *standing
}

type covered = func(*standing) bool

func (c *covering) one(p, q *ir.Pattern, s *standing, then covered) bool {
	if c.work++; c.work > maxWork {
		return false
	}
	switch p.Kind {
	case ir.Anything:
		return then(s)
	case ir.Binding:
		return bind(p.Var, []*ir.Pattern{q}, s, then)
	}
	inQ := func(part *ir.Pattern) bool { return c.one(p, part, s, then) }
	switch q.Kind {
	case ir.Either, ir.Unordered:
		return !slices.ContainsFunc(q.Parts, func(part *ir.Pattern) bool { return !inQ(part) })
	case ir.Every, ir.Capture, ir.Collect, ir.Named:
		return !q.Recursive && slices.ContainsFunc(q.Parts, inQ)
	}
	switch p.Kind {
	case ir.Literal:
		return q.Kind == ir.Literal && sexpr.Equal(p.Value, q.Value) && then(s)
	case ir.AnyAtom:
		return (q.Kind == ir.AnyAtom || q.Kind == ir.AnyNumber || q.Kind == ir.Literal && q.Value.IsAtom()) && then(s)
	case ir.AnyNumber:
		return (q.Kind == ir.AnyNumber || q.Kind == ir.Literal && q.Value.IsNumber()) && then(s)
	case ir.Either, ir.Named:
		return slices.ContainsFunc(p.Parts, func(part *ir.Pattern) bool { return c.one(part, q, s, then) })
	case ir.Every:
		return c.each(p.Parts, q, s, then)
	case ir.Sequence:
		q = q.Opened()
		return q.Kind == ir.Sequence && c.list(p.Parts, p.Tail, q.Parts, q.Tail, s, then)
	}
	return false
}

func (c *covering) each(ps []*ir.Pattern, q *ir.Pattern, s *standing, then covered) bool {
	if len(ps) == 0 {
		return then(s)
	}
	return c.one(ps[0], q, s, func(s *standing) bool { return c.each(ps[1:], q, s, then) })
}

func (c *covering) list(ps []*ir.Pattern, pTail *ir.Pattern, qs []*ir.Pattern, qTail *ir.Pattern, s *standing, then covered) bool {
	switch {
	case len(ps) == 0 && pTail == nil:
		return len(qs) == 0 && qTail == nil && then(s)
	case len(ps) == 0 && len(qs) == 0 && qTail != nil:
		return c.one(pTail, qTail, s, then)
	case len(ps) == 0:
		return c.one(pTail, &ir.Pattern{Kind: ir.Sequence, Parts: qs, Tail: qTail}, s, then)
	}
	from := func(i int) covered {
		return func(s *standing) bool { return c.list(ps[1:], pTail, qs[i:], qTail, s, then) }
	}
	p := ps[0]
	if !p.Run {
		return len(qs) > 0 && !qs[0].Run && c.one(p, qs[0], s, from(1))
	}
	for i := 0; i <= len(qs) && c.work <= maxWork; i++ {
		if c.work++; p.Kind == ir.Anything && from(i)(s) || p.Kind == ir.Binding && bind(p.Var, qs[:i], s, from(i)) {
			return true
		}
	}
	return false
}

func bind(v ir.Var, parts []*ir.Pattern, s *standing, then covered) bool {
	for known := s; known != nil; known = known.older {
		if known.v == v {
			return slices.EqualFunc(known.parts, parts, alwaysEqual) && then(s)
		}
	}
	return then(&standing{v, parts, s})
}

// alwaysEqual reports whether two parts of one pattern can only match equal values.
func alwaysEqual(a, b *ir.Pattern) bool {
	if a == nil || b == nil || a.Kind != b.Kind {
		return a == b
	}
	switch a.Kind {
	case ir.Literal:
		return sexpr.Equal(a.Value, b.Value)
	case ir.Binding:
		return a.Var == b.Var
	case ir.Sequence:
		return slices.EqualFunc(a.Parts, b.Parts, alwaysEqual) && alwaysEqual(a.Tail, b.Tail)
	}
	return false
}
