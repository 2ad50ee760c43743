package code

import (
	"reconvert/rewrite/internal/builtin"
	"reconvert/rewrite/internal/ir"
	"reconvert/rewrite/internal/store"
)

// A Unit is all the code of one machine. It grows as functions are first called.
type Unit struct {
	Code      []Instruction
	Sites     []*Site // one for each instruction
	Operands  []Operand
	Tables    []int32 // distances from a Switch
	Constants store.Index
	Firings   []Firing
	MaxFrame  int // the slots of the largest frame
}

// A Firing is an instruction that runs once each time a rule fires.
type Firing struct {
	Address int
	Rule    *ir.Rule
}

// An Entry is a rule set compiled for one way of calling it.
// The frame starts with the expression, followed by the Passed bindings.
type Entry struct {
	Set     *ir.Set // nil for a top-level form
	Arity   int     // the expression's elements each have a slot; or Whole
	Passed  []Binding
	Slots   int // that the caller fills
	Frame   int // that the code uses
	Address int
	Inner   bool  // the rules themselves of a set that remembers its results
	Tried   bool  // by =TRY=, which gives (NAME EXPRESSION) if no rule matches
	Callers []int // calls that still go to the Compile instruction
}

// Whole is the Arity of an entry that gets its expression as one value.
const Whole = -1

// A Binding says where a variable is. A fragment runs from the list At up to its tail End;
// a bucket is kept in reverse.
type Binding struct {
	Var     ir.Var
	At, End Operand
	Maybe   bool // At may hold Unbound
}

// A Site says where an instruction came from, and holds its larger arguments.
type Site struct {
	Entry    *Entry
	Rule     *ir.Rule
	Skeleton *ir.Skeleton
	Callee   *Entry
	*Extra
}

// Extra holds the arguments that few instructions have.
type Extra struct {
	Pieces   []Piece
	Args     []Operand
	Func     builtin.Func
	Name     string
	Routine  *Routine
	Event    Event
	Bindings []Binding
}

// A Piece is part of a list being built: the value At, or if Spliced the elements from At up to End.
type Piece struct {
	At, End Operand
	Spliced bool
	Check   *ir.Skeleton // where At came from, if it may not be a list
}

// A Routine is a pattern that is called rather than written out, as a recursive one must be.
// It has fixed slots, which each call saves in the arena and each return restores.
type Routine struct{ First, Size int }

// The first slots of a Routine.
const (
	RoutineInput  = iota
	RoutineCaller // the address of the Enter
	RoutineSaved  // the slots as they were before it
	RoutineHeader
)

// An Event is something that an observer hears of.
type Event int

// The events. All but Descended reach the observer.
const (
	Called Event = iota
	Fired
	Unmatched
	Recalled
	Returned
	Descended
)
