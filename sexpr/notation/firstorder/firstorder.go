// Package firstorder describes a term rewriting system, as packages ari, wst and rec read it.
//
// A term is a [sexpr.Value]: an atom for a variable or a constant, and (f a b) for f(a, b).
package firstorder

import "reconvert/sexpr"

// A System is a list of rules, with the meaning of their names.
type System struct {
	Symbols   []Symbol
	Variables []string // no name is both a variable and a symbol
	Rules     []Rule
	Terms     []sexpr.Value // what the file asks to be normalized

	Quoted    map[string]bool // the names that the file writes in quotes
	Sorted    bool            // the file declares sorts, which are not kept
	MoreTerms *sexpr.Error    // if not nil, why Terms are not all that the file asks for
	Warnings  []*sexpr.Error
}

// A Symbol is a function symbol, or a constant.
type Symbol struct {
	Name  string
	Arity int
}

// A Rule rewrites instances of Left to instances of Right, where all its conditions hold.
type Rule struct {
	Name        string
	Left, Right sexpr.Value
	Conditions  []Condition

	Source *sexpr.Source // where it was written, if anywhere
	Offset int
}

// A Condition demands that two terms have the same normal form.
type Condition struct {
	Left, Right sexpr.Value
	Oriented    bool // instead, Right is a pattern that the normal form of Left must match
	Negated     bool // it demands the opposite
}
