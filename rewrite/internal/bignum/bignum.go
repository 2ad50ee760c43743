// Package bignum does the long operations of math/big in pieces, so that they can be stopped.
package bignum

import (
	"math/big"
	"strings"
)

// Operands up to these sizes take a few milliseconds.
const (
	pieceBits   = 1 << 19
	pieceDigits = 20_000
)

// An Arithmetic is called between pieces of work, with the size of the next; it may panic to stop them.
type Arithmetic func(bits int)

// split returns x's bits from the n-th on, and those below; both have x's sign.
func split(x *big.Int, n int) (high, low *big.Int) {
	high = new(big.Int).Abs(x)
	if high.Rsh(high, uint(n)); x.Sign() < 0 {
		high.Neg(high)
	}
	low = new(big.Int).Lsh(high, uint(n))
	return high, low.Sub(x, low)
}

func join(high, low *big.Int, n int) *big.Int { return high.Add(high.Lsh(high, uint(n)), low) }

// Mul returns x times y, by Karatsuba's method where they are long.
func (a Arithmetic) Mul(x, y *big.Int) *big.Int {
	a(min(x.BitLen(), y.BitLen(), pieceBits))
	if x.BitLen() < y.BitLen() {
		x, y = y, x
	}
	if int64(x.BitLen())*int64(y.BitLen()) <= pieceBits*pieceBits {
		return new(big.Int).Mul(x, y)
	}
	half := x.BitLen() / 2
	x1, x0 := split(x, half)
	if y.BitLen() <= half {
		return join(a.Mul(x1, y), a.Mul(x0, y), half)
	}
	y1, y0 := split(y, half)
	high, low := a.Mul(x1, y1), a.Mul(x0, y0)
	middle := a.Mul(x1.Add(x1, x0), y1.Add(y1, y0))
	middle.Sub(middle.Sub(middle, high), low)
	return join(join(high, middle, half), low, half)
}

// DivMod returns x/y rounded down, and the remainder, which has y's sign. y must not be 0.
func (a Arithmetic) DivMod(x, y *big.Int) (quotient, remainder *big.Int) {
	quotient, remainder = a.quoRem(new(big.Int).Abs(x), new(big.Int).Abs(y))
	if x.Sign() < 0 {
		remainder.Neg(remainder)
	}
	if x.Sign() != y.Sign() {
		if quotient.Neg(quotient); remainder.Sign() != 0 {
			quotient.Sub(quotient, big.NewInt(1))
			remainder.Add(remainder, y)
		}
	}
	return quotient, remainder
}

// quoRem divides natural numbers.
func (a Arithmetic) quoRem(x, y *big.Int) (quotient, remainder *big.Int) {
	a(pieceBits / 64)
	length := x.BitLen() - y.BitLen()
	if int64(length)*int64(y.BitLen()) <= pieceBits*pieceBits {
		return new(big.Int).QuoRem(x, y, new(big.Int))
	}
	if spare := y.BitLen() - length - 64; spare > 0 {
		// The leading bits give the quotient, or one more.
		quotient, _ = a.quoRem(new(big.Int).Rsh(x, uint(spare)), new(big.Int).Rsh(y, uint(spare)))
		if remainder = new(big.Int).Sub(x, a.Mul(quotient, y)); remainder.Sign() < 0 {
			quotient.Sub(quotient, big.NewInt(1))
			remainder.Add(remainder, y)
		}
		return quotient, remainder
	}
	x1, x0 := split(x, length/2)
	high, carried := a.quoRem(x1, y)
	low, remainder := a.quoRem(join(carried, x0, length/2), y)
	return join(high, low, length/2), remainder
}

// powers returns 10 to the power pieceDigits<<i, for each i where that exponent is below digits.
func (a Arithmetic) powers(digits int) (powers []*big.Int) {
	for i := 0; pieceDigits<<i < digits; i++ {
		if i == 0 {
			powers = append(powers, new(big.Int).Exp(big.NewInt(10), big.NewInt(pieceDigits), nil))
		} else {
			powers = append(powers, a.Mul(powers[i-1], powers[i-1]))
		}
	}
	return powers
}

// Parse returns the value of a decimal integer.
func (a Arithmetic) Parse(text string) *big.Int {
	digits, negative := strings.CutPrefix(text, "-")
	n := a.parse(digits, a.powers(len(digits)))
	if negative {
		n.Neg(n)
	}
	return n
}

func (a Arithmetic) parse(digits string, powers []*big.Int) *big.Int {
	i := len(powers) - 1
	if i < 0 {
		n, _ := new(big.Int).SetString(digits, 10)
		return n
	}
	cut := len(digits) - pieceDigits<<i
	if cut <= 0 {
		return a.parse(digits, powers[:i])
	}
	n := a.Mul(a.parse(digits[:cut], powers[:i]), powers[i])
	return n.Add(n, a.parse(digits[cut:], powers[:i]))
}

// Format returns n in decimal.
func (a Arithmetic) Format(n *big.Int) string {
	var text strings.Builder
	if n.Sign() < 0 {
		text.WriteByte('-')
	}
	a.format(&text, new(big.Int).Abs(n), a.powers(int(int64(n.BitLen())*302/1000+1)), false)
	return text.String()
}

func (a Arithmetic) format(text *strings.Builder, n *big.Int, powers []*big.Int, padded bool) {
	i := len(powers) - 1
	if i < 0 {
		digits := n.String()
		if padded {
			text.WriteString(strings.Repeat("0", pieceDigits-len(digits)))
		}
		text.WriteString(digits)
		return
	}
	high, low := a.quoRem(n, powers[i])
	if padded || high.Sign() != 0 {
		a.format(text, high, powers[:i], padded)
		padded = true
	}
	a.format(text, low, powers[:i], padded)
}
