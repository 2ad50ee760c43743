package rules_test

import (
	"flag"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"reconvert/rewrite"
	"reconvert/rules"
	"reconvert/sexpr"
)

// The rules terminate, but are not confluent, so the order of the steps shows in the result.
const strategyRules = `(use strategy reex)
(define R REPT (((f a) c) ((f ?x) ?x) ((?x ?x) (g . ?x)) ((a . b) a) (b c) ((() ??rest) (??rest))) :memo)
(define WRAP REPT (((?x) (?x))))
(rule (tidy (+ ?x 0)) ?x)
(define PEANO REPT (((add z ?y) ?y) ((add (s ?x) ?y) (s (add ?x ?y)))))
(rule (nest 0 == ?t) ?t)
(rule (nest ?n ?head ?t) (nest (=MINS= ?n 1) ?head (?head ?t)))`

func strategies(t *testing.T) *rewrite.Program {
	program, err := rules.Loader().Load(sexpr.NewSource("test", strategyRules))
	require.NoError(t, err)
	return program
}

func TestStrategiesTakeEachKindOfRulesAndDeepTerms(t *testing.T) {
	program := strategies(t)
	for expression, want := range map[string]string{
		"(bottom-up tidy (g (+ (+ a 0) 0) . x))":              "(g a . x)",
		"(attempt tidy (+ a 1))":                              "()",
		"(attempt (call WRAP) a)":                             "((a))",
		"(attempt R (=QUOT= (R a)))":                          "()",
		"(top-down (on CN CON) (g (CN a $)))":                 "(g a)",
		"(bottom-up tidy (nest 100000 s (+ a 0)))":            "(nest 100000 s a)",
		"(top-down tidy (nest 100000 s (+ a 0)))":             "(nest 100000 s a)",
		"(outermost tidy (nest 100000 s (+ a 0)))":            "(nest 100000 s a)",
		"(innermost PEANO (add (nest 20000 s z) (s z)))":      "(nest 20001 s z)",
		"(successors tidy (nest 100000 s ((+ a 0) (+ b 1))))": "((nest 100000 s (a (+ b 1))))",
	} {
		var values [2]sexpr.Value
		for i, text := range []string{expression, want} {
			skeleton, err := sexpr.Parse(text)
			require.NoError(t, err)
			values[i], err = program.Eval(t.Context(), skeleton, rewrite.Options{MaxSteps: 10_000_000})
			require.NoError(t, err, text)
		}
		assert.True(t, sexpr.Equal(values[0], values[1]), "%s gives %s", expression, sexpr.Brief(values[0], 80))
	}
}

func anyTerm(t *rapid.T, depth int) sexpr.Value {
	switch kind := rapid.IntRange(0, 3+depth).Draw(t, "kind"); {
	case kind < 3:
		return sexpr.Atom("abf"[kind : kind+1])
	case kind == 3:
		return sexpr.Value{}
	}
	return sexpr.Cons(anyTerm(t, depth-1), anyTerm(t, depth-1))
}

func TestStrategiesAgreeWithOneAnother(t *testing.T) {
	require.NoError(t, flag.Set("rapid.seed", "1"))
	program := strategies(t)
	rapid.Check(t, func(t *rapid.T) {
		apply := func(strategy, set string, term sexpr.Value) sexpr.Value {
			named, err := sexpr.Parse(set)
			require.NoError(t, err)
			result, err := program.Call(t.Context(), strategy, []sexpr.Value{named, term}, rewrite.Options{MaxSteps: 1_000_000})
			require.NoError(t, err)
			return result
		}
		term := anyTerm(t, 7)
		assert.Equal(t, apply("repeatedly", "(once-innermost R)", term).String(), apply("innermost", "R", term).String())
		for _, strategy := range []string{"innermost", "outermost", "fixpoint"} {
			assert.True(t, apply("successors", "R", apply(strategy, "R", term)).IsNil(), "%s leaves a redex", strategy)
		}
		next := apply("successors", "R", term)
		for _, step := range []string{"(once R)", "(once-innermost R)", "(top-down R)", "(bottom-up R)"} {
			assert.Equal(t, next.IsNil(), apply("attempt", step, term).IsNil(), step)
		}
		if next.IsPair() {
			assert.Equal(t, next.Head().String(), apply("once", "R", term).String())
		}
	})
}
