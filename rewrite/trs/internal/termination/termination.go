// Package termination searches for a proof that rules terminate, or for a loop: a plain one
// (loop.go), or one whose rounds need induction (induction.go).
//
// Each method is bounded by an amount of work, not of time, so a search
// that ends before its context does gives the same result on every run.
package termination

import (
	"context"
	"slices"

	"reconvert/rewrite/trs/internal/orient"
	"reconvert/rewrite/trs/internal/proof"
	"reconvert/rewrite/trs/internal/term"
)

// Efforts are the levels at which a search is tried, in turn. Work grows in proportion.
var Efforts = []int{1, 4, 24, 120}

// budget is the work allowed for one order at effort 1.
const budget = 60_000

// The families of orders, the simplest first. The first few are tried at effort 1.
var (
	textbookOrders = []orient.Family{
		orient.LPO{},
		orient.Polynomials{Dimension: 1, Bits: 2, ConstantBits: 2},
		orient.KBO{Bits: 3},
		orient.LPO{Status: true},
	}
	quadratic     = orient.Polynomials{Dimension: 1, Bits: 2, ConstantBits: 3, Products: true, Squares: true}
	removalOrders = []orient.Family{
		orient.Polynomials{Dimension: 1, Bits: 1, ConstantBits: 2},
		orient.Polynomials{Dimension: 1, Bits: 2, ConstantBits: 3},
		orient.LPO{Status: true},
		orient.Polynomials{Dimension: 1, Bits: 2, ConstantBits: 2, Products: true},
		orient.Polynomials{Dimension: 2, Bits: 1, ConstantBits: 1},
		quadratic,
		orient.Polynomials{Dimension: 2, Bits: 2, ConstantBits: 2},
		orient.Polynomials{Dimension: 3, Bits: 1, ConstantBits: 1},
	}
	pairOrders = []orient.Family{
		orient.Polynomials{Dimension: 1, Bits: 1, ConstantBits: 1},
		orient.LPO{Status: true},
		orient.Polynomials{Dimension: 1, Bits: 2, ConstantBits: 2},
		orient.Polynomials{Dimension: 2, Bits: 1, ConstantBits: 1},
		orient.Polynomials{Dimension: 1, Bits: 1, ConstantBits: 2, Products: true},
		orient.Polynomials{Dimension: 2, Bits: 2, ConstantBits: 2},
		orient.Polynomials{Dimension: 3, Bits: 1, ConstantBits: 1},
		orient.Polynomials{Dimension: 4, Bits: 1, ConstantBits: 1},
	}
)

func affordable(families []orient.Family, effort int) []orient.Family {
	return families[:min(len(families), 3+effort*3/4)]
}

// A Result has a proof, or a loop, or else the dependency pairs that defeated the search.
type Result struct {
	Proof *proof.Termination
	Loop  *proof.Loop
	Open  []*term.Rule
}

// Decide searches with growing effort.
func Decide(ctx context.Context, rules []*term.Rule) Result {
	var result Result
	for _, effort := range Efforts {
		if result = Try(ctx, rules, effort); result.Open == nil || ctx.Err() != nil {
			break
		}
	}
	return result
}

// Try searches at one level of effort.
func Try(ctx context.Context, rules []*term.Rule, effort int) Result {
	if loop := improperLoop(rules); loop != nil {
		return Result{Loop: loop}
	}
	if len(rules) == 0 {
		return Result{Proof: &proof.Termination{}}
	}
	for _, family := range textbookOrders {
		if found := orient.Find(ctx, family, orient.Goal{All: rules}, effort*budget); found != nil {
			return Result{Proof: &proof.Termination{Removals: []proof.Removal{{Order: found, Removed: rules}}}}
		}
	}
	p := &proof.Termination{}
	if effort > 1 {
		if p.Removals, rules = remove(ctx, rules, nil, removalOrders[:2], effort); len(rules) == 0 {
			return Result{Proof: p}
		}
	}
	calls := dependencyPairs(rules)
	open := breakCycles(ctx, rules, calls, p, effort)
	if open == nil {
		return Result{Proof: p}
	}
	calls = slices.DeleteFunc(calls, func(c call) bool { return !slices.Contains(open, c.pair) })
	if loop := findLoop(ctx, rules, calls, effort); loop != nil {
		return Result{Loop: loop}
	}
	if loop := findInductiveLoop(ctx, rules, calls, effort); loop != nil {
		return Result{Loop: loop}
	}
	if found := orient.Find(ctx, quadratic, orient.Goal{All: rules}, effort*budget); found != nil {
		return Result{Proof: &proof.Termination{Removals: append(p.Removals, proof.Removal{Order: found, Removed: rules})}}
	}
	return Result{Open: open}
}

// Relative searches for a proof that no derivation uses the strict rules
// infinitely often, whatever use it makes of the weak ones. It may return nil.
func Relative(ctx context.Context, strict, weak []*term.Rule, effort int) *proof.Termination {
	removals, left := remove(ctx, strict, weak, affordable(removalOrders, effort), effort)
	if len(left) > 0 {
		return nil
	}
	return &proof.Termination{Removals: removals}
}

// remove takes away rules that decrease under a monotone order, and returns the strict ones that remain.
func remove(ctx context.Context, strict, weak []*term.Rule, families []orient.Family, effort int) ([]proof.Removal, []*term.Rule) {
	var removals []proof.Removal
	for i := 0; i < len(families) && len(strict) > 0; i++ {
		rules := slices.Concat(strict, weak)
		found := orient.Find(ctx, families[i], orient.Goal{Some: rules}, effort*budget)
		if found == nil {
			continue
		}
		// A proof is shorter if one order does it all.
		if better := orient.Find(ctx, families[i], orient.Goal{All: strict, Weak: weak}, budget); better != nil {
			found = better
		}
		removed := term.Select(rules, func(r *term.Rule) bool { return found.Greater(r.Left, r.Right) })
		if len(removed) > 0 {
			removals = append(removals, proof.Removal{Order: found, Removed: removed, Kept: term.Without(rules, removed)})
			strict, weak, i = term.Without(strict, removed), term.Without(weak, removed), -1
		}
	}
	return removals, strict
}
