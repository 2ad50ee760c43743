package answer

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"reconvert/rewrite"
	"reconvert/rewrite/inspect"
	"reconvert/sexpr"
)

// maxNotes bounds the forms that are listed and the rules that are compared for warnings, which takes their number squared.
const maxNotes = 1000

// A Run is all that the page shows after a change.
type Run struct {
	Listing            *Listing  `json:"listing"`
	Problems           []Problem `json:"problems"`
	Forms              []Form    `json:"forms"`
	Textbook           bool      `json:"textbook"`
	ExpressionProblems []Problem `json:"expressionProblems"`
	Trace              *Trace    `json:"trace"`
}

// A Problem is a fault or a warning. Its Line is 0 if it has no place in the text.
type Problem struct {
	Message string `json:"message"`
	Line    int    `json:"line"`
	Column  int    `json:"column"`
	Warning bool   `json:"warning"`
}

// A Form is a top-level form. Only an expectation has an Outcome.
type Form struct {
	Line    int    `json:"line"`
	Text    string `json:"text"`
	Outcome string `json:"outcome"`
}

// problems returns each fault that err joins, with its place if that is in the named text.
func problems(name string, err error) (all []Problem) {
	if joined, ok := err.(interface{ Unwrap() []error }); ok {
		for _, part := range joined.Unwrap() {
			all = append(all, problems(name, part)...)
		}
		return all
	}
	fault, isPlaced := errors.AsType[*sexpr.Error](err)
	if !isPlaced || fault.Pos.File != name {
		return []Problem{{Message: err.Error()}}
	}
	message, isWarning := strings.CutPrefix(fault.Message, "warning: ")
	return []Problem{{message, fault.Pos.Line, fault.Pos.Column, isWarning}}
}

func run(ctx context.Context, q Question) (any, error) {
	r := &Run{Problems: []Problem{}, Forms: []Form{}, ExpressionProblems: []Problem{}}
	b, err := q.load()
	if err != nil {
		r.Problems = problems(q.source().Name(), err)
		return r, nil
	}
	r.Listing = b.listing()
	if form, err := b.form(); err == nil {
		var recording *inspect.Recording
		r.Trace, recording = record(ctx, r.Listing, form, b.options)
		r.Trace.Stop += advice(recording.Err)
	} else if strings.TrimSpace(q.Expression) != "" {
		r.ExpressionProblems = problems(expressionName, err)
	}
	forms := b.Program().Forms()
	for _, form := range forms[:min(len(forms), maxNotes)] {
		r.addForm(ctx, b, form)
	}
	own := slices.DeleteFunc(b.Rules(), func(rule inspect.Rule) bool { return !b.IsOwn(rule) })
	r.addWarnings(b, own)
	if len(forms) > maxNotes || len(own) > maxNotes {
		message := fmt.Sprintf("the page does not look into more than %d forms or rules; use reconvert test and reconvert check", maxNotes)
		r.Problems = append(r.Problems, Problem{Message: message, Warning: true})
	}
	r.Textbook = slices.ContainsFunc(own, func(rule inspect.Rule) bool { return rule.Set.Textbook }) && b.isFirstOrder(ctx)
	return r, nil
}

func (r *Run) addWarnings(b *bench, own []inspect.Rule) {
	warnings := b.Program().Warnings()
	if len(own) <= maxNotes {
		for _, warning := range b.Warnings(own) {
			warnings = append(warnings, warning.Error)
		}
	}
	for _, warning := range warnings[:min(len(warnings), maxNotes)] {
		problem := problems(b.Source().Name(), warning)[0]
		problem.Warning = true
		r.Problems = append(r.Problems, problem)
	}
}

// advice ends the message of a limit that the server has set.
func advice(err error) string {
	if limit, isLimit := errors.AsType[*rewrite.LimitError](err); isLimit {
		flags := map[rewrite.Limit]string{rewrite.StepLimit: "--max-steps", rewrite.MemoryLimit: "--max-memory", rewrite.TimeLimit: "--timeout"}
		if flag := flags[limit.Limit]; flag != "" {
			return "\nto allow more, raise the server's " + flag
		}
	}
	return ""
}

// addForm lists a form, and runs it if it is an expectation and there is time left.
func (r *Run) addForm(ctx context.Context, b *bench, form rewrite.Form) {
	source, start, _ := form.Span()
	pos := source.Pos(start)
	listed := Form{Line: pos.Line, Text: written(form)}
	if expected, isTest := form.Expected(); isTest && ctx.Err() == nil {
		outcome, failure := b.Evaluate(ctx, form), ""
		if outcome.Err != nil {
			failure = outcome.Err.Error()
		} else if outcome.Failed() {
			failure = fmt.Sprintf("expected %s, but got %s", sexpr.Brief(expected, briefBytes), sexpr.Brief(outcome.Value, briefBytes))
		}
		if listed.Outcome = "passed"; failure != "" {
			listed.Outcome, r.Problems = "failed", append(r.Problems, Problem{Message: failure, Line: pos.Line, Column: pos.Column})
		}
	}
	r.Forms = append(r.Forms, listed)
}
