package store

import (
	"errors"
	"fmt"
	"math"
	"sync/atomic"

	"reconvert/sexpr"
)

// A Halt is the panic that stops an evaluation.
type Halt struct{ Err error }

// The reasons for a Halt that are not faults of the program.
var (
	ErrMemory      = errors.New("out of memory")
	ErrInterrupted = errors.New("interrupted")
	ErrWork        = errors.New("too much work")
)

// Faultf stops the evaluation with a fault of the program.
func Faultf(format string, args ...any) { panic(Halt{fmt.Errorf(format, args...)}) }

// Slack is how many words may be written past Limit before anyone checks.
const Slack = 2 * MaxFlat

const (
	maxWords = 1<<32 - 1 // an index has 32 bits
	maxRun   = 1<<29 - 1 - MaxFlat
)

// A Store is an arena with its atoms. It is for one goroutine, except for Interrupted.
type Store struct {
	Heap  Region
	Top   int // the first free word
	Limit int // the machine collects once Top passes it

	Budget      int64 // the bytes that everything together may take
	Outside     int64 // the bytes of that which are not in the arena
	Work        int   // grows with the time that methods take; the machine resets it
	MaxWork     int
	Interrupted *atomic.Bool

	collector
	symbols []sexpr.Value
	ids     map[string]Word
	hashes  []uint32 // of the list at each index, or 0
	pending []Word   // the stack of the loops that walk values
	visited []uint64 // a bit for each list that was exported
}

// New returns an empty store.
func New() *Store {
	s := &Store{ids: map[string]Word{}, Budget: 1 << 62, MaxWork: math.MaxInt, Interrupted: new(atomic.Bool), Limit: firstNursery}
	s.Heap.Grow(s.Limit + Slack)
	s.Intern("T")
	return s
}

// Tick counts work, and stops the evaluation if that is too much or it has been interrupted.
func (s *Store) Tick(work int) {
	if s.Work += work; s.Work > s.MaxWork {
		panic(Halt{ErrWork})
	}
	if s.Interrupted.Load() {
		panic(Halt{ErrInterrupted})
	}
}

// Used returns the bytes that count against the budget.
func (s *Store) Used() int64 { return int64(s.Top)*8 + int64(len(s.hashes))*4 + s.Outside }

// Require stops the evaluation unless the budget has room for so many more bytes.
func (s *Store) Require(bytes int64) {
	if s.Used()+bytes > s.Budget {
		panic(Halt{ErrMemory})
	}
}

// Charge counts memory held outside the arena.
func (s *Store) Charge(bytes int64) {
	s.Outside += bytes
	s.Require(0)
}

// Allocate returns the index and the memory of n new words, which the caller must fill.
func (s *Store) Allocate(n int) (int, []Word) {
	index := s.Top
	if index+n > s.Limit {
		if s.Require(int64(n) * 8); n > maxRun {
			panic(Halt{ErrMemory})
		}
		s.reserve(index + n)
	}
	s.Top += n
	s.Work += n / 8
	return index, s.Heap.Words[index:s.Top]
}

func (s *Store) reserve(words int) {
	if words += Slack; int64(words) > maxWords {
		panic(Halt{ErrMemory})
	}
	s.Heap.Grow(words)
}

// Intern returns the symbol with a spelling that is not a number's.
func (s *Store) Intern(spelling string) Word {
	w, known := s.ids[spelling]
	if !known {
		w = Word(len(s.symbols))<<32 | Symbol
		s.symbols = append(s.symbols, sexpr.Atom(spelling))
		s.ids[spelling] = w
		s.Charge(int64(len(spelling)) + 110)
	}
	return w
}
