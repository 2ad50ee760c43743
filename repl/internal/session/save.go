package session

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"reconvert/repl/internal/atomicfile"
	"reconvert/rewrite/inspect"
	"reconvert/sexpr"
	"reconvert/sexpr/layout"
)

// ErrWouldReplace says that saving would replace something that the session has not seen.
var ErrWouldReplace = errors.New("nothing was written")

// Text returns a tidy rule file that restores the session's rules, when it is put in the session's folder.
func (s *Session) Text() string { return s.textFor(s.folder()) }

func (s *Session) textFor(folder string) string {
	text := withUseForm(s.moved(s.text, s.folder(), folder), useForm(s.needed(s.workspace, s.beneath), folder))
	tidy, _ := layout.Format(sexpr.NewSource("", text)) // the text has been read before
	return tidy
}

// Standalone returns the session's text for use from the working folder, without the libraries that it has no need of.
func (s *Session) Standalone() *sexpr.Source {
	w := s.workspace
	w.text, w.path = s.moved(s.text, s.folder(), "."), ""
	mentioned := func(rule inspect.Rule) bool {
		return !s.IsOwn(rule) && rule.Set.Visible && strings.Contains(s.text, rule.Set.Function)
	}
	if s.text != "" && len(s.files) == 0 && !slices.ContainsFunc(s.Rules(), mentioned) {
		w.beneath = nil
	}
	return w.loadable()
}

// SetText puts an edited copy of Text in its place.
func (s *Session) SetText(edited *sexpr.Source) error {
	w := s.withRules(edited.Text())
	w.beneath = nil
	return graft{edited, 0, len(w.text), 0}.blame(s.commit(w, "the edit"), w)
}

// Save writes Text to a file, all or nothing, and makes that the open file.
// Unless forced, it replaces only what the session itself has opened or saved, and keeps its encoding.
func (s *Session) Save(path string, force bool) error {
	if _, used := s.files[identity(path)]; used {
		return fmt.Errorf("these rules use %s, and would be lost without it; save them under another name", path)
	}
	write := atomicfile.Write
	if !force {
		if err := s.mayReplace(path); err != nil {
			return err
		}
		write = atomicfile.Rewrite
	}
	w := s.workspace
	w.path, w.beneath, w.unsaved = path, nil, false
	folder := w.folder()
	if path != s.path && identity(folder) != filepath.Dir(identity(path)) {
		folder = "" // through a link, the file has two
	}
	w.text, w.opened = s.textFor(folder), s.moved(s.opened, s.folder(), folder)
	w.stored = w.text
	if _, err := s.build(&w, w.loadable()); err != nil {
		return fmt.Errorf("%w\n%s would not load, so nothing was written", err, path)
	}
	if err := write(path, w.text); errors.Is(err, atomicfile.ErrEncoding) {
		return fmt.Errorf("%w; %w", err, ErrWouldReplace)
	} else if err != nil {
		return err
	}
	s.onDisk[identity(path)] = w.text
	for i := range s.undo {
		// Undoing now leads away from what the file holds.
		before := &s.undo[i].before
		before.unsaved = before.unsaved || before.path != "" && identity(before.path) == identity(path)
	}
	return s.adopt(w)
}

func (s *Session) mayReplace(path string) error {
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() {
		return nil //nolint:nilerr // there is nothing to lose, and writing says what is wrong
	}
	known, seen := s.onDisk[identity(path)]
	if !seen {
		return fmt.Errorf("%s exists, and this session did not load it; %w", path, ErrWouldReplace)
	}
	if now, err := sexpr.ReadFile(path); err != nil || now.Text() != known {
		return fmt.Errorf("%s has changed since this session read it; %w", path, ErrWouldReplace)
	}
	return nil
}

// Rescue writes the rules to a new file in a folder, and returns its path. The name comes from
// the rules, so that no rescue replaces another.
func (s *Session) Rescue(folder string) (string, error) {
	text := s.textFor("")
	digest := sha256.Sum256([]byte(text))
	path := filepath.Join(folder, fmt.Sprintf("unsaved-%x.cvt", digest[:4]))
	if err := os.MkdirAll(folder, 0o700); err != nil {
		return "", err
	}
	return path, atomicfile.Write(path, text)
}
