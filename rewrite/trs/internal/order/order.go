// Package order compares terms under a given path order, Knuth-Bendix order or interpretation.
// It follows the definitions and does no search, so that it can check what a search has found.
package order

import (
	"slices"

	"reconvert/rewrite/trs/internal/term"
)

// An Order is a well-founded order on terms and a quasi-order that is compatible with it.
// Both are closed under substitution, and the quasi-order is closed under contexts.
// All this holds only on symbols that the order admits.
type Order interface {
	Greater(s, t *term.Term) bool
	AtLeast(s, t *term.Term) bool

	// Admits reports whether the order meets its definition's conditions on f.
	Admits(f term.Symbol) bool
	// Monotone reports whether Greater is closed under contexts made of f.
	Monotone(f term.Symbol) bool
	// Regards reports whether argument i of f can affect a comparison.
	Regards(f term.Symbol, i int) bool
}

// A Precedence lists symbols from the greatest down.
type Precedence []term.Symbol

func (p Precedence) greater(f, g term.Symbol) bool {
	i := slices.Index(p, f)
	return i >= 0 && i < slices.Index(p, g)
}

// A Filter says what remains of a term with a certain root before it is compared.
type Filter struct {
	Keep     []int // these arguments, in rising order
	Collapse bool  // the one argument kept stands for the whole term
}

// LPO is a lexicographic path order, on terms that have passed an argument filter.
type LPO struct {
	Precedence  Precedence
	RightToLeft map[term.Symbol]bool
	Filters     map[term.Symbol]Filter // a symbol without one keeps all its arguments
}

// Filter returns what the filters leave of t.
func (o *LPO) Filter(t *term.Term) *term.Term {
	t = t.Map(o.Filter)
	filter, ok := o.Filters[t.Root]
	if !ok {
		return t
	}
	if filter.Collapse {
		return t.Args[filter.Keep[0]]
	}
	var args []*term.Term
	for _, i := range filter.Keep {
		args = append(args, t.Args[i])
	}
	return term.New(t.Root, args...)
}

// Greater implements [Order].
func (o *LPO) Greater(s, t *term.Term) bool {
	return o.greater(o.Filter(s), o.Filter(t), map[[2]*term.Term]bool{})
}

// AtLeast implements [Order].
func (o *LPO) AtLeast(s, t *term.Term) bool { return o.Filter(s).Equal(o.Filter(t)) || o.Greater(s, t) }

func (o *LPO) greater(s, t *term.Term, known map[[2]*term.Term]bool) bool {
	if s.IsVar() || t.IsVar() {
		return !s.IsVar() && s.Contains(t)
	}
	result, ok := known[[2]*term.Term{s, t}]
	if ok {
		return result
	}
	leads := o.Precedence.greater(s.Root, t.Root)
	if a, b := o.FirstDifference(s, t); a != nil {
		leads = o.greater(a, b, known)
	}
	result = leads && !slices.ContainsFunc(t.Args, func(arg *term.Term) bool { return !o.greater(s, arg, known) }) ||
		slices.ContainsFunc(s.Args, func(arg *term.Term) bool { return arg.Equal(t) || o.greater(arg, t, known) })
	known[[2]*term.Term{s, t}] = result
	return result
}

// FirstDifference returns the arguments that decide between filtered terms with the same root, or nil.
func (o *LPO) FirstDifference(s, t *term.Term) (a, b *term.Term) {
	return firstDifference(s, t, o.RightToLeft[s.Root])
}

func firstDifference(s, t *term.Term, rightToLeft bool) (a, b *term.Term) {
	if s.Root != t.Root {
		return nil, nil
	}
	for i := range s.Args {
		if rightToLeft {
			i = len(s.Args) - 1 - i
		}
		if !s.Args[i].Equal(t.Args[i]) {
			return s.Args[i], t.Args[i]
		}
	}
	return nil, nil
}

// Admits implements [Order].
func (o *LPO) Admits(term.Symbol) bool { return true }

// Monotone implements [Order].
func (o *LPO) Monotone(f term.Symbol) bool {
	_, filtered := o.Filters[f]
	return !filtered
}

// Regards implements [Order].
func (o *LPO) Regards(f term.Symbol, i int) bool {
	return o.Monotone(f) || slices.Contains(o.Filters[f].Keep, i)
}

// KBO is a Knuth-Bendix order in which a variable weighs 1.
type KBO struct {
	Precedence Precedence
	Weights    map[term.Symbol]int
}

// Weight returns the sum of the weights of the symbols in t.
func (o *KBO) Weight(t *term.Term) int {
	if t.IsVar() {
		return 1
	}
	sum := o.Weights[t.Root]
	for _, arg := range t.Args {
		sum += o.Weight(arg)
	}
	return sum
}

// Greater implements [Order].
func (o *KBO) Greater(s, t *term.Term) bool {
	if s.IsVar() || (&term.Rule{Left: s, Right: t}).Duplicating() {
		return false
	}
	if difference := o.Weight(s) - o.Weight(t); difference != 0 {
		return difference > 0
	}
	if a, b := firstDifference(s, t, false); a != nil {
		return o.Greater(a, b)
	}
	return t.IsVar() || o.Precedence.greater(s.Root, t.Root)
}

// AtLeast implements [Order].
func (o *KBO) AtLeast(s, t *term.Term) bool { return s.Equal(t) || o.Greater(s, t) }

// Admits implements [Order]: a constant has weight, and a unary symbol without any is the greatest.
func (o *KBO) Admits(f term.Symbol) bool {
	weight, rank := o.Weights[f], slices.Index(o.Precedence, f)
	return rank >= 0 && (weight > 0 || weight == 0 && (f.Arity() > 1 || f.Arity() == 1 && rank == 0))
}

// Monotone implements [Order].
func (o *KBO) Monotone(term.Symbol) bool { return true }

// Regards implements [Order].
func (o *KBO) Regards(term.Symbol, int) bool { return true }
