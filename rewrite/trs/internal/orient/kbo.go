package orient

import (
	"reconvert/rewrite/trs/internal/order"
	"reconvert/rewrite/trs/internal/sat"
	"reconvert/rewrite/trs/internal/term"
)

// KBO is the family of Knuth-Bendix orders.
type KBO struct {
	Bits int // of a weight
}

type weightOrder struct {
	precedence
	weights map[term.Symbol]sat.Nat
}

func (family KBO) encode(f *sat.Formula, symbols []term.Symbol, _ Goal) encoding {
	e := &weightOrder{newPrecedence(f, symbols), map[term.Symbol]sat.Nat{}}
	for _, symbol := range symbols {
		// With its lowest bit negated, a weight is first tried as 1.
		weight := append(sat.Nat{f.Bool().Not()}, f.Nat(family.Bits-1)...)
		e.weights[symbol] = weight
		if symbol.Arity() == 0 {
			f.Require(weight...)
		}
		for _, other := range symbols {
			if symbol.Arity() == 1 && other != symbol && f.Spend(1) {
				f.Require(f.Or(weight...), e.above(symbol, other))
			}
		}
	}
	return e
}

func (e *weightOrder) regards(term.Symbol, int) sat.Lit { return sat.True }

func (e *weightOrder) compare(s, t *term.Term) (atLeast, greater sat.Lit) {
	if s.Equal(t) {
		return sat.True, sat.False
	}
	if s.IsVar() || (&term.Rule{Left: s, Right: t}).Duplicating() || !e.f.Spend(s.Size()) {
		return sat.False, sat.False
	}
	tie := constant(t.IsVar())
	if a, b := new(order.LPO).FirstDifference(s, t); a != nil {
		_, tie = e.compare(a, b)
	} else if !t.IsVar() {
		tie = e.above(s.Root, t.Root)
	}
	left, right := e.surplus(s, t), e.surplus(t, s)
	greater = e.f.Or(e.f.Greater(left, right), e.f.And(e.f.AtLeast(left, right), tie))
	return greater, greater
}

// surplus returns the weight of the symbols of s that remain when those of t are cancelled.
func (e *weightOrder) surplus(s, t *term.Term) sat.Nat {
	cancel := map[term.Symbol]int{}
	for _, sub := range t.Subterms() {
		cancel[sub.Root]++
	}
	var sum sat.Nat
	for _, sub := range s.Subterms() {
		if cancel[sub.Root]--; cancel[sub.Root] >= 0 {
			continue
		}
		weight := sat.Nat{sat.True}
		if !sub.IsVar() {
			weight = e.weights[sub.Root]
		}
		sum = e.f.Limit(e.f.Add(sum, weight), 10)
	}
	return sum
}

func (e *weightOrder) decode() order.Order {
	found := &order.KBO{Precedence: e.sorted(), Weights: map[term.Symbol]int{}}
	for symbol, weight := range e.weights {
		found.Weights[symbol] = e.f.Value(weight)
	}
	return found
}
