package lesson

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"reconvert/repl/internal/session"
	"reconvert/rewrite"
	"reconvert/rewrite/inspect"
	"reconvert/sexpr"
)

// answerName stands for the learner's answer in a check.
const answerName = "ANSWER"

// The exercises are small, so these leave room for any honest attempt and still end a runaway one soon.
const (
	maxSteps   = 100_000
	maxMemory  = 64 << 20
	maxTime    = 10 * time.Second
	briefBytes = 200
)

var limits = rewrite.Options{MaxSteps: maxSteps, MaxMemory: maxMemory}

// A trial is an attempt under examination.
type trial struct {
	ctx     context.Context
	loader  rewrite.Loader
	given   *sexpr.Source    // the rules that the exercise starts with
	rules   *sexpr.Source    // the rules to be judged
	session *session.Session // that has them open
}

// A check gets the operands of its form, and returns what is wrong.
type check func(*trial, []sexpr.Value) error

var checks = map[string]check{
	"expect": (*trial).expect, "greater": (*trial).greater, "cycles": (*trial).cycles,
	"matches": (*trial).matches, "misses": (*trial).misses, "sound": (*trial).sound,
	"normal-form": (*trial).normalForm, "ends": (*trial).ends, "endless": (*trial).endless,
	"returns": (*trial).returns, "forks": (*trial).forks, "joins": (*trial).joins, "follows": (*trial).follows,
	"terminating": (*trial).terminating, "confluent": (*trial).confluent, "equal": (*trial).equal,
}

// Judge returns nil if an attempt is right, and otherwise an error that tells the learner what differed.
// The attempt is an answer, judged beside the exercise's own rules, if the exercise wants one;
// otherwise it is the whole rule file. Judging takes at most some seconds, and ends with ctx.
func (e Exercise) Judge(ctx context.Context, loader rewrite.Loader, attempt *sexpr.Source) error {
	ctx, stop := context.WithTimeout(ctx, maxTime)
	defer stop()
	t := &trial{ctx: ctx, loader: loader, given: sexpr.NewSource("lesson", e.Rules()), rules: attempt, session: session.New(loader)}
	forms, err := sexpr.Read(sexpr.NewSource("checks", e.checks))
	if err != nil {
		return err
	}
	var answer sexpr.Value
	if e.WantsAnswer() {
		t.rules = t.given
		if answer, err = readAnswer(attempt); err != nil {
			return err
		}
	}
	if err := t.session.Open(t.rules); err != nil {
		return err
	}
	for _, form := range forms {
		if err := t.run(filled(form.Value, answer).Items()); err != nil {
			return err
		}
	}
	return nil
}

func readAnswer(source *sexpr.Source) (sexpr.Value, error) {
	nodes, err := sexpr.Read(source)
	switch {
	case err != nil:
		return sexpr.Value{}, err
	case len(nodes) == 0:
		return sexpr.Value{}, errors.New("the answer is missing")
	case len(nodes) > 1:
		return sexpr.Value{}, source.Errorf(nodes[1].Start, "an answer is one value, and this is a second; a list needs parentheses around it")
	}
	return nodes[0].Value, nil
}

func filled(form, answer sexpr.Value) sexpr.Value {
	switch {
	case form.Text() == answerName:
		return answer
	case form.IsPair():
		return sexpr.Cons(filled(form.Head(), answer), filled(form.Tail(), answer))
	}
	return form
}

// run does one check: (NAME OPERAND ...), perhaps with :else and advice at its end.
func (t *trial) run(form []sexpr.Value) error {
	check, operands, advice := checks[form[0].Text()], form[1:], ""
	if check == nil {
		return fmt.Errorf("the lesson has an unknown check, %s", form[0])
	}
	if at := len(operands) - 2; at >= 0 && operands[at].Text() == ":else" {
		operands, advice = slices.Clip(operands[:at]), operands[at+1].Text()
	}
	err := check(t, operands)
	if err != nil && advice != "" {
		return fmt.Errorf("%w\n%s", err, advice)
	}
	return err
}

// ownRules returns those that are in force, and not from a library.
func (t *trial) ownRules() []inspect.Rule {
	return slices.DeleteFunc(t.session.Rules(), func(rule inspect.Rule) bool { return rule.Disabled || !t.session.IsOwn(rule) })
}

func brief(v sexpr.Value) string { return sexpr.Brief(v, briefBytes) }
