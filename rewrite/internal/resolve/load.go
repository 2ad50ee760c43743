// Package resolve turns rule files into checked trees of package ir.
//
// Loading has three passes, so that a name may be used above its definition:
// read every file and declare its names (load.go, declare.go); attach rule, extend
// and amend forms to their functions (attach.go, amend.go); resolve each rule and top-level
// form (rule.go, pattern.go, skeleton.go, control.go), checking bindings (flow.go).
// What arrives after loading is resolved in computed.go and prompt.go.
package resolve

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"reconvert/rewrite/internal/ir"
	"reconvert/sexpr"
)

const maxFaults = 10

// Config says where names outside the loaded sources come from.
type Config struct {
	Libraries fs.FS                                    // NAME.cvt for each library; may be nil
	ReadFile  func(path string) (*sexpr.Source, error) // nil refuses files
	Hosted    map[string]*ir.Set
}

// A Program is loaded rule files. It does not change after Load.
type Program struct {
	Config
	Forms     []*Form   // the last source's top-level forms
	Functions []*ir.Set // of every file, in the order of loading
	Warnings  []*sexpr.Error

	files          []*file // each after those it uses
	mains          []*file
	libraryExports func() []libraryExport
}

// A Form is a top-level skeleton, to print or to compare with an expected value.
type Form struct {
	At       ir.Place
	Written  sexpr.Value
	Skeleton *ir.Skeleton
	Expected *sexpr.Value
}

// Load resolves the sources and all that they use. Each source sees the
// functions that those before it export or use.
func Load(config Config, sources ...*sexpr.Source) (*Program, error) {
	l := loader{Program: &Program{Config: config}, loaded: map[string]*file{}}
	l.libraryExports = sync.OnceValue(l.skimLibraries)
	if len(sources) == 0 {
		sources = append(sources, sexpr.NewSource("program", ""))
	}
	for _, source := range sources {
		f := l.loaded[l.identity(source.Name())]
		if f == nil || f.source.Text() != source.Text() {
			f = l.read(l.identity(source.Name()), source, false)
		}
		f.earlier = slices.DeleteFunc(slices.Clone(l.mains), func(other *file) bool { return other == f })
		l.mains = append(l.mains, f)
	}
	if err := l.err(); err != nil {
		return nil, err
	}
	for _, f := range l.files {
		l.declareTextbook(f)
	}
	r := &resolver{program: l.Program, faults: &l.faults}
	r.resolveFiles(l.files)
	r.checkChanges()
	r.giveMeanings(l.files)
	l.Forms = r.topLevel(l.main())
	r.finish()
	if err := l.err(); err != nil {
		return nil, err
	}
	return l.Program, nil
}

func (r *resolver) resolveFiles(files []*file) {
	for _, a := range r.attachRules(files) {
		r.resolveRules(scope{outermost: a.function}, a.function, a.rules)
	}
	for _, f := range files {
		r.checkEntries(f)
	}
}

type loader struct {
	*Program
	faults
	loaded map[string]*file
}

func (l *loader) read(identity string, source *sexpr.Source, library bool) *file {
	f := newFile(source, len(l.loaded)+len(l.mains))
	f.library = library
	l.loaded[identity] = f
	nodes, err := sexpr.Read(source)
	if fault, ok := errors.AsType[*sexpr.Error](err); ok {
		l.add(fault)
	}
	for _, name := range f.declare(nodes, &l.faults) {
		if used := l.use(f, name); used != nil && used != f {
			f.uses = append(f.uses, used)
		}
	}
	l.files = append(l.files, f)
	return f
}

// identity is the same for every path to one file.
func (l *loader) identity(path string) string {
	if l.ReadFile == nil {
		return path
	}
	if absolute, err := filepath.Abs(path); err == nil {
		path = absolute
	}
	if linked, err := filepath.EvalSymlinks(path); err == nil {
		return linked
	}
	return path
}

// use loads a library, or else a file. A name with a dot or a slash is always a file's.
func (l *loader) use(from *file, node *sexpr.Node) *file {
	name, at := node.Value.Text(), from.place(node)
	isPath := strings.ContainsAny(name, `./\`)
	if !isPath && slices.Contains(l.libraryNames(), name) {
		return l.useLibrary(name, at)
	}
	if !isPath && (l.ReadFile == nil || !strings.ContainsAny(at.Text()[:1], `"|`)) {
		l.errorf(at, "unknown library %s%s", name, suggest(name, l.libraryNames(), `a file's path goes in quotes, and the libraries are`))
		return nil
	}
	if l.ReadFile == nil || from.library {
		l.errorf(at, "only built-in libraries can be used here, not the file %s", name)
		return nil
	}
	path := filepath.FromSlash(name)
	if !filepath.IsAbs(path) {
		path = l.beside(from.source.Name(), path)
	}
	if f := l.loaded[l.identity(path)]; f != nil {
		return f
	}
	source, err := l.ReadFile(path)
	if err != nil {
		l.errorf(at, "%w", err)
		return nil
	}
	return l.read(l.identity(path), source, false)
}

// beside returns a path that is relative to a file: as that was named, or else where its links lead.
func (l *loader) beside(file, relative string) string {
	named, linked := filepath.Join(filepath.Dir(file), relative), filepath.Join(filepath.Dir(l.identity(file)), relative)
	if _, err := os.Stat(named); err != nil {
		if _, err := os.Stat(linked); err == nil {
			return linked
		}
	}
	return named
}

func (l *loader) useLibrary(name string, at ir.Place) *file {
	identity := "\x00" + name
	if f := l.loaded[identity]; f != nil {
		return f
	}
	text, err := fs.ReadFile(l.Libraries, name+".cvt")
	if err != nil {
		l.errorf(at, "%w", err)
		return nil
	}
	return l.read(identity, sexpr.NewSource(name+".cvt", string(text)), true)
}

// libraryNames lists the libraries, each before any whose name extends its own.
func (p *Program) libraryNames() []string {
	if p.Libraries == nil {
		return nil
	}
	names, _ := fs.Glob(p.Libraries, "*.cvt")
	for i := range names {
		names[i] = strings.TrimSuffix(names[i], ".cvt")
	}
	slices.Sort(names)
	return names
}

// faults collects errors, so that one load reports several.
type faults struct{ found []*sexpr.Error }

func (f *faults) errorf(at ir.Place, format string, args ...any) {
	if len(f.found) <= maxFaults {
		f.add(at.Errorf(format, args...))
	}
}

func (f *faults) add(fault *sexpr.Error) {
	if !slices.ContainsFunc(f.found, func(known *sexpr.Error) bool { return known.Pos == fault.Pos }) {
		f.found = append(f.found, fault)
	}
}

func (f *faults) err() error {
	slices.SortStableFunc(f.found, func(a, b *sexpr.Error) int {
		return cmp.Or(cmp.Compare(a.Pos.File, b.Pos.File), a.Pos.Line-b.Pos.Line, a.Pos.Column-b.Pos.Column)
	})
	var all []error
	for _, fault := range f.found {
		all = append(all, fault)
	}
	if len(all) > maxFaults {
		all[maxFaults] = fmt.Errorf("stopped after %d faults", maxFaults)
		all = all[:maxFaults+1]
	}
	return errors.Join(all...)
}
