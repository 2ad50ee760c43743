// Package explain puts proofs into words, with enough detail to check them by hand.
// Each kind of proof has a file; orders.go has the comparisons that several of them need.
package explain

import (
	"fmt"
	"slices"
	"strings"

	"reconvert/rewrite/trs/internal/term"
)

const width = 100

// A Text is an explanation being written.
type Text struct {
	// Show writes a term in the reader's notation.
	Show func(*term.Term) string
	// Overloaded reports whether several symbols have this name. Alone, each is then written with its arity.
	Overloaded func(name string) bool

	out    strings.Builder
	margin string
}

func (x *Text) String() string { return x.out.String() }

// shown replaces the terms, symbols, rules and substitutions among some arguments with their text.
func (x *Text) shown(args []any) []any {
	for i, arg := range args {
		switch arg := arg.(type) {
		case *term.Term:
			args[i] = x.Show(arg)
		case term.Symbol:
			args[i] = x.symbol(arg)
		case *term.Rule:
			args[i] = x.Show(arg.Left) + " -> " + x.Show(arg.Right)
		case term.Subst:
			args[i] = "{" + list(arg, ", ", func(b term.Binding) string { return x.Show(term.New(b.Var)) + " := " + x.Show(b.Value) }) + "}"
		}
	}
	return args
}

func (x *Text) symbol(f term.Symbol) string {
	if f.Arity() > 0 && x.Overloaded(f.Name()) {
		return fmt.Sprintf("%s/%d", x.Show(term.New(f)), f.Arity())
	}
	return x.Show(term.New(f))
}

// line writes one line as it is. Use %v for a term, a symbol, a rule or a substitution.
func (x *Text) line(format string, args ...any) {
	x.out.WriteString(x.margin + fmt.Sprintf(format, x.shown(args)...) + "\n")
}

// Say writes a paragraph of prose, and wraps it.
func (x *Text) Say(format string, args ...any) {
	if x.out.Len() > 0 {
		x.out.WriteByte('\n')
	}
	x.goOn(format, args...)
}

// goOn writes prose with no blank line before it.
func (x *Text) goOn(format string, args ...any) {
	current := ""
	for word := range strings.SplitSeq(fmt.Sprintf(format, x.shown(args)...), " ") {
		if current != "" && len(x.margin)+len(current)+len(word) > width {
			x.line("%s", current[1:])
			current = ""
		}
		current += " " + word
	}
	x.line("%s", current[1:])
}

func (x *Text) indented(write func()) {
	outer := x.margin
	x.margin += "    "
	write()
	x.margin = outer
}

func list[T any](items []T, separator string, show func(T) string) string {
	parts := make([]string, len(items))
	for i, item := range items {
		parts[i] = show(item)
	}
	return strings.Join(parts, separator)
}

func names(rules []*term.Rule) string {
	return list(rules, ", ", func(r *term.Rule) string { return r.Name })
}

// rulesOf returns each rule of the steps once.
func rulesOf(steps []term.Step) (rules []*term.Rule) {
	for _, step := range steps {
		if !slices.Contains(rules, step.Rule) {
			rules = append(rules, step.Rule)
		}
	}
	return rules
}

// Rules lists rules with their names.
func (x *Text) Rules(rules []*term.Rule) {
	x.indented(func() {
		if len(rules) == 0 {
			x.line("none")
		}
		for _, rule := range rules {
			x.line("%s: %v", rule.Name, rule)
		}
	})
}

// Derivation writes a term and each step from it.
func (x *Text) Derivation(d term.Derivation) {
	x.indented(func() { x.line("%v", d.Start) })
	for _, step := range d.Steps {
		x.line(" -> %v    by %s at %s", step.Result, step.Rule.Name, step.At)
	}
}

// chain returns a derivation on one line, with each rule's name in its arrow.
func (x *Text) chain(d term.Derivation) string {
	return x.Show(d.Start) + list(d.Steps, "", func(step term.Step) string { return " -" + arrowName(step.Rule) + "-> " + x.Show(step.Result) })
}

func arrowName(rule *term.Rule) string { return "[" + rule.Name + "]" }

// join writes the derivations of a join that have any steps.
func (x *Text) join(join term.Join) {
	for _, d := range []term.Derivation{join.Left, join.Right} {
		if len(d.Steps) > 0 {
			x.line("%s", x.chain(d))
		}
	}
}
