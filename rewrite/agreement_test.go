package rewrite

import (
	"errors"
	"flag"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"reconvert/rewrite/internal/ir"
	"reconvert/rewrite/internal/plain"
	"reconvert/sexpr"
)

// seeded makes rapid repeat its cases, unless -rapid.seed asks for others.
func seeded(t *testing.T) {
	if flag.Lookup("rapid.seed").Value.String() == "0" {
		require.NoError(t, flag.Set("rapid.seed", "1966"))
	}
	require.NoError(t, flag.Set("rapid.nofailfile", "true"))
}

func TestCompiledEngineAgreesWithPlainEvaluator(t *testing.T) {
	seeded(t)
	compared := 0
	rapid.Check(t, func(t *rapid.T) {
		g := generator{Rand: rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))}
		for range 3 {
			text := g.program()
			program, err := Loader{}.Load(sexpr.NewSource("generated", text))
			require.NoError(t, err, text)
			for _, form := range program.Forms() {
				compared += compare(t, form, text)
			}
		}
	})
	assert.Greater(t, compared, 1000, "most forms should end, and fire rules")
}

// compare returns how many rules fired on the way to a result that both evaluators gave.
func compare(t *rapid.T, form Form, text string) int {
	var want sexpr.Value
	var wantFired, gotFired []string
	evaluator := plain.Evaluator{Budget: 20_000, Fired: func(rule *ir.Rule, expression sexpr.Value, _ *plain.Bindings) {
		wantFired = append(wantFired, rule.Name+" "+sexpr.Brief(rule.Set.Call(expression), 300))
	}}
	wantErr := plain.Try(func() { want = evaluator.Value(form.form.Skeleton, sexpr.List(), nil) })
	if errors.Is(wantErr, plain.ErrBudget) {
		return 0
	}
	observed := Options{Observe: func(step *Step) error {
		if step.Kind == Fired {
			gotFired = append(gotFired, step.Rule.Name()+" "+sexpr.Brief(step.Before(), 300))
			step.After()
		}
		return nil
	}}
	for _, options := range []Options{{}, observed} {
		options.MaxSteps = 1_000_000
		got, err := form.Eval(t.Context(), options)
		_, isLimit := errors.AsType[*LimitError](err)
		require.False(t, isLimit, "%v\n%s\n%s", err, form.Skeleton(), text)
		require.Equal(t, wantErr != nil, err != nil, "%v\n%v\n%s\n%s", wantErr, err, form.Skeleton(), text)
		require.Equal(t, sexpr.Brief(want, 5000), sexpr.Brief(got, 5000), "%s\n%s", form.Skeleton(), text)
	}
	if wantErr != nil {
		return 0
	}
	if !strings.Contains(text, ":memo") {
		require.Equal(t, wantFired, gotFired, "%s\n%s", form.Skeleton(), text)
	}
	return len(wantFired)
}
