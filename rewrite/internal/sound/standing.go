package sound

import (
	"slices"

	"reconvert/rewrite/internal/deep"
	"reconvert/rewrite/internal/ir"
	"reconvert/sexpr"
)

// A use is what becomes of a skeleton's value.
type use int

const (
	intact  use = iota // it goes into the result as it is
	inOrder            // it is taken apart, and its elements do
	asTerms            // its elements become the operands of a union
)

// A symbolizer rewrites a rule's skeleton so that each call with a meaning is left standing, wherever
// its value goes intact into the result. The rule is then judged without running the rules that it calls.
type symbolizer struct {
	*notation
	rule *ir.Rule
	// opaque is set if the result may depend on what a variable holds, or on how long a fragment is.
	opaque bool
	stack  deep.Guard
}

func (s *symbolizer) of(k *ir.Skeleton, u use) (symbolic *ir.Skeleton) {
	s.stack.Run(func() { symbolic = s.byKind(k, u) })
	return symbolic
}

func (s *symbolizer) byKind(k *ir.Skeleton, u use) *ir.Skeleton {
	clone := *k
	clone.Parts = slices.Clone(k.Parts)
	switch k.Kind {
	case ir.Constant, ir.Same:
	case ir.Variable:
		s.opaque = s.opaque || k.Var.Kind == ir.Entry || k.Var.Kind == ir.Bucket
	case ir.List:
		s.list(&clone, u)
	case ir.Apply:
		return s.call(k, u)
	case ir.Operate:
		clone.Parts[0] = s.arguments(k, u)
	case ir.Iterate:
		s.opaque = true
		clone.Parts[1] = s.of(k.Parts[1], intact)
	default: // the first part is looked into, and the others give the result
		s.opaque = true
		for i := 1; i < len(k.Parts); i++ {
			clone.Parts[i] = s.of(k.Parts[i], u)
		}
	}
	return &clone
}

// arguments returns those of an operator. Only one that joins lists, or reorders a union's terms, is blind to what they hold.
func (s *symbolizer) arguments(k *ir.Skeleton, u use) *ir.Skeleton {
	lists := *k.Parts[0]
	if isBlind := k.Operator.Name == "=CONC=" || reorders(k) && u == asTerms; !isBlind || lists.Kind != ir.List || lists.Tail != nil {
		s.opaque = true
		return &lists
	}
	lists.Parts = slices.Clone(lists.Parts)
	for i, part := range lists.Parts {
		if part.Splice {
			s.opaque = true
		} else {
			lists.Parts[i] = s.of(part, max(u, inOrder))
		}
	}
	return &lists
}

func (s *symbolizer) list(k *ir.Skeleton, u use) {
	if u == intact {
		if u = inOrder; len(k.Parts) > 0 && k.Parts[0].Kind == ir.Constant && !k.Parts[0].Splice && s.operator(k.Parts[0].Value) == ir.Union {
			u = asTerms
		}
	}
	for i, part := range k.Parts {
		if part.Splice {
			k.Parts[i] = s.of(part, u)
		} else {
			k.Parts[i] = s.of(part, intact)
		}
	}
	if k.Tail != nil {
		k.Tail = s.of(k.Tail, u)
	}
}

func (s *symbolizer) call(k *ir.Skeleton, u use) *ir.Skeleton {
	r, hasRole := roleOf(k.Set)
	if u != intact || !hasRole || s.heads[r.function.Name] != r.function.Meaning || s.mayFallThrough(k.Set, r) {
		s.opaque = true
		return k
	}
	standing := &ir.Skeleton{Kind: ir.List, At: k.At}
	standing.Parts = []*ir.Skeleton{{Kind: ir.Constant, Value: sexpr.Atom(r.function.Name)}}
	if r.whole {
		standing.Parts = append(standing.Parts, k.Parts[0])
	} else {
		standing.Tail = k.Parts[0]
	}
	s.list(standing, intact)
	return standing
}

// mayFallThrough reports whether a labelled set may give its expression back unchanged. No rule
// of its own would answer for that, so the rule that hands over to it must.
func (s *symbolizer) mayFallThrough(set *ir.Set, r role) bool {
	return set != r.function && set != s.rule.Set && !slices.ContainsFunc(set.Rules, r.takesAll)
}
