package store

// A Region is a growing array of words, zero until written.
type Region struct {
	Words []Word
	pages *pages
}

// Grow makes room for at least n words. It may move Words.
func (r *Region) Grow(n int) {
	if n > len(r.Words) {
		r.resize(max(n, 2*len(r.Words)))
	}
}

func (r *Region) resizeOnGoHeap(n int) {
	words := make([]Word, n)
	copy(words, r.Words)
	r.Words = words
}
