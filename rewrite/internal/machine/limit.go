package machine

import (
	"context"
	"errors"
	"math"
	"sync/atomic"

	"reconvert/rewrite/internal/ir"
	"reconvert/rewrite/internal/store"
)

const (
	quantum = 1 << 14 // the fuel between two looks at the limits

	// One step may take this much work, and more for each step that the Job allows.
	freeWork    = 100_000_000
	workPerStep = 1000
)

// ErrSteps says that more rules fired than the Job allows.
var ErrSteps = errors.New("too many steps")

// A meter holds an evaluation to its limit on steps.
type meter struct {
	fired    int64              // while observed
	granted  int                // the fuel at the last look at the limits
	lastLeft int64              // the steps that were left then
	stalled  int                // the fuel used since the last step
	atLimit  map[*ir.Rule]int64 // the counts when no step was left, without the one too many
}

// startLimits applies the job's limits, until what it returns is called.
func (m *Machine) startLimits() (stop func() bool) {
	m.meter, m.watch = meter{lastLeft: -1}, watch{}
	for _, firing := range m.Firings {
		m.Code[firing.Address].Hits = 0
	}
	s, interrupted := m.Store, new(atomic.Bool)
	s.Budget, s.Interrupted, s.Work, s.MaxWork = m.job.MaxMemory, interrupted, 0, math.MaxInt
	if m.job.MaxSteps > 0 {
		s.MaxWork = int(min(freeWork+workPerStep*min(m.job.MaxSteps, math.MaxInt32), math.MaxInt))
	}
	interrupted.Store(m.job.Context.Err() != nil)
	return context.AfterFunc(m.job.Context, func() { interrupted.Store(true) })
}

// refuel checks the limits, and says how long the loop may run before they are checked again.
func (m *Machine) refuel() {
	m.Store.Tick(0)
	offer := quantum + 16*len(m.Firings)
	if m.job.MaxSteps > 0 {
		left := m.stepsLeft()
		if m.stalled += m.granted - m.fuel; left != m.lastLeft {
			if m.stalled, m.lastLeft = 0, left; left == 0 {
				m.atLimit = m.Counts()
			}
		} else if m.stalled > m.Store.MaxWork {
			panic(store.Halt{Err: store.ErrWork})
		}
		// Each step needs a call, and each call takes fuel. A long match takes no steps.
		offer = int(min(int64(offer), max(left, int64(m.stalled/16), 1)))
	}
	m.fuel = m.pace(offer)
	m.granted = m.fuel
}

// stepsLeft returns how many steps are left, or stops if there have been too many.
func (m *Machine) stepsLeft() (left int64) {
	if m.job.MaxSteps == 0 {
		return math.MaxInt64
	}
	if left = m.job.MaxSteps - m.steps(); left < 0 {
		panic(store.Halt{Err: ErrSteps})
	}
	return left
}

func (m *Machine) steps() (n int64) {
	for _, firing := range m.Firings {
		n += m.Code[firing.Address].Hits
	}
	return n
}

// Counts returns how often each rule has fired in the last evaluation.
func (m *Machine) Counts() map[*ir.Rule]int64 {
	if m.atLimit != nil {
		return m.atLimit
	}
	counts := map[*ir.Rule]int64{}
	for _, firing := range m.Firings {
		if hits := m.Code[firing.Address].Hits; hits > 0 {
			counts[firing.Rule] += hits
		}
	}
	return counts
}
