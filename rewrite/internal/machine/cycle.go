package machine

import (
	"reconvert/rewrite/internal/code"
	"reconvert/rewrite/internal/ir"
	"reconvert/rewrite/internal/store"
	"reconvert/sexpr"
)

const (
	firstSpan     = 2
	firstPhase    = 256
	observedPhase = 1 << 16 // so that a trace shows few rounds of a cycle
	quietRatio    = 512
	maxTurns      = 12
)

// A Cycle is a loop of tail calls that has come back to the same expression.
type Cycle struct {
	Turns  []Turn // the first few
	Length int
}

func (*Cycle) Error() string { return "cycle" }

// A Turn is a rule of a cycle, with the expression that it rewrites.
type Turn struct {
	Rule       *ir.Rule
	Expression sexpr.Value
}

// A watch looks for a cycle by Brent's method: it compares each tail call with a
// snapshot of an earlier one in the same frame, and takes a new one after twice as long.
// That is slow, so it works in phases that double, between much longer quiet ones.
// A cycle goes on for ever, so some phase is long enough to see it.
type watch struct {
	watching    bool
	phase, left int // the work that this phase may take, and has still to take
	span, age   int // of the snapshot, in calls

	snapshot      store.Roots
	snapshotEntry *code.Entry // nil if there is none to compare with
	snapshotFP    int         // the next snapshot is no deeper than this

	cycle   *Cycle // once found, it runs one more round to be recorded
	current sexpr.Value
}

func (m *Machine) startWatch() {
	m.phase, m.left = firstPhase, 4*firstPhase
	if m.Observed {
		m.phase, m.left = observedPhase, 0
	}
}

// pace returns how much of the fuel on offer the loop may have.
func (m *Machine) pace(fuel int) int {
	if m.left <= 0 && m.cycle == nil {
		m.watching = !m.watching
		m.snapshot.Reset()
		m.snapshotEntry, m.span, m.age = nil, firstSpan/2, firstSpan
		if m.left = m.phase; !m.watching {
			m.left, m.phase = m.phase*min(quietRatio, m.phase/firstPhase*8), 2*m.phase
		}
	}
	if m.watching {
		fuel = 1
	}
	fuel = min(fuel, max(m.left, 1))
	m.left -= fuel
	return fuel
}

// look sees a call that has just been made.
func (m *Machine) look(why pause) {
	entry, callerFP := m.Sites[m.pc].Entry, m.fp
	if why == afterCall {
		_, callerFP = m.caller(m.fp)
	}
	if callerFP < m.snapshotFP {
		m.snapshotEntry = nil // its frame has returned
	}
	if m.age++; why == afterCall || m.fp > m.snapshotFP && (m.age < m.span || m.cycle != nil) {
		return
	}
	arguments := m.stack.Words[m.fp:][:entry.Slots]
	repeats := entry == m.snapshotEntry && m.fp == m.snapshotFP && m.equalsSnapshot(arguments)
	switch {
	case m.cycle != nil:
		m.record(repeats)
	case repeats:
		m.cycle, m.current = &Cycle{}, m.sketchCall(m.fp, entry)
	case m.age >= m.span:
		m.span, m.age = 2*m.span, 0
		fallthrough
	case m.snapshotEntry == nil:
		m.snapshot.Reset()
		m.snapshot.Words, m.snapshotEntry, m.snapshotFP = append(m.snapshot.Words, arguments...), entry, m.fp
	}
}

func (m *Machine) equalsSnapshot(arguments []word) bool {
	equal := true
	for i, w := range arguments {
		equal = equal && m.Store.Equal(w, m.snapshot.Words[i])
	}
	m.left -= m.Store.Work / 4
	m.Store.Work = 0
	return equal
}

func (m *Machine) record(complete bool) {
	if rule := m.Sites[m.from].Rule; rule != nil {
		if m.cycle.Length++; m.cycle.Length <= maxTurns {
			m.cycle.Turns = append(m.cycle.Turns, Turn{rule, m.current})
			m.current = m.sketchCall(m.fp, m.Sites[m.pc].Entry)
		}
	}
	if complete {
		panic(store.Halt{Err: m.cycle})
	}
}
