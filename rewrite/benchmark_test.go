package rewrite_test

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/require"

	"reconvert/rewrite"
	"reconvert/sexpr"
)

// benchmarkList calls F on n different numbers, for each n.
func benchmarkList(b *testing.B, rules string, sizes ...int) {
	program := load(b, "(define F REPT ("+rules+"))")
	for _, n := range sizes {
		items := make([]sexpr.Value, n)
		for i := range items {
			items[i] = sexpr.Int(i)
		}
		b.Run(fmt.Sprint(n), func(b *testing.B) {
			for b.Loop() {
				_, err := program.Call(b.Context(), "F", items, rewrite.Options{})
				require.NoError(b, err)
			}
		})
	}
}

func BenchmarkWalkList(b *testing.B) {
	benchmarkList(b, "((?x ??rest) (=REPT= (??rest)))", 100_000, 1_000_000)
}

func BenchmarkMapList(b *testing.B) {
	benchmarkList(b, "((?x ??rest) ((item ?x) (*REPT* (??rest))))", 100_000, 1_000_000)
}

// BenchmarkFindRepeat has to try every pair, so it is quadratic.
func BenchmarkFindRepeat(b *testing.B) {
	benchmarkList(b, "((=== ?x === ?x ===) ?x) (== none)", 2000, 20_000)
}
