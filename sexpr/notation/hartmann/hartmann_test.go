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
