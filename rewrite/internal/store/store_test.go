package store

import (
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"reconvert/sexpr"
)

// Random building and forgetting, beside the same values outside the arena.
func TestCollectionKeepsValuesAndHashes(t *testing.T) {
	random, s := rand.New(rand.NewPCG(1, 2)), New()
	values := make([]sexpr.Value, 40)
	words := make([]Word, len(values))
	for round := range 20_000 {
		at, from := random.IntN(len(words)), random.IntN(len(words))
		switch random.IntN(5) {
		case 0:
			values[at] = sexpr.Atom([]string{"a", "7", strings.Repeat("9", 40)}[random.IntN(3)])
			words[at] = s.Import(values[at])
		case 1:
			if words[from].IsPair() {
				values[at], words[at] = values[from].Tail(), s.Tail(words[from])
			}
		default:
			first := random.IntN(len(words))
			end := min(first+random.IntN(2*MaxFlat), len(words))
			if joined := sexpr.Join(values[first:end], values[from]); len(sexpr.Brief(joined, 2000)) < 2000 {
				values[at], words[at] = joined, s.Join(words[first:end], words[from])
			}
		}
		if round%50 == 0 {
			s.collect(round%1000 == 0, words, nil)
			s.Limit = s.Top
			for i, w := range words {
				require.Equal(t, values[i].String(), s.Export(w).String())
				again := s.Import(values[i])
				require.True(t, s.Equal(w, again))
				require.Zero(t, s.Compare(w, again))
				require.Equal(t, s.Hash(again), s.Hash(w))
			}
		}
	}
}
