package compile

import (
	"reconvert/rewrite/internal/code"
	"reconvert/rewrite/internal/ir"
	"reconvert/rewrite/internal/store"
)

// A matcher compiles one pattern.
//
// Its methods take the label to go to when their part has no way to match, and
// emit code that runs through when it has one. They return the label at which
// it looks for its next way: the same label, if there can be no other.
type matcher struct {
	*Compiler
	changing []operand // the slots of variables that the match binds and unbinds at run time
	start    *bound
	routines map[routineKey]*routine
}

func (c *Compiler) match(goals []goal, fail *label) *label {
	m := &matcher{Compiler: c, routines: map[routineKey]*routine{}}
	m.prepare(goals)
	for _, g := range goals {
		fail = m.one(g.pattern, g.subject, fail)
	}
	return fail
}

// one matches a pattern against one value.
func (m *matcher) one(p *ir.Pattern, subject operand, fail *label) (resume *label) {
	m.stack.Run(func() { resume = m.oneByKind(p, subject, fail) })
	return resume
}

func (m *matcher) oneByKind(p *ir.Pattern, subject operand, fail *label) *label {
	switch p.Kind {
	case ir.Literal:
		m.equal(subject, m.constant(p.Value), fail)
	case ir.AnyAtom:
		m.hasTag(subject, store.Atoms, fail)
	case ir.AnyNumber:
		m.hasTag(subject, store.Numbers, fail)
	case ir.SameAs:
		m.equal(subject, m.entryValue(p.Var, p.Value), fail)
	case ir.Sequence:
		return m.list(p, subject, fail)
	case ir.Every:
		for _, part := range p.Parts {
			fail = m.one(part, subject, fail)
		}
	case ir.Except:
		m.except(p.Parts[0], subject, fail)
	case ir.Collect:
		return m.collect(p, subject, fail)
	case ir.Unordered:
		return m.unordered(p, subject, fail)
	case ir.Binding, ir.Capture, ir.Either, ir.Named:
		return m.shared(p, attempt{at: subject, fail: fail}).fail
	}
	return fail
}

// An attempt is a point in a match: the value or the rest of a list at hand, and where failure leads.
type attempt struct {
	at     operand
	fail   *label
	closed bool // the run that is matched must reach the end of the list
}

// step matches a pattern of either sort. After a run, at is what follows it.
func (m *matcher) step(p *ir.Pattern, a attempt) attempt {
	if p.Run {
		m.stack.Run(func() { a = m.run(p, a) })
	} else {
		a.fail = m.one(p, a.at, a.fail)
	}
	return a
}

// shared matches the kinds of pattern that work alike on one value and on a run.
func (m *matcher) shared(p *ir.Pattern, a attempt) attempt {
	switch {
	case p.Kind == ir.Either:
		return m.either(len(p.Parts), p.Run, a, func(i int, a attempt) attempt { return m.step(p.Parts[i], a) })
	case p.Kind != ir.Named:
		return m.variable(p, a)
	case isRoutine(p):
		return m.callRoutine(p, a)
	}
	return m.step(p.Parts[0], a)
}

func (m *matcher) list(p *ir.Pattern, subject operand, fail *label) *label {
	if s := m.shapeOf(p); s.kind != noShape {
		for i, element := range m.testShape(s, subject, fail) {
			if i > 0 || s.kind == tupleShape {
				fail = m.one(p.Parts[i], element, fail)
			}
		}
		return fail
	}
	if p.Tail == nil {
		return m.sequence(p.Parts, attempt{subject, fail, true}).fail
	}
	a := m.sequence(p.Parts, attempt{subject, fail, false})
	return m.one(p.Tail, a.at, a.fail)
}

func (c *Compiler) equal(a, b operand, fail *label) {
	if w, ok := c.immediate(b); ok {
		c.branch(instruction{Op: code.Is, A: c.inSlot(a), K: w}, fail)
	} else {
		c.branch(instruction{Op: code.Equal, A: a, B: b}, fail)
	}
}

func (c *Compiler) hasTag(subject operand, tags store.Word, fail *label) {
	c.branch(instruction{Op: code.HasTag, A: subject, K: tags}, fail)
}

// either tries n alternatives in order. A slot remembers where the one that matched resumes.
func (m *matcher) either(n int, isRun bool, a attempt, alternative func(i int, a attempt) attempt) attempt {
	gate, after, matched := m.slots(1), a, m.newLabel()
	if isRun {
		after.at = m.slots(1)
	}
	after.fail = m.backtrack(a.fail, func() { m.emit(instruction{Op: code.JumpVia, A: gate}) })
	start := m.state
	for i := range n {
		next := m.newLabel()
		found := alternative(i, attempt{a.at, next, a.closed})
		if isRun {
			m.move(after.at, found.at)
		}
		m.branch(instruction{Op: code.Mark, Dst: gate}, found.fail)
		m.jump(matched)
		m.place(next)
		// The slots stay taken: any of the alternatives may be the one to resume.
		m.bindings, m.known = start.bindings, start.known
	}
	m.jump(a.fail)
	m.place(matched)
	return after
}

// except fails if p matches, first undoing what that match has bound.
func (m *matcher) except(p *ir.Pattern, subject operand, fail *label) {
	m.aim(fail)
	saved := make([]operand, len(m.changing))
	for i, slot := range m.changing {
		saved[i] = m.copied(slot)
	}
	start, unmatched := m.state, m.newLabel()
	m.one(p, subject, unmatched)
	for i, slot := range m.changing {
		m.move(slot, saved[i])
	}
	m.jump(fail)
	m.place(unmatched)
	m.bindings, m.known = start.bindings, start.known
}
