package orient

import (
	"maps"
	"math/big"
	"slices"

	"reconvert/rewrite/trs/internal/order"
	"reconvert/rewrite/trs/internal/sat"
	"reconvert/rewrite/trs/internal/term"
)

// Polynomials is a family of interpretations.
type Polynomials struct {
	Dimension    int  // above 1, they are matrix interpretations
	Bits         int  // of a coefficient
	ConstantBits int  // of a constant
	Products     bool // a binary symbol may multiply its arguments
	Squares      bool // a unary or binary symbol that has rules may square its arguments
}

// maxDegree keeps nested products from multiplying out without end.
const maxDegree = 6

type polynomial map[order.Monomial]sat.Nat

// monomials are sorted, so that the formula and its solution are the same on every run.
func (p polynomial) monomials() []order.Monomial { return slices.Sorted(maps.Keys(p)) }

type interpretation struct {
	Polynomials
	f         *sat.Formula
	functions map[term.Symbol][]polynomial
}

func (family Polynomials) encode(f *sat.Formula, symbols []term.Symbol, goal Goal) encoding {
	e := &interpretation{family, f, map[term.Symbol][]polynomial{}}
	defined := term.ByRoot(slices.Concat(goal.All, goal.Some, goal.Weak))
	for _, symbol := range symbols {
		parts := make([]polynomial, family.Dimension)
		for j := range parts {
			parts[j] = polynomial{}
			// A marked symbol stands only at the root, where the first part decides.
			if j == 0 || symbol.Kind() != term.Marked {
				parts[j] = e.template(symbol, defined[symbol] != nil)
			}
		}
		for i := 0; i < symbol.Arity() && !goal.Pairs; i++ {
			f.Require(parts[0][order.Unknown(i*family.Dimension)]...)
		}
		e.functions[symbol] = parts
	}
	return e
}

func (e *interpretation) template(symbol term.Symbol, defined bool) polynomial {
	p := polynomial{"": e.f.Nat(e.ConstantBits)}
	for unknown := range symbol.Arity() * e.Dimension {
		p[order.Unknown(unknown)] = e.f.Nat(e.Bits)
	}
	if e.Products && symbol.Arity() == 2 {
		p[order.Unknown(0).Times(order.Unknown(1))] = e.f.Nat(1)
	}
	for i := 0; e.Squares && defined && i < symbol.Arity() && symbol.Arity() <= 2; i++ {
		p[order.Unknown(i).Times(order.Unknown(i))] = e.f.Nat(1)
	}
	return p
}

func (e *interpretation) regards(symbol term.Symbol, i int) sat.Lit {
	regards := sat.False
	for _, p := range e.functions[symbol] {
		for _, m := range p.monomials() {
			if slices.ContainsFunc([]rune(m), func(unknown rune) bool { return int(unknown)/e.Dimension == i }) {
				regards = e.f.Or(regards, e.f.Or(p[m]...))
			}
		}
	}
	return regards
}

func (e *interpretation) compare(s, t *term.Term) (atLeast, greater sat.Lit) {
	vars := term.Vars(s, t)
	left, right := e.value(s, vars), e.value(t, vars)
	atLeast = sat.True
	for j := range left {
		for _, m := range right[j].monomials() {
			atLeast = e.f.And(atLeast, e.f.AtLeast(left[j][m], right[j][m]))
		}
	}
	return atLeast, e.f.And(atLeast, e.f.Greater(left[0][""], right[0][""]))
}

func (e *interpretation) value(t *term.Term, vars []term.Symbol) []polynomial {
	value := make([]polynomial, e.Dimension)
	if t.IsVar() {
		for j := range value {
			value[j] = polynomial{order.Unknown(slices.Index(vars, t.Root)*e.Dimension + j): {sat.True}}
		}
		return value
	}
	var args []polynomial
	for _, arg := range t.Args {
		args = append(args, e.value(arg, vars)...)
	}
	for j, function := range e.functions[t.Root] {
		value[j] = polynomial{}
		for _, m := range function.monomials() {
			product := polynomial{"": function[m]}
			for _, unknown := range m {
				product = e.times(product, args[unknown])
			}
			for _, n := range product.monomials() {
				e.add(value[j], n, product[n])
			}
		}
	}
	return value
}

func (e *interpretation) times(p, q polynomial) polynomial {
	product := polynomial{}
	if !e.f.Spend(len(p) * len(q)) {
		return product
	}
	factors := q.monomials()
	for _, m := range p.monomials() {
		for _, n := range factors {
			e.add(product, m.Times(n), e.f.Mul(p[m], q[n]))
		}
	}
	return product
}

// add keeps the formula small by ruling out large values and high degrees.
func (e *interpretation) add(p polynomial, m order.Monomial, coefficient sat.Nat) {
	if len(m) > maxDegree {
		e.f.Limit(coefficient, 0)
		return
	}
	width := e.Bits + 2
	if m == "" {
		width = e.ConstantBits + 2
	}
	if e.Products {
		width++
	}
	p[m] = e.f.Limit(e.f.Add(p[m], e.f.Limit(coefficient, width)), width)
}

func (e *interpretation) decode() order.Order {
	found := &order.Interpretation{Dimension: e.Dimension, Functions: map[term.Symbol][]order.Polynomial{}}
	for symbol, parts := range e.functions {
		for _, part := range parts {
			p := order.Polynomial{}
			for m, coefficient := range part {
				if c := e.f.Value(coefficient); c > 0 {
					p[m] = big.NewInt(int64(c))
				}
			}
			found.Functions[symbol] = append(found.Functions[symbol], p)
		}
	}
	return found
}
