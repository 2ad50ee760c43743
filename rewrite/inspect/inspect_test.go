package inspect_test

import (
	"flag"
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"reconvert/rewrite"
	"reconvert/rewrite/inspect"
	"reconvert/sexpr"
)

func loaded(t require.TestingT, text string) *rewrite.Program {
	p, err := rewrite.Loader{}.Load(sexpr.NewSource("test.cvt", text))
	require.NoError(t, err)
	return p
}

// replaced returns term with v at the end of a path, and what was there.
func replaced(term sexpr.Value, path []int, v sexpr.Value) (whole, old sexpr.Value) {
	if len(path) == 0 {
		return v, term
	}
	items := term.Items()
	items[path[0]], old = replaced(items[path[0]], path[1:], v)
	return sexpr.List(items...), old
}

func TestEachStepLeadsToTheNext(t *testing.T) {
	p := loaded(t, `
		(rule (plus z ?y) ?y) (rule (plus (s ?x) ?y) (s (plus ?x ?y)))
		(rule (times z ==) z) (rule (times (s ?x) ?y) (plus ?y (times ?x ?y)))
		(define FIB REPT ((((s (s ?n))) (plus (FIB (s ?n)) (FIB ?n))) ((?n) ?n)) :memo)
		(pair (times (s (s z)) (FIB (s (s (s (s z)))))) (plus stuck (plus z z)))`)
	r := inspect.Record(t.Context(), p.Forms()[0], rewrite.Options{}, 1000)
	require.NoError(t, r.Err)
	require.Greater(t, len(r.Steps), 20)
	expected := p.Forms()[0].Skeleton()
	for i, step := range r.Steps {
		term, path := step.Term()
		require.Equal(t, expected.String(), term.String(), "step %d", i)
		var redex sexpr.Value
		expected, redex = replaced(term, path, step.After)
		require.Equal(t, step.Before.String(), redex.String())
		require.Greater(t, step.Over, i)
	}
	assert.Equal(t, r.Value.String(), expected.String())
}

func TestARecordingIsBoundedButTheResultIsWhole(t *testing.T) {
	p := loaded(t, `
		(rule (count 0) done) (rule (count ?n) (count (=MINS= ?n 1)))
		(rule (grow 0 ==) done) (rule (grow ?n ?x) (grow (=MINS= ?n 1) (?x ?x)))
		(count 5000) (grow 100 a)`)
	for _, form := range p.Forms() {
		r := inspect.Record(t.Context(), form, rewrite.Options{}, 50)
		require.NoError(t, r.Err)
		assert.True(t, r.Cut)
		assert.LessOrEqual(t, len(r.Steps), 50)
		assert.Equal(t, "done", r.Value.String())
	}
}

func drawList(t *rapid.T, depth int, leaves []string) string {
	var items []string
	for range rapid.IntRange(0, 3).Draw(t, "length") {
		if depth > 0 && rapid.IntRange(0, 3).Draw(t, "nest") == 0 {
			items = append(items, drawList(t, depth-1, leaves))
		} else {
			items = append(items, rapid.SampledFrom(leaves).Draw(t, "leaf"))
		}
	}
	return "(" + strings.Join(items, " ") + ")"
}

var patternLeaves = []string{"a", "?x", "?y", "??z", "==", "===", "=ATO=", "(=OR= a ?x)", "(=NOT= a)", "(*OR* (a) (?y ===))", "(== . ?y)"}

// The engine is the judge of both analyses: a rule that is said to be hidden never fires, and Why says DidFire just when it does.
func TestAnalysesAgreeWithTheEngine(t *testing.T) {
	require.NoError(t, flag.Set("rapid.seed", "1"))
	hiddenRules := 0
	rapid.Check(t, func(rt *rapid.T) {
		text := "(define F REPT ("
		for i := range 5 {
			text += fmt.Sprintf("(%s %d)\n", drawList(rt, 1, patternLeaves), i)
		}
		text += "))"
		for range 12 {
			text += "(F " + drawList(rt, 1, []string{"a", "b"})[1:]
		}
		p, hidden := loaded(rt, text), map[rewrite.Rule]bool{}
		for _, warning := range inspect.Warnings(p) {
			if len(warning.Rules) == 2 {
				hidden[warning.Rules[0]] = true
				hiddenRules++
			}
		}
		for _, form := range p.Forms() {
			value, err := form.Eval(t.Context(), rewrite.Options{})
			require.NoError(rt, err)
			rule := rapid.SampledFrom(inspect.Sets(p)[0].Rules).Draw(rt, "rule")
			explanation, err := inspect.Why(t.Context(), p, rule.Rule, form, rewrite.Options{})
			require.NoError(rt, err)
			fired := value.String() == fmt.Sprint(rule.Position-1)
			require.Equal(rt, fired, strings.HasPrefix(explanation.Text, rule.Name()+" did fire"), explanation.Text)
			require.False(rt, fired && hidden[rule.Rule], text)
			require.Equal(rt, value.IsNumber() && value.String() < fmt.Sprint(rule.Position-1), strings.Contains(explanation.Text, "an earlier rule won"))
		}
	})
	assert.Positive(t, hiddenRules)
}
