package termination

import (
	"context"
	"slices"
	"strconv"

	"reconvert/rewrite/trs/internal/orient"
	"reconvert/rewrite/trs/internal/proof"
	"reconvert/rewrite/trs/internal/sat"
	"reconvert/rewrite/trs/internal/scc"
	"reconvert/rewrite/trs/internal/term"
)

// A call is a dependency pair, with the place in a rule's right side that it comes from.
type call struct {
	pair, rule *term.Rule
	at         term.Position
}

func dependencyPairs(rules []*term.Rule) []call {
	var calls []call
	defining := term.ByRoot(rules)
	for _, rule := range rules {
		var seen term.Set
		for p, sub := range rule.Right.Subterms() {
			if defining[sub.Root] == nil || rule.Left.Contains(sub) && !rule.Left.Equal(sub) {
				continue
			}
			if _, fresh := seen.Add(sub); fresh {
				pair := &term.Rule{Name: "P" + strconv.Itoa(len(calls)+1), Left: rule.Left.Mark(), Right: sub.Mark()}
				calls = append(calls, call{pair, rule, slices.Clone(p)})
			}
		}
	}
	return calls
}

// estimateGraph leaves out an edge when the parts of a call that cannot change do not fit the next pair.
// It returns nil if the context ends.
func estimateGraph(ctx context.Context, rules, pairs []*term.Rule) [][]int {
	reversed := term.Reverse(rules)
	var sources []*term.Term
	for _, pair := range pairs {
		if ctx.Err() != nil {
			return nil
		}
		sources = append(sources, term.Cap(reversed, pair.Left))
	}
	graph := make([][]int, len(pairs))
	for i, pair := range pairs {
		if ctx.Err() != nil {
			return nil
		}
		target := term.Cap(rules, pair.Right)
		for j, next := range pairs {
			if term.Fits(next.Left, target) && term.Fits(pair.Right, sources[j]) {
				graph[i] = append(graph[i], j)
			}
		}
	}
	return graph
}

// components returns the strongly connected components, among some of a proof's pairs, that have a cycle.
func components(p *proof.Termination, among []*term.Rule) (found [][]*term.Rule) {
	included := map[*term.Rule]bool{}
	for _, pair := range among {
		included[pair] = true
	}
	for _, members := range scc.Cyclic(p.Graph, func(i int) bool { return included[p.Pairs[i]] }) {
		var component []*term.Rule
		for _, i := range members {
			component = append(component, p.Pairs[i])
		}
		found = append(found, component)
	}
	return found
}

// breakCycles extends the proof, and returns the pairs on the cycles that it could not break.
func breakCycles(ctx context.Context, rules []*term.Rule, calls []call, p *proof.Termination, effort int) (open []*term.Rule) {
	p.ByPairs = true
	for _, c := range calls {
		p.Pairs = append(p.Pairs, c.pair)
	}
	if p.Graph = estimateGraph(ctx, rules, p.Pairs); p.Graph == nil {
		return p.Pairs
	}
	for pending := components(p, p.Pairs); len(pending) > 0; {
		pairs := pending[0]
		c := project(ctx, pairs)
		for _, family := range affordable(pairOrders, effort) {
			if len(c.Removed) == 0 {
				c = reduce(ctx, family, pairs, rules, effort)
			}
		}
		if len(c.Removed) == 0 {
			open, pending = append(open, pairs...), pending[1:]
			continue
		}
		p.Components = append(p.Components, c)
		pending = append(components(p, term.Without(pairs, c.Removed)), pending[1:]...)
	}
	return open
}

// project looks for an argument of each marked symbol that never grows, and shrinks in some pair.
func project(ctx context.Context, pairs []*term.Rule) proof.Component {
	f := sat.New(ctx, budget)
	chosen := map[term.Symbol][]sat.Lit{}
	for _, pair := range pairs {
		if root := pair.Left.Root; chosen[root] == nil {
			chosen[root] = f.Nat(root.Arity())
			f.Require(chosen[root]...)
			for i, choice := range chosen[root] {
				f.Require(choice.Not(), f.Or(chosen[root][:i]...).Not())
			}
		}
	}
	shrinks := make([]sat.Lit, len(pairs))
	for k, pair := range pairs {
		shrinks[k] = sat.False
		for i, s := range pair.Left.Args {
			for j, t := range pair.Right.Args {
				both := f.And(chosen[pair.Left.Root][i], chosen[pair.Right.Root][j])
				if !s.Contains(t) {
					f.Require(both.Not())
				} else if !s.Equal(t) {
					shrinks[k] = f.Or(shrinks[k], both)
				}
			}
		}
	}
	c := proof.Component{Pairs: pairs, Projection: map[term.Symbol]int{}}
	if f.Require(shrinks...); f.Solve() {
		for k, pair := range pairs {
			c.Projection[pair.Left.Root] = slices.IndexFunc(chosen[pair.Left.Root], f.Holds)
			if f.Holds(shrinks[k]) {
				c.Removed = append(c.Removed, pair)
			}
		}
	}
	return c
}

// reduce looks for an order under which no pair or usable rule increases, and some pair decreases.
func reduce(ctx context.Context, family orient.Family, pairs, rules []*term.Rule, effort int) proof.Component {
	found := orient.Find(ctx, family, orient.Goal{Some: pairs, Weak: rules, Pairs: true}, effort*budget)
	if found == nil {
		return proof.Component{}
	}
	return proof.Component{
		Pairs:   pairs,
		Removed: term.Select(pairs, func(pair *term.Rule) bool { return found.Greater(pair.Left, pair.Right) }),
		Order:   found,
		Usable:  orient.Usable(pairs, rules, found.Regards),
	}
}
