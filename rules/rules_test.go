package rules_test

import (
	"io/fs"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"reconvert/rewrite"
	"reconvert/rules"
	"reconvert/sexpr"
)

func TestLibrariesMeetTheirExpectations(t *testing.T) {
	names, err := fs.Glob(rules.Loader().Libraries, "*.cvt")
	require.NoError(t, err)
	require.NotEmpty(t, names)
	for _, name := range names {
		t.Run(name, func(t *testing.T) {
			source, err := sexpr.ReadFile(name)
			require.NoError(t, err)
			assert.True(t, strings.HasPrefix(source.Text(), "; "), "the first line says what the library is")
			program, err := rules.Loader().Load(source)
			require.NoError(t, err)
			assert.Empty(t, program.Warnings())
			for _, form := range program.Forms() {
				expected, isTest := form.Expected()
				require.True(t, isTest, "a library prints nothing: %s", form.Skeleton())
				value, err := form.Eval(t.Context(), rewrite.Options{})
				require.NoError(t, err)
				assert.Equal(t, expected.String(), value.String(), "%s", form.Skeleton())
			}
		})
	}
}
