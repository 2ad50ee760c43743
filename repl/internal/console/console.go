// Package console is the workbench's commands: lines of text go in, and text comes out. It has no terminal.
//
// console.go gathers lines into inputs and reports what a session makes of them. commands.go lists
// the commands, which are in rules.go, edit.go, files.go, step.go, explain.go, check.go, impact.go and trs.go.
// again.go keeps past expressions, show.go fits values to the screen, and complete.go completes words.
package console

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"reconvert/repl/internal/session"
	"reconvert/rewrite"
	"reconvert/sexpr"
)

// A Status is the gravest thing that has happened, as the command's exit status counts.
type Status int

// The statuses.
const (
	Done    Status = iota
	Refuted        // an expectation failed, or a check found an unsound rule
	Faulty         // some input was wrong
	Stopped        // a limit was reached
)

// Error lets a command that has said all there is to say end with a status.
func (s Status) Error() string { return fmt.Sprintf("status %d", int(s)) }

// A Console runs a session. Set its fields before the first Feed.
type Console struct {
	Session  *session.Session
	Out, Err io.Writer // for results, and for all else
	Commands []Command
	Title    string // what the main prompt has before its >

	// Width gives the terminal's columns. If it is nil there is no terminal, and each result takes one line.
	Width  func() int
	Colour bool
	// Editor lets the user change a file.
	Editor func(path string) error
	// Trs runs a trs command, for which the file "-" is the source, and returns its status.
	Trs func(ctx context.Context, arguments []string, source *sexpr.Source) int
	// After, if it is set, is told of each whole input once it has been dealt with.
	After func(ctx context.Context, input Input)

	Status Status
	Quit   bool // the user wants no more

	pending   strings.Builder
	balance   balance
	command   *Command // that pending starts with
	comments  string   // the lines of comment that came before pending
	outcomes  []session.Outcome
	evaluated []expression // the last ones that were typed
	stepper   *stepper
	draft     draft
}

// An Input is one command, or some forms, with what became of them.
type Input struct {
	Text     string
	Command  string // its full name, as in ":why"; "" for forms
	Outcomes []session.Outcome
	Err      error // of the command
}

// New returns a console with the standard commands.
func New(s *session.Session, out, err io.Writer) *Console {
	return &Console{Session: s, Out: out, Err: err, Commands: standardCommands()}
}

// Prompt returns what to show before the next line.
func (c *Console) Prompt() string {
	switch {
	case c.pending.Len() > 0:
		return "  "
	case c.stepper != nil:
		return "step> "
	}
	return c.Title + "> "
}

// Feed takes one line. Once that completes an input, it deals with the input and returns it.
func (c *Console) Feed(ctx context.Context, line string) (whole string) {
	trimmed := strings.TrimSpace(line)
	word, _, _ := strings.Cut(strings.ReplaceAll(trimmed, "\t", " "), " ")
	if c.pending.Len() > 0 && strings.HasPrefix(line, ":") && c.named(word) != nil {
		c.Flush(ctx) // a missing ) must not swallow the commands after it
	}
	if c.pending.Len() == 0 {
		switch {
		case c.stepper != nil && c.stepper.obeys(ctx, c, trimmed):
			return ""
		case trimmed == "" && c.comments == "":
			return ""
		case trimmed == "" || trimmed[0] == ';':
			c.comments += line + "\n"
			return ""
		case trimmed[0] == ':':
			var err error
			if c.command, err = c.lookUp(word); err != nil {
				c.Report(err)
				return line
			}
		}
	}
	if c.pending.Len() == 0 && c.Width != nil && slices.Contains([]string{"help", "?", "quit", "exit"}, trimmed) {
		defer c.Notef("that is only an atom; :help lists the commands, and :quit leaves")
	}
	startsCall := c.pending.Len() == 0 && c.command == nil && c.Session.AwaitsArguments(trimmed)
	c.pending.WriteString(line + "\n")
	if c.balance.add(line); startsCall || c.balance.isOpen() && (c.command == nil || !c.command.TakesPath) {
		return ""
	}
	return c.Flush(ctx)
}

// Flush deals with the input so far, whole or not, and returns it.
func (c *Console) Flush(ctx context.Context) string {
	input, command, comments := Input{Text: strings.TrimSuffix(c.pending.String(), "\n")}, c.command, c.comments
	if c.Abandon(); input.Text == "" {
		return ""
	}
	if c.outcomes = nil; command != nil {
		input.Command, input.Err = command.Name, command.Run(ctx, c, Arguments{command, sexpr.NewSource(inputName, input.Text)})
		c.Report(input.Err)
	} else {
		c.enter(ctx, sexpr.NewSource(inputName, comments+input.Text))
	}
	if input.Outcomes = c.outcomes; c.After != nil {
		c.After(ctx, input)
	}
	return input.Text
}

// Abandon forgets an input that is not whole, and ends stepping.
func (c *Console) Abandon() {
	c.pending.Reset()
	c.balance, c.command, c.comments, c.stepper = balance{}, nil, "", nil
}

const inputName = "input"

func (c *Console) enter(ctx context.Context, input *sexpr.Source) {
	last, _ := c.Session.Last()
	for outcome := range c.Session.Enter(ctx, input) {
		if c.tell(ctx, outcome); outcome.Form != nil {
			c.remember(*outcome.Form, last)
		}
		if last, _ = c.Session.Last(); ctx.Err() != nil {
			if outcome.Err == nil {
				c.Report(ctx.Err())
			}
			return
		}
	}
}

// tell reports what became of a form.
func (c *Console) tell(ctx context.Context, o session.Outcome) {
	c.outcomes = append(c.outcomes, o)
	for _, warning := range o.Warnings {
		c.Notef("%v", warning)
	}
	switch {
	case o.Err != nil:
		c.Report(o.Err)
	case o.Form == nil:
		c.Report(c.welcome(ctx, o.Added, o.Replaced))
	case o.Failed():
		expected, _ := o.Form.Expected()
		c.Notef("expectation failed: %s\n  expected %s\n  but got  %s", brief(o.Form.Skeleton()), brief(expected), brief(o.Value))
		c.Report(Refuted)
	default:
		if _, isTest := o.Form.Expected(); isTest {
			break
		}
		if err := c.showValue(ctx, o.Value); ctx.Err() == nil {
			c.Report(err)
		}
	}
}

// Printf writes a line of results.
func (c *Console) Printf(format string, args ...any) { _, _ = fmt.Fprintf(c.Out, format+"\n", args...) }

// Notef writes a line that is not a result.
func (c *Console) Notef(format string, args ...any) { _, _ = fmt.Fprintf(c.Err, format+"\n", args...) }

// Report writes an error, if there is one, and keeps its status. A limit comes with the way to raise it.
func (c *Console) Report(err error) {
	if status, said := errors.AsType[Status](err); said || err == nil {
		c.Status = max(c.Status, status)
		return
	}
	message, status := err.Error(), Stopped
	switch limit, isLimit := errors.AsType[*rewrite.LimitError](err); {
	case errors.Is(err, context.DeadlineExceeded):
		if !isLimit {
			message = "stopped at the time limit"
		}
		message += fmt.Sprintf("\nto allow more, type :budget seconds %g", 10*c.Session.Budget.Time.Seconds())
	case !isLimit && errors.Is(err, context.Canceled):
		message = "interrupted"
	case !isLimit:
		status = Faulty
	case limit.Limit == rewrite.StepLimit:
		message += fmt.Sprintf("\nto allow more, type :budget steps %d", 10*c.Session.Budget.Steps)
	case limit.Limit == rewrite.MemoryLimit:
		message += fmt.Sprintf("\nto allow more, type :budget MiB %d", max(1, 2*c.Session.Budget.Memory>>20))
	}
	c.Status = max(c.Status, status)
	c.Notef("%s", message)
}
