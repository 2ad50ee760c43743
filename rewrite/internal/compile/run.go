package compile

import (
	"slices"

	"reconvert/rewrite/internal/code"
	"reconvert/rewrite/internal/ir"
	"reconvert/rewrite/internal/store"
)

// run matches a pattern against the elements at the start of a list.
func (m *matcher) run(p *ir.Pattern, a attempt) attempt {
	switch p.Kind {
	case ir.Anything:
		return m.gap(nil, a)
	case ir.Sequence:
		return m.sequence(p.Parts, a)
	case ir.Bag:
		return m.bag(p, a)
	}
	return m.shared(p, a)
}

// end checks that a closed run has reached the end of its list.
func (m *matcher) end(a attempt) attempt {
	if nothing := m.word(store.Nil); a.closed && a.at != nothing {
		m.equal(a.at, nothing, a.fail)
		a.at = nothing
	}
	return a
}

func (m *matcher) sequence(parts []*ir.Pattern, a attempt) attempt {
	closed := a.closed
	for i, part := range parts {
		_, known := m.lookup(part.Var)
		switch start := a.at; {
		case !part.Run:
			pair := m.slots(2)
			m.branch(instruction{Op: code.Split, Dst: pair, A: a.at}, a.fail)
			a.at, a.fail = pair+1, m.one(part, pair, a.fail)
		case part.Kind == ir.Anything:
			a = m.gap(parts[i+1:], attempt{a.at, a.fail, closed})
		case part.Kind == ir.Binding && !known:
			a = m.gap(parts[i+1:], attempt{a.at, a.fail, closed})
			m.bind(code.Binding{Var: part.Var, At: start, End: a.at})
		default:
			a = m.step(part, attempt{a.at, a.fail, closed && i == len(parts)-1})
		}
	}
	a.closed = closed
	return m.end(a)
}

// gap matches any run, shortest first, skipping the lengths that the patterns after it rule out.
func (m *matcher) gap(following []*ir.Pattern, a attempt) attempt {
	switch {
	case a.closed && len(following) == 0:
		m.hasTag(a.at, store.Lists, a.fail)
		a.at = m.word(store.Nil)
		return a
	case a.closed && !slices.ContainsFunc(following, func(p *ir.Pattern) bool { return p.Run }):
		last := m.slots(1)
		m.branch(instruction{Op: code.Last, Dst: last, A: a.at, Shape: uint32(len(following))}, a.fail)
		a.at = last
		return a
	}
	if len(following) == 0 || !m.isFixed(following[0]) {
		cursor, resume := m.walk(a.at, a.fail)
		return attempt{cursor, resume, a.closed}
	}
	wanted := m.fixedValue(following[0])
	cursor, resume := m.walk(a.at, a.fail)
	m.branch(instruction{Op: code.Seek, Dst: cursor, A: wanted}, a.fail)
	return attempt{cursor, resume, a.closed}
}

// walk starts a loop: the code that follows runs for each tail of the list, as long as it resumes.
func (m *matcher) walk(list operand, fail *label) (cursor operand, resume *label) {
	cursor = m.copied(list)
	loop := m.here()
	return cursor, m.backtrack(fail, func() { m.branch(instruction{Op: code.Advance, Dst: cursor}, loop) })
}

// isFixed reports whether p can match only one value, which is known before it is tried.
func (m *matcher) isFixed(p *ir.Pattern) bool {
	switch p.Kind {
	case ir.Literal, ir.SameAs:
		return true
	case ir.Binding:
		b, known := m.lookup(p.Var)
		return !p.Run && known && !b.Maybe
	}
	return p.Size <= maxInlined && p.FixedLength() && !slices.ContainsFunc(p.Parts, func(part *ir.Pattern) bool { return !m.isFixed(part) })
}

// fixedValue builds that value.
func (m *matcher) fixedValue(p *ir.Pattern) operand {
	switch p.Kind {
	case ir.Literal:
		return m.constant(p.Value)
	case ir.SameAs, ir.Binding:
		return m.entryValue(p.Var, p.Value)
	}
	pieces := make([]code.Piece, len(p.Parts))
	for i, part := range p.Parts {
		pieces[i].At = m.fixedValue(part)
	}
	return m.join(pieces, m.word(store.Nil))
}

// bag lets each pattern pick an element that no earlier one has picked.
func (m *matcher) bag(p *ir.Pattern, a attempt) attempt {
	last := m.slots(1)
	m.branch(instruction{Op: code.Last, Dst: last, A: a.at, Shape: uint32(len(p.Parts))}, a.fail)
	if p.Tail == nil {
		m.branch(instruction{Op: code.Same, A: last, B: a.at}, a.fail)
	}
	var picked []operand
	for _, part := range p.Parts {
		cursor, next := m.walk(a.at, a.fail)
		pair := m.slots(2)
		m.branch(instruction{Op: code.Split, Dst: pair, A: cursor}, a.fail)
		for _, earlier := range picked {
			m.branch(instruction{Op: code.Differ, A: cursor, B: earlier}, next)
		}
		picked, a.fail = append(picked, cursor), m.one(part, pair, next)
	}
	if p.Tail != nil && p.Tail.Kind != ir.Anything {
		others := m.slots(1)
		m.emit(instruction{Op: code.Without, Dst: others, A: a.at})
		m.annotate(code.Site{Extra: &code.Extra{Args: picked}})
		a.fail = m.step(p.Tail, attempt{others, a.fail, true}).fail
	}
	a.at = m.word(store.Nil)
	return a
}
