package console

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"reconvert/rewrite/inspect"
	"reconvert/sexpr"
)

const (
	maxTraced  = 1000
	maxStepped = 50_000
)

const stepKeys = `  next, or Enter   the next step
  back             the one before
  over             past this redex's whole evaluation
  to NAME          on to where a rule or a function fires
  N                step N
  end, quit        the result; stop stepping
A first letter will do. Anything else stops stepping, and is taken as usual.`

func (c *Console) record(ctx context.Context, a Arguments, maxSteps int) (*inspect.Recording, error) {
	nodes, err := a.nodes(0, 2)
	if err != nil {
		return nil, err
	}
	form, err := a.form(c, nodes)
	if err != nil {
		return nil, err
	}
	bounded, options, stop := c.Session.Budget.Start(ctx)
	defer stop()
	recording := inspect.Record(bounded, form, options, maxSteps)
	if recording.Err == nil {
		c.Session.SetLast(recording.Value)
	}
	return recording, ctx.Err()
}

func trace(ctx context.Context, c *Console, a Arguments) error {
	recording, err := c.record(ctx, a, maxTraced)
	if err != nil {
		return err
	}
	for i, step := range recording.Steps {
		if c.showStep(strconv.Itoa(i+1), step); ctx.Err() != nil {
			return ctx.Err()
		}
	}
	return c.showEnd(ctx, recording)
}

func (c *Console) showEnd(ctx context.Context, recording *inspect.Recording) error {
	if recording.Cut {
		c.Notef("the steps after %d are left out: there are too many, or their terms are too large", len(recording.Steps))
	}
	if recording.Err != nil {
		return recording.Err
	}
	return c.showValue(ctx, recording.Value)
}

func (c *Console) showStep(number string, step *inspect.Step) {
	room := 1000
	if c.Width != nil {
		room = 3 * c.Width()
	}
	rule := "remembered"
	if !step.Remembered {
		rule = c.paint(bold, step.Rule.Name()) + c.paint(faint, strings.TrimPrefix(step.Rule.String(), step.Rule.Name()))
	}
	if !step.Guarding.IsNil() {
		rule += ", in a guard on " + sexpr.Brief(step.Guarding, room/4)
	}
	term, path := step.Term()
	lines := []string{number + ". " + rule, "   " + c.marked(term, path, room)}
	if len(step.Bindings) > 0 {
		lines = append(lines, "   with "+inspect.Bindings(step.Bindings).String())
	}
	for _, line := range append(lines, "   => "+sexpr.Brief(step.After, room)) {
		c.Printf("%s", c.wrapped(line))
	}
}

// A stepper is a place in a recording: one of its steps, or the end.
type stepper struct {
	*inspect.Recording
	at int
}

func step(ctx context.Context, c *Console, a Arguments) error {
	recording, err := c.record(ctx, a, maxStepped)
	if err != nil {
		return err
	}
	if len(recording.Steps) == 0 {
		c.Notef("there are no steps to show")
		return c.showEnd(ctx, recording)
	}
	if c.stepper = (&stepper{Recording: recording}); c.Width != nil {
		c.Notef("%s", c.paint(faint, "Enter: next   b: back   o: over   t RULE: to a rule   q: quit   ?: more"))
	}
	return c.stepper.goTo(ctx, c, 0)
}

// obeys carries out a line if it is meant for the stepper. Any other line ends the stepping.
func (s *stepper) obeys(ctx context.Context, c *Console, line string) bool {
	word, name, _ := strings.Cut(strings.TrimPrefix(line, ":"), " ")
	is := func(full string) bool { return (word == full || word == full[:1]) && (name != "") == (full == "to") }
	number, notNumber := strconv.Atoi(line)
	switch {
	case line == "" || is("next") || is("forward"):
		c.Report(s.goTo(ctx, c, s.at+1))
	case is("back"):
		c.Report(s.goTo(ctx, c, max(s.at-1, 0)))
	case is("over") && s.at < len(s.Steps):
		c.Report(s.goTo(ctx, c, s.Steps[s.at].Over))
	case is("over"), is("end"):
		c.Report(s.goTo(ctx, c, len(s.Steps)))
	case is("to"):
		c.Report(s.goToRule(ctx, c, strings.TrimSpace(name)))
	case notNumber == nil:
		c.Report(s.goTo(ctx, c, max(number, 1)-1))
	case line == "?":
		c.Printf("%s", stepKeys)
	default:
		c.stepper = nil
		return is("quit") && line[0] != ':'
	}
	return true
}

// goTo shows a step, or the end. Going on from the end stops the stepping.
func (s *stepper) goTo(ctx context.Context, c *Console, at int) error {
	if s.at == len(s.Steps) && at >= s.at {
		c.stepper = nil
		return nil
	}
	if s.at = min(at, len(s.Steps)); s.at == len(s.Steps) {
		return c.showEnd(ctx, s.Recording)
	}
	c.showStep(fmt.Sprintf("%d of %d", s.at+1, len(s.Steps)), s.Steps[s.at])
	return nil
}

func (s *stepper) goToRule(ctx context.Context, c *Console, name string) error {
	var rule inspect.Rule
	if len(c.Session.FindSets(name)) == 0 {
		var err error
		if rule, err = c.Session.FindRule(name); err != nil {
			return err
		}
	}
	from := min(s.at+1, len(s.Steps))
	ahead := slices.IndexFunc(s.Steps[from:], func(step *inspect.Step) bool {
		return !step.Remembered && (step.Rule == rule.Rule || step.Rule.Function() == name)
	})
	if ahead < 0 {
		return errors.New(name + " does not fire in the steps after this one")
	}
	return s.goTo(ctx, c, from+ahead)
}
