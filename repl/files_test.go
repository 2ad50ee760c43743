package repl_test

import (
	"io/fs"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"reconvert/repl"
)

func TestShippedRuleFilesAreLaidOut(t *testing.T) {
	seen := 0
	for _, folder := range []string{"../rules", "../examples"} {
		require.NoError(t, filepath.WalkDir(folder, func(path string, _ fs.DirEntry, err error) error {
			if err != nil || filepath.Ext(path) != ".cvt" {
				return err
			}
			needed, err := repl.Format(path, true)
			assert.False(t, needed, "run reconvert fmt on %s", path)
			seen++
			return err
		}))
	}
	assert.Positive(t, seen)
}
