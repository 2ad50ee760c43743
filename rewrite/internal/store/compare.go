package store

import (
	"cmp"
	"slices"
	"strings"
)

// A pairWalk keeps a comparison linear in the arena's size. Values that share
// parts can be far larger than that, so a walk that outlasts it skips pairs it has met.
type pairWalk struct {
	steps int
	met   map[[2]Word]struct{}
}

func (p *pairWalk) isNew(s *Store, a, b Word) bool {
	if p.steps++; p.steps%1024 == 0 {
		s.Require(int64(len(p.met)) * 40)
		s.Tick(1024)
	}
	return p.steps <= s.Top || p.record(a, b)
}

func (p *pairWalk) record(a, b Word) bool {
	if p.met == nil {
		p.met = map[[2]Word]struct{}{}
	}
	n := len(p.met)
	p.met[[2]Word{a, b}] = struct{}{}
	return len(p.met) > n
}

// Equal reports whether two values have the same structure.
func (s *Store) Equal(a, b Word) bool {
	if a.Tag() != Flat || uint32(a) != uint32(b) || a.Len() > MaxFlat {
		return s.equalThroughout(a, b)
	}
	others := s.Run(b)
	for i, x := range s.Run(a) {
		if y := others[i]; x != y {
			return (x & y).IsPointer() && s.equalThroughout(a+Word(i)*Next, b+Word(i)*Next)
		}
	}
	return true
}

func (s *Store) equalThroughout(a, b Word) bool {
	var walk pairWalk
	pending := append(s.pending[:0], a, b)
	for n := 2; n > 0; n = len(pending) {
		a, b, pending = pending[n-2], pending[n-1], pending[:n-2]
		switch {
		case a == b:
		case !a.IsPair() || !b.IsPair():
			if a.Tag() != Big || b.Tag() != Big || !slices.Equal(s.Run(a), s.Run(b)) {
				return false
			}
		case !walk.isNew(s, a, b):
		case a.Tag() == Flat && b.Tag() == Flat && a.Len() != b.Len():
			return false
		default:
			common := min(a.Len(), b.Len())
			if x, y := s.Drop(a, common), s.Drop(b, common); x != y {
				pending = append(pending, x, y)
			}
			others := s.Run(b)
			for i, x := range s.Run(a)[:common] {
				if y := others[i]; x != y {
					if !(x & y).IsPointer() {
						return false
					}
					pending = append(pending, x, y)
				}
			}
			s.Work += common / 4
		}
	}
	s.pending = pending
	return true
}

// Compare orders values: numbers by value, other atoms by bytes, the empty list, pairs by head and then tail.
func (s *Store) Compare(a, b Word) int {
	var walk pairWalk
	tails := s.pending[:0]
	for {
		switch {
		case a == b:
		case !a.IsPair() || !b.IsPair():
			if order := s.compareLeaves(a, b); order != 0 {
				return order
			}
		case s.Head(a) == s.Head(b):
			s.Work++
			a, b = s.Tail(a), s.Tail(b)
			continue
		case !(s.Head(a) & s.Head(b)).IsPointer():
			return s.compareLeaves(s.Head(a), s.Head(b))
		case walk.isNew(s, a, b):
			tails = append(tails, s.Tail(a), s.Tail(b))
			s.pending, a, b = tails, s.Head(a), s.Head(b)
			continue
		}
		n := len(tails)
		if n == 0 {
			return 0
		}
		a, b, tails = tails[n-2], tails[n-1], tails[:n-2]
	}
}

var rank = [8]int{Small: 0, Big: 0, Symbol: 1, Special: 2, Flat: 3, Linked: 3, Dotted: 3}

func (s *Store) compareLeaves(a, b Word) int {
	switch {
	case a.Tag() == Small && b.Tag() == Small:
		return cmp.Compare(a.Int(), b.Int())
	case rank[a.Tag()] != rank[b.Tag()]:
		return rank[a.Tag()] - rank[b.Tag()]
	case a.Tag() == Symbol:
		return strings.Compare(s.symbols[a.Index()].Text(), s.symbols[b.Index()].Text())
	}
	return s.BigInt(a).Cmp(s.BigInt(b))
}
