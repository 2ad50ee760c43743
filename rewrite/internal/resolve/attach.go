package resolve

import (
	"reconvert/rewrite/internal/ir"
	"reconvert/sexpr"
)

// A writtenRule is a rule's syntax in the file that gives its names their meaning.
type writtenRule struct {
	file     *file
	node     *sexpr.Node
	textbook bool // node is a whole (rule ...) form
	disabled bool
}

// An attachment is a function with its rules from every file, in the order they are tried.
type attachment struct {
	function *ir.Set
	rules    []writtenRule
}

// attachRules gives each function its own rules, and those of the rule forms that name it, and makes the changes to them.
func (r *resolver) attachRules(files []*file) (all []*attachment) {
	byFunction := map[*ir.Set]*attachment{}
	for _, f := range files {
		for _, e := range f.declared {
			if e.function == nil {
				continue
			}
			a := &attachment{function: e.function}
			if e.mode == modeREPT {
				a.rules = r.ruleList(f, e.value)
			}
			all, byFunction[e.function] = append(all, a), a
		}
	}
	for _, f := range files {
		for _, form := range f.attached {
			r.attach(f, form, byFunction)
		}
		r.checkExports(f)
	}
	return all
}

func (r *resolver) attach(f *file, form *sexpr.Node, byFunction map[*ir.Set]*attachment) {
	switch head(form) {
	case "extend", "amend":
		c := r.newChange(f, form)
		if c == nil {
			return
		}
		if a := byFunction[c.function]; a != nil && c.label == nil {
			a.rules = r.makeChange(c, c.function, a.rules)
		}
		r.changes = append(r.changes, c)
	case "rule":
		if name, _ := textbookName(form); name != nil {
			if a := byFunction[r.function(f, name)]; a != nil {
				a.rules = append(a.rules, writtenRule{file: f, node: form, textbook: true})
			}
		}
	}
}

func (r *resolver) ruleList(f *file, list *sexpr.Node) []writtenRule {
	if !isList(list) {
		r.errorf(f.place(list), "a list of rules is expected here: ((PATTERN SKELETON) ...)")
		return nil
	}
	return written(f, list.Items)
}

func written(f *file, nodes []*sexpr.Node) []writtenRule {
	rules := make([]writtenRule, len(nodes))
	for i, node := range nodes {
		rules[i] = writtenRule{file: f, node: node}
	}
	return rules
}

// textbookName returns the name that a rule form defines, or nil if the form is malformed.
func textbookName(form *sexpr.Node) (*sexpr.Node, ir.SetKind) {
	switch {
	case len(form.Items) < 3:
	case form.Items[1].Value.IsAtom():
		return form.Items[1], ir.Nullary
	case form.Items[1].Value.Head().IsAtom():
		return form.Items[1].Items[0], ir.Textbook
	}
	return nil, 0
}

// declareTextbook completes the list of f's functions with those that its rule forms make.
func (l *loader) declareTextbook(f *file) {
	for _, form := range f.attached {
		if head(form) == "rule" {
			l.declareRule(f, form)
		}
	}
	for _, e := range f.declared {
		if e.function != nil {
			l.Functions = append(l.Functions, e.function)
		}
	}
}

// declareRule makes the function that a rule form names, unless the file has or uses it.
func (l *loader) declareRule(f *file, form *sexpr.Node) {
	name, kind := textbookName(form)
	if name == nil {
		l.errorf(f.place(form), "a rule is written (rule (NAME PATTERN ...) SKELETON), or (rule NAME SKELETON) for a constant")
		return
	}
	as := modeRule
	if kind == ir.Nullary {
		as = modeConstant
	}
	text := name.Value.Text()
	switch known := f.ownOrUsed(text, nil); {
	case known != nil && known[0].Kind == kind:
	case known != nil && known[0].Kind == ir.Repeated:
		l.errorf(f.place(name), "%s has two modes: %s here, and REPT at %s; to add rules to it, write (extend %[1]s RULE ...)",
			text, as, known[0].At.Pos())
	default:
		if e := f.enter(name, as, &l.faults); e != nil {
			e.function = newFunction(e, kind)
		}
	}
}

func (r *resolver) checkExports(f *file) {
	for _, name := range f.exports {
		if text := name.Value.Text(); f.modeOf(text) != "" && f.functions(text) == nil {
			r.errorf(f.place(name), "only functions can be exported; variables and pattern names never leave their file")
		} else if f.ownOrUsed(text, nil) == nil {
			r.errorf(f.place(name), "%s", r.program.unknownFunction(f, text))
		}
	}
}

// function returns the function that an atom names in f, or nil.
func (r *resolver) function(f *file, name *sexpr.Node) *ir.Set {
	text := name.Value.Text()
	if !name.Value.IsAtom() {
		return nil
	}
	if found := f.functions(text); len(found) > 1 {
		r.errorf(f.place(name), "%s is defined both at %s and at %s; use only one of those files, or hide one with export",
			text, found[0].At.Pos(), found[1].At.Pos())
	}
	return r.program.function(f, text)
}
