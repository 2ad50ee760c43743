package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func fenced(t *testing.T, page, language string) string {
	_, rest, found := strings.Cut(page, "```"+language+"\n")
	require.True(t, found, language)
	block, _, _ := strings.Cut(rest, "```")
	return block
}

func TestAnotherModuleEmbedsTheEngine(t *testing.T) {
	t.Parallel()
	page, err := os.ReadFile("../../docs/go.md")
	require.NoError(t, err)
	clone, err := filepath.Abs("../..")
	require.NoError(t, err)
	folder := t.TempDir()
	require.NoError(t, os.WriteFile(filepath.Join(folder, "main.go"), []byte(fenced(t, string(page), "go")), 0o644))
	sums, err := os.ReadFile("../../go.sum")
	require.NoError(t, err)
	require.NoError(t, os.WriteFile(filepath.Join(folder, "go.sum"), sums, 0o644))

	steps := strings.ReplaceAll(fenced(t, string(page), "sh"), "/path/to/clone", "'"+clone+"'")
	shell := exec.CommandContext(t.Context(), "bash", "-e", "-c", "go mod init other\n"+steps+"go run .")
	var messages strings.Builder
	shell.Dir, shell.Stderr = folder, &messages
	output, err := shell.Output()
	require.NoError(t, err, messages.String())
	assert.Equal(t, fenced(t, string(page), "text"), string(output))
}
