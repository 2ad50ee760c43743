// Package answer answers the page's questions. Each brings the whole rule file, and gets a session of its own.
//
// run.go evaluates, with trace.go for the steps and listing.go for the rules' places. rule.go is about single
// rules, textbook.go about redexes and their graph, and automaton.go about regular expressions.
// menu.go gives the texts to start from, and lesson.go the exercises. handout.go keeps traces for a page with no server.
//
// The answers' types are repeated for JavaScript in ../page/answers.d.ts.
package answer

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"strings"

	"reconvert/repl/internal/session"
	"reconvert/rewrite"
	"reconvert/rules"
	"reconvert/sexpr"
)

// A Question holds what any question may need.
type Question struct {
	Name       string // of the rule file
	Rules      string
	Expression string
	Source     int // an index in the listing's sources
	Rule       int // an index in the listing's rules
	Regex      string
	File       []byte
	Lesson     string // an exercise, as in "normal-forms/2"
	Answer     string // to the exercise

	Budget session.Budget `json:"-"`
}

// Size returns the bytes of text in a question.
func (q Question) Size() int {
	return len(q.Name) + len(q.Rules) + len(q.Expression) + len(q.Regex) + len(q.File) + len(q.Answer)
}

// A Responder gives an answer that can be written as JSON, or an error for the user.
type Responder func(context.Context, Question) (any, error)

// To returns the responder to a kind of question.
func To(kind string) (respond Responder, known bool) {
	respond, known = map[string]Responder{
		"menu": menu, "open": open, "run": run, "lesson": exercise, "attempt": attempt, "automaton": automatonOf,
		"check": atBench((*bench).check), "why": atBench((*bench).why), "amend": atBench((*bench).amend),
		"redexes": atBench((*bench).redexes), "graph": atBench((*bench).graph),
	}[kind]
	return respond, known
}

// builtIn returns a loader that reaches no file.
func builtIn() rewrite.Loader { return rewrite.Loader{Libraries: rules.Loader().Libraries} }

// A bench is a question's rules, loaded.
type bench struct {
	*session.Session
	question Question
	options  rewrite.Options
}

func (q Question) source() *sexpr.Source {
	return sexpr.NewSource(cmp.Or(q.Name, "rules.cvt"), q.Rules)
}

func (q Question) options() rewrite.Options {
	return rewrite.Options{MaxSteps: q.Budget.Steps, MaxMemory: q.Budget.Memory}
}

func (q Question) load() (*bench, error) {
	s := session.New(builtIn())
	s.Budget = q.Budget
	return &bench{s, q, q.options()}, s.Open(q.source())
}

func atBench(respond func(*bench, context.Context) (any, error)) Responder {
	return func(ctx context.Context, q Question) (any, error) {
		b, err := q.load()
		if err != nil {
			return nil, errors.New("the rules have a fault; mend that first")
		}
		return respond(b, ctx)
	}
}

const expressionName = "expression"

// form reads the question's expression.
func (b *bench) form() (rewrite.Form, error) {
	return b.Form(sexpr.NewSource(expressionName, b.question.Expression), 0)
}

// written returns a form's expression as it can be typed: as in the file, or without the expect around it.
func written(form rewrite.Form) string {
	source, start, end := form.Span()
	if _, isTest := form.Expected(); isTest {
		return form.Skeleton().String()
	}
	return source.Text()[start:end]
}

// firstExpression returns a program's first form, or else what its first expectation evaluates.
func firstExpression(p *rewrite.Program) string {
	forms := p.Forms()
	if len(forms) == 0 {
		return ""
	}
	return written(forms[max(0, slices.IndexFunc(forms, func(form rewrite.Form) bool { _, isTest := form.Expected(); return !isTest }))])
}

// firstLine returns a text's first line.
func firstLine(text string) string {
	line, _, _ := strings.Cut(text, "\n")
	return line
}
