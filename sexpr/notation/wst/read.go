// Package wst reads and writes rewriting systems in the WST format of .trs files:
// (VAR x y) (RULES f(x, y) -> x ...).
//
// A rule may have conditions after a bar. THEORY, STRATEGY and relative rules are refused by name.
package wst

import (
	"errors"
	"strconv"
	"strings"

	"reconvert/sexpr"
	"reconvert/sexpr/notation/firstorder"
	"reconvert/sexpr/notation/internal/terms"
)

// syntax takes a whole run of characters as a name, as the format says.
func syntax() terms.Syntax {
	return terms.Syntax{Prefix: true, Word: func(run string) (int, bool) {
		switch quote := strings.IndexByte(run, '"'); {
		case quote == 0:
			return 1, false
		case quote > 0:
			return quote, true
		}
		return len(run), run != "->" && run != "->=" && run != "-><-"
	}}
}

// tightSyntax also finds an arrow without spaces around it, as people type it.
func tightSyntax() terms.Syntax {
	word := syntax().Word
	return terms.Syntax{Prefix: true, Word: func(run string) (int, bool) {
		for _, arrow := range []string{"-><-", "->=", "->"} {
			if strings.HasPrefix(run, arrow) {
				return len(arrow), false
			}
		}
		before, _, _ := strings.Cut(run, "->")
		return word(before)
	}}
}

type reader struct {
	*terms.Scanner
	system    firstorder.System
	signature terms.Signature
	firstUse  map[string]int
	variables map[string]bool
	hasRules  bool
	join      bool // what a condition s == t means
}

// Read reads a system, whose terms may be nested five million deep. A fault is a [*sexpr.Error].
func Read(source *sexpr.Source) (*firstorder.System, error) {
	system, err := read(source, syntax())
	strict, failed := errors.AsType[*sexpr.Error](err)
	if !failed {
		return system, nil
	}
	system, err = read(source, tightSyntax())
	if tight, failed := errors.AsType[*sexpr.Error](err); failed && tight.Pos.Line < strict.Pos.Line {
		return nil, strict
	}
	return system, err
}

func read(source *sexpr.Source, syntax terms.Syntax) (*firstorder.System, error) {
	r := reader{Scanner: terms.NewScanner(source, syntax), signature: terms.Signature{}, firstUse: map[string]int{}, variables: map[string]bool{}}
	for !r.AtEnd() {
		if r.Name {
			r.Fail(r.Start, "text outside parentheses; put a title or a comment in (COMMENT ...)")
		}
		r.section()
	}
	if !r.hasRules {
		r.Fail(0, "there is no (RULES ...) section")
	}
	r.separateVariables()
	if err := r.Err(); err != nil {
		return nil, err
	}
	return &r.system, nil
}

func (r *reader) section() {
	open := r.Start
	r.Expect("(")
	switch {
	case r.Accept("VAR"):
		for r.Name {
			if name := r.Next().Text; !r.variables[name] {
				r.variables[name], r.system.Variables = true, append(r.system.Variables, name)
			}
			r.Accept(",")
		}
	case r.Accept("RULES"):
		for r.hasRules = true; !r.Is(")") && !r.AtEnd(); {
			r.rule()
		}
	case r.Accept("CONDITIONTYPE"):
		r.conditionType()
	case r.Accept("STRATEGY"):
		if !r.Accept("FULL") {
			r.Fail(open, "STRATEGY %s is not handled: only unrestricted rewriting is", r.Text)
		}
	case r.Is("THEORY") || r.Is("EQUATIONS"):
		r.Fail(open, "%s is not handled: rewriting modulo a theory, such as AC", r.Text)
	default:
		if !r.Is("COMMENT") && !r.Is("from") && !r.Is("SIG") && len(r.system.Warnings) < 10 {
			r.system.Warnings = append(r.system.Warnings, r.Source.Errorf(r.Start, "warning: the section %s is unknown, and is taken as a comment", r.Text))
		}
		r.SkipList(open)
		return
	}
	if r.AtEnd() {
		r.Fail(open, "this ( is never closed")
	}
	r.Expect(")")
}

func (r *reader) conditionType() {
	if r.hasRules {
		r.Fail(r.Start, "CONDITIONTYPE must come before RULES")
	}
	if r.join = r.Accept("JOIN"); !r.join && !r.Accept("ORIENTED") {
		r.Fail(r.Start, "CONDITIONTYPE %s is not handled: only ORIENTED and JOIN are", r.Text)
	}
}

func (r *reader) rule() {
	rule := firstorder.Rule{Name: strconv.Itoa(len(r.system.Rules) + 1), Source: r.Source, Offset: r.Start}
	rule.Left = r.Term(r.use)
	if r.Is("->=") {
		r.Fail(r.Start, "relative rules, written with ->=, are not handled")
	}
	r.Expect("->")
	rule.Right = r.Term(r.use)
	// A bar with arguments starts the next rule.
	for more := !strings.HasPrefix(r.Source.Text()[r.End:], "(") && r.Accept("|"); more; more = r.Accept(",") {
		condition := firstorder.Condition{Left: r.Term(r.use)}
		condition.Oriented = r.Is("->") || r.Is("==") && !r.join
		if !r.Accept("==") && !r.Accept("->") && !r.Accept("-><-") {
			r.Expected("==")
		}
		condition.Right = r.Term(r.use)
		rule.Conditions = append(rule.Conditions, condition)
	}
	r.system.Rules = append(r.system.Rules, rule)
}

func (r *reader) use(name string, arity, offset int) {
	if _, known := r.signature[name]; !known {
		r.signature[name], r.firstUse[name] = arity, offset
		r.system.Symbols = append(r.system.Symbols, firstorder.Symbol{Name: name, Arity: arity})
	} else if fault := r.signature.ArityFault(name, arity); fault != "" {
		r.Fail(offset, "%s, to judge by line %d", fault, r.Source.Pos(r.firstUse[name]).Line)
	}
}

// separateVariables waits for the end of the file, since VAR may follow RULES.
func (r *reader) separateVariables() {
	names := r.system.Symbols
	r.system.Symbols = nil
	for _, symbol := range names {
		if !r.variables[symbol.Name] {
			r.system.Symbols = append(r.system.Symbols, symbol)
		} else if symbol.Arity > 0 {
			r.Fail(r.firstUse[symbol.Name], "%s is a variable, so it takes no arguments", symbol.Name)
		}
	}
}

// ReadTerm reads one term of a system. A name that the system lacks is a new symbol.
func ReadTerm(source *sexpr.Source, system *firstorder.System) (sexpr.Value, error) {
	return terms.NewScanner(source, syntax()).Alone(system, func(string, int) string { return "" })
}
