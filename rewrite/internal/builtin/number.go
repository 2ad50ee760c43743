package builtin

import (
	"math/big"

	"reconvert/rewrite/internal/store"
)

// An operation has a quick form for small numbers, which may decline, and a general one.
type operation struct {
	small func(a, b int64) (result int64, ok bool)
	large func(c Call, a, b *big.Int) *big.Int
}

func (c Call) fold(op operation, total word, operands []word) word {
	c.need(total, store.Numbers, "numbers")
	for _, w := range operands {
		c.need(w, store.Numbers, "numbers")
		if total.Tag() == store.Small && w.Tag() == store.Small {
			if n, ok := op.small(total.Int(), w.Int()); ok && store.FitsSmall(n) {
				total = store.Int(n)
				continue
			}
		}
		total = c.Number(op.large(c, c.BigInt(total), c.BigInt(w)))
	}
	return total
}

func plus(c Call) word {
	return c.fold(operation{
		func(a, b int64) (int64, bool) { return a + b, true },
		func(_ Call, a, b *big.Int) *big.Int { return a.Add(a, b) },
	}, store.Int(0), c.Args)
}

// minus negates a single argument.
func minus(c Call) word {
	first, rest := c.Args[0], c.Args[1:]
	if len(rest) == 0 {
		first, rest = store.Int(0), c.Args
	}
	return c.fold(operation{
		func(a, b int64) (int64, bool) { return a - b, true },
		func(_ Call, a, b *big.Int) *big.Int { return a.Sub(a, b) },
	}, first, rest)
}

func times(c Call) word {
	return c.fold(operation{
		func(a, b int64) (int64, bool) { return a * b, a == 0 || a*b/a == b },
		func(c Call, a, b *big.Int) *big.Int { return c.Arithmetic().Mul(a, b) },
	}, store.Int(1), c.Args)
}

func quotient(c Call) word  { return c.divide(0) }
func remainder(c Call) word { return c.divide(1) }

// divide returns the quotient rounded down (part 0) or the remainder (part 1).
func (c Call) divide(part int) word {
	if c.Args[1] == store.Int(0) {
		store.Faultf("%s cannot divide %s by zero", c.Name, c.Brief(c.Args[0]))
	}
	return c.fold(operation{
		func(a, b int64) (int64, bool) {
			q, r := a/b, a%b
			if r != 0 && (r < 0) != (b < 0) {
				q, r = q-1, r+b
			}
			return [...]int64{q, r}[part], true
		},
		func(c Call, a, b *big.Int) *big.Int {
			q, r := c.Arithmetic().DivMod(a, b)
			return [...]*big.Int{q, r}[part]
		},
	}, c.Args[0], c.Args[1:])
}
