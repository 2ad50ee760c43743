package terminal

import (
	"os"
	"path/filepath"
	"strings"

	"github.com/peterh/liner"

	"reconvert/repl/internal/atomicfile"
	"reconvert/repl/internal/console"
)

// A history adds each input to its file at once, so that it outlives a crash and two workbenches can share it.
// It is a convenience: if the file cannot be read or written, work goes on without it.
type history struct {
	editor *liner.State
	path   string
}

func openHistory(editor *liner.State) history {
	h := history{editor, filepath.Join(console.StateFolder(), "history")}
	text, _ := os.ReadFile(h.path)
	lines := strings.FieldsFunc(strings.ToValidUTF8(string(text), "?"), func(r rune) bool { return r == '\n' })
	if len(lines) > 2*liner.HistoryLimit {
		lines = lines[len(lines)-liner.HistoryLimit:]
		_ = atomicfile.Write(h.path, strings.Join(lines, "\n")+"\n")
	}
	for _, line := range lines {
		editor.AppendHistory(line)
	}
	return h
}

func (h history) add(line string) {
	h.editor.AppendHistory(line)
	_ = os.MkdirAll(filepath.Dir(h.path), 0o700)
	if file, err := os.OpenFile(h.path, os.O_WRONLY|os.O_APPEND|os.O_CREATE, 0o600); err == nil {
		_, _ = file.WriteString(line + "\n")
		_ = file.Close()
	}
}
