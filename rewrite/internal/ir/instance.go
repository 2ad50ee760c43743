package ir

import (
	"maps"
	"strings"

	"reconvert/rewrite/internal/deep"
	"reconvert/sexpr"
)

// Instantiate writes the skeleton out with its variables filled in, and its calls and operators not yet applied.
// The function same gives the expression that the rule set is working on.
func (s *Skeleton) Instantiate(bound map[Var]sexpr.Value, same func() sexpr.Value) sexpr.Value {
	return instance{bound, same, &deep.Guard{}}.value(s)
}

type instance struct {
	bound map[Var]sexpr.Value
	same  func() sexpr.Value
	stack *deep.Guard
}

func (in instance) value(k *Skeleton) (v sexpr.Value) {
	in.stack.Run(func() { v = in.valueByKind(k) })
	return v
}

func (in instance) valueByKind(k *Skeleton) sexpr.Value {
	switch k.Kind {
	case Constant:
		return k.Value
	case Variable:
		if v, ok := in.bound[k.Var]; ok {
			return v
		} else if k.Var.Kind == Entry || k.Var.Kind == Bucket {
			return k.Value
		}
		return standIn(k.Var)
	case Same:
		return in.same()
	case List:
		return in.list(k)
	case Apply:
		return k.Set.Call(in.value(k.Parts[0]))
	case When:
		items := []sexpr.Value{sexpr.Atom("=WHEN="), in.value(k.Parts[0]), writtenPattern(k)}
		for _, branch := range k.Parts[1:] {
			items = append(items, in.value(branch))
		}
		return sexpr.List(items...)
	case Let, Iterate:
		operator, name, value := "=EXPR=", sexpr.Atom(k.Var.Name), in.value(k.Parts[0])
		if k.Kind == Iterate {
			operator = "=ITER="
		}
		in.bound = maps.Clone(in.bound)
		in.bound[k.Var] = name
		return sexpr.List(sexpr.Atom(operator), name, value, in.value(k.Parts[1]))
	}
	return sexpr.Cons(sexpr.Atom(k.Operator.Name), in.value(k.Parts[0]))
}

// standIn is the value that shows a variable by its name.
func standIn(v Var) sexpr.Value {
	if v.Kind == Fragment {
		return sexpr.List(sexpr.Atom(v.Name))
	}
	return sexpr.Atom(v.Name)
}

func (in instance) list(k *Skeleton) sexpr.Value {
	var items []sexpr.Value
	for _, part := range k.Parts {
		v := in.value(part)
		switch operator := v.Head().Text(); {
		case !part.Splice:
			items = append(items, v)
		case part.Kind <= List && v.IsList():
			items = append(items, v.Items()...)
		case part.Kind > List && len(operator) > 2 && operator[0] == '=':
			items = append(items, sexpr.Cons(sexpr.Atom("*"+strings.Trim(operator, "=")+"*"), v.Tail()))
		default:
			items = append(items, sexpr.List(sexpr.Atom("*CONC*"), v))
		}
	}
	if k.Tail != nil {
		return sexpr.Join(items, in.value(k.Tail))
	}
	return sexpr.List(items...)
}

// writtenPattern returns a When's pattern. In rules computed at run time, all have the place of the CONVERT call.
func writtenPattern(when *Skeleton) sexpr.Value {
	if written, err := sexpr.Parse(when.Pattern.At.Text()); err == nil && when.Pattern.At != when.At {
		return written
	}
	return sexpr.Atom("…")
}
