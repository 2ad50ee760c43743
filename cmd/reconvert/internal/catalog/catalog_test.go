package catalog_test

import (
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"reconvert/cmd/reconvert/internal/catalog"
	"reconvert/rules"
	"reconvert/sexpr"
)

func TestEveryEntryIsFoundByItsNameAndSaysWhatItIs(t *testing.T) {
	for _, entry := range catalog.All() {
		found, err := catalog.Find(entry.Name)
		require.NoError(t, err)
		assert.Equal(t, entry, found, entry.Name)
		assert.NotEmpty(t, entry.Summary(), entry.Name)
		assert.NotEqual(t, ".go", filepath.Ext(entry.Name))
	}
}

func TestEveryCopyLoadsAndALibraryNeedsNoBuiltInOne(t *testing.T) {
	for _, entry := range catalog.All() {
		files, err := entry.Copy(t.TempDir(), false)
		require.NoError(t, err)
		if !strings.HasSuffix(files[0].Path, ".cvt") {
			continue
		}
		loader := rules.Loader()
		if entry.IsLibrary {
			loader.Libraries = fstest.MapFS{}
		}
		source, err := sexpr.ReadFile(files[0].Path)
		require.NoError(t, err)
		_, err = loader.Load(source)
		assert.NoError(t, err, entry.Name)
	}
}
