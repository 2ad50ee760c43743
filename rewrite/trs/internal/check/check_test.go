package check_test

import (
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"reconvert/rewrite/trs/internal/check"
	"reconvert/rewrite/trs/internal/completion"
	"reconvert/rewrite/trs/internal/confluence"
	"reconvert/rewrite/trs/internal/order"
	"reconvert/rewrite/trs/internal/proof"
	"reconvert/rewrite/trs/internal/term"
	"reconvert/rewrite/trs/internal/termination"
	"reconvert/rewrite/trs/internal/termtest"
)

const division = "minus(x, 0) -> x  minus(s(x), s(y)) -> minus(x, y)  quot(0, s(y)) -> 0  quot(s(x), s(y)) -> s(quot(minus(x, y), s(y)))"

func TestRefusesDamagedDependencyPairs(t *testing.T) {
	rules := termtest.Rules(division)
	for name, damage := range map[string]func(*proof.Termination){
		"pair of rule 2 is missing":  func(p *proof.Termination) { p.Pairs = p.Pairs[1:] },
		"cycle of dependency pairs":  func(p *proof.Termination) { p.Components = p.Components[1:] },
		"leaves its component":       func(p *proof.Termination) { p.Components[0].Pairs = nil },
		"pairs is not justified":     func(p *proof.Termination) { p.Components[1].Usable = nil },
		"removal of dependency pair": func(p *proof.Termination) { p.Components[1].Order = nil },
	} {
		p := termination.Try(t.Context(), rules, 1).Proof
		require.NoError(t, check.Termination(rules, nil, p))
		damage(p)
		assert.ErrorContains(t, check.Termination(rules, nil, p), name)
	}
}

func TestRefusesOrdersThatBreakTheirDefinition(t *testing.T) {
	f, g, a := termtest.Term("f(x)").Root, termtest.Term("g(x)").Root, termtest.Term("a").Root
	constant := func(n int64) []order.Polynomial { return []order.Polynomial{{"": big.NewInt(n)}} }
	for rules, o := range map[string]order.Order{
		"f(x) -> g(f(x))": &order.Interpretation{Dimension: 1, Functions: map[term.Symbol][]order.Polynomial{f: constant(2), g: constant(1)}},
		"a -> f(a)":       &order.KBO{Precedence: order.Precedence{a, f}, Weights: map[term.Symbol]int{a: 1, f: 0}},
		"a -> g(a)":       &order.LPO{Precedence: order.Precedence{a, g}, Filters: map[term.Symbol]order.Filter{g: {}}},
	} {
		looping := termtest.Rules(rules)
		require.True(t, o.Greater(looping[0].Left, looping[0].Right), rules)
		assert.Error(t, check.Termination(looping, nil, &proof.Termination{Removals: []proof.Removal{{Order: o, Removed: looping}}}), rules)
	}
}

func TestRefusesFalseLoops(t *testing.T) {
	rules := termtest.Rules("f(g(x)) -> f(x)")
	loop := func(result string) *proof.Loop {
		return &proof.Loop{Derivation: term.Derivation{Start: rules[0].Left}.Then(term.Step{Rule: rules[0], Result: termtest.Term(result)})}
	}
	require.ErrorContains(t, check.Loop(rules, loop("f(x)")), "does not recur")
	require.ErrorContains(t, check.Loop(rules, loop("f(g(x))")), "no derivation")
	require.ErrorContains(t, check.Loop(rules, &proof.Loop{Derivation: term.Derivation{Start: rules[0].Left}}), "no derivation")
}

func TestRefusesDamagedInductions(t *testing.T) {
	rules := termtest.Rules("f(t, x) -> f(n(x), s(x))  n(s(x)) -> n(x)  n(0) -> t")
	byLemma := func(l *proof.Loop, start string) term.Derivation {
		return term.Derivation{Start: termtest.Term(start)}.Then(term.Step{Rule: l.Induction.Lemmas[0].Rule, Result: termtest.Term("t")})
	}
	for name, damage := range map[string]func(*proof.Loop){
		"no lemma":                    func(l *proof.Loop) { l.Induction.Lemmas = nil },
		"another base":                func(l *proof.Loop) { l.Induction.Base = termtest.Term("t") },
		"a family that does not grow": func(l *proof.Loop) { l.Induction.Next = termtest.Term("x") },
		"a circular base":             func(l *proof.Loop) { l.Induction.Lemmas[0].Base = byLemma(l, "n(0)") },
		"a circular step":             func(l *proof.Loop) { l.Induction.Lemmas[0].Next = byLemma(l, "n(s(x))") },
		"a lemma outside the family": func(l *proof.Loop) {
			rename := term.Subst{{Var: l.Induction.Var, Value: termtest.Term("y")}}
			l.Start = rename.Apply(l.Start)
			for i, step := range l.Steps {
				l.Steps[i].Result = rename.Apply(step.Result)
			}
		},
		"no recurrence": func(l *proof.Loop) { l.Steps = l.Steps[:1] },
	} {
		loop := termination.Try(t.Context(), rules, 1).Loop
		require.NoError(t, check.Loop(rules, loop))
		damage(loop)
		assert.Error(t, check.Loop(rules, loop), name)
	}
}

// Each of these is locally confluent and not confluent, so no criterion may accept it.
func TestRefusesEveryCriterionForCounterexamples(t *testing.T) {
	for _, text := range []string{"b -> a  b -> c  c -> b  c -> d", "f(x, x) -> a  f(x, g(x)) -> b  c -> g(c)"} {
		rules := termtest.Rules(text)
		pairs, err := term.CriticalPairs(t.Context(), rules, rules)
		require.NoError(t, err)
		p := proof.Confluence{Rules: rules, Termination: &proof.Termination{}}
		for _, pair := range pairs {
			join, ok := term.FindJoin(t.Context(), rules, pair.Inner.Result, pair.Outer.Result, 50)
			require.True(t, ok)
			p.Closings = append(p.Closings, proof.Closing{Pair: pair, Joins: []term.Join{join}})
		}
		for p.Criterion = proof.Orthogonal; p.Criterion <= proof.Disjoint+1; p.Criterion++ {
			require.Error(t, check.Confluence(rules, &p), "%s by criterion %d", text, p.Criterion)
		}
		assert.ErrorContains(t, check.Confluence(rules, &proof.Confluence{Rules: rules[:1]}), "not redundant")
	}
}

func TestRefusesForksThatJoin(t *testing.T) {
	for _, text := range []string{"a -> b  a -> c", "a -> b  a -> c  b -> b", "a -> f(b)  a -> g(b)  b -> h(b)", "a -> f(b)  a -> c  f(x) -> f(f(x))  f(c) -> c"} {
		rules := termtest.Rules(text)
		result, err := confluence.Decide(t.Context(), rules)
		require.NoError(t, err)
		fork := result.Fork
		require.NoError(t, check.Fork(rules, fork), text)
		bridge := &term.Rule{Left: fork.Left.End(), Right: fork.Right.End()}
		assert.Error(t, check.Fork(append(rules, bridge), fork), text)
	}
}

func TestRefusesDamagedCompletion(t *testing.T) {
	axioms := termtest.Rules("f(f(x)) -> g(x)")
	for want, damage := range map[string]func(*proof.Completion){
		"a critical pair does not join": func(c *proof.Completion) { c.Rules = c.Rules[:1] },
		"an axiom is not proved":        func(c *proof.Completion) { c.Rules = nil },
		"has no inference":              func(c *proof.Completion) { c.Rules = append(c.Rules, termtest.Rules("g(x) -> x")...) },
		"does not follow":               func(c *proof.Completion) { c.Inferences = c.Inferences[1:] },
		"does not justify":              func(c *proof.Completion) { c.Order = &order.LPO{} },
	} {
		attempts := slices.Collect(completion.Attempts(t.Context(), axioms, nil))
		c := attempts[len(attempts)-1].Completion
		require.NoError(t, check.Completion(axioms, c))
		damage(c)
		assert.ErrorContains(t, check.Completion(axioms, c), want)
	}
}
