// Package ir describes rules after their names are resolved. The resolver
// builds these trees; the compiler and the analyses only read them.
package ir

import (
	"context"
	"fmt"

	"reconvert/sexpr"
)

// A Place is a stretch of source text.
type Place struct {
	Source     *sexpr.Source
	Start, End int
}

// Errorf returns an error that points at the place.
func (p Place) Errorf(format string, args ...any) *sexpr.Error {
	return p.Source.Errorf(p.Start, format, args...)
}

// Pos returns where the place starts.
func (p Place) Pos() sexpr.Pos { return p.Source.Pos(p.Start) }

// Line returns the place as file:line.
func (p Place) Line() string {
	pos := p.Pos()
	return fmt.Sprintf("%s:%d", pos.File, pos.Line)
}

// Text returns what is written at the place.
func (p Place) Text() string { return p.Source.Text()[p.Start:p.End] }

// A Var names something that a match or a skeleton binds. Equal Vars are the same variable.
type Var struct {
	Name  string
	Kind  VarKind
	Scope int // tells apart equal names of different files or binders
}

// A VarKind says what a variable holds.
type VarKind int

// The kinds of variable.
const (
	Single   VarKind = iota // one value
	Fragment                // a run of elements
	Bucket                  // the values that a BUV has collected
	Choices                 // which patterns of an UNO are taken
	Entry                   // a name bound by =EXPR= or =ITER=
)

// A Set is an ordered set of rules: a function, or a labelled set inside one.
type Set struct {
	Name     string
	At       Place
	Kind     SetKind
	Rules    []*Rule // those that are tried
	Listed   []*Rule // the same, with the disabled ones in their places
	Meaning  Meaning
	Memo     bool
	Function *Set         // the function that holds the set: itself, or nil in a top-level form
	Reads    map[Var]bool // variables whose binding at the call matters to the set
	Host     func(context.Context, []sexpr.Value) (sexpr.Value, error)
}

// A SetKind says how a set was defined, and so what it gives when no rule matches.
type SetKind int

// The kinds of set.
const (
	Labelled SetKind = iota // gives its expression back
	Repeated                // a REPT function; gives its argument list back
	Textbook                // made by rule; leaves the call standing
	Nullary                 // a constant made by rule; leaves its name standing
	Hosted                  // a Go function
)

// Call returns the application of s to an expression, as a user would write it.
func (s *Set) Call(expression sexpr.Value) sexpr.Value {
	name := sexpr.Atom(s.Name)
	switch {
	case s.Kind == Nullary:
		return name
	case s.Kind == Labelled, expression.IsAtom():
		return sexpr.List(sexpr.Atom("=REPT="), expression, name)
	}
	return sexpr.Cons(name, expression)
}

// PositionName returns the name of the rule at a position, from 1, unless it has a :name.
func (s *Set) PositionName(position int) string { return fmt.Sprintf("%s#%d", s.Name, position) }

// A Rule rewrites what its pattern matches, if its guards agree.
type Rule struct {
	Name     string
	At       Place
	Written  sexpr.Value
	Set      *Set
	Pattern  *Pattern // for a function, it matches the argument list
	Guards   []Guard
	Skeleton *Skeleton
	Inner    []*Set // the labelled sets that are written in the rule itself
	Disabled bool
}

// A Guard is a :when or, if Negated, an :unless.
type Guard struct {
	Negated  bool
	Skeleton *Skeleton
	Pattern  *Pattern
}
