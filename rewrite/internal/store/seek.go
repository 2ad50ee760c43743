package store

import "slices"

// Seek returns the first of a list's tails whose head equals wanted, or what ends the list.
func (s *Store) Seek(list, wanted Word) Word {
	for ; list.IsPair(); list = s.after(list) {
		run := s.Run(list)
		var at int
		switch {
		case !wanted.IsPointer():
			at = indexOf(run, wanted)
		case wanted.Tag() == Flat && wanted.Len() <= MaxFlat:
			at = s.indexOfShort(run, wanted)
		default:
			at = slices.IndexFunc(run, func(w Word) bool { return w.IsPointer() && s.Equal(w, wanted) })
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

// indexOfShort looks for a list that is always one run. Its length and its last element rule out most others.
func (s *Store) indexOfShort(run []Word, wanted Word) int {
	words, offset := s.Heap.Words, wanted.Len()-1
	last := words[wanted.Index()+offset]
	for at, w := range run {
		if uint32(w) == uint32(wanted) {
			if other := words[w.Index()+offset]; (other == last || (other & last).IsPointer()) && s.Equal(w, wanted) {
				return at
			}
		}
	}
	return -1
}
