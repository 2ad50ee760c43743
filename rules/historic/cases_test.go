package historic

import (
	"io/fs"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"reconvert/rewrite"
	"reconvert/sexpr"
)

func TestEveryStoredCaseIsListedAndAgrees(t *testing.T) {
	stored, err := fs.Glob(files, "cases/*/*.in")
	require.NoError(t, err)
	var listed []string
	for _, p := range Programs() {
		for _, c := range p.Cases() {
			listed = append(listed, "cases/"+c.Input.Name())
			var out strings.Builder
			require.NoError(t, p.Run(t.Context(), c.Input, Job{Out: &out, Steps: c.Steps}))
			assert.Equal(t, c.Output, out.String(), c.Input.Name())
		}
	}
	assert.ElementsMatch(t, stored, listed)
}

func TestReproduceFailsWhenAResultDiffers(t *testing.T) {
	broken, err := Named("reex")
	require.NoError(t, err)
	broken.feed = func(r *run, _ *sexpr.Source) error { return r.say("(CN (IT 0) 1 (IT 0))") }
	var out strings.Builder
	agree, err := Reproduce(t.Context(), &out, []Program{broken}, rewrite.Options{})
	require.NoError(t, err)
	assert.False(t, agree)
	assert.Contains(t, out.String(), "DIFFERS from the stored result, whose line 1 is: (UN 0 (CN 1 0)")
	assert.Contains(t, out.String(), "1 of 2 cases agree")
}

func TestVerdictOnALongerOrShorterResult(t *testing.T) {
	assert.Equal(t, "DIFFERS from the stored result, whose line 2 is: b", verdict("a\n", "a\nb\n"))
	assert.Equal(t, "DIFFERS from the stored result, which ends after line 1", verdict("a\nb\n", "a\n"))
}
