package format

import (
	"errors"
	"fmt"
	"slices"

	"reconvert/rewrite/internal/resolve"
	"reconvert/rewrite/trs/internal/tree"
	"reconvert/sexpr"
	"reconvert/sexpr/notation/firstorder"
)

// maxPattern bounds the size of a pattern, over which matching recurses.
const maxPattern = 100_000

// CheckRunnable refuses a rule whose left side is a variable or too large, or that uses a variable which nothing binds.
func (f *File) CheckRunnable() error {
	for _, rule := range f.Rules {
		if rule.Left.IsAtom() && f.variables[rule.Left.Text()] {
			return RuleError(rule, "the left side of rule %s is a variable, so it rewrites everything for ever", rule.Name)
		}
		large := func(c firstorder.Condition) bool { return c.Oriented && tree.Exceeds(c.Right, maxPattern) }
		if tree.Exceeds(rule.Left, maxPattern) || slices.ContainsFunc(rule.Conditions, large) {
			return RuleError(rule, "rule %s has a pattern of more than the limit of %d symbols", rule.Name, maxPattern)
		}
		bound, unbound := map[string]bool{}, ""
		visit := func(t sexpr.Value, binds bool) {
			for sub := range tree.Subterms(t) {
				if name := sub.Text(); sub.IsAtom() && f.variables[name] && !bound[name] {
					if bound[name] = true; !binds && unbound == "" {
						unbound = name
					}
				}
			}
		}
		visit(rule.Left, true)
		for _, condition := range rule.Conditions {
			visit(condition.Left, false)
			visit(condition.Right, condition.Oriented)
		}
		if visit(rule.Right, false); unbound != "" {
			return RuleError(rule, "rule %s uses the variable %s, which its left side does not bind", rule.Name, unbound)
		}
	}
	return nil
}

// RuleError returns an error that points at a rule, if the rule is written anywhere.
func RuleError(rule firstorder.Rule, format string, args ...any) error {
	if rule.Source == nil {
		return fmt.Errorf(format, args...)
	}
	return rule.Source.Errorf(rule.Offset, format, args...)
}

// CheckTerm refuses a value that is not a first-order term.
func (f *File) CheckTerm(t sexpr.Value) error {
	for sub := range tree.Subterms(t) {
		fault, name := shapeFault(sub), tree.Root(sub).Name
		switch {
		case sub.IsPair() && f.IsVariable(name) && f.Notation != ARI:
			fault = "the variable " + name + " with arguments"
		case f.Notation != CVT:
			if sub.IsNil() || sub.IsPair() && sub.Len() == 1 {
				fault = "a list without arguments"
			}
		case isOperator(name) || sub.IsPair() && f.foreign[name]:
			fault = name + ", which is not made by rule,"
		case sub.IsPair() && f.defined[tree.Symbol{Name: name}]:
			fault = "the constant " + name + " at the head of a list"
		case resolve.HasVariableMark(name) && name[1] == '?':
			fault = "the fragment variable " + name
		}
		if fault != "" {
			return errors.New(fault + " is not handled here: " + sexpr.Brief(sub, 60) + " is no first-order term")
		}
	}
	return nil
}

// warnOfReducibleConditions finds an oriented condition that might hold on the way to a normal form, and not at it.
func (f *File) warnOfReducibleConditions() {
	reducible := func(c firstorder.Condition) bool {
		return c.Oriented && slices.ContainsFunc(roots([]sexpr.Value{c.Right}), func(symbol tree.Symbol) bool { return f.defined[symbol] })
	}
	for _, rule := range f.Rules {
		if f.Notation != CVT && slices.ContainsFunc(rule.Conditions, reducible) {
			f.Warnings = append(f.Warnings, rule.Source.Errorf(rule.Offset,
				"warning: a condition's right side has a defined symbol, and is matched only with the normal form of its left side"))
			return
		}
	}
}
