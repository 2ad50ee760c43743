package store

import (
	"math/bits"
	"slices"
)

// Sizes in words.
const (
	firstNursery = 1 << 12 // a short evaluation touches little memory
	nursery      = 1 << 16 // half a megabyte, which stays in the cache
	maxNursery   = 1 << 21
	minMajor     = 1 << 20
)

// Roots are words that only grow in number and never change, except by collection.
type Roots struct {
	Words   []Word
	settled int // so many point only to old words
}

// Reset empties the roots.
func (r *Roots) Reset() { r.Words, r.settled = r.Words[:0], 0 }

// The collector slides live words down, which keeps them in order of age.
// A minor collection looks only at the words above old.
type collector struct {
	old     int
	majorAt int
	from    int      // the first word being collected
	marks   []uint64 // a bit for each word from there
	before  []uint32 // for each word of marks, the new index of its first live word
}

// Collect frees what the stack and the roots do not reach, updates them, and sets a new Limit.
func (s *Store) Collect(stack []Word, roots ...*Roots) {
	major := s.old > max(s.majorAt, minMajor) || s.Used() > s.Budget-s.Budget/16
	s.collect(major, stack, roots)
	if major {
		s.majorAt = 2*s.Top + len(stack)
		// With less room than this, collecting would take nearly all the time.
		s.Require(s.Budget / 8)
	}
	// A collection's work grows with the stack and with what survives, and so does the room until the next.
	room := max(nursery, 2*len(stack), min(16*(s.Top-s.from), maxNursery))
	s.Limit = s.Top + int(max(min(int64(room), (s.Budget-s.Used())/8), Slack))
	s.reserve(s.Limit)
}

func (s *Store) collect(major bool, stack []Word, roots []*Roots) {
	s.from = s.old
	if major {
		s.from = 0
	}
	n := (s.Top-s.from)/64 + 1
	s.marks, s.before = slices.Grow(s.marks[:0], n)[:n], slices.Grow(s.before[:0], n)[:n]
	clear(s.marks)
	groups := [][]Word{stack}
	for _, r := range roots {
		if major {
			r.settled = 0
		}
		groups, r.settled = append(groups, r.Words[r.settled:]), len(r.Words)
	}
	for _, words := range groups {
		for _, w := range words {
			if s.moves(w) {
				s.mark(w)
			}
		}
	}
	s.markReachable()
	s.slide()
	for _, words := range groups {
		for i, w := range words {
			if s.moves(w) {
				words[i] = s.moved(w)
			}
		}
	}
	s.old = s.Top
}

func (c *collector) moves(w Word) bool { return w.IsPointer() && w.Index() >= c.from }

func (c *collector) moved(w Word) Word {
	at := uint(w.Index() - c.from)
	index := c.before[at/64] + uint32(bits.OnesCount64(c.marks[at/64]&(1<<(at%64)-1)))
	return Word(index)<<32 | Word(uint32(w))
}

// mark marks w's run. What is marked of a run reaches to its end, so it can stop there.
func (c *collector) mark(w Word) {
	at, n := uint(w.Index()-c.from), uint(w.Len())
	if w.In(1<<Linked | 1<<Dotted) {
		n++
	}
	for n > 0 {
		count := min(n, 64-at%64)
		mask := ^uint64(0) >> ((64 - count) % 64) << (at % 64)
		marked := c.marks[at/64]
		c.marks[at/64] = marked | mask
		if marked&mask != 0 {
			return
		}
		at, n = at+count, n-count
	}
}

// markReachable needs one pass from young to old, since pointers go only that way.
func (s *Store) markReachable() {
	words := s.Heap.Words[s.from:s.Top]
	for block := len(s.marks) - 1; block >= 0; block-- {
		for left := s.marks[block]; left != 0; {
			bit := uint(bits.Len64(left)-1) % 64
			if w := words[block*64+int(bit)]; s.moves(w) {
				s.mark(w)
			}
			left = s.marks[block] & (1<<bit - 1)
		}
	}
}

func (s *Store) slide() {
	words, to := s.Heap.Words, s.from
	for block, marked := range s.marks {
		s.before[block] = uint32(to)
		start := s.from + block*64
		if to == start && marked == ^uint64(0) {
			to += 64 // nothing older has moved
			continue
		}
		for ; marked != 0; marked &= marked - 1 {
			w := words[start+bits.TrailingZeros64(marked)]
			if s.moves(w) {
				w = s.moved(w)
			}
			words[to] = w
			to++
		}
	}
	s.Top = to
	s.slideHashes()
}

func (s *Store) slideHashes() {
	to := s.from
	for block := 0; s.from+block*64 < len(s.hashes); block++ {
		for marked := s.marks[block]; marked != 0; marked &= marked - 1 {
			if at := s.from + block*64 + bits.TrailingZeros64(marked); at < len(s.hashes) {
				s.hashes[to] = s.hashes[at]
				to++
			}
		}
	}
	s.hashes = s.hashes[:min(to, len(s.hashes))]
}
