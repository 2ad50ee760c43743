package sound

import (
	"slices"

	"reconvert/rewrite/internal/deep"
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
		if k.Kind != ir.Apply || !slices.Contains(rule.Inner, k.Set) || carriesBindings(k) {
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

// A symbolizer rewrites a skeleton so that each call with a meaning is left standing, wherever its
// value goes only into the result. A rule is then judged without running the rules that it calls.
type symbolizer struct {
	*notation
	// opaque is set if the result may depend on what a variable holds, or on how long a fragment is.
	opaque bool
	stack  deep.Guard
}

// of copies k. If unordered is set, k gives a list whose elements are the operands of a union.
func (s *symbolizer) of(k *ir.Skeleton, unordered bool) (symbolic *ir.Skeleton) {
	s.stack.Run(func() { symbolic = s.byKind(k, unordered) })
	return symbolic
}

func (s *symbolizer) byKind(k *ir.Skeleton, unordered bool) *ir.Skeleton {
	clone := *k
	clone.Parts = slices.Clone(k.Parts)
	switch k.Kind {
	case ir.Constant, ir.Same:
	case ir.Variable:
		s.opaque = s.opaque || k.Var.Kind == ir.Entry || k.Var.Kind == ir.Bucket
	case ir.List:
		s.list(&clone, unordered)
	case ir.Apply:
		return s.call(k)
	case ir.Operate:
		lists := *k.Parts[0]
		if lists.Kind == ir.List && (reorders(k) || k.Operator.Name == "=CONC=") {
			lists.Parts = slices.Clone(lists.Parts)
			for i, part := range lists.Parts {
				lists.Parts[i], s.opaque = s.of(part, unordered), s.opaque || part.Splice
			}
			clone.Parts[0] = &lists
		}
		s.opaque = s.opaque || lists.Tail != nil || k.Operator.Name != "=CONC=" && (!reorders(k) || !unordered)
	default: // the first part is looked into, and the others give the result
		s.opaque = true
		for i := 1; i < len(k.Parts); i++ {
			clone.Parts[i] = s.of(k.Parts[i], false)
		}
	}
	return &clone
}

func (s *symbolizer) list(k *ir.Skeleton, unordered bool) {
	if len(k.Parts) > 0 && k.Parts[0].Kind == ir.Constant && !k.Parts[0].Splice && s.operator(k.Parts[0].Value) != "" {
		unordered = s.operator(k.Parts[0].Value) == ir.Union
	}
	for i, part := range k.Parts {
		k.Parts[i] = s.of(part, unordered && part.Splice)
	}
	if k.Tail != nil {
		k.Tail = s.of(k.Tail, unordered)
	}
}

func (s *symbolizer) call(k *ir.Skeleton) *ir.Skeleton {
	r, hasRole := roleOf(k.Set)
	if !hasRole || s.heads[r.function.Name] != r.function.Meaning {
		s.opaque = true
		return k
	}
	standing := &ir.Skeleton{Kind: ir.List, At: k.At, Splice: k.Splice}
	standing.Parts = []*ir.Skeleton{{Kind: ir.Constant, Value: sexpr.Atom(r.function.Name)}}
	switch {
	case k.Splice:
		s.opaque = true
		return k
	case r.whole:
		standing.Parts = append(standing.Parts, k.Parts[0])
	default:
		standing.Tail = k.Parts[0]
	}
	s.list(standing, false)
	return standing
}
