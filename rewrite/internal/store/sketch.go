package store

import (
	"fmt"

	"reconvert/sexpr"
)

const maxSketchedDigits = 64 // of 56 bits

// Sketch copies a value's first nodes out of the arena, and puts … for the rest. It never halts.
func (s *Store) Sketch(w Word, nodes int) sexpr.Value { return s.sketch(w, &nodes) }

func (s *Store) sketch(w Word, nodes *int) sexpr.Value {
	*nodes--
	switch {
	case w.Tag() == Big && w.Len() > maxSketchedDigits:
		return sexpr.Atom(fmt.Sprintf("<%d-byte-number>", (w.Len()-1)*digitBytes))
	case w.Tag() == Big:
		return sexpr.Atom(s.decode(w).String())
	case !w.IsPair():
		return s.exportLeaf(w)
	}
	var items []sexpr.Value
	for ; w.IsPair(); w = s.Tail(w) {
		if *nodes <= 0 {
			return sexpr.List(append(items, sexpr.Atom("…"))...)
		}
		items = append(items, s.sketch(s.Head(w), nodes))
	}
	return sexpr.Join(items, s.sketch(w, nodes))
}

// Brief returns the start of a value's text, for a message.
func (s *Store) Brief(w Word) string { return sexpr.Brief(s.Sketch(w, 200), 200) }

// Count returns how many atoms and lists a value has when written out, but little more than limit.
func (s *Store) Count(w Word, limit int) (n int) {
	for pending := []Word{w}; len(pending) > 0 && n <= limit; n++ {
		w, pending = pending[len(pending)-1], pending[:len(pending)-1]
		pending = s.AppendRange(pending, w, Nil)
	}
	return n
}
