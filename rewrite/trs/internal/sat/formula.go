package sat

import "context"

// A Formula is a set of requirements on a circuit of gates.
type Formula struct {
	ctx    context.Context
	solver solver
	gates  map[gate]Lit
	budget int
}

type gate struct {
	a, b Lit
	xor  bool
}

// gateCost is the work of building a gate, in propagations.
const gateCost = 12

// New returns an empty formula. The budget bounds the work of building and solving it;
// a million is about a tenth of a second.
func New(ctx context.Context, budget int) *Formula {
	f := &Formula{ctx: ctx, gates: map[gate]Lit{}, budget: budget}
	f.solver.add(f.solver.newVariable()) // True
	return f
}

// Spend counts work done in building the formula, and reports whether there is any point in going on.
func (f *Formula) Spend(work int) bool {
	if f.solver.work += work; f.solver.work > f.budget || f.ctx.Err() != nil {
		f.Abandon()
	}
	return !f.solver.refuted
}

// Abandon makes Solve fail.
func (f *Formula) Abandon() { f.solver.refuted = true }

// Solve reports whether it found values that meet every requirement, within the budget.
func (f *Formula) Solve() bool { return f.solver.solve(f.ctx, f.budget) }

// Holds returns the value of l, after Solve has succeeded.
func (f *Formula) Holds(l Lit) bool { return f.solver.values[l] > 0 }

// Bool returns a new unknown, which the solver first tries to make false.
func (f *Formula) Bool() Lit { return f.solver.newVariable() }

// Require demands that at least one of the literals holds.
func (f *Formula) Require(lits ...Lit) { f.solver.add(lits...) }

// And returns the conjunction of the literals.
func (f *Formula) And(lits ...Lit) Lit {
	all := True
	for _, l := range lits {
		all = f.and(min(all, l), max(all, l))
	}
	return all
}

// Or returns the disjunction of the literals.
func (f *Formula) Or(lits ...Lit) Lit {
	none := True
	for _, l := range lits {
		none = f.And(none, l.Not())
	}
	return none.Not()
}

// If returns then where condition holds, and otherwise elsewhere.
func (f *Formula) If(condition, then, otherwise Lit) Lit {
	if then == otherwise {
		return then
	}
	return f.Or(f.And(condition, then), f.And(condition.Not(), otherwise))
}

// and needs a <= b, which puts a constant first.
func (f *Formula) and(a, b Lit) Lit {
	switch {
	case a == True || a == b:
		return b
	case a == False || a == b.Not():
		return False
	}
	out, fresh := f.output(gate{a, b, false})
	if fresh {
		f.Require(out.Not(), a)
		f.Require(out.Not(), b)
		f.Require(out, a.Not(), b.Not())
	}
	return out
}

func (f *Formula) xor(a, b Lit) Lit {
	a, b = min(a, b), max(a, b)
	switch a {
	case True:
		return b.Not()
	case False:
		return b
	case b:
		return False
	}
	out, fresh := f.output(gate{a, b, true})
	if fresh {
		f.Require(out.Not(), a, b)
		f.Require(out.Not(), a.Not(), b.Not())
		f.Require(out, a.Not(), b)
		f.Require(out, a, b.Not())
	}
	return out
}

func (f *Formula) output(g gate) (out Lit, fresh bool) {
	if out, known := f.gates[g]; known {
		return out, false
	}
	if !f.Spend(gateCost) {
		return False, false
	}
	out = f.Bool()
	f.gates[g] = out
	return out, true
}

// A Nat is a natural number in binary, lowest bit first. The empty Nat is zero.
type Nat []Lit

// Nat returns a new unknown number.
func (f *Formula) Nat(bits int) Nat {
	n := make(Nat, bits)
	for i := range n {
		n[i] = f.Bool()
	}
	return n
}

// Value returns the value of n, after Solve has succeeded.
func (f *Formula) Value(n Nat) int {
	value := 0
	for i, bit := range n {
		if f.Holds(bit) {
			value |= 1 << i
		}
	}
	return value
}

func (n Nat) bit(i int) Lit {
	if i < len(n) {
		return n[i]
	}
	return False
}

// Add returns a + b.
func (f *Formula) Add(a, b Nat) Nat {
	width := max(len(a), len(b))
	sum := make(Nat, 0, width+1)
	carry := False
	for i := range width {
		half := f.xor(a.bit(i), b.bit(i))
		sum = append(sum, f.xor(half, carry))
		carry = f.Or(f.And(a.bit(i), b.bit(i)), f.And(half, carry))
	}
	if carry != False {
		sum = append(sum, carry)
	}
	return sum
}

// Mul returns a · b.
func (f *Formula) Mul(a, b Nat) Nat {
	var product Nat
	for shift, bit := range a {
		row := make(Nat, shift+len(b))
		for i := range row {
			if row[i] = False; i >= shift {
				row[i] = f.And(bit, b[i-shift])
			}
		}
		product = f.Add(product, row)
	}
	return product
}

// Limit requires n to fit in a number of bits, and returns those.
func (f *Formula) Limit(n Nat, bits int) Nat {
	for ; len(n) > bits; n = n[:len(n)-1] {
		f.Require(n[len(n)-1].Not())
	}
	return n
}

// Greater returns a > b.
func (f *Formula) Greater(a, b Nat) Lit {
	greater := False
	for i := range max(len(a), len(b)) {
		x, y := a.bit(i), b.bit(i).Not()
		greater = f.Or(f.And(x, y), f.And(greater, f.Or(x, y)))
	}
	return greater
}

// AtLeast returns a >= b.
func (f *Formula) AtLeast(a, b Nat) Lit { return f.Greater(b, a).Not() }
