package course

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

// The events that the record holds.
const (
	opened = "opened"
	solved = "solved"
)

// progress is kept in a file with a line for each event, as in "solved loops.2".
// Lines are only ever added, so two terminals at once lose nothing.
type progress struct {
	path   string
	solved map[string]bool
	last   string // the exercise that was opened last
}

// readProgress takes a record that cannot be read for an empty one, and skips lines that it does not know.
func readProgress(folder string) *progress {
	p := &progress{path: filepath.Join(folder, "course"), solved: map[string]bool{}}
	text, _ := os.ReadFile(p.path)
	for line := range strings.Lines(string(text)) {
		event, exercise, _ := strings.Cut(strings.TrimSpace(line), " ")
		p.apply(event, exercise)
	}
	return p
}

func (p *progress) apply(event, exercise string) (isNews bool) {
	switch event {
	case opened:
		isNews, p.last = p.last != exercise, exercise
	case solved:
		isNews, p.solved[exercise] = !p.solved[exercise], true
	}
	return isNews
}

// record fails at most once. After that, progress lasts only as long as the program.
func (p *progress) record(event, exercise string) error {
	if !p.apply(event, exercise) || p.path == "" {
		return nil
	}
	var file *os.File
	err := os.MkdirAll(filepath.Dir(p.path), 0o700)
	if err == nil {
		file, err = os.OpenFile(p.path, os.O_WRONLY|os.O_CREATE|os.O_APPEND, 0o600)
	}
	if err == nil {
		_, err = fmt.Fprintln(file, event, exercise)
		err = errors.Join(err, file.Close())
	}
	if err != nil {
		p.path = ""
		return fmt.Errorf("your progress will not be remembered: %w", err)
	}
	return nil
}

func (p *progress) forget() error {
	if err := os.Remove(p.path); err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	p.solved, p.last = map[string]bool{}, ""
	return nil
}
