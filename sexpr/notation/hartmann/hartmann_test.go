package hartmann_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"reconvert/sexpr"
	"reconvert/sexpr/notation/hartmann"
)

func TestAStringIsWrittenAsItWasRead(t *testing.T) {
	for text, value := range map[string]string{
		"(A*B+C)*AB*":  "((A * B + C) * A B *)",
		`[0.(1+\)]*.-`: `((NOT 0 & (1 + \)) * & -)`,
		"NOT((A))":     "(N O T ((A)))",
	} {
		inputs := slices.Collect(hartmann.Read(sexpr.NewSource("test", "R="+text+"@")))
		require.Len(t, inputs, 1)
		require.NoError(t, inputs[0].Fault)
		items := inputs[0].Value.Tail().Tail()
		assert.Equal(t, value, items.String())
		var written strings.Builder
		require.NoError(t, hartmann.Write(&written, items))
		assert.Equal(t, text, written.String())
	}
}

func FuzzRead(f *testing.F) {
	f.Add("R=[A]*.(\\+-)B↑@ Z←\nex\nd/a#/\nTERMINATE\nR=A+B.C@")
	f.Add("A title\nR=(A++B@\nR=λ\n+∅@")
	f.Fuzz(func(t *testing.T, text string) {
		for input := range hartmann.Read(sexpr.NewSource("test", text)) {
			if input.Fault != nil {
				require.ErrorAs(t, input.Fault, new(*sexpr.Error))
				require.NotEmpty(t, input.Answer)
			} else if input.Value.Head().Text() == "STRING" {
				var written strings.Builder
				require.NoError(t, hartmann.Write(&written, input.Value.Tail().Tail()))
				again := slices.Collect(hartmann.Read(sexpr.NewSource("again", "R="+written.String()+"@")))
				require.Len(t, again, 1)
				require.True(t, sexpr.Equal(input.Value.Tail().Tail(), again[0].Value.Tail().Tail()))
			}
		}
	})
}
