package compile

import (
	"reconvert/rewrite/internal/code"
	"reconvert/rewrite/internal/ir"
	"reconvert/rewrite/internal/store"
)

// prepare gives slots of their own to the variables whose state is known only at run time:
// buckets, and those that a part of the pattern may or may not bind. Any other variable
// is just a name for the slot that holds what it matched.
func (m *matcher) prepare(goals []goal) {
	prepared := map[ir.Var]bool{}
	visit := func(p *ir.Pattern, conditional bool) {
		if p.Binds() && !prepared[p.Var] {
			prepared[p.Var] = m.giveSlots(p.Var, conditional)
		}
	}
	for _, g := range goals {
		g.pattern.Walk(func(p *ir.Pattern) bool {
			visit(p, isRoutine(p))
			if p.Kind != ir.Either && p.Kind != ir.Unordered && p.Kind != ir.Capture && !isRoutine(p) {
				return true
			}
			for _, part := range p.Parts {
				part.Walk(func(inner *ir.Pattern) bool { visit(inner, true); return true })
			}
			return false
		})
	}
	m.start = m.bindings
}

// giveSlots copies a variable to new slots if it needs them, so that an outer match keeps its own.
func (m *matcher) giveSlots(v ir.Var, conditional bool) (given bool) {
	b, known := m.lookup(v)
	switch {
	case v.Kind == ir.Bucket || v.Kind == ir.Choices:
		if !known {
			b.At = m.word(store.Nil)
		}
	case known && !b.Maybe, !known && !conditional:
		return false
	case !known:
		b.At, b.End, b.Maybe = m.word(store.Unbound), m.word(store.Nil), true
	}
	b.Var, b.At = v, m.copied(b.At)
	if v.Kind == ir.Fragment {
		b.End = m.copied(b.End)
	}
	m.changing = append(m.changing, held(b)...)
	m.bind(b)
	return true
}

// variable matches a variable, a fragment or a PAV.
func (m *matcher) variable(p *ir.Pattern, a attempt) attempt {
	b, known := m.lookup(p.Var)
	if known && !b.Maybe {
		return m.repeated(b, a)
	}
	body := &ir.Pattern{Kind: ir.Anything, Run: p.Run}
	if p.Kind == ir.Capture {
		body = p.Parts[0]
	}
	if !known {
		after := m.step(body, a)
		m.bind(code.Binding{Var: p.Var, At: a.at, End: after.at})
		return after
	}
	after := m.ifBound(b, p.Run, a, func(a attempt) attempt { return m.repeated(b, a) }, func(a attempt) attempt {
		found := m.step(body, a)
		if p.Kind == ir.Binding {
			return m.assign(b, a.at, found)
		}
		// A PAV that names itself has been bound by its own value.
		return m.ifBound(b, p.Run, found, func(found attempt) attempt {
			again := m.repeated(b, attempt{at: a.at, fail: found.fail})
			m.branch(instruction{Op: code.Same, A: again.at, B: found.at}, found.fail)
			return found
		}, func(found attempt) attempt { return m.assign(b, a.at, found) })
	})
	b.Maybe = false
	m.bind(b)
	return after
}

func (m *matcher) ifBound(b code.Binding, isRun bool, a attempt, then, otherwise func(attempt) attempt) attempt {
	return m.either(2, isRun, a, func(i int, a attempt) attempt {
		m.branch(instruction{Op: [...]code.Op{code.Differ, code.Same}[i], A: b.At, B: m.word(store.Unbound)}, a.fail)
		return [...]func(attempt) attempt{then, otherwise}[i](a)
	})
}

// assign binds a variable with slots of its own to what was found from start on.
func (m *matcher) assign(b code.Binding, start operand, found attempt) attempt {
	m.move(b.At, start)
	if b.Var.Kind == ir.Fragment {
		m.move(b.End, found.at)
	}
	found.fail = m.backtrack(found.fail, func() { m.move(b.At, m.word(store.Unbound)) })
	return found
}

// repeated matches a variable that is bound.
func (m *matcher) repeated(b code.Binding, a attempt) attempt {
	if b.Var.Kind != ir.Fragment {
		m.equal(a.at, b.At, a.fail)
		return a
	}
	rest := m.slots(1)
	m.branch(instruction{Op: code.EqualRun, Dst: rest, A: b.At, B: b.End, C: a.at}, a.fail)
	a.at = rest
	return m.end(a)
}

func (m *matcher) collect(p *ir.Pattern, subject operand, fail *label) *label {
	fail = m.one(p.Parts[0], subject, fail)
	bucket, _ := m.lookup(p.Var)
	before := m.copied(bucket.At)
	m.move(bucket.At, m.join([]code.Piece{{At: subject}}, before))
	return m.backtrack(fail, func() { m.move(bucket.At, before) })
}

func (m *matcher) unordered(p *ir.Pattern, subject operand, fail *label) *label {
	taken, _ := m.lookup(p.Var)
	before := m.copied(taken.At)
	return m.either(len(p.Parts), false, attempt{at: subject, fail: fail}, func(i int, a attempt) attempt {
		m.branch(instruction{Op: code.Take, Dst: taken.At, K: 8 << i}, a.fail) // above the tag's bits
		return m.step(p.Parts[i], attempt{at: subject, fail: m.backtrack(a.fail, func() { m.move(taken.At, before) })})
	}).fail
}
