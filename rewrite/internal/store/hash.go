package store

import "slices"

func mix(a, b uint32) uint32 {
	h := a*0x9e3779b1 + b
	h = (h ^ h>>16) * 0x85ebca6b
	h = (h ^ h>>13) * 0xc2b2ae35
	return max(h^h>>16, 1)
}

// knownHash returns 0 for a pair that has not been hashed yet.
func (s *Store) knownHash(w Word) uint32 {
	if w.IsPair() {
		return s.hashes[w.Index()]
	}
	if w.Tag() != Big {
		return mix(uint32(w), uint32(w>>32))
	}
	var h uint32
	for _, digit := range s.Run(w) {
		h = mix(h, s.knownHash(digit))
	}
	return h
}

// Hash returns the same number for equal values. It visits each list once in its life.
func (s *Store) Hash(w Word) uint32 {
	if !w.IsPair() {
		return s.knownHash(w)
	}
	if known, needed := len(s.hashes), w.Index()+w.Len(); known < needed {
		s.hashes = slices.Grow(s.hashes, needed-known)[:needed]
		clear(s.hashes[known:])
	}
	pending := append(s.pending[:0], w)
	for n := 1; n > 0; n = len(pending) {
		list := pending[n-1]
		if s.hashes[list.Index()] != 0 {
			pending = pending[:n-1]
		} else if tail := s.knownHash(s.Tail(list)); tail == 0 {
			pending = append(pending, s.Tail(list))
		} else if head := s.knownHash(s.Head(list)); head == 0 {
			pending = append(pending, s.Head(list))
		} else {
			s.hashes[list.Index()], pending = mix(head, tail), pending[:n-1]
			s.Work++
		}
	}
	s.pending = pending
	return s.hashes[w.Index()]
}

// An Index numbers distinct values in the order they were added. Its zero value is empty.
type Index struct {
	Keys  Roots
	slots []indexSlot // open addressing; a power of two long
}

type indexSlot struct{ hash, number uint32 }

// IndexEntryBytes is about what one more key costs.
const IndexEntryBytes = 40

// Find returns the number of the key equal to w.
func (x *Index) Find(s *Store, w Word) (number int, found bool) {
	if len(x.slots) == 0 {
		return 0, false
	}
	slot := x.probe(s, w, s.Hash(w))
	return int(slot.number), slot.hash != 0
}

// Add returns the number of the key equal to w, and whether it had to be added.
func (x *Index) Add(s *Store, w Word) (number int, added bool) {
	if 2*len(x.Keys.Words) >= len(x.slots) {
		x.grow()
	}
	hash := s.Hash(w)
	slot := x.probe(s, w, hash)
	if added = slot.hash == 0; added {
		*slot = indexSlot{hash, uint32(len(x.Keys.Words))}
		x.Keys.Words = append(x.Keys.Words, w)
	}
	return int(slot.number), added
}

func (x *Index) probe(s *Store, w Word, hash uint32) *indexSlot {
	for i := hash; ; i++ {
		slot := &x.slots[i&uint32(len(x.slots)-1)]
		if slot.hash == 0 || slot.hash == hash && s.Equal(x.Keys.Words[slot.number], w) {
			return slot
		}
	}
}

func (x *Index) grow() {
	old := x.slots
	x.slots = make([]indexSlot, max(2*len(old), 16))
	mask := uint32(len(x.slots) - 1)
	for _, slot := range old {
		i := slot.hash & mask
		for slot.hash != 0 && x.slots[i].hash != 0 {
			i = (i + 1) & mask
		}
		if slot.hash != 0 {
			x.slots[i] = slot
		}
	}
}
