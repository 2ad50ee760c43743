package main

import (
	"os/exec"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestImportsRunOneWay(t *testing.T) {
	layer := func(path string) int {
		return slices.Index([]string{"sexpr", "rewrite", "rules", "examples", "repl", "cmd"}, strings.Split(path, "/")[1])
	}
	list, err := exec.CommandContext(t.Context(), "go", "list", "-f", `{{.ImportPath}} {{join .Imports " "}}`, "reconvert/...").Output()
	require.NoError(t, err)
	for line := range strings.Lines(string(list)) {
		paths := strings.Fields(line)
		require.NotEqual(t, -1, layer(paths[0]), paths[0])
		for _, imported := range paths[1:] {
			if strings.HasPrefix(imported, "reconvert/") {
				assert.LessOrEqual(t, layer(imported), layer(paths[0]), "%s imports %s", paths[0], imported)
			}
		}
	}
}
