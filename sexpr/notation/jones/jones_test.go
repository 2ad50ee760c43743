package jones_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"reconvert/sexpr"
	"reconvert/sexpr/notation/jones"
)

func TestRead(t *testing.T) {
	input, err := jones.Read(sexpr.NewSource("test", "<R> -> * a *\n\n<R>→***<R><=ab\n<R> -> ε\n\n<R> -> a\n\nb\n"))
	require.NoError(t, err)
	assert.Equal(t, "((<R> -> * a *) (<R> -> (*) <R> < = a b) (<R> ->))", input.Grammar.String())
	assert.Equal(t, []string{"<R>->a", "b"}, input.Strings, "with < a terminal, a string may look like a rule")
	assert.Empty(t, input.Notes)
}

func FuzzRead(f *testing.F) {
	f.Add("<R> ->*a* <R> <\n<R> → λ\n\n<R>->a")
	f.Add("<E> -> <E> + <T>\n<T> -> a | （\n\na+a\n")
	f.Fuzz(func(t *testing.T, text string) {
		input, err := jones.Read(sexpr.NewSource("test", text))
		if err != nil {
			require.ErrorAs(t, err, new(*sexpr.Error))
			return
		}
		require.NotEmpty(t, input.Offsets)
		require.Len(t, input.Offsets, input.Grammar.Len())
	})
}
