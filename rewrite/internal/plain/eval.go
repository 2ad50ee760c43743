package plain

import (
	"errors"
	"fmt"

	"reconvert/rewrite/internal/builtin"
	"reconvert/rewrite/internal/ir"
	"reconvert/rewrite/internal/store"
	"reconvert/sexpr"
)

// maxDepth keeps the recursion far inside Go's stack.
const maxDepth = 100_000

// ErrBudget says that an evaluation would take more work than its Evaluator has.
var ErrBudget = errors.New("it takes too much work")

// An Evaluator works until its Budget is spent. Call its methods inside Try.
type Evaluator struct {
	Budget int
	Fired  func(rule *ir.Rule, expression sexpr.Value, b *Bindings) // may be nil
	Missed func(Miss)                                               // may be nil
	// Call, if it is not nil, makes each application that carries no bindings.
	Call func(set *ir.Set, expression sexpr.Value) (sexpr.Value, error)

	depth   int
	growing *ir.Pattern // the last run that matched, if it will go on to take more
}

// Try returns the fault of the program, or ErrBudget, that stops work.
func Try(work func()) (err error) {
	defer func() {
		thrown := recover()
		if halt, ok := thrown.(store.Halt); ok {
			err = halt.Err
		} else if thrown != nil {
			panic(thrown)
		}
	}()
	work()
	return nil
}

func check(err error) {
	if err != nil {
		panic(store.Halt{Err: err})
	}
}

func (e *Evaluator) spend(work int) {
	if e.Budget -= work; e.Budget < 0 || e.depth > maxDepth {
		check(ErrBudget)
	}
}

func (e *Evaluator) enter() (leave func()) {
	e.spend(1)
	e.depth++
	return func() { e.depth-- }
}

// rewrite applies the first of a set's rules that matches.
func (e *Evaluator) rewrite(set *ir.Set, expression sexpr.Value, kept *Bindings) (result sexpr.Value, fired bool) {
	for _, rule := range set.Rules {
		var bound *Bindings
		if e.Match(rule.Pattern, expression, kept, func(b *Bindings) bool {
			return e.Guards(rule.Guards, expression, b, func(b *Bindings) bool { bound = b; return true })
		}) {
			if e.Fired != nil {
				e.Fired(rule, expression, bound)
			}
			return e.Value(rule.Skeleton, expression, bound), true
		}
	}
	return result, false
}

// Apply returns what a set makes of an expression.
func (e *Evaluator) Apply(set *ir.Set, expression sexpr.Value, kept *Bindings) sexpr.Value {
	if e.Call != nil && kept == nil {
		result, err := e.Call(set, expression)
		check(err)
		return result
	}
	if result, fired := e.rewrite(set, expression, kept); fired {
		return result
	}
	switch set.Kind {
	case ir.Hosted:
		check(fmt.Errorf("%s is a Go function", set.Name))
	case ir.Nullary:
		return sexpr.Atom(set.Name)
	case ir.Textbook:
		return sexpr.Cons(sexpr.Atom(set.Name), expression)
	}
	return expression
}

// Guards gives each way in which the guards agree to found, until that returns true.
func (e *Evaluator) Guards(guards []ir.Guard, same sexpr.Value, b *Bindings, found matched) bool {
	if len(guards) == 0 {
		return found(b)
	}
	pattern := guards[0].Pattern
	if guards[0].Negated {
		pattern = &ir.Pattern{Kind: ir.Except, Parts: []*ir.Pattern{pattern}}
	}
	return e.Match(pattern, e.Value(guards[0].Skeleton, same, b), b, func(b *Bindings) bool { return e.Guards(guards[1:], same, b, found) })
}

// Value builds a skeleton; same is the expression that its rule set is working on.
func (e *Evaluator) Value(k *ir.Skeleton, same sexpr.Value, b *Bindings) sexpr.Value {
	defer e.enter()()
	switch k.Kind {
	case ir.Constant:
		return k.Value
	case ir.Same:
		return same
	case ir.List:
		return e.list(k, same, b)
	case ir.Variable:
		if _, known := b.Lookup(k.Var); !known && k.Var.Kind != ir.Entry && k.Var.Kind != ir.Bucket {
			check(fmt.Errorf("%s has no value", k.Var.Name))
		}
		return b.lookupOr(k.Var, k.Value)
	}
	first := e.Value(k.Parts[0], same, b)
	switch k.Kind {
	case ir.Apply:
		return e.Apply(k.Set, first, kept(k.Keep, b))
	case ir.When:
		if e.Match(k.Pattern, first, b, func(more *Bindings) bool { b = more; return true }) {
			return e.Value(k.Parts[1], same, b)
		} else if len(k.Parts) > 2 {
			return e.Value(k.Parts[2], same, b)
		}
		return first
	case ir.Let:
		return e.Value(k.Parts[1], same, b.With(k.Var, first))
	case ir.Iterate:
		items := e.elements(first)
		for i, item := range items {
			items[i] = e.Value(k.Parts[1], same, b.With(k.Var, item))
		}
		return sexpr.List(items...)
	}
	return e.operate(k, e.elements(first))
}

func kept(keep ir.Keep, b *Bindings) *Bindings {
	if b == nil {
		return nil
	} else if !keep.Passes(b.Var) {
		return kept(keep, b.Older)
	}
	return kept(keep, b.Older).With(b.Var, b.Value)
}

func (e *Evaluator) elements(list sexpr.Value) []sexpr.Value {
	if e.spend(list.Len()); !list.IsList() {
		check(fmt.Errorf("%s is not a list", sexpr.Brief(list, 200)))
	}
	return list.Items()
}

func (e *Evaluator) list(k *ir.Skeleton, same sexpr.Value, b *Bindings) sexpr.Value {
	var items []sexpr.Value
	for _, part := range k.Parts {
		if value := e.Value(part, same, b); part.Splice {
			items = append(items, e.elements(value)...)
		} else {
			items = append(items, value)
		}
	}
	if k.Tail != nil {
		return sexpr.Join(items, e.Value(k.Tail, same, b))
	}
	return sexpr.List(items...)
}

func (e *Evaluator) operate(k *ir.Skeleton, arguments []sexpr.Value) sexpr.Value {
	check(k.Operator.CheckCount(len(arguments)))
	switch k.Operator.Name {
	case "=APPLY=", "=TRY=":
		set, err := k.Linker.Function(arguments[0].Text())
		check(err)
		if k.Operator.Name == "=APPLY=" || set.Kind != ir.Repeated {
			return e.Apply(set, sexpr.List(arguments[1:]...), nil)
		}
		if result, fired := e.rewrite(set, arguments[1], nil); fired {
			return result
		}
		return sexpr.List(arguments...)
	case "CONVERT":
		set, err := k.Linker.Convert(k.At, arguments[0], arguments[1], arguments[3])
		check(err)
		return e.Apply(set, arguments[2], nil)
	}
	s := store.New()
	defer s.Heap.Release()
	s.MaxWork = e.Budget
	var result sexpr.Value
	err := Try(func() {
		call := builtin.Call{Store: s, Name: k.Operator.Name, Args: s.Items(s.Import(sexpr.List(arguments...)))}
		result = s.Export(builtin.Named(k.Operator.Name)(call))
	})
	e.spend(s.Work)
	check(err)
	return result
}
