package sat_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"reconvert/rewrite/trs/internal/sat"
)

func TestAgreesWithTryingEveryAssignment(t *testing.T) {
	const variables = 9
	type literal struct{ variable, value int }
	random, satisfiable := rand.New(rand.NewPCG(1, 0)), 0
	for range 300 {
		f := sat.New(t.Context(), 1<<30)
		unknowns, clauses := f.Nat(variables), make([][3]literal, 42)
		for i := range clauses {
			var lits []sat.Lit
			for j := range clauses[i] {
				l := literal{random.IntN(variables), random.IntN(2)}
				clauses[i][j], lits = l, append(lits, []sat.Lit{unknowns[l.variable].Not(), unknowns[l.variable]}[l.value])
			}
			f.Require(lits...)
		}
		holds := func(bits int) bool {
			return !slices.ContainsFunc(clauses, func(c [3]literal) bool {
				return !slices.ContainsFunc(c[:], func(l literal) bool { return bits>>l.variable&1 == l.value })
			})
		}
		if f.Solve() {
			satisfiable++
			require.True(t, holds(f.Value(unknowns)))
			continue
		}
		for bits := range 1 << variables {
			require.False(t, holds(bits))
		}
	}
	assert.InDelta(t, 150, satisfiable, 120)
}

func TestArithmetic(t *testing.T) {
	f := sat.New(t.Context(), 1<<30)
	a, b := f.Nat(5), f.Nat(5)
	product := f.Mul(a, b)
	for i, bit := range product {
		f.Require([]sat.Lit{bit.Not(), bit}[(17*29)>>i&1])
	}
	sum := f.Add(a, b)
	f.Require(f.Greater(b, a))
	require.True(t, f.Solve())
	assert.Equal(t, []int{17, 29, 46}, []int{f.Value(a), f.Value(b), f.Value(sum)})
}

func TestGivesUpAtItsBudget(t *testing.T) {
	f := sat.New(t.Context(), 100)
	f.Mul(f.Nat(8), f.Nat(8))
	assert.False(t, f.Solve())
}
