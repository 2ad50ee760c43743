package hopkins_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"reconvert/sexpr"
	"reconvert/sexpr/notation/hopkins"
)

func TestRead(t *testing.T) {
	for text, want := range map[string]string{
		"a b* | c+*":          "(UN (CN a (IT b)) (IT (PLUS c)))",
		"[0 | 1] (ab)":        "(CN (OPT (UN () $)) ab)",
		`"0" "(" "a\\" "\n"`:  `(CN (LITERAL 0) (LITERAL "(") (LITERAL a\) (LITERAL \n))`,
		"x = a,\ny\t= x, y_1": "(LET x a (LET y x y_1))",
	} {
		got, _, err := hopkins.Read(sexpr.NewSource("test", text))
		require.NoError(t, err, text)
		value, err := sexpr.Parse(want)
		require.NoError(t, err)
		assert.Equal(t, value.String(), got.String(), text)
	}
}

func FuzzRead(f *testing.F) {
	f.Add(`x = "\"" | ε, [x 0]+* (a | b)`)
	f.Add("A title\na b")
	f.Fuzz(func(t *testing.T, text string) {
		expression, _, err := hopkins.Read(sexpr.NewSource("test", text))
		if err != nil {
			require.ErrorAs(t, err, new(*sexpr.Error))
		} else if expression.IsPair() {
			require.Contains(t, []string{"LITERAL", "UN", "CN", "IT", "PLUS", "OPT", "LET"}, expression.Head().Text())
		}
	})
}
