// Package automaton builds a tree automaton that accepts every reduct of two terms,
// and perhaps more, in the hope of showing that they have none in common.
package automaton

import (
	"context"
	"slices"

	"reconvert/rewrite/trs/internal/proof"
	"reconvert/rewrite/trs/internal/term"
)

const maxTransitions = 250

type builder struct {
	transitions []proof.Transition
	into        [][]proof.Transition // by state
	shared      map[[2]int]bool      // the pairs of states that have a term in common
	sites       map[site]int
	work        int
}

// A site is a subterm of a right side, as used for one of the two terms. All its instances get
// one state, which keeps the automaton finite at the price of accepting too much.
type site struct {
	sub  *term.Term
	side int
}

// An occurrence is a variable of a left side, and the state of what it matched.
type occurrence struct {
	variable term.Symbol
	state    int
}

// Separate returns an automaton that is closed under the rules, and states for the ground terms s and t
// that have no term in common. It fails if they have one, or after the given amount of work.
func Separate(ctx context.Context, rules []*term.Rule, s, t *term.Term, budget int) ([]proof.Transition, [2]int, bool) {
	b := &builder{shared: map[[2]int]bool{}, sites: map[site]int{}, work: budget}
	var sides []int // by state
	var accepting [2]int
	for side, start := range []*term.Term{s, t} {
		accepting[side] = b.state(start, side, nil)
		sides = append(sides, slices.Repeat([]int{side}, len(b.into)-len(sides))...)
	}
	for known := 0; known < len(b.transitions); {
		known = len(b.transitions)
		if b.share(); b.shared[accepting] || ctx.Err() != nil {
			return nil, accepting, false
		}
		for state := 0; state < len(b.into); state++ {
			for _, rule := range rules {
				b.close(rule, state, sides[state])
			}
			sides = append(sides, slices.Repeat([]int{sides[state]}, len(b.into)-len(sides))...)
		}
		if b.work < 0 {
			return nil, accepting, false
		}
	}
	return b.transitions, accepting, true
}

// close makes the state accept the rule's right side wherever it accepts the left.
func (b *builder) close(rule *term.Rule, state, side int) {
	b.match(rule.Left, state, nil, func(matched []occurrence) {
		if rule.Right.IsVar() {
			for _, tr := range b.into[b.state(rule.Right, side, matched)] {
				b.add(proof.Transition{Root: tr.Root, From: tr.From, To: state})
			}
		} else if !b.accepts(rule.Right, state, matched) {
			b.enter(rule.Right, state, side, matched)
		}
	})
}

func (b *builder) match(pattern *term.Term, state int, matched []occurrence, found func([]occurrence)) {
	if pattern.IsVar() {
		differs := func(o occurrence) bool { return o.variable == pattern.Root && !b.shared[[2]int{o.state, state}] }
		if !slices.ContainsFunc(matched, differs) {
			found(append(matched, occurrence{pattern.Root, state}))
		}
		return
	}
	for _, tr := range b.into[state] {
		if b.work--; b.work >= 0 && tr.Root == pattern.Root {
			b.matchAll(pattern.Args, tr.From, matched, found)
		}
	}
}

func (b *builder) matchAll(patterns []*term.Term, states []int, matched []occurrence, found func([]occurrence)) {
	if len(patterns) == 0 {
		found(matched)
		return
	}
	b.match(patterns[0], states[0], matched, func(more []occurrence) { b.matchAll(patterns[1:], states[1:], more, found) })
}

func (b *builder) accepts(t *term.Term, state int, matched []occurrence) bool {
	if t.IsVar() {
		return slices.Contains(matched, occurrence{t.Root, state})
	}
	return slices.ContainsFunc(b.into[state], func(tr proof.Transition) bool {
		b.work--
		return b.work >= 0 && tr.Root == t.Root &&
			slices.EqualFunc(t.Args, tr.From, func(arg *term.Term, from int) bool { return b.accepts(arg, from, matched) })
	})
}

// state returns a state that accepts t.
func (b *builder) state(t *term.Term, side int, matched []occurrence) int {
	if t.IsVar() {
		return matched[slices.IndexFunc(matched, func(o occurrence) bool { return o.variable == t.Root })].state
	}
	state, known := b.sites[site{t, side}]
	if !known {
		state, b.into = len(b.into), append(b.into, nil)
		b.sites[site{t, side}] = state
	}
	b.enter(t, state, side, matched)
	return state
}

func (b *builder) enter(t *term.Term, state, side int, matched []occurrence) {
	from := make([]int, len(t.Args))
	for i, arg := range t.Args {
		from[i] = b.state(arg, side, matched)
	}
	b.add(proof.Transition{Root: t.Root, From: from, To: state})
}

func (b *builder) add(tr proof.Transition) {
	b.work -= len(b.into[tr.To])
	if slices.ContainsFunc(b.into[tr.To], func(old proof.Transition) bool { return old.Root == tr.Root && slices.Equal(old.From, tr.From) }) {
		return
	}
	if len(b.transitions) == maxTransitions {
		b.work = -1
		return
	}
	b.transitions, b.into[tr.To] = append(b.transitions, tr), append(b.into[tr.To], tr)
}

func (b *builder) share() {
	shared := func(p, q int) bool { return b.shared[[2]int{p, q}] }
	for grew := true; grew; {
		grew = false
		for _, x := range b.transitions {
			b.work -= len(b.transitions) / 4
			for _, y := range b.transitions {
				if x.Root == y.Root && !shared(x.To, y.To) && slices.EqualFunc(x.From, y.From, shared) {
					b.shared[[2]int{x.To, y.To}], grew = true, true
				}
			}
		}
	}
}
