package resolve

import (
	"maps"

	"reconvert/rewrite/internal/ir"
	"reconvert/sexpr"
)

// standingIn returns the scope for text of f that is put into host: the names of host, and then those of f.
func (f *file) standingIn(host *file) *file {
	if f == host {
		return f
	}
	guest := *host
	guest.source, guest.outer = f.source, f
	guest.entries, guest.binders = maps.Clone(f.entries), maps.Clone(f.binders)
	maps.Copy(guest.entries, host.entries)
	maps.Copy(guest.binders, host.binders)
	return &guest
}

// reading returns the scope for an entry's value, which for a guest is written in another source.
func (s scope) reading(e *entry) scope {
	if s.source != e.at.Source && s.origin == nil {
		home := *s.file
		home.source = e.at.Source
		s.file = &home
	}
	return s
}

// prompt returns a resolver and a scope for text that continues the last source, and changes nothing that is shared.
func (p *Program) prompt(source *sexpr.Source, nodes []*sexpr.Node) (*resolver, *file) {
	f := *p.main()
	f.source, f.forms = source, nodes
	f.entries, f.binders = maps.Clone(f.entries), maps.Clone(f.binders)
	for _, node := range nodes {
		f.noteBinders(node)
	}
	program := *p
	program.Warnings = nil
	return &resolver{program: &program, faults: &faults{}}, &f
}

// Continue resolves top-level forms as if they ended the last source, with some more names that stand for values.
func (p *Program) Continue(source *sexpr.Source, nodes []*sexpr.Node, values map[string]sexpr.Value) ([]*Form, []*sexpr.Error, error) {
	r, f := p.prompt(source, nodes)
	for name, value := range values {
		f.entries[name] = &entry{name: name, mode: modeEXPR, value: &sexpr.Node{Value: value}}
	}
	forms := r.topLevel(f)
	r.finish()
	return forms, r.program.Warnings, r.err()
}

// Pattern resolves a pattern with the names of the last source.
func (p *Program) Pattern(source *sexpr.Source, node *sexpr.Node) (*ir.Pattern, error) {
	r, f := p.prompt(source, nil)
	return r.pattern(scope{file: f}, node), r.err()
}

// IsVisible reports whether the last source can call a function.
func (p *Program) IsVisible(function *ir.Set) bool {
	return p.function(p.main(), function.Name) == function
}

// Definition returns the define form of a pattern name in the file of a source.
func (p *Program) Definition(source *sexpr.Source, name string) (form sexpr.Value, found bool) {
	for _, f := range p.files {
		e := f.entries[name]
		if f.source != source || e == nil || !e.isPattern() {
			continue
		}
		written := sexpr.Atom(name)
		if e.fragment {
			written = sexpr.List(written)
		}
		return sexpr.List(sexpr.Atom("define"), written, sexpr.Atom(string(e.mode)), e.value.Value), true
	}
	return form, false
}
