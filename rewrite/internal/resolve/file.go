package resolve

import (
	"maps"
	"slices"
	"strings"

	"reconvert/rewrite/internal/ir"
	"reconvert/sexpr"
)

// A file is the scope of one source's names.
type file struct {
	source  *sexpr.Source
	id      int
	library bool
	origin  *ir.Place // set if the source was computed at run time: the CONVERT call

	entries  map[string]*entry
	declared []*entry
	binders  map[string]bool // names that some =EXPR= or =ITER= binds
	exports  []*sexpr.Node   // nil without an export form
	uses     []*file
	earlier  []*file // sources loaded before this one
	outer    *file   // the file whose functions a computed source sees

	first    *sexpr.Node
	attached []*sexpr.Node // rule, extend, amend and means forms
	forms    []*sexpr.Node // what is left to evaluate
	symbols  []ir.Symbol   // what its means forms declare
}

type mode string

const (
	modeVariable mode = "a variable"
	modeRule     mode = "a function made by rule"
	modeConstant mode = "a constant made by rule"
	modePAT      mode = "PAT"
	modePAV      mode = "PAV"
	modeBUV      mode = "BUV"
	modeUNO      mode = "UNO"
	modeEXPR     mode = "EXPR"
	modeSKEL     mode = "SKEL"
	modeREPT     mode = "REPT"
)

// An entry is what a file says of one name.
type entry struct {
	name     string
	at       ir.Place
	mode     mode
	fragment bool
	value    *sexpr.Node
	function *ir.Set
}

func newFile(source *sexpr.Source, id int) *file {
	return &file{source: source, id: id, entries: map[string]*entry{}, binders: map[string]bool{}}
}

func (f *file) place(node *sexpr.Node) ir.Place {
	if f.origin != nil {
		return *f.origin
	}
	return ir.Place{Source: f.source, Start: node.Start, End: node.End}
}

// modeOf returns "" for a name that the file does not declare.
func (f *file) modeOf(name string) mode {
	if e := f.entries[name]; e != nil {
		return e.mode
	}
	if HasVariableMark(name) {
		return modeVariable
	}
	return ""
}

// HasVariableMark reports whether a name is a variable without being declared, as ?x and ??xs are.
func HasVariableMark(name string) bool {
	return strings.HasPrefix(name, "?") && strings.TrimLeft(name, "?") != ""
}

// variable returns the variable of a name in a mode that has one.
func (f *file) variable(name string) ir.Var {
	v, e := ir.Var{Name: name, Scope: f.id}, f.entries[name]
	switch {
	case e == nil && strings.HasPrefix(name, "??"), e != nil && e.fragment:
		v.Kind = ir.Fragment
	case e != nil && e.mode == modeBUV:
		v.Kind = ir.Bucket
	case e != nil && e.mode == modeUNO:
		v.Kind = ir.Choices
	}
	return v
}

// functions returns what name may mean in f: one function, or several if the files it uses disagree.
func (f *file) functions(name string) []*ir.Set {
	if found := f.ownOrUsed(name, nil); found != nil || f.entries[name] != nil {
		return found
	}
	if f.outer != nil {
		return f.outer.functions(name)
	}
	for _, other := range slices.Backward(f.earlier) {
		if found := other.exported(name, nil); found != nil {
			return found
		}
		if found := other.used(name, nil); found != nil {
			return found
		}
	}
	return nil
}

// ownOrUsed, used and exported carry the files being asked, since uses may form a circle.
func (f *file) ownOrUsed(name string, asking []*file) []*ir.Set {
	e := f.entries[name]
	if e == nil {
		return f.used(name, asking)
	}
	if e.function != nil {
		return []*ir.Set{e.function}
	}
	return nil
}

func (f *file) used(name string, asking []*file) (found []*ir.Set) {
	for _, other := range f.uses {
		for _, function := range other.exported(name, asking) {
			if !slices.Contains(found, function) {
				found = append(found, function)
			}
		}
	}
	return found
}

func (f *file) exported(name string, asking []*file) []*ir.Set {
	visible := f.exports == nil && f.entries[name] != nil ||
		slices.ContainsFunc(f.exports, func(node *sexpr.Node) bool { return node.Value.Text() == name })
	if !visible || slices.Contains(asking, f) {
		return nil
	}
	return f.ownOrUsed(name, append(asking, f))
}

// function returns the function that name means in f, or nil. Of several it returns the first.
func (p *Program) function(f *file, name string) *ir.Set {
	if found := f.functions(name); found != nil {
		return found[0]
	}
	if f.entries[name] != nil {
		return nil
	}
	return p.Hosted[name]
}

// visibleNames lists the functions that f can call.
func (p *Program) visibleNames(f *file) []string {
	names := slices.Collect(maps.Keys(p.Hosted))
	for _, function := range p.Functions {
		if p.function(f, function.Name) == function {
			names = append(names, function.Name)
		}
	}
	slices.Sort(names)
	return slices.Compact(names)
}
