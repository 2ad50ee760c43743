// Package store keeps the values of one running machine in an arena of words.
//
// A list is a run of elements, which either ends the list or is followed by one
// word for its tail. Three invariants carry the design:
//
//   - A word points only to older words, so collection needs no stack and no write barrier.
//   - A pointer into a run reaches to that run's end, so an index names one value.
//   - A proper list of at most MaxFlat elements is one run, so one comparison checks its length.
//
// Methods never collect, so a Word stays valid until the machine calls Collect.
// They stop the evaluation by panicking with a Halt, which the machine recovers.
package store

// A Word is a value: a tag in the low three bits and, for a pointer,
// a length in the rest of the low half and an index in the high half.
type Word uint64

// The tags. Those from Flat on are pointers.
const (
	Special Word = 0 // Nil, Unbound and addresses in code
	Symbol  Word = 1
	Small   Word = 2 // a number of 61 bits
	Flat    Word = 4 // a run that ends a list
	Linked  Word = 5 // a run, then a proper list of at least MaxFlat elements
	Dotted  Word = 6 // a run, then what is not a proper list
	Big     Word = 7 // a sign, then the magnitude in 56-bit digits
)

// Words with a fixed meaning.
const (
	Nil     Word = 0
	Unbound Word = 8            // in a variable's slot; never a value
	True    Word = Symbol       // the atom T, which is interned first
	Next    Word = 1<<32 - 1<<3 // added to a pointer, it drops the run's first element
)

// MaxFlat is the length up to which a proper list is always one run.
const MaxFlat = 16

// Sets of tags, for Word.In.
const (
	Numbers = 1<<Small | 1<<Big
	Atoms   = 1<<Symbol | Numbers
	Lists   = 1<<Special | 1<<Flat | 1<<Linked
)

// Pointer returns the word for n elements at an index.
func Pointer(tag Word, index, n int) Word { return Word(index)<<32 | Word(n)<<3 | tag }

// Int returns the word for a number that FitsSmall.
func Int(n int64) Word { return Word(n<<3) | Small }

// FitsSmall reports whether n needs no Big.
func FitsSmall(n int64) bool { return n<<3>>3 == n }

// Tag returns w's tag.
func (w Word) Tag() Word { return w & 7 }

// In reports whether w's tag is in a set.
func (w Word) In(tags Word) bool { return tags>>(w&7)&1 != 0 }

// IsPointer reports whether w refers to the arena.
func (w Word) IsPointer() bool { return w&4 != 0 }

// IsPair reports whether w has a head and a tail.
func (w Word) IsPair() bool { return w&7-Flat < 3 }

// Index returns where a pointer's run starts.
func (w Word) Index() int { return int(w >> 32) }

// Len returns the length of a pointer's run.
func (w Word) Len() int { return int(uint32(w) >> 3) }

// Int returns a Small's value.
func (w Word) Int() int64 { return int64(w) >> 3 }
