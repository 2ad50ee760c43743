package format

import (
	"cmp"
	"fmt"
	"io/fs"
	"slices"
	"strconv"
	"strings"

	"reconvert/rewrite"
	"reconvert/rewrite/internal/bridge"
	"reconvert/rewrite/internal/deep"
	"reconvert/rewrite/internal/ir"
	"reconvert/rewrite/internal/resolve"
	"reconvert/rewrite/trs/internal/tree"
	"reconvert/sexpr"
	"reconvert/sexpr/notation/firstorder"
)

// An extractor turns resolved rules into first-order ones, so that each name means what it means to the engine.
type extractor struct {
	*File
	functions []*ir.Set // those of the user's files, then those that they call
	byName    map[string]*ir.Set
	written   string // the present rule
	wildcards int
	stack     deep.Guard
}

func (f *File) readRuleFiles(loader rewrite.Loader, sources []*sexpr.Source) (err error) {
	if f.Program, err = loader.Load(sources...); err != nil {
		return err
	}
	resolved := bridge.Resolved(f.Program)
	f.foreign = map[string]bool{}
	for name := range loader.Funcs {
		f.foreign[name] = true
	}
	f.System, f.variables = &firstorder.System{Warnings: f.Program.Warnings()}, map[string]bool{}
	for _, form := range resolved.Forms {
		if t := form.Written; form.Expected == nil {
			if t.Head().Text() == "=QUOT=" && t.Tail().Head().IsAtom() {
				t = t.Tail().Head()
			}
			f.Terms = append(f.Terms, t)
		}
	}
	e := extractor{File: f, byName: map[string]*ir.Set{}}
	others := e.choose(resolved.Functions, loader.Libraries)
	switch e.extract(); {
	case f.Fault != nil:
		f.Rules = nil
	case len(f.Rules) == 0 && len(others) == 0:
		return fmt.Errorf("%s has no rules: expected are (rule LEFT RIGHT) forms, or a start such as (format TRS), (VAR ...) or REC-SPEC", f.Name)
	case len(f.Rules) == 0:
		e.refuse(others[0].At, "the REPT function "+others[0].Name)
	case len(others) > 0:
		f.Warnings = append(f.Warnings, others[0].At.Errorf("warning: the REPT function %s is no part of the system; only rule forms are", others[0].Name))
	}
	return nil
}

func isLibrary(libraries fs.FS, source *sexpr.Source) bool {
	if libraries == nil {
		return false
	}
	text, err := fs.ReadFile(libraries, source.Name())
	return err == nil && string(text) == source.Text()
}

func isTextbook(function *ir.Set) bool {
	return function.Kind == ir.Textbook || function.Kind == ir.Nullary
}

// choose takes the functions that have a rule form in the user's files or, if there are none, in the
// libraries. It returns the user's other functions.
func (e *extractor) choose(functions []*ir.Set, libraries fs.FS) (others []*ir.Set) {
	own := map[*sexpr.Source]bool{}
	isOwn := func(rule *ir.Rule) bool {
		if _, known := own[rule.At.Source]; !known {
			own[rule.At.Source] = !isLibrary(libraries, rule.At.Source)
		}
		return own[rule.At.Source]
	}
	hasOwn := slices.ContainsFunc(functions, func(f *ir.Set) bool { return isTextbook(f) && slices.ContainsFunc(f.Rules, isOwn) })
	for _, function := range functions {
		written := slices.ContainsFunc(function.Rules, isOwn)
		if isTextbook(function) && (written || !hasOwn) {
			e.include(function)
		} else if e.foreign[function.Name] = true; written {
			others = append(others, function)
		}
	}
	return others
}

func (e *extractor) include(function *ir.Set) {
	if old := e.byName[function.Name]; old == nil {
		e.byName[function.Name], e.functions = function, append(e.functions, function)
	} else if old != function {
		e.refuse(function.At, "a second function named "+function.Name)
	}
}

func (e *extractor) refuse(at ir.Place, feature string) sexpr.Value {
	if e.Fault == nil {
		e.Fault = at.Errorf("%s is not handled here: this takes first-order rules, (rule (f TERM ...) TERM)", feature)
	}
	return sexpr.Value{}
}

func (e *extractor) extract() {
	files := map[*sexpr.Source]int{}
	for i := 0; i < len(e.functions); i++ {
		delete(e.foreign, e.functions[i].Name)
		for _, rule := range e.functions[i].Rules {
			files[rule.At.Source] = cmp.Or(files[rule.At.Source], len(files)+1)
			e.Rules = append(e.Rules, e.rule(rule))
		}
	}
	slices.SortStableFunc(e.Rules, func(a, b firstorder.Rule) int {
		return cmp.Or(files[a.Source]-files[b.Source], a.Offset-b.Offset)
	})
	e.refuseConstantHeads()
	for _, root := range roots(slices.Collect(sides(e.Rules))) {
		if root.IsList() || !e.variables[root.Name] {
			e.Symbols = append(e.Symbols, firstorder.Symbol{Name: root.Name, Arity: root.Arity})
		}
	}
}

func (e *extractor) rule(rule *ir.Rule) firstorder.Rule {
	e.written, e.wildcards = rule.At.Text(), 0
	found := firstorder.Rule{Name: rule.Name, Left: sexpr.Atom(rule.Set.Name), Source: rule.At.Source, Offset: rule.At.Start}
	if rule.Set.Kind != ir.Nullary {
		found.Left = e.application(rule.At, e.patterns(rule.Pattern.Opened(), found.Left))
	}
	for _, guard := range rule.Guards {
		condition := firstorder.Condition{Left: e.skeleton(guard.Skeleton), Right: e.pattern(guard.Pattern), Oriented: true, Negated: guard.Negated}
		found.Conditions = append(found.Conditions, condition)
	}
	found.Right = e.skeleton(rule.Skeleton)
	return found
}

func (e *extractor) variable(name string) sexpr.Value {
	if !e.variables[name] {
		e.variables[name], e.Variables = true, append(e.Variables, name)
	}
	return sexpr.Atom(name)
}

// wildcard returns a variable that the present rule does not have.
func (e *extractor) wildcard() sexpr.Value {
	for {
		e.wildcards++
		if name := "?_" + strconv.Itoa(e.wildcards); !strings.Contains(e.written, name) {
			return e.variable(name)
		}
	}
}

func (e *extractor) pattern(p *ir.Pattern) sexpr.Value {
	switch {
	case p.Run && (p.Kind == ir.Binding || p.Kind == ir.Anything):
		return e.refuse(p.At, "the fragment variable "+p.At.Text())
	case p.Run:
	case p.Kind == ir.Literal:
		return e.literal(p.At, p.Value)
	case p.Kind == ir.Binding:
		return e.variable(p.Var.Name)
	case p.Kind == ir.Anything:
		return e.wildcard()
	case p.Kind == ir.Sequence:
		return e.application(p.At, e.patterns(p))
	}
	return e.refuse(p.At, fmt.Sprintf("the pattern %.40s", p.At.Text()))
}

func (e *extractor) patterns(list *ir.Pattern, items ...sexpr.Value) []sexpr.Value {
	if list.Kind != ir.Sequence || list.Tail != nil {
		e.refuse(list.At, "a dotted tail")
	}
	for _, part := range list.Parts {
		items = append(items, e.pattern(part))
	}
	return items
}

func (e *extractor) application(at ir.Place, items []sexpr.Value) sexpr.Value {
	if len(items) > 0 && (!items[0].IsAtom() || e.variables[items[0].Text()]) {
		return e.refuse(at, "a list that does not start with a function symbol")
	}
	return sexpr.List(items...)
}

// refuseConstantHeads finds a constant with rules that also has arguments. The engine would rewrite it there.
func (e *extractor) refuseConstantHeads() {
	for _, rule := range e.Rules {
		for _, root := range roots(slices.Collect(sides([]firstorder.Rule{rule}))) {
			if function := e.byName[root.Name]; function != nil && function.Kind == ir.Nullary && root.IsList() {
				e.refuse(ir.Place{Source: rule.Source, Start: rule.Offset}, "the constant "+root.Name+" at the head of a list")
			}
		}
	}
}

func (e *extractor) literal(at ir.Place, v sexpr.Value) sexpr.Value {
	for sub := range tree.Subterms(v) {
		if fault := shapeFault(sub); fault != "" {
			return e.refuse(at, fault)
		}
		if name := tree.Root(sub).Name; isOperator(name) || resolve.HasVariableMark(name) {
			return e.refuse(at, "the quoted name "+name)
		}
		if name := tree.Root(sub).Name; e.variables[name] {
			return e.refuse(at, "a name that is both a variable and a constant, "+name+",")
		}
	}
	return v
}

func shapeFault(t sexpr.Value) string {
	switch {
	case !t.IsPair():
	case !t.IsList():
		return "a dotted tail"
	case !t.Head().IsAtom() || t.Head().Text() == "":
		return "a list that does not start with a function symbol"
	}
	return ""
}

func (e *extractor) skeleton(k *ir.Skeleton) (v sexpr.Value) {
	switch {
	case k.Splice && k.Kind == ir.Variable:
		return e.refuse(k.At, "the fragment variable "+k.Var.Name)
	case k.Splice:
	case k.Kind == ir.Constant:
		return e.constant(k)
	case k.Kind == ir.Variable:
		return e.variable(k.Var.Name)
	case k.Kind == ir.List:
		e.stack.Run(func() { v = e.application(k.At, e.skeletons(k)) })
		return v
	case k.Kind == ir.Apply && k.Set.Kind == ir.Nullary:
		e.include(k.Set)
		return sexpr.Atom(k.Set.Name)
	case k.Kind == ir.Apply && k.Set.Kind == ir.Textbook:
		e.include(k.Set)
		e.stack.Run(func() { v = sexpr.List(e.skeletons(k.Parts[0], sexpr.Atom(k.Set.Name))...) })
		return v
	case k.Kind == ir.Apply && k.Set.Kind != ir.Labelled:
		return e.refuse(k.At, "a call of "+k.Set.Name+", which is not made by rule,")
	}
	return e.refuse(k.At, fmt.Sprintf("the operator in %.40s", k.At.Text()))
}

// constant refuses a quoted call, which the engine would not rewrite.
func (e *extractor) constant(k *ir.Skeleton) sexpr.Value {
	for sub := range tree.Subterms(k.Value) {
		if function := e.byName[tree.Root(sub).Name]; function != nil && sub.IsAtom() == (function.Kind == ir.Nullary) {
			return e.refuse(k.At, "a quoted call of "+function.Name)
		}
	}
	return e.literal(k.At, k.Value)
}

func (e *extractor) skeletons(list *ir.Skeleton, items ...sexpr.Value) []sexpr.Value {
	parts, _ := list.Arguments()
	if list.Kind == ir.List {
		parts = list.Parts
	}
	if list.Tail != nil || list.Kind == ir.Constant && !list.Value.IsList() {
		e.refuse(list.At, "a dotted tail")
	}
	for _, part := range parts {
		if part.At.Source == nil {
			part.At = list.At
		}
		items = append(items, e.skeleton(part))
	}
	return items
}
