package answer

import (
	"context"
	"encoding/json"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"reconvert/repl/internal/session"
	"reconvert/rules/historic"
)

func askFor(ctx context.Context, kind string, q Question) (any, error) {
	q.Budget = session.Budget{Steps: 200_000, Memory: 64 << 20}
	respond, _ := To(kind)
	return respond(ctx, q)
}

func ask[A any](t *testing.T, kind string, q Question) A {
	t.Helper()
	answer, err := askFor(t.Context(), kind, q)
	require.NoError(t, err)
	return answer.(A)
}

func TestEverythingInTheMenuRuns(t *testing.T) {
	all := ask[[]Sheet](t, "menu", Question{})
	assert.Contains(t, all[0].Title, "REEX")
	assert.Equal(t, "Historical programs", all[len(historic.Programs())-1].Group)
	for _, sheet := range all[:len(all)-1] {
		q := Question{Name: sheet.Name, Rules: sheet.Rules, Expression: sheet.Expression, Lesson: sheet.Lesson}
		r := ask[*Run](t, "run", q)
		require.NotNil(t, r.Trace, sheet.Name)
		if sheet.Lesson == "" {
			assert.NotEmpty(t, r.Trace.Steps, sheet.Name)
			assert.Empty(t, r.Trace.Stop, sheet.Name)
		} else {
			assert.NotEmpty(t, ask[Exercise](t, "lesson", q).Task)
		}
	}
}

func TestPlacesCountAsJavaScriptDoes(t *testing.T) {
	r := ask[*Run](t, "run", Question{Rules: "; 𝔸 ε\n(rule (f ?x) é)", Expression: "(f (a . b))"})
	assert.Equal(t, []Rule{{Name: "f#1", Start: 7, End: 22, Line: 2}}, r.Listing.Rules)
	assert.Equal(t, []any{"é", "f", "a", ".", "b", []int{2, 3, 4}, []int{1, 5}}, r.Trace.Terms)
}

func TestFaultsHaveTheirLines(t *testing.T) {
	r := ask[*Run](t, "run", Question{Rules: "(rule (f) ?x)\n\n(rule (g) ?y)"})
	require.Len(t, r.Problems, 2)
	assert.Equal(t, []int{1, 3}, []int{r.Problems[0].Line, r.Problems[1].Line})
	assert.Nil(t, r.Listing)

	r = ask[*Run](t, "run", Question{Rules: "(expect a a)\n(expect a b)", Expression: "\n (f"})
	assert.Equal(t, []Form{{1, "a", "passed"}, {2, "a", "failed"}}, r.Forms)
	assert.Equal(t, []Problem{{Message: "expected b, but got a", Line: 2, Column: 1}}, r.Problems)
	assert.Equal(t, 2, r.ExpressionProblems[0].Line)
}

func TestLargeTracesAreCut(t *testing.T) {
	for _, rule := range []string{"(s (f ?x))", "(f (pair ?x ?x))", "(f (=PLUS= ?x 1))"} {
		trace := ask[*Run](t, "run", Question{Rules: "(rule (f ?x) " + rule + ")", Expression: "(f 1)"}).Trace
		text, err := json.Marshal(trace)
		require.NoError(t, err)
		assert.True(t, trace.Cut, rule)
		assert.NotEmpty(t, trace.Steps, rule)
		assert.Less(t, len(text), 4<<20, rule)
	}
}

func TestALibrarysRuleCanBeEdited(t *testing.T) {
	q := Question{Rules: "(use reex)\n", Expression: "(ITR $)"}
	for i, rule := range ask[*Run](t, "run", q).Listing.Rules {
		if rule.Name == "star-of-unit" {
			q.Rule = i
		}
	}
	q.Rules = strings.Replace(ask[string](t, "amend", q), "(($) $", "(($) ()", 1)
	assert.Equal(t, "()", ask[*Run](t, "run", q).Trace.Result)
	q.Rule = 0
	assert.Equal(t, "unsound", ask[[]Verdict](t, "check", q)[0].Kind)
}

func TestAutomata(t *testing.T) {
	typed := ask[*Automaton](t, "automaton", Question{Regex: "(a|b)*|a"})
	assert.Equal(t, Picture{[]Node{{Label: "q0", Final: true}}, []Edge{{Label: "a, b"}}}, typed.Picture)
	assert.Equal(t, "(a|b)*", typed.Simpler)

	q := Question{Rules: "(use reex) (extend ITR ((?x) ?x))", Expression: "(REEX p (q) ((p a q) (q b q)))"}
	assert.Equal(t, "The result is wrong: it lacks the word abbb, which this automaton accepts.", ask[*Automaton](t, "automaton", q).Caption)

	_, err := askFor(t.Context(), "automaton", Question{Expression: "(f a)"})
	require.ErrorIs(t, err, errNoExpression)
	_, err = askFor(t.Context(), "automaton", Question{Regex: strings.Repeat("a", 70)})
	assert.ErrorContains(t, err, "too many to draw")
}

func TestFilesAreDecodedAndConverted(t *testing.T) {
	sheet := ask[Sheet](t, "open", Question{Name: "MY.CVT", File: []byte("\xff\xfe(\x00\xe9\x00)\x00\r\x00\n\x00")})
	assert.Equal(t, []string{"MY.cvt", "(é)\n", "(é)"}, []string{sheet.Name, sheet.Rules, sheet.Expression})

	sheet = ask[Sheet](t, "open", Question{Name: "f.trs", File: []byte("(VAR x) (RULES f(f(x)) -> x)")})
	assert.Equal(t, "a", ask[*Run](t, "run", Question{Rules: sheet.Rules, Expression: "(f (f a))"}).Trace.Result)
}

func FuzzQuestions(f *testing.F) {
	f.Add("(rule (f ?x (s ?y)) (f (g ?x) ?y)) (rule c (f c c))", "(f a (s c))", 0)
	f.Add("(use reex) (extend ITR (((IT ?x)) ?x))", "(REEX p (p) ((p a p)))", 3)
	f.Add("(define F REPT (((??a (?x . ?y) (*BAG* ?x ===)) (=REPT= ?y L ((== *SAME*))))))", "F (a (b . c) d b)", 1)
	f.Add("(rule (f ?x) ?y :when (g ?x) ?y)", "(CONVERT () (X) (f a) (L ((X (X)))))", -1)
	f.Fuzz(func(t *testing.T, rules, expression string, rule int) {
		for _, kind := range []string{"run", "check", "why", "amend", "redexes", "graph", "automaton", "open"} {
			ctx, stop := context.WithTimeout(t.Context(), 100*time.Millisecond)
			answer, _ := askFor(ctx, kind, Question{Rules: rules, Expression: expression, Rule: rule, File: []byte(rules)})
			stop()
			_, err := json.Marshal(answer)
			require.NoError(t, err)
		}
	})
}
