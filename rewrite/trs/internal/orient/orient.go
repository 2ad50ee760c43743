// Package orient searches for an order under which given rules decrease.
// It states the order's definition as a formula over its unknown parameters, and solves that.
package orient

import (
	"cmp"
	"context"
	"math/bits"
	"slices"

	"reconvert/rewrite/trs/internal/order"
	"reconvert/rewrite/trs/internal/sat"
	"reconvert/rewrite/trs/internal/term"
)

// A Goal says what an order must do.
type Goal struct {
	All  []*term.Rule // each of these decreases
	Some []*term.Rule // none of these increases and, if there are any, one decreases
	Weak []*term.Rule // none of these increases

	// Pairs tells that Some are dependency pairs. The order then need not be
	// monotone, and only the usable rules among Weak count.
	Pairs bool
	// Symbols are further symbols that the order must admit.
	Symbols []term.Symbol
}

// A Family is a set of orders to search in.
type Family interface {
	encode(f *sat.Formula, symbols []term.Symbol, goal Goal) encoding
}

// An encoding is an order whose parameters are unknowns of a formula.
type encoding interface {
	compare(s, t *term.Term) (atLeast, greater sat.Lit)
	regards(f term.Symbol, i int) sat.Lit
	decode() order.Order
}

// Find returns an order of the family that meets the goal, or nil if it finds none within the budget of [sat.New].
func Find(ctx context.Context, family Family, goal Goal, budget int) order.Order {
	if goal.Pairs {
		goal.Weak = Usable(goal.Some, goal.Weak, func(term.Symbol, int) bool { return true })
	}
	symbols := term.Signature(slices.Concat(goal.All, goal.Some, goal.Weak))
	for _, symbol := range goal.Symbols {
		if !slices.Contains(symbols, symbol) {
			symbols = append(symbols, symbol)
		}
	}
	f := sat.New(ctx, budget)
	e := family.encode(f, symbols, goal)
	for _, rule := range goal.All {
		_, greater := e.compare(rule.Left, rule.Right)
		f.Require(greater)
	}
	var progress []sat.Lit
	for _, rule := range goal.Some {
		atLeast, greater := e.compare(rule.Left, rule.Right)
		f.Require(atLeast)
		progress = append(progress, greater)
	}
	if len(progress) > 0 {
		f.Require(progress...)
	}
	requireWeak(f, e, goal)
	if !f.Solve() {
		return nil
	}
	return e.decode()
}

func requireWeak(f *sat.Formula, e encoding, goal Goal) {
	usable := map[term.Symbol]sat.Lit{}
	for _, rule := range goal.Weak {
		if _, known := usable[rule.Left.Root]; !known && goal.Pairs {
			usable[rule.Left.Root] = f.Bool()
		}
	}
	var use func(t *term.Term, when sat.Lit)
	use = func(t *term.Term, when sat.Lit) {
		if used, defined := usable[t.Root]; defined {
			f.Require(when.Not(), used)
		}
		for i, arg := range t.Args {
			use(arg, f.And(when, e.regards(t.Root, i)))
		}
	}
	for _, pair := range goal.Some {
		use(pair.Right, sat.True)
	}
	for _, rule := range goal.Weak {
		when := sat.True
		if goal.Pairs {
			when = usable[rule.Left.Root]
			use(rule.Right, when)
		}
		atLeast, _ := e.compare(rule.Left, rule.Right)
		f.Require(when.Not(), atLeast)
	}
}

// Usable returns the rules for the symbols that the pairs' right sides can call, in arguments that are regarded.
func Usable(pairs, rules []*term.Rule, regards func(f term.Symbol, i int) bool) []*term.Rule {
	defining, used := term.ByRoot(rules), map[term.Symbol]bool{}
	var use func(t *term.Term)
	use = func(t *term.Term) {
		if !used[t.Root] {
			used[t.Root] = true
			for _, rule := range defining[t.Root] {
				use(rule.Right)
			}
		}
		for i, arg := range t.Args {
			if regards(t.Root, i) {
				use(arg)
			}
		}
	}
	for _, pair := range pairs {
		use(pair.Right)
	}
	return term.Select(rules, func(r *term.Rule) bool { return used[r.Left.Root] })
}

// A precedence gives each symbol an unknown rank.
type precedence struct {
	f       *sat.Formula
	symbols []term.Symbol
	ranks   map[term.Symbol]sat.Nat
}

func newPrecedence(f *sat.Formula, symbols []term.Symbol) precedence {
	p := precedence{f, symbols, map[term.Symbol]sat.Nat{}}
	for _, symbol := range symbols {
		p.ranks[symbol] = f.Nat(bits.Len(uint(len(symbols))))
	}
	return p
}

func (p precedence) above(f, g term.Symbol) sat.Lit { return p.f.Greater(p.ranks[f], p.ranks[g]) }

// sorted breaks ties, which only adds to what an order can orient.
func (p precedence) sorted() order.Precedence {
	return slices.SortedStableFunc(slices.Values(p.symbols), func(f, g term.Symbol) int {
		return cmp.Or(p.f.Value(p.ranks[g])-p.f.Value(p.ranks[f]), min(g.Arity(), 1)-min(f.Arity(), 1))
	})
}

func constant(holds bool) sat.Lit {
	if holds {
		return sat.True
	}
	return sat.False
}
