package inspect

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"reconvert/rewrite"
	"reconvert/rewrite/internal/bridge"
	"reconvert/rewrite/internal/ir"
	"reconvert/rewrite/internal/plain"
	"reconvert/sexpr"
)

// At most maxAttempts applications of a rule's set are looked into, and fewer if they are large.
// After that, the evaluation is followed for maxLaterSteps, to see whether the rule fires.
const (
	maxAttempts   = 5000
	maxLaterSteps = 1_000_000
)

// A cause is what kept a rule from firing. Of two causes, the later one came closer.
type cause int

const (
	neverTried  cause = iota // its set was not applied
	noMatch                  // its pattern did not match
	guardFailed              // its pattern matched, and a guard said no
	earlierWon               // it would have fired, but for an earlier rule
	turnedOff                // it would have fired, but is disabled
	didFire                  // nothing
)

// An Explanation tells of the application of a rule's set in which the rule came closest to firing.
type Explanation struct {
	Text string // the whole explanation, in a few lines
	Err  error  // what stopped the evaluation, if anything did
}

// An attempt is one application of the set.
type attempt struct {
	expression sexpr.Value
	passed     *plain.Bindings
	winner     *ir.Rule

	cause    cause
	progress int
	detail   string
}

// Why evaluates a form of p, and says why a rule did not fire. It takes the place of options.Observe.
func Why(ctx context.Context, p *rewrite.Program, rule rewrite.Rule, form rewrite.Form, options rewrite.Options) (Explanation, error) {
	w := &watcher{rule: bridge.Rule(rule), form: bridge.Skeleton(form), open: map[int]*attempt{}}
	observed := options
	observed.Observe = w.observe
	_, stop := form.Eval(ctx, observed)
	if errors.Is(stop, errFull) {
		stop = nil
	} else if ctx.Err() != nil && stop != nil {
		return Explanation{}, stop
	}
	best, attempts := w.first, w.attempts
	if w.first != nil {
		// A rule that fired further in may still have missed the very call that was asked about.
		if attempts = nil; w.outermost != nil && w.outermost.winner != w.rule {
			best, attempts = nil, []*attempt{w.outermost}
		}
	}
	for _, a := range attempts {
		e := &plain.Evaluator{Budget: matchBudget, Call: func(set *ir.Set, expression sexpr.Value) (sexpr.Value, error) {
			return bridge.Apply(ctx, p, options, set, expression)
		}}
		err := plain.Try(func() { a.examine(e, w.rule) })
		if ctx.Err() != nil || errors.Is(err, plain.ErrBudget) {
			return Explanation{}, fmt.Errorf("cannot follow the match to its end: %w", errors.Join(ctx.Err(), err))
		} else if err != nil {
			a.cause, a.detail = guardFailed, "a guard stops: "+err.Error()
		}
		if best == nil || cmp.Or(int(a.cause-best.cause), cmp.Compare(a.progress, best.progress), w.losses(best)-w.losses(a)) > 0 {
			best = a
		}
	}
	if best == nil {
		return Explanation{Text: fmt.Sprintf("%s was never tried: nothing here calls %s", rule.Name(), w.rule.Set.Name), Err: stop}, nil
	}
	return Explanation{w.explain(best), stop}, nil
}

type watcher struct {
	allowance
	full       bool
	laterSteps int
	rule       *ir.Rule
	calls      int
	attempts   []*attempt
	open       map[int]*attempt // by depth
	fired      int
	first      *attempt // on which the rule fired
	outermost  *attempt // the call that the form itself is, if it is one
	form       *ir.Skeleton
}

func (w *watcher) observe(step *rewrite.Step) error {
	if w.full {
		if w.laterSteps++; w.laterSteps > maxLaterSteps {
			return errFull
		}
	}
	switch event := bridge.Event(step); {
	case event.Set != w.rule.Set:
	case step.Kind == rewrite.Called:
		if w.calls++; w.full {
			delete(w.open, step.Depth)
			break
		}
		a := &attempt{expression: event.Expression()}
		w.full = w.charge(a.expression) != nil || len(w.attempts)+1 == maxAttempts
		for v, value := range event.Passed {
			a.passed = a.passed.With(v, value)
		}
		if w.outermost == nil && step.Depth == 0 && w.form.Set == w.rule.Set && event.Caller() == w.form {
			w.outermost = a
		}
		w.attempts, w.open[step.Depth] = append(w.attempts, a), a
	case step.Kind == rewrite.Fired:
		if a := w.open[step.Depth]; a != nil {
			a.winner = event.Rule
		}
		if event.Rule != w.rule {
			break
		}
		if w.fired++; w.fired == 1 {
			w.first = &attempt{expression: event.Expression(), cause: didFire, detail: Bindings(step.Bindings()).String()}
		}
	}
	return nil
}

// examine tries the rule by itself.
func (a *attempt) examine(e *plain.Evaluator, rule *ir.Rule) {
	var furthest furthest
	pattern := rule.Pattern
	if rule.Set.Kind != ir.Labelled {
		pattern = pattern.Opened()
		furthest.arguments = pattern
	}
	e.Missed = furthest.note
	a.progress = math.MinInt
	e.Match(pattern, a.expression, a.passed, func(b *plain.Bindings) bool {
		e.Missed = nil
		return a.guards(e, rule, 0, b)
	})
	if a.cause == neverTried {
		a.cause, a.progress, a.detail = noMatch, furthest.Progress, furthest.String()
	}
}

// guards tries the guards from one on, and keeps the first failure of the last that is reached.
func (a *attempt) guards(e *plain.Evaluator, rule *ir.Rule, from int, b *plain.Bindings) bool {
	if from == len(rule.Guards) {
		if a.cause, a.progress, a.detail = earlierWon, 0, listed(b).String(); rule.Disabled {
			a.cause = turnedOff
		}
		return true
	}
	guard := rule.Guards[from]
	value := e.Value(guard.Skeleton, a.expression, b)
	switch matches := e.Matches(guard.Pattern, value, b); {
	case matches && !guard.Negated:
		return e.Match(guard.Pattern, value, b, func(b *plain.Bindings) bool { return a.guards(e, rule, from+1, b) })
	case guard.Negated && !matches:
		return a.guards(e, rule, from+1, b)
	case from > a.progress:
		a.cause, a.progress, a.detail = guardFailed, from, failedGuard(guard, a.expression, value, b)
	}
	return false
}

func failedGuard(guard ir.Guard, same, value sexpr.Value, b *plain.Bindings) string {
	option, outcome := ":when", "does not match"
	if guard.Negated {
		option, outcome = ":unless", "matches"
	}
	written, asked := onOneLine(guard.Skeleton.At), brief(guard.Skeleton.Instantiate(b.Map(), func() sexpr.Value { return same }))
	if asked == brief(value) {
		asked = written
	}
	pattern := writtenAs(guard.Pattern)
	text := fmt.Sprintf("the guard %s %s %s failed: %s is %s, which %s %[3]s", option, written, pattern, asked, brief(value), outcome)
	if bindings := listed(b); bindings != nil {
		text += "\nwith " + bindings.String()
	}
	return text
}

func (w *watcher) explain(a *attempt) string {
	name, call := w.rule.Name, brief(w.rule.Set.Call(a.expression))
	lines := []string{fmt.Sprintf("%s did not fire on %s:", name, call)}
	if w.calls > 1 && w.fired == 0 {
		lines[0] = fmt.Sprintf("%s did not fire in %d calls of %s; it came closest on %s:", name, w.calls, w.rule.Set.Name, call)
	}
	if a.cause == didFire {
		lines[0] = name + " did fire " + w.firings()
	} else if w.rule.Disabled {
		lines = append(lines, "it is disabled")
	}
	lost := w.losses(a) > 0
	if lost {
		lines = append(lines, "an earlier rule won: "+public(a.winner).String())
	}
	switch {
	case a.cause < earlierWon && (lost || w.rule.Disabled):
		lines = append(lines, "nor would it have fired: "+a.detail)
	case a.cause < earlierWon:
		lines = append(lines, a.detail)
	case a.detail != "" && a.cause == didFire:
		lines = append(lines, "with "+a.detail)
	case a.detail != "":
		lines = append(lines, "it would have matched, with "+a.detail)
	case a.cause != didFire:
		lines = append(lines, "it would have matched")
	}
	if w.fired > 0 && a.cause != didFire {
		lines = append(lines, "it did fire elsewhere, "+w.firings())
	} else if w.fired == 0 && w.calls > len(w.attempts) {
		lines = append(lines, fmt.Sprintf("only the first %d calls were looked into", len(w.attempts)))
	}
	if w.laterSteps > maxLaterSteps {
		lines = append(lines, "the evaluation was not followed to its end")
	}
	return strings.ReplaceAll(strings.Join(lines, "\n"), "\n", "\n  ")
}

func (w *watcher) firings() string {
	where := "on " + brief(w.rule.Set.Call(w.first.expression))
	if w.fired > 1 {
		return fmt.Sprintf("%d times, first %s", w.fired, where)
	}
	return where
}

// losses is 1 if an earlier rule won an attempt, and otherwise 0.
func (w *watcher) losses(a *attempt) int {
	if rules := w.rule.Set.Listed; slices.Contains(rules[:slices.Index(rules, w.rule)], a.winner) {
		return 1
	}
	return 0
}
