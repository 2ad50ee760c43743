package resolve

import (
	"cmp"
	"slices"

	"reconvert/rewrite/internal/ir"
	"reconvert/sexpr"
)

var (
	declarations = []string{"use", "export", "variables", "define", "rule", "extend", "amend", "means"}
	definedModes = []string{"PAT", "PAV", "BUV", "UNO", "EXPR", "SKEL", "REPT"}
)

// head returns the atom that starts a list, or "".
func head(node *sexpr.Node) string { return node.Value.Head().Text() }

func isList(node *sexpr.Node) bool { return !node.Value.IsAtom() && node.Tail == nil }

// declare sorts a file's forms and enters its names. It returns the names that the file uses.
func (f *file) declare(nodes []*sexpr.Node, found *faults) (uses []*sexpr.Node) {
	for _, node := range nodes {
		f.first = cmp.Or(f.first, node)
		f.noteBinders(node)
		keyword := head(node)
		switch {
		case !slices.Contains(declarations, keyword):
			f.forms = append(f.forms, node)
		case node.Tail != nil:
			found.errorf(f.place(node.Tail), "%s takes no dotted tail", keyword)
		case keyword == "use":
			uses = append(uses, f.names(node, found)...)
		case keyword == "export":
			f.exports = append(f.names(node, found), f.exports...)
		case keyword == "variables":
			for _, name := range node.Items[1:] {
				f.enter(name, modeVariable, found)
			}
		case keyword == "define":
			f.declareDefinition(node, found)
		default:
			f.attached = append(f.attached, node)
		}
	}
	return uses
}

// names returns a form's arguments, which must be atoms. The result is never nil.
func (f *file) names(form *sexpr.Node, found *faults) []*sexpr.Node {
	names := []*sexpr.Node{}
	for _, node := range form.Items[1:] {
		if node.Value.IsAtom() {
			names = append(names, node)
		} else {
			found.errorf(f.place(node), "%s takes names, not lists", head(form))
		}
	}
	return names
}

func (f *file) noteBinders(root *sexpr.Node) {
	for pending := []*sexpr.Node{root}; len(pending) > 0; {
		node := pending[len(pending)-1]
		pending = append(pending[:len(pending)-1], node.Items...)
		switch head(node) {
		case "=EXPR=", "*EXPR*", "=ITER=", "*ITER*":
			f.binders[node.Value.Tail().Head().Text()] = true
		}
	}
}

func (f *file) declareDefinition(form *sexpr.Node, found *faults) {
	if len(form.Items) < 4 {
		found.errorf(f.place(form), "a definition is written (define NAME MODE VALUE)")
		return
	}
	e := f.define(form.Items[1], form.Items[2], form.Items[3], found)
	for _, option := range form.Items[4:] {
		switch {
		case e == nil:
		case e.mode != modeREPT:
			found.errorf(f.place(option), "a %s definition has one value and no options", e.mode)
		case option.Value.Text() == ":memo":
			e.function.Memo = true
		case option.Value.IsAtom():
			found.errorf(f.place(option), "unknown option %s; the only option of a definition is :memo", option.Value)
		default:
			found.errorf(f.place(option), "the rules go together in one list: (define %s REPT (RULE ...))", e.name)
		}
	}
}

func (f *file) define(name, modeName, value *sexpr.Node, found *faults) *entry {
	if !slices.Contains(definedModes, modeName.Value.Text()) {
		written := brief(modeName.Value)
		found.errorf(f.place(modeName), "unknown mode %s%s", written, suggest(written, definedModes, "the modes are"))
		return nil
	}
	e := f.enter(name, mode(modeName.Value.Text()), found)
	if e == nil {
		return nil
	}
	e.value = value
	if e.mode == modeREPT {
		e.function = newFunction(e, ir.Repeated)
	}
	switch {
	case e.fragment && (e.mode == modeREPT || e.mode == modeBUV || e.mode == modeUNO):
		found.errorf(e.at, "a %s entry cannot be a fragment; write its name without parentheses", e.mode)
	case (e.fragment || e.mode == modeUNO) && !isList(value):
		found.errorf(f.place(value), "the value of %s must be a list", e.name)
	}
	return e
}

func newFunction(e *entry, kind ir.SetKind) *ir.Set {
	function := &ir.Set{Name: e.name, At: e.at, Kind: kind}
	function.Function = function
	return function
}

// enter declares NAME or (NAME). It returns nil after a fault.
func (f *file) enter(node *sexpr.Node, as mode, found *faults) *entry {
	e := &entry{at: f.place(node), mode: as, fragment: len(node.Items) == 1 && node.Tail == nil}
	if e.fragment {
		node = node.Items[0]
	}
	e.name = node.Value.Text()
	old := f.entries[e.name]
	switch {
	case !node.Value.IsAtom():
		found.errorf(e.at, "a name is expected here: NAME, or (NAME) for a fragment")
	case isReserved(e.name):
		found.errorf(e.at, "%s is part of the language, and cannot be defined", e.name)
	case HasVariableMark(e.name) && as != modeVariable:
		found.errorf(e.at, "%s has two modes: its ? makes it a variable, so it cannot be %s", e.name, as)
	case old == nil:
		e.fragment = e.fragment || f.variable(e.name).Kind == ir.Fragment
		f.entries[e.name] = e
		f.declared = append(f.declared, e)
		return e
	case old.mode != as || old.fragment != e.fragment:
		found.errorf(e.at, "%s has two modes: %s here, and %s on line %d", e.name, e.describe(), old.describe(), old.at.Pos().Line)
	case as != modeVariable:
		found.errorf(e.at, "%s is defined twice: here and on line %d", e.name, old.at.Pos().Line)
	}
	return nil
}

func (e *entry) describe() string {
	switch {
	case e.fragment && e.mode == modeVariable:
		return "a fragment"
	case e.fragment:
		return "a fragment " + string(e.mode)
	}
	return string(e.mode)
}
