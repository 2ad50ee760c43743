package session

import (
	"errors"
	"fmt"
	"io/fs"
	"slices"
	"strings"

	"reconvert/rewrite"
	"reconvert/sexpr"
)

// Open makes source the session's whole text, in place of all that it had.
func (s *Session) Open(source *sexpr.Source) error {
	return s.commit(opened(source), "opening "+source.Name())
}

func opened(source *sexpr.Source) workspace {
	return workspace{path: source.Name(), text: source.Text(), opened: source.Text(), stored: source.Text()}
}

// Libraries returns the names of the built-in libraries.
func (s *Session) Libraries() (names []string) {
	if s.loader.Libraries != nil {
		names, _ = fs.Glob(s.loader.Libraries, "*.cvt") // the pattern is well formed
	}
	for i := range names {
		names[i] = strings.TrimSuffix(names[i], ".cvt")
	}
	return names
}

func (s *Session) isLibrary(name string) bool { return slices.Contains(s.Libraries(), name) }

// Load adds a built-in library or a file to the session, and returns the program whose forms are the file's, or nil.
//
// A session with nothing typed since it was stored opens the file: the file becomes its text, and what
// it had stays beneath. Any other session keeps its text, and uses the file.
func (s *Session) Load(name string) (*rewrite.Program, error) {
	w := s.workspace
	if s.isLibrary(name) {
		w.beneath = s.needed(w, append(slices.Clone(w.beneath), name))
		return nil, s.commit(w, "loading "+name)
	}
	source, err := s.read(name)
	if err != nil {
		return nil, err
	}
	if s.path != "" && identity(name) == identity(s.path) {
		if s.unsaved {
			return nil, ErrDiverged
		}
		err := s.Reload()
		return s.program, err
	}
	if _, used := s.files[identity(name)]; !used && !s.unsaved && s.text == s.stored {
		err := s.openAbove(source)
		return s.program, err
	}
	w.forget(name)
	w.beneath = s.needed(w, slices.Concat(w.beneath, s.usedBy(source.Text(), opened(source).folder()), []string{identity(name)}))
	if err := s.commit(w, "loading "+name); err != nil {
		return nil, err
	}
	return s.build(&w, s.source, source)
}

func (s *Session) read(path string) (*sexpr.Source, error) {
	if s.loader.ReadFile == nil {
		return nil, fmt.Errorf("%s is not a built-in library, and no files can be read here", path)
	}
	return s.loader.ReadFile(path)
}

// needed returns, once each, the names that the text does not use by itself.
func (s *Session) needed(w workspace, names []string) (needed []string) {
	said := s.usedBy(w.text, w.folder())
	for _, name := range names {
		if !slices.Contains(said, name) && !slices.Contains(needed, name) && (w.path == "" || name != identity(w.path)) {
			needed = append(needed, name)
		}
	}
	return needed
}

func (s *Session) openAbove(source *sexpr.Source) error {
	w, names := opened(source), slices.Concat(s.beneath, s.usedBy(s.text, s.folder()))
	if s.path != "" {
		names = append(names, identity(s.path))
	}
	w.beneath = s.needed(w, names)
	err := s.commit(w, "loading "+w.path)
	if err != nil && !slices.ContainsFunc(w.beneath, isPath) {
		// The file may be at odds with a library that it never asked for.
		if s.commit(opened(source), "loading "+w.path) == nil {
			err = nil
		}
	}
	if err == nil {
		s.onDisk[identity(w.path)] = w.text
	}
	return err
}

// ErrDiverged says that taking the open file as it is on disk would drop unsaved rules. Revert does that.
var ErrDiverged = errors.New("the open file and the session's unsaved rules cannot be joined")

// Reload reads every file again. What was typed since the open file was stored is kept, or else the error is ErrDiverged.
func (s *Session) Reload() error { return s.reload(false) }

// Revert is Reload without what was typed.
func (s *Session) Revert() error { return s.reload(true) }

func (s *Session) reload(discard bool) error {
	w := s.workspace
	w.files = nil
	if s.path == "" {
		return s.commit(w, "reloading")
	}
	source, err := s.read(s.path)
	if err != nil {
		return err
	}
	typed, onlyAdded := strings.CutPrefix(s.text, strings.TrimRight(s.stored, " \t\n"))
	switch w.stored = source.Text(); {
	case discard || !s.unsaved && !onlyAdded || onlyAdded && strings.TrimSpace(typed) == "":
		w.text, w.unsaved = w.stored, false
	case w.stored == s.stored:
	case onlyAdded && strings.HasPrefix(typed, "\n"):
		w.text = appended(w.stored, strings.TrimSpace(typed))
	default:
		return ErrDiverged
	}
	w.edited = w.edited || w.text != s.text
	if err := s.commit(w, "reloading"); err != nil {
		return err
	}
	s.onDisk[identity(s.path)] = w.stored
	return nil
}
