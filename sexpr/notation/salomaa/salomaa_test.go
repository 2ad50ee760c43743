package salomaa_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"reconvert/sexpr"
	"reconvert/sexpr/notation/salomaa"
)

func TestRead(t *testing.T) {
	var got []string
	for expression, err := range salomaa.Read(sexpr.NewSource("test", "(0.0)\n\n\t((A.B) + C**) \n(λ.∅)\nEnd\n(")) {
		require.NoError(t, err)
		got = append(got, expression.String())
	}
	assert.Equal(t, []string{"(0 . 0)", "((A . B) + ((C *) *))", "((0 *) . 0)"}, got)
}

func FuzzRead(f *testing.F) {
	f.Add("((A.B)+λ)**\n(A\n∅\nend")
	f.Fuzz(func(t *testing.T, text string) {
		for expression, err := range salomaa.Read(sexpr.NewSource("test", text)) {
			if err != nil {
				require.ErrorAs(t, err, new(*sexpr.Error))
			} else {
				require.False(t, expression.IsNil())
			}
		}
	})
}
