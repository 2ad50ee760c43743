// Package compile translates resolved rules into the instructions of package code.
//
// A rule set becomes a decision tree over the fixed parts of its patterns
// (tree.go). Each leaf matches what is left of one rule by backtracking
// (match.go, run.go, bind.go, routine.go), then builds its skeleton (skeleton.go, call.go).
package compile

import (
	"slices"

	"reconvert/rewrite/internal/code"
	"reconvert/rewrite/internal/deep"
	"reconvert/rewrite/internal/ir"
	"reconvert/rewrite/internal/store"
	"reconvert/sexpr"
)

type (
	operand     = code.Operand
	instruction = code.Instruction
)

// instructionBytes is about what an instruction costs with its site.
const instructionBytes = code.Size + 48

// A Compiler adds code to one machine's unit.
type Compiler struct {
	*code.Unit
	Store    *store.Store
	Observed bool // tell of each step, and take every step that the rules define
	Impure   bool // a call may give different results for equal arguments

	entries map[entryKey]*code.Entry
	callers map[*ir.Set]*code.Entry
	spreads map[*ir.Set]bool
	stack   deep.Guard
	procedure
}

// procedure is the state while one entry is compiled.
type procedure struct {
	state
	entry    *code.Entry
	rule     *ir.Rule
	site     *code.Site
	labels   []*label
	deferred []func()
	spare    int // how many more rows the decision tree may copy
}

// state is what is known at one point of the code. Branches save and restore it.
type state struct {
	top      operand // the first free slot
	bindings *bound
	known    *known
}

type bound struct {
	code.Binding
	older *bound
}

func (c *Compiler) bind(b code.Binding) { c.bindings = &bound{b, c.bindings} }

func (c *Compiler) lookup(v ir.Var) (code.Binding, bool) {
	for b := c.bindings; b != nil; b = b.older {
		if b.Var == v {
			return b.Binding, true
		}
	}
	return code.Binding{}, false
}

// slots returns the first of n new slots.
func (c *Compiler) slots(n int) operand {
	first := c.top
	c.top += operand(n)
	c.entry.Frame = max(c.entry.Frame, int(c.top))
	return first
}

func (c *Compiler) word(w store.Word) operand {
	number, _ := c.Constants.Add(c.Store, w)
	return code.ConstantBit | operand(number)
}

func (c *Compiler) constant(v sexpr.Value) operand { return c.word(c.Store.Import(v)) }

// immediate returns the word of a constant that is not in the arena, and so never moves.
func (c *Compiler) immediate(o operand) (store.Word, bool) {
	if !o.IsConstant() {
		return 0, false
	}
	w := c.Constants.Keys.Words[o&^code.ConstantBit]
	return w, !w.IsPointer()
}

// copied returns a new slot that holds o.
func (c *Compiler) copied(o operand) operand {
	slot := c.slots(1)
	c.move(slot, o)
	return slot
}

func (c *Compiler) inSlot(o operand) operand {
	if o.IsConstant() {
		return c.copied(o)
	}
	return o
}

func (c *Compiler) move(to, from operand) { c.emit(instruction{Op: code.Move, Dst: to, A: from}) }

func (c *Compiler) emit(in instruction) {
	if c.site == nil || c.site.Rule != c.rule {
		c.site = &code.Site{Entry: c.entry, Rule: c.rule}
	}
	c.Code, c.Sites = append(c.Code, in), append(c.Sites, c.site)
	c.Store.Charge(instructionBytes)
	c.Store.Tick(1)
}

// emitOn emits an instruction that takes a list of operands: in the quick form for their number if there is one.
func (c *Compiler) emitOn(operands []operand, in instruction, quick ...code.Op) {
	if isQuick(operands, len(quick)) {
		fields := append(slices.Clone(operands), 0, 0)
		in.Op, in.A, in.B, in.C = quick[len(operands)-1], fields[0], fields[1], fields[2]
	} else {
		in.A, in.N = operand(len(c.Operands)), uint32(len(operands))
		c.Operands = append(c.Operands, operands...)
	}
	c.emit(in)
}

func isQuick(operands []operand, most int) bool {
	return len(operands) > 0 && len(operands) <= most && !slices.ContainsFunc(operands, operand.IsConstant)
}

// annotate gives the last instruction a site of its own.
func (c *Compiler) annotate(site code.Site) {
	site.Entry, site.Rule = c.entry, c.rule
	c.Sites[len(c.Sites)-1] = &site
}

// A label is a place that may be jumped to before it is known.
type label struct {
	address int
	jumps   []int
	state   state // of the earliest jump here, which all later ones extend
}

func (c *Compiler) newLabel() *label {
	l := &label{}
	c.labels = append(c.labels, l)
	return l
}

func (c *Compiler) place(l *label) { l.address = len(c.Code) }

func (c *Compiler) here() *label {
	l := c.newLabel()
	c.place(l)
	return l
}

// aim notes that the next instruction, or code emitted later, may go to l.
func (c *Compiler) aim(l *label) {
	if l.jumps == nil {
		l.jumps, l.state = []int{}, c.state
	}
}

func (c *Compiler) branch(in instruction, to *label) {
	c.aim(to)
	to.jumps = append(to.jumps, len(c.Code))
	c.emit(in)
}

func (c *Compiler) jump(to *label) { c.branch(instruction{Op: code.Jump}, to) }

// backtrack returns the label of code that is emitted out of line, and goes on to fail if it runs through.
func (c *Compiler) backtrack(fail *label, emit func()) *label {
	c.aim(fail)
	resume, rule := c.newLabel(), c.rule
	c.deferred = append(c.deferred, func() {
		c.rule = rule
		c.place(resume)
		emit()
		c.jump(fail)
	})
	return resume
}

func distance(from, to int) int32 { return int32(to-from) * code.Size }

// procedureAt compiles one entry's code, with its frame already filled up to entry.Slots.
func (c *Compiler) procedureAt(entry *code.Entry, emit func()) {
	c.procedure = procedure{entry: entry}
	entry.Address = len(c.Code)
	c.slots(entry.Slots)
	emit()
	for _, emitLater := range c.deferred {
		emitLater()
	}
	for _, l := range c.labels {
		for _, from := range l.jumps {
			c.Code[from].To = distance(from, l.address)
		}
	}
	c.MaxFrame = max(c.MaxFrame, entry.Frame)
	c.link(entry.Address)
}
