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
	} else if w.IsPointer() {
		w = s.digest(w)
	}
	return uint32(uint64(w)*0x9e3779b97f4a7c15>>32) | 1
}

// digest folds a Big's digits into one word.
func (s *Store) digest(big Word) (sum Word) {
	for _, digit := range s.Run(big) {
		sum = sum*31 + digit
	}
	return sum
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
	if hash := s.hashes[w.Index()]; hash != 0 {
		return hash
	}
	pending := append(s.pending[:0], w)
	for n := 1; n > 0; n = len(pending) {
		if pending = s.hashRun(pending[n-1], pending); len(pending) == n {
			pending = pending[:n-1]
		}
	}
	s.pending = pending
	return s.hashes[w.Index()]
}

// hashRun hashes the tails of a list's run, or else appends the parts that must be hashed before it.
func (s *Store) hashRun(list Word, pending []Word) []Word {
	run, hashes := s.Run(list), s.hashes[list.Index():]
	n, waiting := 0, len(pending)
	for ; n < len(run) && hashes[n] == 0; n++ {
		if run[n].IsPair() && s.hashes[run[n].Index()] == 0 {
			pending = append(pending, run[n])
		}
	}
	rest := s.Drop(list, n)
	hash := s.knownHash(rest)
	if s.Work += n; hash == 0 {
		return append(pending, rest)
	} else if len(pending) > waiting {
		return pending
	}
	for n--; n >= 0; n-- {
		hash = mix(s.knownHash(run[n]), hash)
		hashes[n] = hash
	}
	return pending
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
