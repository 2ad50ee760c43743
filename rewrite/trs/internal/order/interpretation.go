package order

import (
	"math/big"
	"slices"

	"reconvert/rewrite/trs/internal/term"
)

// A Monomial is a product of unknowns: each is a rune, and they are sorted. The empty product is 1.
type Monomial string

// Unknown returns the monomial that is unknown number n.
func Unknown(n int) Monomial { return Monomial(rune(n)) }

// Times returns the product of two monomials.
func (m Monomial) Times(other Monomial) Monomial {
	if m == "" || other == "" {
		return m + other
	}
	factors := []rune(m + other)
	slices.Sort(factors)
	return Monomial(factors)
}

// A Polynomial gives the coefficient of each monomial that has a positive one.
type Polynomial map[Monomial]*big.Int

func (p Polynomial) add(m Monomial, coefficient *big.Int) {
	p[m] = new(big.Int).Add(p.coefficient(m), coefficient)
}

func (p Polynomial) coefficient(m Monomial) *big.Int {
	if c := p[m]; c != nil {
		return c
	}
	return new(big.Int)
}

func (p Polynomial) times(q Polynomial) Polynomial {
	product := Polynomial{}
	for m, a := range p {
		for n, b := range q {
			product.add(m.Times(n), new(big.Int).Mul(a, b))
		}
	}
	return product
}

// covers reports whether no coefficient of q exceeds that of p.
func (p Polynomial) covers(q Polynomial) bool {
	for m, c := range q {
		if p.coefficient(m).Cmp(c) < 0 {
			return false
		}
	}
	return true
}

// An Interpretation gives each term a value: a natural number or, with a Dimension above 1,
// a tuple of them. One tuple is greater than another if its first part is, and no part is less.
type Interpretation struct {
	Dimension int
	// Functions has a polynomial for each part of a symbol's value.
	// Part j of argument i is unknown number i*Dimension + j.
	Functions map[term.Symbol][]Polynomial
}

// Value returns the value of t. Part j of vars[i] is unknown number i*Dimension + j.
func (o *Interpretation) Value(t *term.Term, vars []term.Symbol) []Polynomial {
	value := make([]Polynomial, o.Dimension)
	if t.IsVar() {
		for j := range value {
			value[j] = Polynomial{Unknown(slices.Index(vars, t.Root)*o.Dimension + j): big.NewInt(1)}
		}
		return value
	}
	var args []Polynomial
	for _, arg := range t.Args {
		args = append(args, o.Value(arg, vars)...)
	}
	for j, function := range o.Functions[t.Root] {
		value[j] = Polynomial{}
		for m, coefficient := range function {
			product := Polynomial{"": coefficient}
			for _, unknown := range m {
				product = product.times(args[unknown])
			}
			for n, c := range product {
				value[j].add(n, c)
			}
		}
	}
	return value
}

func (o *Interpretation) compare(s, t *term.Term) (atLeast, greater bool) {
	vars := term.Vars(s, t)
	left, right := o.Value(s, vars), o.Value(t, vars)
	atLeast = slices.EqualFunc(left, right, Polynomial.covers)
	return atLeast, atLeast && left[0].coefficient("").Cmp(right[0].coefficient("")) > 0
}

// Greater implements [Order].
func (o *Interpretation) Greater(s, t *term.Term) bool {
	_, greater := o.compare(s, t)
	return greater
}

// AtLeast implements [Order].
func (o *Interpretation) AtLeast(s, t *term.Term) bool {
	atLeast, _ := o.compare(s, t)
	return atLeast
}

// Admits implements [Order].
func (o *Interpretation) Admits(f term.Symbol) bool {
	for _, p := range o.Functions[f] {
		for _, c := range p {
			if c.Sign() <= 0 {
				return false
			}
		}
	}
	return len(o.Functions[f]) == o.Dimension
}

// Monotone implements [Order].
func (o *Interpretation) Monotone(f term.Symbol) bool {
	for i := range f.Arity() {
		if o.Functions[f][0][Unknown(i*o.Dimension)] == nil {
			return false
		}
	}
	return true
}

// Regards implements [Order].
func (o *Interpretation) Regards(f term.Symbol, i int) bool {
	for _, p := range o.Functions[f] {
		for m := range p {
			if slices.ContainsFunc([]rune(m), func(unknown rune) bool { return int(unknown)/o.Dimension == i }) {
				return true
			}
		}
	}
	return false
}
