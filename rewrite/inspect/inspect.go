// Package inspect answers questions about a loaded program's rules.
//
// [Sets] lists them, and [Continue] reads more forms in their scope (this file). [Record] keeps an
// evaluation's steps, each in its whole term (record.go, context.go). [Match] gives every way in
// which a pattern matches, and [Why] says why a rule did not fire (match.go, why.go). A [Judge]
// says whether a rule is a true identity of languages, and [Warnings] finds likely slips (check.go).
package inspect

import (
	"reconvert/rewrite"
	"reconvert/rewrite/internal/bridge"
	"reconvert/rewrite/internal/ir"
	"reconvert/rewrite/internal/resolve"
	"reconvert/sexpr"
)

// A Set is a function's own rules, or a labelled set inside one of them.
type Set struct {
	Function string
	Label    string // "" for the function's own rules
	Visible  bool   // the last source can call the function
	Textbook bool   // its rules are rule forms
	Rules    []Rule
}

// A Rule is a rule in its place.
type Rule struct {
	rewrite.Rule
	Set      *Set
	Position int // from 1; disabled rules count
	Disabled bool
}

// Sets returns the program's rule sets: the functions in the order of loading, each followed by the sets inside it.
func Sets(p *rewrite.Program) (sets []*Set) {
	resolved := bridge.Resolved(p)
	for _, function := range resolved.Functions {
		for _, inner := range function.WithInner() {
			set := &Set{Function: function.Name, Visible: resolved.IsVisible(function)}
			set.Textbook = inner.Kind == ir.Textbook || inner.Kind == ir.Nullary
			if inner != function {
				set.Label = inner.Name
			}
			for i, rule := range inner.Listed {
				set.Rules = append(set.Rules, Rule{public(rule), set, i + 1, rule.Disabled})
			}
			sets = append(sets, set)
		}
	}
	return sets
}

func public(rule *ir.Rule) rewrite.Rule { return bridge.NewRule(rule).(rewrite.Rule) }

// Definitions returns the define forms of the pattern names that a rule uses.
func Definitions(p *rewrite.Program, rule rewrite.Rule) (forms []sexpr.Value) {
	bridge.Rule(rule).Visit(func(part *ir.Pattern) {
		if part.Kind == ir.Named {
			if form, found := bridge.Resolved(p).Definition(part.At.Source, part.Value.Text()); found {
				forms = append(forms, form)
			}
		}
	}, func(*ir.Skeleton) {})
	return forms
}

// BuiltInNames returns the names of the language's operators and wildcards, in no order.
func BuiltInNames() []string { return resolve.BuiltInNames() }

// Continue reads top-level forms as if they ended the program's last source; values gives them
// more names, as EXPR entries would. The nodes are from source, and none is a declaration.
func Continue(p *rewrite.Program, source *sexpr.Source, nodes []*sexpr.Node, values map[string]sexpr.Value) (
	forms []rewrite.Form, warnings []*sexpr.Error, err error) {
	resolved, warnings, err := bridge.Resolved(p).Continue(source, nodes, values)
	if err != nil {
		return nil, nil, err
	}
	for _, form := range resolved {
		forms = append(forms, bridge.NewForm(p, form).(rewrite.Form))
	}
	return forms, warnings, nil
}
