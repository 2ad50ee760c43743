package main

import (
	"bufio"
	"io"
	"net/http"
	"os"
	"os/exec"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestServe(t *testing.T) {
	server := exec.CommandContext(t.Context(), "reconvert", "serve", "--addr", ":0", "--max-steps", "7")
	server.Dir = t.TempDir()
	stdout, err := server.StdoutPipe()
	require.NoError(t, err)
	require.NoError(t, server.Start())
	line, err := bufio.NewReader(stdout).ReadString('\n')
	require.NoError(t, err)
	require.Regexp(t, `^http://127\.0\.0\.1:\d+/\n$`, line)
	url := strings.TrimSpace(line)

	response, err := http.Post(url+"api/run", "application/json", strings.NewReader(`{"rules": "(rule (f) (s (f)))", "expression": "(f)"}`))
	require.NoError(t, err)
	defer response.Body.Close()
	body, err := io.ReadAll(response.Body)
	require.NoError(t, err)
	assert.Contains(t, string(body), "stopped at the limit of 7 steps")

	refusal, err := exec.Command("reconvert", "serve", "--addr", strings.Trim(url, "htp:/")).CombinedOutput()
	require.EqualError(t, err, "exit status 2")
	assert.Contains(t, string(refusal), "choose another --addr")

	require.NoError(t, server.Process.Signal(os.Interrupt))
	assert.NoError(t, server.Wait())
}
