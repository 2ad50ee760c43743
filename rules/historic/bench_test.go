package historic_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

func benchmarkDFA(b *testing.B, name string, states int, input string) {
	b.Run(fmt.Sprintf("%s/states=%d", name, states), func(b *testing.B) {
		for b.Loop() {
			require.Equal(b, states, strings.Count(output(b, "dfa", input), "\n"))
		}
	})
}

func BenchmarkDFA(b *testing.B) {
	// The automaton remembers the last n+1 letters, so it grows by powers of two.
	for _, n := range []int{12, 15} {
		benchmarkDFA(b, "suffix", 2<<n, "(a|b)* a"+strings.Repeat(" (a|b)", n))
	}
	// One long word, on which splitting classes round by round would be quadratic.
	for _, n := range []int{10_000, 100_000} {
		benchmarkDFA(b, "word", n, strings.Repeat("a ", n-1))
	}
}

const arithmetic = `<R> -> <E>
<E> -> <T>
<E> -> <E> + <T>
<T> -> <P>
<T> -> <T> * <P>
<P> -> a
<P> -> ( <E> )

`

func BenchmarkEarley(b *testing.B) {
	for _, n := range []int{10_000, 100_000} {
		text := strings.Repeat("a*(a+a*a)+", n/10) + "a"
		b.Run(fmt.Sprintf("characters=%d", n), func(b *testing.B) {
			for b.Loop() {
				require.Equal(b, text+"\nYES\n", output(b, "earley", arithmetic+text))
			}
		})
	}
}
