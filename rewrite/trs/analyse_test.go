package trs_test

import (
	"context"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"reconvert/rewrite"
	"reconvert/rewrite/trs"
	"reconvert/rewrite/trs/internal/termtest"
	"reconvert/sexpr"
)

func load(t testing.TB, text string) *trs.System {
	t.Helper()
	system, err := trs.Load(rewrite.Loader{}, sexpr.NewSource("test", text))
	require.NoError(t, err, text)
	return system
}

func loadRules(t testing.TB, rules string) *trs.System {
	t.Helper()
	return load(t, "(VAR x y z)\n(RULES "+rules+")")
}

func read(t testing.TB, system *trs.System, text string) sexpr.Value {
	t.Helper()
	term, err := system.ReadTerm(text)
	require.NoError(t, err)
	return term
}

type example struct {
	rules   string
	verdict trs.Verdict
	method  string
}

func decideAll(t *testing.T, decide func(*trs.System, context.Context) (trs.Report, error), examples []example) {
	for _, e := range examples {
		report, err := decide(loadRules(t, e.rules), t.Context())
		require.NoError(t, err)
		assert.Equal(t, e.verdict, report.Verdict, e.rules)
		assert.Contains(t, report.Explanation, e.method, e.rules)
		assert.NotContains(t, report.Explanation, "%!", e.rules)
	}
}

func TestTermination(t *testing.T) {
	decideAll(t, (*trs.System).Termination, []example{
		{"", trs.Yes, "no rules"},
		{"*(x, +(y, z)) -> +(*(x, y), *(x, z))", trs.Yes, "precedence: * > +"},
		{"f(s(x), y) -> f(y, x)", trs.Yes, "polynomial interpretation"},
		{"f(g(x)) -> g(f(f(x)))  g(g(x)) -> f(g(x))", trs.Yes, "(KBO)"},
		{"f(f(x)) -> f(g(f(x)))", trs.Yes, "dependency graph"},
		{"f(s(x), y) -> f(x, g(y, y))  g(x, y) -> f(a, a)", trs.Yes, "subterm criterion"},
		{"f(f(x, y), z) -> f(x, f(y, z))  f(x, f(y, z)) -> f(y, y)", trs.Yes, "= x^2 + x·y"},
		{"f(a, b, x) -> f(x, x, x)", trs.Yes, "P1 => none"},
		{"f(x) -> g(f(s(x)))", trs.No, "At position 1, the last term has an instance of the first, under {x := s(x)}"},
		{"f(0, 1, x) -> f(x, x, x)  g(x, y) -> x  g(x, y) -> y", trs.No, "There is a loop"},
		{"f(t, x) -> f(n(x), s(x))  n(s(x)) -> n(x)  n(0) -> t", trs.No, "step: n(s(x)) -[2]-> n(x) -[L1]-> t"},
		{"f(t, x) -> f(l(r(x)), c(a, x))  l(e) -> t  l(c(x, y)) -> l(y)  r(e) -> e  r(c(x, y)) -> c(x, r(y))", trs.No, "Lemma L2"},
		{"a -> f(x)", trs.No, "a variable that its left side lacks"},
		{"x -> f(x)", trs.No, "There is a loop"},
	})
}

func TestConfluence(t *testing.T) {
	decideAll(t, (*trs.System).Confluence, []example{
		{"@(@(K, x), y) -> x  @(@(@(S, x), y), z) -> @(@(x, z), @(y, z))", trs.Yes, "are orthogonal"},
		{"or(t, x) -> t  or(x, t) -> t  a -> a", trs.Yes, "weakly orthogonal"},
		{"f(x, x) -> x  f(a, x) -> x", trs.Yes, "Newman"},
		{"f(x, y) -> f(y, x)  f(a, x) -> g(x)  f(x, a) -> g(x)", trs.Yes, "strongly closed"},
		{"f(a) -> g(b, b)  a -> b  f(x) -> g(x, x)  c -> f(c)", trs.Yes, "development closed"},
		{"a -> b  a -> c  b -> d  d -> e  c -> k  k -> e  e -> g(e)", trs.Yes, "Their labels"},
		{"+(0, x) -> x  +(s(x), y) -> s(+(x, y))  +(x, y) -> +(y, x)  +(+(x, y), z) -> +(x, +(y, z))", trs.Yes, "confluent"},
		{"f(x, x) -> a  b -> g(b)", trs.Yes, "2 groups that share no function symbol"},
		{"f(x, x) -> a  c -> g(c)  g(x) -> f(x, g(x))", trs.No, "tree automaton"},
		{"b -> a  b -> c  c -> b  c -> d", trs.No, "different normal forms"},
		{"f(x, x) -> a  f(x, g(x)) -> b  c -> g(c)", trs.No, "different normal forms"},
		{"a -> b  a -> c  b -> b", trs.No, "all the reducts"},
		{"a -> f(b)  a -> g(b)  b -> h(b)", trs.No, "the tops differ"},
		{"a -> f(b)  a -> c  f(x) -> f(f(x))  f(c) -> c", trs.No, "tree automaton"},
	})
}

func TestDecidersAtTheEndOfTheirContext(t *testing.T) {
	system := loadRules(t, "f(x, s(y)) -> f(s(x), y)  f(x, 0) -> f(0, s(x))")
	late, cancel := context.WithDeadline(t.Context(), time.Time{})
	defer cancel()
	report, err := system.Termination(late)
	require.NoError(t, err)
	assert.Equal(t, "MAYBE\nThe time ran out before the search could decide.\n", report.String())
	_, err = system.Complete(late, "")
	require.ErrorAs(t, err, new(*rewrite.LimitError))

	interrupted, cancel := context.WithCancel(t.Context())
	cancel()
	_, err = system.Confluence(interrupted)
	assert.ErrorIs(t, err, context.Canceled)
}

// The reduction graph shares no code with the searches or the checker, so it is a third opinion.
func TestVerdictsAgreeWithReductionGraphs(t *testing.T) {
	random := termtest.NewRandom(1)
	for range 150 {
		rules := termtest.Text(random.Rules())
		system := loadRules(t, rules)
		ctx, cancel := context.WithTimeout(t.Context(), 50*time.Millisecond)
		terminates, err1 := system.Termination(ctx)
		confluent, err2 := system.Confluence(ctx)
		cancel()
		require.NoError(t, err1)
		require.NoError(t, err2)
		require.NotContains(t, terminates.Explanation+confluent.Explanation, "checker refused", rules)
		for range 8 {
			graph, err := system.Graph(t.Context(), read(t, system, termtest.Show(random.Term(3, nil))), 20)
			require.NoError(t, err)
			normalForms := 0
			for _, node := range graph.Nodes {
				require.False(t, node.Cyclic && terminates.Verdict == trs.Yes, rules)
				if node.Normal {
					normalForms++
				}
			}
			require.False(t, normalForms > 1 && confluent.Verdict == trs.Yes, rules)
		}
	}
}

func TestCompletedRulesRunAndProveTheirAxioms(t *testing.T) {
	random := termtest.NewRandom(2)
	for range 100 {
		axioms := random.Rules()
		system := loadRules(t, termtest.Text(axioms))
		ctx, cancel := context.WithTimeout(t.Context(), 30*time.Millisecond)
		completion, err := system.Complete(ctx, "")
		cancel()
		if err != nil {
			require.NotContains(t, err.Error(), "checker refused", termtest.Text(axioms))
			continue
		}
		for _, axiom := range axioms {
			left, err1 := completion.System.Normalize(t.Context(), read(t, system, termtest.Show(axiom.Left)), trs.Options{})
			right, err2 := completion.System.Normalize(t.Context(), read(t, system, termtest.Show(axiom.Right)), trs.Options{})
			require.NoError(t, err1)
			require.NoError(t, err2)
			require.Equal(t, system.Show(left), system.Show(right), termtest.Text(axioms))
		}
	}
}

func TestEveryWayToWriteTheGroupAxiomsGivesTenRules(t *testing.T) {
	for _, axioms := range []string{
		"*(e, x) -> x  *(i(x), x) -> e  *(*(x, y), z) -> *(x, *(y, z))",
		"*(*(x, y), z) -> *(x, *(y, z))  *(x, e) -> x  *(x, i(x)) -> e",
		"*(x, *(y, z)) -> *(*(x, y), z)  *(x, i(x)) -> e  *(x, e) -> x",
		"x -> *(e, x)  e -> *(i(x), x)  *(x, *(y, z)) -> *(*(x, y), z)",
	} {
		for _, order := range []string{"", "i>*>e", "lpo-right: i > *", "KBO i=0 > *=0 > e=2"} {
			completion, err := loadRules(t, axioms).Complete(t.Context(), order)
			require.NoError(t, err, "%s under %s", axioms, order)
			assert.Contains(t, completion.Steps, "Done, with 10 rules", "%s under %s", axioms, order)
		}
	}
}

func TestCompletedRuleFilesRunWhateverTheyRewrite(t *testing.T) {
	for _, c := range []struct{ axioms, order, term, normal string }{
		{"(rule (k a) ()) (rule (k a) b)", "lpo k/1 > () > b", "(f ())", "(f b)"},
		{"(rule (f a) c) (rule (f a) d) (rule (h ?x) (c ?x))", "h > f > c > d", "(h c)", "(c d)"},
		{"(rule (f ?x) (g ?x ?x)) (rule (f ?x) (g ?x))", "f > g/1 > g/2", "(g a)", "(g a a)"},
	} {
		system := load(t, c.axioms)
		completion, err := system.Complete(t.Context(), c.order)
		require.NoError(t, err, c.axioms)
		normal, err := completion.System.Normalize(t.Context(), read(t, system, c.term), trs.Options{})
		require.NoError(t, err, c.axioms)
		assert.Equal(t, c.normal, normal.String())
		text, err := completion.System.Convert("")
		require.NoError(t, err)
		report, err := load(t, text).Confluence(t.Context())
		require.NoError(t, err, text)
		assert.Equal(t, trs.Yes, report.Verdict, text)
	}
}

func TestConfluentAxiomsRefuteWithoutCompletion(t *testing.T) {
	system := loadRules(t, "@(@(K, x), y) -> x  @(@(@(S, x), y), z) -> @(@(x, z), @(y, z))")
	for right, want := range map[string]trs.Verdict{"x": trs.Yes, "K": trs.No} {
		report, err := system.Prove(t.Context(), read(t, system, "@(@(@(S, K), K), x)"), read(t, system, right), "lpo @ > S > K")
		require.NoError(t, err)
		assert.Equal(t, want, report.Verdict, report.Explanation)
	}
}

func TestFaultsOfAnOrder(t *testing.T) {
	system := loadRules(t, ">(e, x) -> x  >(i(x), x) -> e")
	for order, want := range map[string]string{
		"lpo i > j":       "the order names j, which is no function symbol",
		"rpo i > e":       "the order names rpo",
		"lpo > > i > >":   "the order names > twice",
		"lpo i=0":         "i=0 is no symbol",
		"kbo i=x":         "a weight is a number",
		"kbo e=0":         "e cannot weigh 0",
		"kbo e > i=0 > >": "i cannot weigh 0",
	} {
		_, err := system.Complete(t.Context(), order)
		assert.ErrorContains(t, err, want, order)
	}
}
