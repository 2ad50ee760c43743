// Package completion is Knuth-Bendix completion, under a given order (run.go, order.go)
// or under one that it searches for (search.go).
//
// The search runs completion under an order with a budget of work. If that does not end, it asks for orders
// that agree with the run up to some rule and turn that one round, or orient an equation that was stuck.
package completion

import (
	"context"
	"iter"
	"slices"

	"reconvert/rewrite/trs/internal/order"
	"reconvert/rewrite/trs/internal/orient"
	"reconvert/rewrite/trs/internal/proof"
	"reconvert/rewrite/trs/internal/term"
)

const (
	runBudget   = 60_000
	orderBudget = 300_000
	// maxBudget bounds any run, and so its memory.
	maxBudget = 200_000_000
	// maxTurned is how many of a run's first rules the search tries the other way round.
	maxTurned = 30
)

// An Attempt is a run that may have been cut short.
type Attempt struct {
	*proof.Completion
	Exhausted bool // it had equations left
}

// Attempts yields runs under the order or, if that is nil, under the orders of a search, with growing budgets.
// It ends after a complete one, when the context ends, or when more work cannot help.
func Attempts(ctx context.Context, axioms []*term.Rule, given order.Order) iter.Seq[Attempt] {
	return func(yield func(Attempt) bool) {
		for effort := 1; effort*runBudget < maxBudget && ctx.Err() == nil; effort *= 2 {
			runs := search(ctx, axioms, effort)
			if given != nil {
				runs = slices.Values([]*run{newRun(ctx, axioms, given, effort*runBudget)})
			}
			hopeful := given == nil && effort < 4
			for r := range runs {
				if !yield(Attempt{&r.Completion, r.work < 0}) || r.Complete {
					return
				}
				hopeful = hopeful || r.work < 0 && (effort < 4 || !slices.ContainsFunc(r.Stuck, permutes))
			}
			if !hopeful {
				return
			}
		}
	}
}

// permutes reports whether an equation only renames variables, as commutativity does. No order can orient that.
func permutes(e proof.Inference) bool {
	_, forward := term.Match(e.Rule.Left, e.Rule.Right)
	_, backward := term.Match(e.Rule.Right, e.Rule.Left)
	return forward && backward
}

// A candidate asks for an order of a family under which some rules decrease.
type candidate struct {
	family orient.Family
	rules  []*term.Rule
	order  order.Order // if not nil, there is no need to ask
}

// search yields runs that differ in how they orient, those that depart least from the axioms as written first.
func search(ctx context.Context, axioms []*term.Rule, effort int) iter.Seq[*run] {
	return func(yield func(*run) bool) {
		symbols := term.Signature(axioms)
		find := func(c candidate) order.Order {
			if c.order != nil || slices.ContainsFunc(c.rules, func(r *term.Rule) bool { return !r.Proper() }) {
				return c.order
			}
			return orient.Find(ctx, c.family, orient.Goal{All: c.rules, Symbols: symbols}, effort*orderBudget)
		}
		queue, seen := firstCandidates(axioms, find), map[key]bool{}
		for runs := 0; len(queue) > 0 && runs < 24*effort && ctx.Err() == nil; queue = queue[1:] {
			found := find(queue[0])
			if found == nil {
				continue
			}
			// The first few orders are the likeliest, and get the most.
			r := newRun(ctx, axioms, found, min(effort*runBudget*max(1, 4*(effort-1)/(runs+1)), maxBudget))
			if runs++; !yield(r) {
				return
			}
			queue = append(queue, r.departures(queue[0].family, seen)...)
		}
	}
}

// firstCandidates keep all the axioms as they are written or, failing that, as many as they can.
// A standard order follows the first of them.
func firstCandidates(axioms []*term.Rule, find func(candidate) order.Order) []candidate {
	var whole, partial []candidate
	for _, family := range []orient.Family{orient.LPO{}, orient.KBO{Bits: 3}, orient.LPO{Status: true}} {
		if c := (candidate{family: family, rules: axioms}); find(c) != nil {
			whole = append(whole, c)
			continue
		}
		c := candidate{family: family}
		for _, axiom := range axioms {
			if more := (candidate{family: family, rules: append(slices.Clip(c.rules), axiom)}); find(more) != nil {
				c = more
			}
		}
		partial = append(partial, c)
	}
	return slices.Insert(append(whole, partial...), min(len(whole), 1), candidate{family: orient.LPO{}, order: unaryFirst(term.Signature(axioms))})
}

// unaryFirst is the path order that suits most algebra: operations such as an inverse, then the others, then constants.
func unaryFirst(symbols []term.Symbol) order.Order {
	rank := func(f term.Symbol) int { return []int{2, 0, 1}[min(f.Arity(), 2)] }
	return &order.LPO{Precedence: slices.SortedStableFunc(slices.Values(symbols), func(f, g term.Symbol) int { return rank(f) - rank(g) })}
}

// departures returns the candidates that follow the run for a while and then choose otherwise, except those seen.
func (r *run) departures(family orient.Family, seen map[key]bool) (found []candidate) {
	offer := func(agreed []*term.Rule, next *term.Rule) {
		c := candidate{family: family, rules: append(slices.Clip(agreed), next)}
		if k := c.key(); !seen[k] && next.Proper() && !next.Right.Contains(next.Left) {
			seen[k], found = true, append(found, c)
		}
	}
	first := r.oriented[:min(len(r.oriented), maxTurned)]
	for _, stuck := range r.Stuck[:min(len(r.Stuck), 2)] {
		for _, agreed := range [][]*term.Rule{first, first[:len(first)/2]} {
			offer(agreed, stuck.Rule)
			offer(agreed, stuck.Rule.Reversed())
		}
	}
	for i, rule := range first {
		offer(first[:i], rule.Reversed())
	}
	return found
}

// A key stands for a candidate. Two with one key only cost the search a chance.
type key struct {
	family orient.Family
	hash   uint64
}

func (c candidate) key() key {
	k := key{family: c.family}
	for _, rule := range c.rules {
		k.hash = (k.hash*31+rule.Left.Hash())*31 + rule.Right.Hash()
	}
	return k
}
