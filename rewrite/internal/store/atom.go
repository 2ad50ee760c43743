package store

import (
	"encoding/binary"
	"math/big"
	"strconv"

	"reconvert/rewrite/internal/bignum"
	"reconvert/sexpr"
)

const digitBytes = 7

// Arithmetic returns big arithmetic that an interruption stops.
func (s *Store) Arithmetic() bignum.Arithmetic { return s.Tick }

// Number returns the word for n.
func (s *Store) Number(n *big.Int) Word {
	if n.IsInt64() && FitsSmall(n.Int64()) {
		return Int(n.Int64())
	}
	digits := (n.BitLen() + 8*digitBytes - 1) / (8 * digitBytes)
	index, words := s.Allocate(1 + digits)
	bytes := n.FillBytes(make([]byte, 1+digits*digitBytes))
	words[0] = Int(int64(n.Sign()))
	for i := range digits {
		words[1+i] = Int(int64(binary.BigEndian.Uint64(bytes[i*digitBytes:]) << 8 >> 8))
	}
	return Pointer(Big, index, len(words))
}

// BigInt returns a number's value.
func (s *Store) BigInt(w Word) *big.Int {
	if w.Tag() == Small {
		return big.NewInt(w.Int())
	}
	// Arithmetic holds several copies of its operands.
	s.Require(int64(w.Len()) * 8 * 6)
	s.Tick(w.Len())
	return s.decode(w)
}

func (s *Store) decode(w Word) *big.Int {
	words := s.Run(w)
	bytes := make([]byte, 1+(len(words)-1)*digitBytes)
	for i := len(words) - 1; i > 0; i-- {
		binary.BigEndian.PutUint64(bytes[(i-1)*digitBytes:], uint64(words[i].Int()))
	}
	n := new(big.Int).SetBytes(bytes)
	if words[0].Int() < 0 {
		n.Neg(n)
	}
	return n
}

// Atom returns the word for a spelling: a number or a symbol.
func (s *Store) Atom(spelling string) Word {
	if !sexpr.Atom(spelling).IsNumber() {
		return s.Intern(spelling)
	}
	if n, err := strconv.ParseInt(spelling, 10, 64); err == nil && FitsSmall(n) {
		return Int(n)
	}
	return s.Number(s.Arithmetic().Parse(spelling))
}

// Spelling returns an atom's text.
func (s *Store) Spelling(w Word) string {
	switch w.Tag() {
	case Symbol:
		return s.symbols[w.Index()].Text()
	case Small:
		return strconv.FormatInt(w.Int(), 10)
	}
	return s.Arithmetic().Format(s.BigInt(w))
}
