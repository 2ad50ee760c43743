package sound

import (
	"slices"

	"reconvert/rewrite/internal/ir"
	"reconvert/sexpr"
)

// A role is what a rule set is meant to compute.
type role struct {
	function *ir.Set // whose meaning it has
	whole    bool    // its expression is the one operand itself, not a list of operands
}

// term returns the call of the function that an expression of the set stands for.
func (r role) term(expression sexpr.Value) sexpr.Value {
	if r.whole {
		expression = sexpr.List(expression)
	}
	return sexpr.Cons(sexpr.Atom(r.function.Name), expression)
}

// expression undoes term.
func (r role) expression(term sexpr.Value) sexpr.Value {
	if r.whole {
		return term.Tail().Head()
	}
	return term.Tail()
}

// roleOf returns the role of a function with a meaning, or of a labelled set that it hands its whole job to.
func roleOf(set *ir.Set) (role, bool) {
	function := set.Function
	if function == nil || function.Meaning == "" || function.Meaning == ir.Other {
		return role{}, false
	}
	return role{function: function}.passedOn(function, set)
}

func (r role) passedOn(from, to *ir.Set) (role, bool) {
	if from == to {
		return r, true
	}
	for _, rule := range from.Listed {
		k := rule.Skeleton
		if k.Kind != ir.Apply || !slices.Contains(rule.Inner, k.Set) || carriesBindings(k) || !r.takesAll(rule) {
			continue
		}
		if inner, ok := r.givenBy(rule.Pattern, k.Parts[0]); ok {
			if found, ok := inner.passedOn(k.Set, to); ok {
				return found, true
			}
		}
	}
	return role{}, false
}

// takesAll reports whether a rule applies to every expression of its set. The rules behind a
// narrower one need only be true of what it lets through, so they are judged as a part of it.
func (r role) takesAll(rule *ir.Rule) bool {
	p := rule.Pattern
	if p.Kind == ir.Sequence && len(p.Parts) == 1 && p.Tail == nil && !r.whole && (p.Parts[0].Run || !r.function.Meaning.IsVariadic()) {
		p = p.Parts[0]
	}
	return rule.Guards == nil && (p.Kind == ir.Anything || p.Kind == ir.Binding)
}

func carriesBindings(k *ir.Skeleton) bool {
	for v := range k.Set.Reads {
		if k.Keep.Passes(v) {
			return true
		}
	}
	return false
}

// givenBy returns the role of a set that gets this argument, if that is all that the pattern matched.
func (r role) givenBy(p *ir.Pattern, argument *ir.Skeleton) (role, bool) {
	names := func(p *ir.Pattern, k *ir.Skeleton) bool {
		return p.Kind == ir.Binding && k.Kind == ir.Variable && p.Var == k.Var
	}
	single := p.Kind == ir.Sequence && len(p.Parts) == 1 && p.Tail == nil
	switch {
	case argument.Kind == ir.Same, names(p, argument):
		return r, true
	case r.whole:
	case single && names(p.Parts[0], argument) && !r.function.Meaning.IsVariadic():
		return role{r.function, true}, true
	case argument.Kind == ir.Operate && reorders(argument) && len(argument.Parts[0].Parts) == 1:
		inner, ok := r.givenBy(p, argument.Parts[0].Parts[0])
		return r, ok && !inner.whole
	case argument.Kind == ir.List && len(argument.Parts) == 1 && argument.Tail == nil:
		only := argument.Parts[0]
		if only.Splice && only.Kind != ir.Variable {
			return r.givenBy(p, only)
		}
		return r, single && names(p.Parts[0], only)
	}
	return role{}, false
}

// reorders reports whether an operator keeps the set of its lists' elements.
func reorders(k *ir.Skeleton) bool {
	return slices.Contains([]string{"=UNON=", "=SORT=", "=REVERSE="}, k.Operator.Name)
}
