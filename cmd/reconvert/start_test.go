package main

import (
	"os/exec"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/require"
)

// build returns the real command, for what the test binary would distort.
func build(t testing.TB) string {
	binary := filepath.Join(t.TempDir(), "reconvert")
	output, err := exec.CommandContext(t.Context(), "go", "build", "-o", binary, ".").CombinedOutput()
	require.NoError(t, err, "%s", output)
	return binary
}

func BenchmarkStart(b *testing.B) {
	binary := build(b)
	for b.Loop() {
		require.NoError(b, exec.CommandContext(b.Context(), binary, "eval", "--use", "reex", "(CON a b)").Run())
	}
}
