// Package tree treats S-expressions as first-order terms, at any depth, and converts
// the small ones to and from the terms of the analyses.
package tree

import (
	"iter"

	"reconvert/rewrite/trs/internal/term"
	"reconvert/sexpr"
)

// A Symbol is what stands at the root of a term.
type Symbol struct {
	Name      string
	Arity     int
	Bracketed bool // a constant written (f) or (), which a rule file tells from f
}

// Root returns the symbol at the root of t.
func Root(t sexpr.Value) Symbol {
	if t.IsAtom() {
		return Symbol{Name: t.Text()}
	}
	arity := t.Tail().Len()
	return Symbol{t.Head().Text(), arity, arity == 0}
}

// IsList reports whether a term with this root is written as a list.
func (f Symbol) IsList() bool { return f.Arity > 0 || f.Bracketed }

// Value returns a constant as a term, and any other symbol as an atom.
func (f Symbol) Value() sexpr.Value {
	switch {
	case !f.Bracketed:
		return sexpr.Atom(f.Name)
	case f.Name == "":
		return sexpr.List()
	}
	return sexpr.List(sexpr.Atom(f.Name))
}

// Subterms yields t and its subterms, parents first and left to right.
func Subterms(t sexpr.Value) iter.Seq[sexpr.Value] {
	return func(yield func(sexpr.Value) bool) {
		var rests []sexpr.Value
		for sub := t; yield(sub); {
			rest := sub.Tail()
			if !rest.IsPair() {
				if len(rests) == 0 {
					return
				}
				rest, rests = rests[len(rests)-1], rests[:len(rests)-1]
			}
			if sub = rest.Head(); rest.Tail().IsPair() {
				rests = append(rests, rest.Tail())
			}
		}
	}
}

// Exceeds reports whether t has more symbols than the limit. Its work is bounded by the limit.
func Exceeds(t sexpr.Value, limit int) bool {
	for range Subterms(t) {
		if limit--; limit < 0 {
			return true
		}
	}
	return false
}

// Map returns t with each symbol replaced: a constant or variable by any term, and another symbol by an atom.
func Map(t sexpr.Value, replace func(Symbol) sexpr.Value) sexpr.Value {
	type call struct {
		rest  sexpr.Value
		first int
	}
	open, values := make([]call, 0, 8), make([]sexpr.Value, 0, 16)
	for {
		if values = append(values, replace(Root(t))); t.Tail().IsPair() {
			open = append(open, call{t.Tail(), len(values) - 1})
		}
		for len(open) > 0 && !open[len(open)-1].rest.IsPair() {
			first := open[len(open)-1].first
			open, values = open[:len(open)-1], append(values[:first], sexpr.List(values[first:]...))
		}
		if len(open) == 0 {
			return values[0]
		}
		last := &open[len(open)-1]
		t, last.rest = last.rest.Head(), last.rest.Tail()
	}
}

// Term converts t, whose size the caller has bounded.
func Term(t sexpr.Value, isVariable func(name string) bool) *term.Term {
	root, kind := Root(t), term.Function
	if root.Bracketed {
		kind = term.Bracketed
	} else if t.IsAtom() && isVariable(root.Name) {
		kind = term.Variable
	}
	var args []*term.Term
	for arg := range t.Tail().All() {
		args = append(args, Term(arg, isVariable))
	}
	return term.New(term.NewSymbol(root.Name, root.Arity, kind), args...)
}

// Value is the inverse of [Term]. A marked symbol gets a # after its name.
func Value(t *term.Term) sexpr.Value {
	root := Symbol{Name: t.Root.Name(), Bracketed: t.Root.Kind() == term.Bracketed}
	if t.Root.Kind() == term.Marked {
		root.Name += "#"
	}
	if len(t.Args) == 0 {
		return root.Value()
	}
	items := []sexpr.Value{root.Value()}
	for _, arg := range t.Args {
		items = append(items, Value(arg))
	}
	return sexpr.List(items...)
}
