// Package session is the workbench without a terminal: rules that can be changed, undone and saved.
//
// A session's whole state is the text of one rule file, so what is saved is what was running.
// Typed declarations are added to that text (enter.go), changes to single rules edit it or add
// amend forms (amend.go, rewrite.go), and files are read into it and written from it (load.go, save.go).
// text.go cuts and joins the text, and paths.go keeps its use forms right; find.go looks rules up;
// check.go and impact.go judge them.
package session

import (
	"context"
	"errors"
	"maps"
	"path/filepath"
	"time"

	"reconvert/rewrite"
	"reconvert/sexpr"
)

// scratchName stands for the text's file in messages until it has one.
const scratchName = "workbench"

// A Budget bounds each evaluation. A zero field sets no bound, but for the engine's own on memory.
type Budget struct {
	Steps  int64
	Memory int64 // bytes
	Time   time.Duration
}

// defaultBudget stops a runaway evaluation within seconds.
var defaultBudget = Budget{Steps: 50_000_000, Memory: rewrite.DefaultMaxMemory, Time: 20 * time.Second}

// Start returns the context and the options for one piece of work. Call stop when it is done.
func (b Budget) Start(ctx context.Context) (bounded context.Context, options rewrite.Options, stop func()) {
	stop = func() {}
	if b.Time > 0 {
		ctx, stop = context.WithTimeout(ctx, b.Time)
	}
	return ctx, rewrite.Options{MaxSteps: b.Steps, MaxMemory: b.Memory}, stop
}

// A Session is for one goroutine at a time. A method that fails leaves it as it was.
type Session struct {
	Budget Budget

	loader rewrite.Loader
	workspace
	source  *sexpr.Source // the text as it was loaded
	program *rewrite.Program

	undo    []change
	onDisk  map[string]string // what each file held when the session last opened or saved it
	values  map[string]sexpr.Value
	waiting []string // export forms that name functions not yet typed
}

// A workspace is all that undoing restores.
type workspace struct {
	path    string   // the file that text was opened from or saved to, or ""
	text    string   // a rule file
	beneath []string // libraries and paths that text uses without saying so yet
	files   map[string]*sexpr.Source

	opened  string // text, when it was opened
	stored  string // text, when it was last opened or saved
	edited  bool   // rules have changed since it was opened
	unsaved bool   // rules have changed since it was stored
}

type change struct {
	before      workspace
	description string
}

// New returns a session with no rules. With a loader whose ReadFile is nil, its rules reach only the built-in libraries.
func New(loader rewrite.Loader) *Session {
	s := &Session{Budget: defaultBudget, loader: loader, onDisk: map[string]string{}, values: map[string]sexpr.Value{}}
	_ = s.adopt(workspace{}) // an empty text has no faults
	return s
}

// Program returns the rules as they are now. Any change makes a new program, with new rules and forms.
func (s *Session) Program() *rewrite.Program { return s.program }

// Source returns the session's own text. The spans of its own rules are in it.
func (s *Session) Source() *sexpr.Source { return s.source }

// Path returns the file that the session has open, or "".
func (s *Session) Path() string { return s.path }

// Unsaved reports whether rules would be lost if the session ended.
func (s *Session) Unsaved() bool { return s.unsaved }

func (w workspace) folder() string { return filepath.Dir(w.path) }

// loadable returns the text with a last form for what lies beneath it, so that its lines keep their numbers.
func (w workspace) loadable() *sexpr.Source {
	name := w.path
	if name == "" {
		name = scratchName
	}
	return sexpr.NewSource(name, w.text+"\n"+useForm(w.beneath, w.folder()))
}

// build loads sources, and notes in w the files that they use. A file is read only the first time, until a reload.
func (s *Session) build(w *workspace, sources ...*sexpr.Source) (*rewrite.Program, error) {
	loader, known, used := s.loader, w.files, map[string]*sexpr.Source{}
	if loader.ReadFile != nil {
		loader.ReadFile = func(path string) (source *sexpr.Source, err error) {
			if source = known[identity(path)]; source == nil {
				source, err = s.loader.ReadFile(path)
			}
			used[identity(path)] = source
			return source, err
		}
	}
	program, err := loader.Load(sources...)
	w.files = used
	return program, err
}

func (s *Session) adopt(w workspace) error {
	source := w.loadable()
	program, err := s.build(&w, source)
	if err == nil {
		s.workspace, s.source, s.program = w, source, program
	}
	return err
}

// commit makes a change that can be undone.
func (s *Session) commit(w workspace, description string) error {
	before := s.workspace
	if err := s.adopt(w); err != nil {
		return err
	}
	s.undo = append(s.undo, change{before, description})
	return nil
}

// withRules returns the workspace after a change to its rules.
func (s *Session) withRules(text string) workspace {
	w := s.workspace
	w.text, w.edited, w.unsaved = text, true, true
	return w
}

// Undo takes back the last change, and says what it was.
func (s *Session) Undo() (description string, err error) {
	if len(s.undo) == 0 {
		return "", errors.New("there is nothing to undo")
	}
	last := s.undo[len(s.undo)-1]
	if err := s.adopt(last.before); err != nil {
		return "", err
	}
	s.undo = s.undo[:len(s.undo)-1]
	return last.description, nil
}

// ForgetChanges makes the present rules the first that Undo can go back to.
func (s *Session) ForgetChanges() { s.undo = nil }

// forget makes the next build read a file again.
func (w *workspace) forget(path string) {
	w.files = maps.Clone(w.files)
	delete(w.files, identity(path))
}
