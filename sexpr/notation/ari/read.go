// Package ari reads and writes rewriting systems in the ARI format of the termination and
// confluence competitions: (format TRS), (fun NAME ARITY) and (rule LEFT RIGHT).
//
// Besides TRS it takes CTRS, oriented or join. It refuses every other format and attribute by name.
package ari

import (
	"cmp"
	"strconv"
	"strings"

	"reconvert/sexpr"
	"reconvert/sexpr/notation/firstorder"
	"reconvert/sexpr/notation/internal/terms"
)

func syntax() terms.Syntax {
	return terms.Syntax{Comment: ";", Bars: true, Word: func(run string) (int, bool) {
		if end := strings.IndexAny(run, ";|"); end > 0 {
			return end, true
		}
		return len(run), true
	}}
}

// feature says what a format or an attribute that is not handled stands for.
func feature(word string) string {
	switch strings.ToLower(word) {
	case "etrs", ":theory":
		return "rewriting modulo a theory, such as AC"
	case "cstrs", "csctrs", ":replacement-map":
		return "context-sensitive rewriting"
	case "mstrs":
		return "many-sorted rewriting"
	case "lctrs":
		return "rewriting with logical constraints"
	case ":cost":
		return "relative or weighted rules"
	case ":number", ":index":
		return "several systems in one file"
	}
	return ""
}

type reader struct {
	*terms.Scanner
	system     firstorder.System
	signature  terms.Signature
	conditions string // "oriented", "join" or ""

	uses []use // the first of each name with each arity, since a declaration may come later
	used map[firstorder.Symbol]bool
}

type use struct {
	firstorder.Symbol
	offset int
}

// Read reads a system, whose terms may be nested five million deep. A fault is a [*sexpr.Error].
func Read(source *sexpr.Source) (*firstorder.System, error) {
	r := reader{Scanner: terms.NewScanner(source, syntax()), signature: terms.Signature{}, used: map[firstorder.Symbol]bool{}}
	r.system.Quoted = map[string]bool{}
	formatted := false
	for !r.AtEnd() {
		open := r.Start
		if r.Name {
			r.Fail(open, "text outside parentheses; start a title or a comment with ;")
		}
		r.Expect("(")
		switch {
		case r.Is("meta-info"):
			r.SkipList(open)
			continue
		case !formatted && r.Accept("format"):
			r.format()
			formatted = true
		case !formatted:
			r.Fail(open, "an ARI file starts with (format TRS)")
		case r.Accept("fun"):
			r.function()
		case r.Accept("rule"):
			r.rule(open)
		default:
			r.Expected("fun or rule")
		}
		if strings.HasPrefix(r.Text, ":") && !r.Quoted {
			r.refuse("attribute")
		}
		r.Expect(")")
	}
	if !formatted {
		r.Fail(0, "an ARI file starts with (format TRS)")
	}
	r.resolve()
	if err := r.Err(); err != nil {
		return nil, err
	}
	return &r.system, nil
}

func (r *reader) refuse(kind string) {
	r.Fail(r.Start, "the %s %s is not handled: %s", kind, r.Text,
		cmp.Or(feature(r.Text), "only TRS, CTRS oriented and CTRS join are, without attributes"))
}

func (r *reader) format() {
	switch {
	case r.Accept("TRS"):
	case !r.Name:
		r.Expected("TRS or CTRS")
	case !r.Accept("CTRS"):
		r.refuse("format")
	case r.Is("oriented") || r.Is("join"):
		r.conditions = strings.ToLower(r.Next().Text)
	case r.Name:
		r.refuse("condition type")
	default:
		r.Expected("oriented or join")
	}
}

func (r *reader) function() {
	name := r.ExpectName("a name")
	arity, err := strconv.Atoi(r.Text)
	if err != nil || arity < 0 {
		r.Expected("a number of arguments")
	}
	r.Next()
	if _, known := r.signature[name.Text]; known {
		r.Fail(name.Start, "%s is declared twice", name.Text)
	}
	r.signature[name.Text], r.system.Quoted[name.Text] = arity, name.Quoted
	r.system.Symbols = append(r.system.Symbols, firstorder.Symbol{Name: name.Text, Arity: arity})
}

func (r *reader) rule(open int) {
	rule := firstorder.Rule{Name: strconv.Itoa(len(r.system.Rules) + 1), Left: r.term(), Right: r.term(), Source: r.Source, Offset: open}
	for r.Is("(") {
		if r.conditions == "" {
			r.Fail(r.Start, "a rule has two sides; check its parentheses, or for conditions write (format CTRS oriented)")
		}
		r.Expect("(")
		r.Expect("=")
		rule.Conditions = append(rule.Conditions, firstorder.Condition{Left: r.term(), Right: r.term(), Oriented: r.conditions == "oriented"})
		r.Expect(")")
	}
	r.system.Rules = append(r.system.Rules, rule)
}

func (r *reader) term() sexpr.Value {
	return r.Term(func(name string, arity, offset int) {
		if symbol := (firstorder.Symbol{Name: name, Arity: arity}); !r.used[symbol] {
			r.used[symbol], r.uses = true, append(r.uses, use{symbol, offset})
		}
	})
}

// resolve checks each name against its declaration. One that has none is a variable.
func (r *reader) resolve() {
	for _, u := range r.uses {
		fault := r.signature.ArityFault(u.Name, u.Arity)
		if _, declared := r.signature[u.Name]; !declared {
			fault, r.system.Variables = undeclared(u.Name, u.Arity), append(r.system.Variables, u.Name)
		}
		if fault != "" {
			r.Fail(u.offset, "%s", fault)
		}
	}
}

func undeclared(name string, arity int) string {
	if arity == 0 {
		return ""
	}
	return name + " has arguments, but no (fun " + name + " " + strconv.Itoa(arity) + ") declares it"
}

// ReadTerm reads one term of a system. A name that is not declared is a variable.
func ReadTerm(source *sexpr.Source, system *firstorder.System) (sexpr.Value, error) {
	return terms.NewScanner(source, syntax()).Alone(system, undeclared)
}
