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

// runBefore returns the part of a pair's run that comes before one of its tails, and where a walk to that tail goes on.
func (s *Store) runBefore(pair, end Word) (run []Word, next Word) {
	run, next = s.Run(pair), s.after(pair)
	if n := end.Index() - pair.Index(); end.IsPair() && n >= 0 && n < len(run) {
		run, next = run[:n], end
	}
	s.Tick(1 + len(run)/8)
	return run, next
}

// AppendRange appends the elements from a list's start up to one of its tails.
func (s *Store) AppendRange(items []Word, start, end Word) []Word {
	for start != end && start.IsPair() {
		var run []Word
		if run, start = s.runBefore(start, end); len(items)+len(run) > cap(items) {
			// Growing holds the old slice and the new one, and the arena takes a copy after that.
			s.Require(int64(len(items)+len(run)) * 8 * 3)
		}
		items = append(items, run...)
	}
	return items
}

// Items returns a list's elements in a new slice.
func (s *Store) Items(list Word) []Word { return s.AppendRange(nil, list, Nil) }

// List returns the proper list of items, which must not lie in the arena.
func (s *Store) List(items ...Word) Word { return s.Join(items, Nil) }

// Join returns (items... . tail). The items must not lie in the arena.
func (s *Store) Join(items []Word, tail Word) Word {
	first, words := s.Allocate(len(items))
	copy(words, items)
	return s.Finish(first, tail)
}

// Put adds an element to the list that is being built at the top of the arena.
func (s *Store) Put(w Word) {
	_, words := s.Allocate(1)
	words[0] = w
}

// PutRange puts the elements from a list's start up to one of its tails.
func (s *Store) PutRange(start, end Word) {
	for start != end && start.IsPair() {
		run, next := s.runBefore(start, end)
		_, words := s.Allocate(len(run))
		copy(words, s.Run(start)) // not run, which may have moved
		start = next
	}
}

// Finish returns the list of the elements put from the index first on, and then a tail.
func (s *Store) Finish(first int, tail Word) Word {
	n := s.Top - first
	switch {
	case n == 0:
		return tail
	case n > maxRun:
		panic(Halt{ErrMemory})
	case tail == Nil || tail.Tag() == Flat && tail.Len() < MaxFlat:
		s.PutRange(tail, Nil)
		return Pointer(Flat, first, s.Top-first)
	}
	if s.Put(tail); tail.In(Lists) {
		return Pointer(Linked, first, n)
	}
	return Pointer(Dotted, first, n)
}

// Range returns the list of the elements from start up to its tail end.
func (s *Store) Range(start, end Word) Word {
	if end == Nil {
		return start
	}
	first := s.Top
	s.PutRange(start, end)
	return s.Finish(first, Nil)
}

// Reversed returns a list's elements in the opposite order.
func (s *Store) Reversed(list Word) Word {
	first := s.Top
	s.PutRange(list, Nil)
	slices.Reverse(s.Heap.Words[first:s.Top])
	return s.Finish(first, Nil)
}
