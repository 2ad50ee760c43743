package resolve

import (
	"slices"
	"strings"

	"reconvert/rewrite/internal/ir"
	"reconvert/sexpr"
)

// topLevel resolves the forms of f that are evaluated.
func (r *resolver) topLevel(f *file) (forms []*Form) {
	s := scope{file: f}
	for i := 0; i < len(f.forms); i++ {
		node := f.forms[i]
		form := &Form{At: f.place(node), Written: node.Value}
		switch {
		case head(node) == "expect":
			r.expectation(s, node, form)
		case i+1 < len(f.forms) && r.card(f, node, f.forms[i+1], form):
			i++
		default:
			form.Skeleton = r.single(s, node)
			r.warnOfHead(f, node)
			r.warnOfTitle(f, node, form.Skeleton)
		}
		forms = append(forms, form)
	}
	return forms
}

func (r *resolver) expectation(s scope, node *sexpr.Node, form *Form) {
	if len(node.Items) != 3 || node.Tail != nil {
		r.errorf(form.At, "an expectation is written (expect SKELETON VALUE)")
		return
	}
	form.Written, form.Expected = node.Items[1].Value, &node.Items[2].Value
	form.Skeleton = r.single(s, node.Items[1])
	r.warnOfHead(s.file, node.Items[1])
}

// card resolves NAME (ARG ...), a call as on a LISP 1.5 deck, if that is what these nodes are.
func (r *resolver) card(f *file, name, arguments *sexpr.Node, form *Form) bool {
	text := name.Value.Text()
	if !name.Value.IsAtom() || arguments.Value.IsAtom() || f.modeOf(text) != "" && f.functions(text) == nil || !adjacent(f, name, arguments) {
		return false
	}
	function := r.function(f, name)
	if others := r.program.sameButForCase(f, text); function == nil && len(others) > 1 {
		r.errorf(form.At, "%s could be any of %s; write it in the same case", text, strings.Join(others, ", "))
		return true
	} else if function == nil && len(others) == 1 {
		function = r.function(f, &sexpr.Node{Value: sexpr.Atom(others[0]), Start: name.Start, End: name.End})
	}
	if function == nil {
		r.warnOfCard(f, name, arguments)
	}
	if function == nil || function.Kind == ir.Nullary {
		return false
	}
	form.At.End, form.Written = arguments.End, function.Call(arguments.Value)
	form.Skeleton = callOn(function, arguments.Value, form.At)
	return true
}

// adjacent reports whether no declaration stands between two forms.
func adjacent(f *file, first, second *sexpr.Node) bool {
	between, _ := sexpr.Read(sexpr.NewSource("", f.source.Text()[first.End:second.Start]))
	return len(between) == 0 && head(second) != "expect"
}

func callOn(function *ir.Set, arguments sexpr.Value, at ir.Place) *ir.Skeleton {
	k := call(function, constant(arguments))
	k.At, k.Parts[0].At = at, at
	return k
}

func (r *resolver) warn(at ir.Place, message string) {
	if message != "" && len(r.program.Warnings) < maxFaults {
		r.program.Warnings = append(r.program.Warnings, at.Errorf("warning: %s", message))
	}
}

func (r *resolver) warnOfCard(f *file, name, arguments *sexpr.Node) {
	message := r.program.missingFunction(f, name.Value.Text(), true)
	if message == "" && !strings.Contains(f.source.Text()[name.End:arguments.Start], "\n") {
		message = r.program.unknownFunction(f, name.Value.Text())
	}
	r.warn(f.place(name), message)
}

// warnOfTitle looks at an ordinary atom that starts a file, above a list.
func (r *resolver) warnOfTitle(f *file, node *sexpr.Node, k *ir.Skeleton) {
	if node == f.first && node.Value.IsAtom() && k.Kind == ir.Constant && f.modeOf(node.Value.Text()) == "" &&
		strings.Contains(f.source.Text()[node.End:], "\n(") {
		r.warn(f.place(node), "text outside parentheses is read as atoms to print; if this line is a title, put ; before it")
	}
}

func (r *resolver) warnOfHead(f *file, node *sexpr.Node) {
	name := head(node)
	if name == "" || r.hasMeaning(scope{file: f}, name, inSkeleton) {
		return
	}
	if lower := strings.ToLower(name); lower != name && (lower == "expect" || slices.Contains(declarations, lower)) {
		r.warn(f.place(node.Items[0]), name+" is only data; the form is written in lower case, "+lower)
		return
	}
	r.warn(f.place(node.Items[0]), r.program.missingFunction(f, name, false))
}
