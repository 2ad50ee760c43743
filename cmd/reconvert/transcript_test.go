package main

// A transcript is testdata/**/*.txt, or all the ```console blocks of one Markdown page.
//
//	# a comment; in a .txt file it starts in the first column, after a blank line or at the top
//	$ a shell command; it goes on after a final \ or an open ', and through a <<'WORD' document
//	its standard output and standard error, together
//	[status 2]   (only if it is not 0)
//
// In the output a line "..." stands for any lines, and {...} for any text within a line.
// "$ cat FILE", where there is no such file yet, creates it from the lines that follow.
// The commands run in a scratch folder that has a copy of examples/.
// go test ./cmd/reconvert -run Transcripts/NAME -update rewrites the outputs that differ.

import (
	"flag"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

var update = flag.Bool("update", false, "rewrite the transcripts' outputs")

// TestMain lets the test binary stand in for the command, on a PATH that has it first.
func TestMain(m *testing.M) {
	if filepath.Base(os.Args[0]) == "reconvert" {
		main()
	}
	folder, err := os.MkdirTemp("", "reconvert-bin")
	if err == nil {
		var self string
		if self, err = os.Executable(); err == nil {
			err = os.Symlink(self, filepath.Join(folder, "reconvert"))
		}
	}
	if err == nil {
		err = os.Setenv("PATH", folder+string(os.PathListSeparator)+os.Getenv("PATH"))
	}
	if err != nil {
		panic(err)
	}
	status := m.Run()
	_ = os.RemoveAll(folder)
	os.Exit(status)
}

func TestTranscripts(t *testing.T) {
	paths, err := filepath.Glob("../../docs/*.md")
	require.NoError(t, err)
	require.NoError(t, filepath.WalkDir("testdata", func(path string, _ fs.DirEntry, err error) error {
		if strings.HasSuffix(path, ".txt") {
			paths = append(paths, path)
		}
		return err
	}))
	for _, path := range append(paths, "../../README.md") {
		t.Run(filepath.Base(path), func(t *testing.T) {
			t.Parallel()
			runTranscript(t, path)
		})
	}
}

// An exchange is a command, and the lines from first up to end that hold its output.
type exchange struct {
	command    string
	first, end int
}

var hereDocument = regexp.MustCompile(`<<'(\w+)'`)

func exchanges(lines []string, markdown bool) (all []exchange) {
	inside := !markdown
	for i := 0; i < len(lines); i++ {
		if markdown && strings.HasPrefix(lines[i], "```") {
			inside = lines[i] == "```console"
		}
		if inside && strings.HasPrefix(lines[i], "$ ") {
			first := commandEnd(lines, i)
			e := exchange{strings.Join(lines[i:first], "\n")[2:], first, outputEnd(lines, first, markdown)}
			all, i = append(all, e), e.end-1
		}
	}
	return all
}

func commandEnd(lines []string, start int) int {
	if word := hereDocument.FindStringSubmatch(lines[start]); word != nil {
		return start + slices.Index(lines[start:], word[1]) + 1
	}
	end := start + 1
	for end < len(lines) && (strings.HasSuffix(lines[end-1], `\`) || hasOpenQuote(strings.Join(lines[start:end], "\n"))) {
		end++
	}
	return end
}

func hasOpenQuote(command string) bool {
	var open byte
	for i := 0; i < len(command); i++ {
		switch c := command[i]; {
		case c == '\\' && open != '\'':
			i++
		case c == open:
			open = 0
		case open == 0 && (c == '\'' || c == '"'):
			open = c
		}
	}
	return open != 0
}

func outputEnd(lines []string, first int, markdown bool) int {
	end := first
	for ; end < len(lines); end++ {
		comment := !markdown && strings.HasPrefix(lines[end], "#") && lines[end-1] == ""
		if comment || strings.HasPrefix(lines[end], "$ ") || markdown && strings.HasPrefix(lines[end], "```") {
			break
		}
	}
	for end > first && lines[end-1] == "" {
		end--
	}
	return end
}

func runTranscript(t *testing.T, path string) {
	text, err := os.ReadFile(path)
	require.NoError(t, err)
	lines, folder := strings.Split(string(text), "\n"), t.TempDir()
	require.NoError(t, os.CopyFS(filepath.Join(folder, "examples"), os.DirFS("../../examples")))
	updated, shift := slices.Clone(lines), 0
	for _, e := range exchanges(lines, strings.HasSuffix(path, ".md")) {
		want := strings.Join(lines[e.first:e.end], "\n")
		if createdByCat(t, folder, e.command, want) {
			continue
		}
		got := runShell(t, folder, e.command)
		if fits(want, got) {
			continue
		}
		if !*update {
			assert.Equal(t, want, got, "%s:%d: $ %s", path, e.first, e.command)
		}
		output := slices.Collect(strings.SplitSeq(got, "\n"))[:min(len(got), strings.Count(got, "\n")+1)]
		updated = slices.Replace(updated, e.first+shift, e.end+shift, output...)
		shift += len(output) - (e.end - e.first)
	}
	if *update {
		require.NoError(t, os.WriteFile(path, []byte(strings.Join(updated, "\n")), 0o644))
	}
}

func createdByCat(t *testing.T, folder, command, content string) bool {
	name, isCat := strings.CutPrefix(command, "cat ")
	if _, err := os.Stat(filepath.Join(folder, name)); !isCat || err == nil || content == "" || strings.ContainsAny(name, " *<>|") {
		return false
	}
	require.NoError(t, os.MkdirAll(filepath.Dir(filepath.Join(folder, name)), 0o755))
	require.NoError(t, os.WriteFile(filepath.Join(folder, name), []byte(content+"\n"), 0o644))
	return true
}

func runShell(t *testing.T, folder, command string) string {
	shell := exec.CommandContext(t.Context(), "bash", "-c", strings.ReplaceAll(command, "go run ./cmd/reconvert", "reconvert"))
	shell.Dir = folder
	shell.Env = append(os.Environ(), "HOME="+folder, "XDG_STATE_HOME=", "XDG_CONFIG_HOME=", "XDG_CACHE_HOME=", "XDG_DATA_HOME=", "COLUMNS=")
	output, err := shell.CombinedOutput()
	require.NotNil(t, shell.ProcessState, "%v", err)
	got := strings.TrimRight(string(output), "\n")
	if status := shell.ProcessState.ExitCode(); status != 0 {
		got = strings.TrimPrefix(fmt.Sprintf("%s\n[status %d]", got, status), "\n")
	}
	return got
}

func fits(want, got string) bool {
	if want == got || !strings.Contains(want, "...") || strings.Contains(got, "[status ") != strings.Contains(want, "[status ") {
		return want == got
	}
	pattern := "^"
	for line := range strings.SplitSeq(want, "\n") {
		if line == "..." {
			pattern += `(.*\n)*`
		} else {
			pattern += strings.ReplaceAll(regexp.QuoteMeta(line), regexp.QuoteMeta("{...}"), ".*") + `\n`
		}
	}
	return regexp.MustCompile(pattern + "$").MatchString(got + "\n")
}
