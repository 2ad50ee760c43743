package examples_test

import (
	"io/fs"
	"path"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"reconvert/examples"
	"reconvert/rewrite"
	"reconvert/rules"
	"reconvert/sexpr"
)

func TestExamplesRun(t *testing.T) {
	require.NoError(t, fs.WalkDir(examples.Files(), ".", func(name string, _ fs.DirEntry, err error) error {
		if path.Ext(name) == ".cvt" {
			t.Run(name, func(t *testing.T) { runExample(t, name) })
		}
		return err
	}))
}

func runExample(t *testing.T, name string) {
	source, err := sexpr.ReadFile(name)
	require.NoError(t, err)
	program, err := rules.Loader().Load(source)
	require.NoError(t, err)
	assert.Empty(t, program.Warnings())
	for _, form := range program.Forms() {
		value, err := form.Eval(t.Context(), rewrite.Options{MaxSteps: 100_000_000})
		require.NoError(t, err)
		if expected, isTest := form.Expected(); isTest {
			assert.Equal(t, expected.String(), value.String(), "%s", form.Skeleton())
		}
	}
}
