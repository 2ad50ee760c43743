package rewrite

import (
	"reconvert/rewrite/internal/code"
	"reconvert/rewrite/internal/ir"
	"reconvert/rewrite/internal/machine"
	"reconvert/sexpr"
)

// A StepKind says what has happened.
type StepKind int

// An application of a rule set is Called, and then one of its rules has Fired or it is Unmatched.
// A :memo set that knows the result is Recalled instead, and a Go function is only Called.
// The calls of guards and skeletons come one level deeper, each ending with Returned;
// a call in tail position stays at its level, and its caller's Returned ends both.
const (
	Called    = StepKind(code.Called)
	Fired     = StepKind(code.Fired)
	Unmatched = StepKind(code.Unmatched)
	Recalled  = StepKind(code.Recalled)
	Returned  = StepKind(code.Returned)
)

// A Step is one event of an evaluation. Its methods copy values out of the engine
// only when asked, and may be called only until the observer returns.
type Step struct {
	Kind  StepKind
	Depth int  // 0 for a call that the evaluated skeleton itself makes
	Rule  Rule // if the Kind is Fired

	event machine.Event
}

func newStep(event machine.Event) *Step {
	return &Step{Kind: StepKind(event.Kind), Depth: event.Depth, Rule: Rule{event.Rule}, event: event}
}

// A Binding is what a variable has matched. For a fragment or a bucket, Value lists the elements.
type Binding struct {
	Name     string
	Value    sexpr.Value
	Fragment bool
}

// Function returns the name of the function at work. It is "" for Returned, and in a top-level form's own rules.
func (s *Step) Function() string {
	if s.Kind == Returned {
		return ""
	}
	return functionOf(s.event.Set)
}

// Before returns the call that is being rewritten: (F ARGUMENT ...), or
// (=REPT= EXPRESSION LABEL) for a labelled set. For Returned it is the empty list.
func (s *Step) Before() sexpr.Value {
	if s.Kind == Returned {
		return sexpr.Value{}
	}
	return s.event.Set.Call(s.event.Expression())
}

// Bindings returns the variables of the rule that Fired, in the order they were bound.
func (s *Step) Bindings() (bindings []Binding) {
	for v, value := range s.event.Bindings {
		bindings = append(bindings, Binding{v.Name, value, v.Kind == ir.Fragment})
	}
	return bindings
}

// After returns, for Fired, the rule's skeleton with its variables filled in and
// its calls not yet made; and for Returned, the result. Otherwise it is the empty list.
func (s *Step) After() sexpr.Value {
	switch s.Kind {
	case Fired:
		bound := map[ir.Var]sexpr.Value{}
		for v, value := range s.event.Bindings {
			bound[v] = value
		}
		return s.event.Rule.Skeleton.Instantiate(bound, s.event.Expression)
	case Returned:
		return s.event.Result()
	}
	return sexpr.Value{}
}
