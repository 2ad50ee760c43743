package bignum

import (
	"math/big"
	"math/rand"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestPiecesAgreeWithMathBig(t *testing.T) {
	random := rand.New(rand.NewSource(1))
	number := func(bits int) *big.Int {
		n := new(big.Int).Rand(random, new(big.Int).Lsh(big.NewInt(1), uint(bits)))
		if n.SetBit(n, 0, 1); random.Intn(2) == 0 {
			n.Neg(n)
		}
		return n
	}
	a := Arithmetic(func(int) {})
	for _, bits := range [][2]int{{70, 3}, {3, 70}, {3 * pieceBits, pieceBits}, {3 * pieceBits, 2 * pieceBits}, {pieceBits + 9, pieceBits}} {
		x, y := number(bits[0]), number(bits[1])
		assert.Zero(t, new(big.Int).Mul(x, y).Cmp(a.Mul(x, y)), bits)

		quotient, remainder := a.DivMod(x, y)
		assert.Zero(t, x.Cmp(new(big.Int).Add(new(big.Int).Mul(quotient, y), remainder)), bits)
		assert.Negative(t, remainder.CmpAbs(y), bits)
		assert.GreaterOrEqual(t, remainder.Sign()*y.Sign(), 0, bits)
	}
	for _, n := range []*big.Int{number(5), number(300_000), new(big.Int).Exp(big.NewInt(10), big.NewInt(4*pieceDigits), nil)} {
		assert.Equal(t, n.String(), a.Format(n))
		assert.Zero(t, n.Cmp(a.Parse(n.String())))
	}
}
