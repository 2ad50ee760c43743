// Package machine runs the instructions of package code.
//
// loop.go is the inner loop, which calls nothing. It comes back to run here for
// the larger instructions (execute.go, calls.go, routine.go), for memory, and now
// and then to check the limits (limit.go) and to watch for a cycle (cycle.go).
// frame.go and origin.go read the stack, for observers and for messages.
package machine

import (
	"context"

	"reconvert/rewrite/internal/code"
	"reconvert/rewrite/internal/compile"
	"reconvert/rewrite/internal/ir"
	"reconvert/rewrite/internal/store"
	"reconvert/sexpr"
)

type word = store.Word

// stackStep is the least room, in words, that the stack is given to grow in.
const stackStep = 1 << 10

// A Job is one evaluation's limits and observer.
type Job struct {
	Context   context.Context
	MaxSteps  int64 // 0 for no limit
	MaxMemory int64
	Observe   func(Event) error // set if and only if the machine is observed
}

// A Machine evaluates one skeleton at a time. It keeps its code and its
// remembered results from one to the next, and must not be used after an error.
type Machine struct {
	*compile.Compiler
	registers
	bases
	job        Job
	stack      store.Region
	stackBytes int64 // what the stack has been charged
	depth      int   // of calls, as an observer counts them
	items      []word
	memo       store.Index
	remembered store.Roots
	converted  store.Index // the programs given to CONVERT
	conversion []*ir.Set
	applied    map[application]*code.Entry
	meter
	watch
}

// The registers are what the inner loop keeps at hand, in a form that survives moving memory.
type registers struct {
	pc         int // the next instruction
	fp         int // the frame's first slot
	from       int // the call that has just been made
	fuel       int
	stackLimit int // no frame has started above it since the last collection
}

// New returns a machine. An observed one takes every step that the rules define,
// and an impure one never assumes that equal calls give equal results.
func New(observed, impure bool) *Machine {
	return &Machine{Compiler: compile.New(store.New(), observed, impure), applied: map[application]*code.Entry{}}
}

// Evaluate returns a top-level skeleton's value.
func (m *Machine) Evaluate(job Job, k *ir.Skeleton) (sexpr.Value, error) {
	return m.guarded(job, func() word { return m.run(m.Form(k), store.Nil) })
}

// Apply returns what a set makes of an expression.
func (m *Machine) Apply(job Job, set *ir.Set, expression sexpr.Value) (sexpr.Value, error) {
	return m.guarded(job, func() word { return m.run(m.Caller(set), m.Store.Import(expression)) })
}

// Size returns the bytes that the machine holds.
func (m *Machine) Size() int64 { return m.Store.Used() }

// Release gives the machine's memory back at once. It cannot be used again.
func (m *Machine) Release() {
	m.stack.Release()
	m.Store.Heap.Release()
}

// guarded turns a Halt into an error.
func (m *Machine) guarded(job Job, evaluate func() word) (result sexpr.Value, err error) {
	m.job, m.fp, m.depth = job, 0, 0
	defer m.startLimits()()
	defer func() {
		thrown := recover()
		if halt, ok := thrown.(store.Halt); ok {
			err = m.explain(halt.Err)
		} else if thrown != nil {
			panic(thrown)
		}
		m.job = Job{}
	}()
	return m.Store.Export(evaluate()), nil
}

func (m *Machine) run(entry *code.Entry, argument word) word {
	m.pc, m.fp = entry.Address, 1
	m.growStack()
	m.stack.Words[0], m.stack.Words[1] = 0, argument
	m.startWatch()
	m.refuel()
	for {
		why := m.loop()
		if why == atInstruction {
			if in := &m.Code[m.pc]; in.Op == code.Halt {
				m.stepsLeft()
				return m.value(in.A)
			}
			why = m.execute()
			m.fuel -= 1 + m.Store.Work
			m.Store.Work = 0
		}
		if m.fp > m.stackLimit {
			m.growStack()
		}
		if m.Store.Top > m.Store.Limit {
			m.collect()
		}
		if m.watching && why >= afterCall {
			m.look(why)
		}
		if m.fuel <= 0 {
			m.refuel()
		}
	}
}

// growStack leaves room above the frame for more calls, and above that for one frame and its callee's arguments.
func (m *Machine) growStack() {
	m.stackLimit = max(m.stackLimit, m.fp+stackStep+m.fp/16)
	size := m.stackEnd()
	if more := int64(size)*8 - m.stackBytes; more > 0 {
		m.stackBytes += more
		m.Store.Charge(more)
	}
	m.stack.Grow(size)
}

func (m *Machine) stackEnd() int { return m.stackLimit + 2*m.MaxFrame + 2*store.MaxFlat }

// collect clears what returned frames have left behind, so that every word in the stack stays a valid one.
func (m *Machine) collect() {
	end := m.fp + m.Sites[m.pc].Entry.Frame
	clear(m.stack.Words[end:m.stackEnd()])
	m.stackLimit = min(m.stackLimit, m.fp+stackStep)
	m.Store.Collect(m.stack.Words[:end], &m.Constants.Keys, &m.memo.Keys, &m.remembered, &m.converted.Keys, &m.snapshot)
}
