package compile

import (
	"reconvert/rewrite/internal/code"
	"reconvert/rewrite/internal/ir"
)

// maxInlined is the size of the largest named pattern that is written out at each use.
const maxInlined = 200

func isRoutine(p *ir.Pattern) bool { return p.Kind == ir.Named && (p.Recursive || p.Size > maxInlined) }

type routineKey struct {
	pattern *ir.Pattern
	closed  bool
}

type routine struct {
	code.Routine
	start, resume *label
}

func (m *matcher) routineSite(r *routine) {
	m.annotate(code.Site{Extra: &code.Extra{Routine: &r.Routine}})
}

func (m *matcher) callRoutine(p *ir.Pattern, a attempt) attempt {
	key := routineKey{p, a.closed && p.Run}
	if m.routines[key] == nil {
		m.defineRoutine(key)
	}
	r, saved := m.routines[key], m.slots(2)
	m.branch(instruction{Op: code.Enter, Dst: saved, A: a.at}, r.start)
	m.routineSite(r)
	m.jump(a.fail)
	a.fail = m.backtrack(a.fail, func() {
		m.branch(instruction{Op: code.Reenter, A: saved}, r.resume)
		m.routineSite(r)
	})
	if p.Run {
		a.at = saved + 1
	}
	return a
}

// defineRoutine emits a routine here, behind a jump. It knows only the bindings that the whole match began with.
func (m *matcher) defineRoutine(key routineKey) {
	outside, past, exhausted := m.state, m.newLabel(), m.newLabel()
	m.jump(past)
	r := &routine{start: m.here(), resume: m.newLabel()}
	m.routines[key] = r
	m.bindings, m.known = m.start, nil
	first := m.slots(code.RoutineHeader)
	found := m.step(key.pattern.Parts[0], attempt{first + code.RoutineInput, exhausted, key.closed})
	m.emit(instruction{Op: code.Leave, A: found.at})
	m.routineSite(r)
	m.place(r.resume)
	m.jump(found.fail)
	m.place(exhausted)
	m.emit(instruction{Op: code.Abandon})
	m.routineSite(r)
	r.First, r.Size = int(first), int(m.top-first)
	m.bindings, m.known = outside.bindings, outside.known
	m.place(past)
}
