// Package check verifies proofs. It shares no code with the searches that find them: it stands
// only on the definitions in packages term and order, and trusts nothing that a proof says.
// Each function returns nil, or the first flaw.
package check

import (
	"errors"
	"fmt"
	"slices"

	"reconvert/rewrite/trs/internal/order"
	"reconvert/rewrite/trs/internal/proof"
	"reconvert/rewrite/trs/internal/term"
)

func demand(holds bool, flaw string) error {
	if holds {
		return nil
	}
	return errors.New(flaw)
}

func all[T any](items []T, test func(T) bool) bool {
	return !slices.ContainsFunc(items, func(item T) bool { return !test(item) })
}

func subset(some, rules []*term.Rule) bool {
	return all(some, func(r *term.Rule) bool { return slices.Contains(rules, r) })
}

func hasSides(rules []*term.Rule, left, right *term.Term) bool {
	return slices.ContainsFunc(rules, func(r *term.Rule) bool { return r.Left.Equal(left) && r.Right.Equal(right) })
}

// derives reports whether d starts at t, and each of its steps is a step of the rules.
func derives(rules []*term.Rule, t *term.Term, d term.Derivation) bool {
	if !d.Start.Equal(t) {
		return false
	}
	for _, step := range d.Steps {
		redex, contractum := t.At(step.At), step.Result.At(step.At)
		if redex == nil || contractum == nil || !slices.Contains(rules, step.Rule) {
			return false
		}
		match, left := term.Match(step.Rule.Left, redex)
		_, right := match.Match(step.Rule.Right, contractum)
		if !left || !right || !t.Replace(step.At, contractum).Equal(step.Result) {
			return false
		}
		t = step.Result
	}
	return true
}

func joins(rules []*term.Rule, s, t *term.Term, join term.Join) bool {
	return derives(rules, s, join.Left) && derives(rules, t, join.Right) && join.Left.End().Equal(join.Right.End())
}

// Join verifies that s and t have a common reduct.
func Join(rules []*term.Rule, s, t *term.Term, join term.Join) error {
	return demand(joins(rules, s, t, join), "the terms do not join")
}

// Loop verifies that the rules do not terminate.
func Loop(rules []*term.Rule, loop *proof.Loop) error {
	if loop.Induction != nil {
		return inductiveLoop(rules, loop)
	}
	if len(loop.Steps) == 0 || !derives(rules, loop.Start, loop.Derivation) || loop.End().At(loop.At) == nil {
		return errors.New("the loop is no derivation")
	}
	_, recurs := term.Match(loop.Start, loop.End().At(loop.At))
	return demand(recurs, "the start of the loop does not recur")
}

// Termination verifies that no derivation uses the strict rules infinitely often,
// whatever use it makes of the weak ones.
func Termination(strict, weak []*term.Rule, p *proof.Termination) error {
	if p == nil || !all(slices.Concat(strict, weak), (*term.Rule).Proper) {
		return errors.New("there is no proof of termination for these rules")
	}
	for _, removal := range p.Removals {
		o, rules := removal.Order, slices.Concat(strict, weak)
		if !orients(o, removal.Removed, rules) || !all(term.Signature(rules), o.Monotone) {
			return errors.New("an order does not justify the removal of rules")
		}
		strict, weak = term.Without(strict, removal.Removed), term.Without(weak, removal.Removed)
	}
	if len(strict) == 0 {
		return nil
	}
	return dependencyPairs(slices.Concat(strict, weak), p)
}

func orients(o order.Order, strict, weak []*term.Rule) bool {
	return all(term.Signature(slices.Concat(strict, weak)), o.Admits) &&
		all(strict, func(r *term.Rule) bool { return o.Greater(r.Left, r.Right) }) &&
		all(weak, func(r *term.Rule) bool { return o.AtLeast(r.Left, r.Right) })
}

func dependencyPairs(rules []*term.Rule, p *proof.Termination) error {
	defining := term.ByRoot(rules)
	for _, rule := range rules {
		for _, call := range rule.Right.Subterms() {
			inherited := rule.Left.Contains(call) && !rule.Left.Equal(call)
			if defining[call.Root] != nil && !inherited && !hasSides(p.Pairs, rule.Left.Mark(), call.Mark()) {
				return fmt.Errorf("a dependency pair of rule %s is missing", rule.Name)
			}
		}
	}
	graph := newGraph(rules, p.Pairs)
	for _, c := range p.Components {
		if !all(c.Removed, func(pair *term.Rule) bool { return subset(graph.cycles(pair), c.Pairs) }) {
			return errors.New("a cycle leaves its component")
		}
		if c.Order == nil && !shrinks(c) || c.Order != nil && !decreases(defining, c) {
			return errors.New("the removal of dependency pairs is not justified")
		}
		for _, pair := range c.Removed {
			delete(graph, pair)
		}
	}
	return demand(all(p.Pairs, func(pair *term.Rule) bool { return graph.cycles(pair) == nil }), "a cycle of dependency pairs remains")
}

// A graph gives the pairs that may follow each pair.
type graph map[*term.Rule][]*term.Rule

func newGraph(rules, pairs []*term.Rule) graph {
	g, reversed := graph{}, term.Reverse(rules)
	for _, pair := range pairs {
		call := term.Cap(rules, pair.Right)
		g[pair] = term.Select(pairs, func(next *term.Rule) bool {
			return term.Fits(next.Left, call) && term.Fits(pair.Right, term.Cap(reversed, next.Left))
		})
	}
	return g
}

// cycles returns the pairs that lie on a cycle with this one.
func (g graph) cycles(pair *term.Rule) []*term.Rule {
	callers := graph{}
	g.visit(pair, func(from, to *term.Rule) { callers[to] = append(callers[to], from) })
	var found []*term.Rule
	callers.visit(pair, func(_, caller *term.Rule) { found = append(found, caller) })
	return found
}

// visit reports each edge that can be reached from start.
func (g graph) visit(start *term.Rule, edge func(from, to *term.Rule)) {
	seen := map[*term.Rule]bool{start: true}
	for queue := []*term.Rule{start}; len(queue) > 0; queue = queue[1:] {
		for _, next := range g[queue[0]] {
			edge(queue[0], next)
			if !seen[next] {
				seen[next], queue = true, append(queue, next)
			}
		}
	}
}

func shrinks(c proof.Component) bool {
	return all(c.Pairs, func(pair *term.Rule) bool {
		s := pair.Left.At(term.Position{c.Projection[pair.Left.Root]})
		t := pair.Right.At(term.Position{c.Projection[pair.Right.Root]})
		return s != nil && t != nil && s.Contains(t) && (!s.Equal(t) || !slices.Contains(c.Removed, pair))
	})
}

func decreases(defining map[term.Symbol][]*term.Rule, c proof.Component) bool {
	var covered func(t *term.Term) bool
	covered = func(t *term.Term) bool {
		for i, arg := range t.Args {
			if c.Order.Regards(t.Root, i) && !covered(arg) {
				return false
			}
		}
		return subset(defining[t.Root], c.Usable)
	}
	weak := slices.Concat(c.Pairs, c.Usable)
	return orients(c.Order, c.Removed, weak) && all(weak, func(r *term.Rule) bool { return covered(r.Right) })
}
