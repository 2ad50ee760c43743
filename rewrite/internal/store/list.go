package store

import "slices"

// Head returns a pair's first element.
func (s *Store) Head(w Word) Word { return s.Heap.Words[w.Index()] }

// Tail returns what follows a pair's head.
func (s *Store) Tail(w Word) Word {
	if w.Len() > 1 {
		return w + Next
	}
	return s.after(w)
}

// Run returns the elements that a pair stores together. Allocation may move them.
func (s *Store) Run(w Word) []Word { return s.Heap.Words[w.Index() : w.Index()+w.Len()] }

// after returns what follows a pair's run.
func (s *Store) after(w Word) Word {
	if w.Tag() == Flat {
		return Nil
	}
	return s.Heap.Words[w.Index()+w.Len()]
}

// Length returns the number of elements before a list's end or dotted tail.
func (s *Store) Length(w Word) (n int) {
	for ; w.IsPair(); w = s.after(w) {
		n += w.Len()
		s.Work++
	}
	return n
}

// Drop returns a list without its first n elements, which it must have.
func (s *Store) Drop(w Word, n int) Word {
	for n > 0 && n >= w.Len() {
		n, w = n-w.Len(), s.after(w)
	}
	return w + Word(n)*Next
}

// Seek returns the first of a list's tails whose head equals wanted, or what ends the list.
func (s *Store) Seek(list, wanted Word) Word {
	for ; list.IsPair(); list = s.after(list) {
		run := s.Run(list)
		var at int
		if wanted.IsPointer() {
			at = slices.IndexFunc(run, func(w Word) bool { return w.IsPointer() && s.Equal(w, wanted) })
		} else {
			at = indexOf(run, wanted)
		}
		if s.Work += 1 + len(run)/8; at >= 0 {
			return list + Word(at)*Next
		}
	}
	return list
}

// indexOf is slices.Index, unrolled.
func indexOf(run []Word, wanted Word) int {
	at := 0
	for ; at+8 <= len(run); at += 8 {
		if w := (*[8]Word)(run[at:]); w[0] == wanted || w[1] == wanted || w[2] == wanted || w[3] == wanted ||
			w[4] == wanted || w[5] == wanted || w[6] == wanted || w[7] == wanted {
			break
		}
	}
	if more := slices.Index(run[at:], wanted); more >= 0 {
		return at + more
	}
	return -1
}

// AppendRange appends the elements from a list's start up to one of its tails.
func (s *Store) AppendRange(items []Word, start, end Word) []Word {
	for ; start != end && start.IsPair(); start = s.after(start) {
		run := s.Run(start)
		if skipped := end.Index() - start.Index(); end.IsPair() && skipped >= 0 && skipped < len(run) {
			run, end = run[:skipped], s.after(start)
		}
		if needed := len(items) + len(run); needed > cap(items) {
			// Growing holds the old slice and the new one, and the arena takes a copy after that.
			s.Require(int64(needed) * 8 * 3)
		}
		items = append(items, run...)
		s.Tick(1 + len(run)/8)
	}
	return items
}

// Items returns a list's elements in a new slice.
func (s *Store) Items(list Word) []Word { return s.AppendRange(nil, list, Nil) }

// List returns the proper list of items, which must not lie in the arena.
func (s *Store) List(items ...Word) Word { return s.Join(items, Nil) }

// Join returns (items... . tail). The items must not lie in the arena.
func (s *Store) Join(items []Word, tail Word) Word {
	n := len(items)
	switch {
	case n == 0:
		return tail
	case tail == Nil || tail.Tag() == Flat && tail.Len() < MaxFlat:
		index, words := s.Allocate(n + tail.Len())
		copy(words, items)
		copy(words[n:], s.Run(tail))
		return Pointer(Flat, index, len(words))
	}
	index, words := s.Allocate(n + 1)
	copy(words, items)
	words[n] = tail
	if tail.In(Lists) {
		return Pointer(Linked, index, n)
	}
	return Pointer(Dotted, index, n)
}

// Range returns the list of the elements from start up to its tail end.
func (s *Store) Range(start, end Word) Word {
	if end == Nil {
		return start
	}
	s.scratch = s.AppendRange(s.scratch[:0], start, end)
	return s.List(s.scratch...)
}

// Reversed returns a list's elements in the opposite order.
func (s *Store) Reversed(list Word) Word {
	s.scratch = s.AppendRange(s.scratch[:0], list, Nil)
	slices.Reverse(s.scratch)
	return s.List(s.scratch...)
}
