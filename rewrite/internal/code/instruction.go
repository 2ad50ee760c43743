// Package code defines the machine's instruction set, and holds compiled code.
//
// The machine has a stack of frames. A frame is a return address followed by
// slots: first the arguments, then whatever the rules match and build. Patterns
// backtrack by jumping to code that the compiler knows, with all their state in
// slots, so there is no stack of choices and no trail.
package code

import (
	"unsafe"

	"reconvert/rewrite/internal/store"
)

// An Op says what an instruction does. In the comments A to C are operands, Dst is a slot,
// "Listed" means the N operands from Operands[A] on, and "or To" is the jump taken when a test fails.
type Op uint8

// The instructions that the inner loop runs.
const (
	Move    Op = iota // Dst = A
	Jump              // go To
	Mark              // Dst = the address of To
	JumpVia           // go to the address in slot A

	Is      // slot A is the word K, or To
	Same    // A and B are the same word, or To
	Differ  // A and B are different words, or To
	HasTag  // A has one of the tags K, or To
	Equal   // A equals B, or To
	Term    // slot A is a list with the Shape and the head K, or To; its other N elements go to Dst...
	Tuple   // slot A is a list with the Shape, or To; its N elements go to Dst...
	Switch  // go by the Key of slot A through the table at Tables[B], whose mask is C
	Split   // A is a pair, or To; Dst = its head, Dst+1 = its tail
	Advance // if Dst is a pair, Dst = its tail and go To
	Seek    // drop Dst's elements until its head equals A, or To
	Take    // the bit K is clear in Dst, or To; set it

	Pack  // Dst = the list of the Listed operands, which has the Shape
	Cons  // Dst = (A . B)
	Less  // as Operate, quickly for small numbers A and B
	Plus  // likewise
	Minus // likewise

	Call     // Dst = the code at To on the Listed operands, in a frame that starts at slot Shape
	TailCall // the same in this frame, whose result it gives; the slots from Shape on are free
	Return   // give A to the caller

	// The commonest cases of those above. The digit counts their operands, which are the slots A, B and C.
	Term1
	Term2
	Build1 // Pack, with the atom K first
	Build2
	BuildReturn1 // Build1, then Return it
	BuildReturn2
	Call1
	Call2
	Call3
	TailCall1
	TailCall2
	TailCall3
)

// The instructions that the inner loop hands to Go code. What does not fit in one is in its Site.
const (
	Join     Op = iota + TailCall3 + 1 // Dst = the list of the Pieces, then the tail A
	EqualRun                           // C starts with the elements from A up to B, or To; Dst = what follows them
	Last                               // A is a list of at least Shape elements, or To; Dst = its last so many
	Without                            // Dst = the list A without the heads of its tails Args
	Need                               // stop unless the variable in A is bound
	Operate                            // Dst = the Skeleton's operator on the Pieces
	Host                               // Dst = the Go function on the elements of A

	CallComputed // as Call, for =APPLY= and CONVERT: the Pieces say what to call, on what
	TailComputed // likewise, as TailCall

	Enter   // start the Routine at To on A; it comes back to the next instruction if it fails, or else to the one after
	Leave   // the Routine has matched up to A; its Enter's Dst = its saved slots, Dst+1 = A
	Abandon // the Routine has no more ways to match
	Reenter // restore the Routine's slots from A, and go To for its next way

	Recall   // Dst = the result remembered for the key A, or To
	Await    // Dst = the list of the key A, Dst+1 = 1; or, after a tail call, add both to those of the Remember below, and To
	Remember // remember the result B for each of the keys A

	Observe // tell the observer of the Event
	Compile // compile the Callee, and go there
	Halt    // end the evaluation with A
)

// An Operand is a slot of the frame, or a constant.
type Operand uint32

// ConstantBit marks an operand whose other bits number a constant.
const ConstantBit Operand = 1 << 31

// IsConstant reports whether o is not a slot.
func (o Operand) IsConstant() bool { return o >= ConstantBit }

// An Instruction is one step of the machine. Its Op says which fields count.
type Instruction struct {
	Op           Op
	N            uint32
	Dst, A, B, C Operand
	To           int32  // the distance in bytes from this instruction
	Shape        uint32 // the low half of a list's word, or a count
	K            store.Word
	Hits         int64 // how often it ran; for the first of a skeleton, how often the rule fired
}

// Size is the size of an Instruction in bytes.
const Size = 48

var _ [Size]byte = [unsafe.Sizeof(Instruction{})]byte{}

// Shape returns the low half of the word for a list of n elements in one run.
func Shape(n int) uint32 { return uint32(store.Pointer(store.Flat, 0, n)) }

// Key hashes what Switch tells apart: an atom, or a list's head plus its Shape.
func Key(w store.Word) Operand { return Operand(uint64(w^w>>29) * 0x9e3779b97f4a7c15 >> 40) }
