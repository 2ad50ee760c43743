package lesson

import (
	"context"
	"fmt"
	"io"
	"slices"
	"strings"

	"reconvert/repl/internal/console"
	"reconvert/repl/internal/session"
	"reconvert/rewrite"
	"reconvert/rewrite/trs"
	"reconvert/sexpr"
)

// Start returns a session with the exercise's rules, as if they had always been there.
func (e Exercise) Start(ctx context.Context, loader rewrite.Loader) (*session.Session, error) {
	s := session.New(loader)
	for outcome := range s.Enter(ctx, sexpr.NewSource("lesson", e.Rules())) {
		if outcome.Err != nil {
			return nil, outcome.Err
		}
	}
	s.ForgetChanges()
	return s, nil
}

// Outputs returns, for each part of the page, what the workbench prints for it: nothing, unless it is a Demo.
func (e Exercise) Outputs(ctx context.Context, loader rewrite.Loader) ([]string, error) {
	s, err := e.Start(ctx, loader)
	if err != nil {
		return nil, err
	}
	var printed strings.Builder
	c := console.New(s, &printed, &printed)
	c.Trs = func(ctx context.Context, arguments []string, source *sexpr.Source) int {
		system, err := trs.Load(loader, source)
		if err == nil {
			err = showTrs(ctx, &printed, system, arguments)
		}
		c.Report(err)
		return 0
	}
	outputs := make([]string, len(e.Parts))
	for i, part := range e.Parts {
		if part.Kind == Demo {
			printed.Reset()
			c.Feed(ctx, part.Text)
			outputs[i] = strings.TrimRight(printed.String(), "\n")
		}
	}
	return outputs, nil
}

// showTrs does the few trs commands that pages show, since a page may be shown where there is no command line.
func showTrs(ctx context.Context, w io.Writer, system *trs.System, arguments []string) (err error) {
	var result any
	term, termErr := system.ReadTerm(arguments[len(arguments)-1])
	switch command := arguments[0]; {
	case command == "termination":
		result, err = system.Termination(ctx)
	case command == "pairs":
		result, err = system.Pairs(ctx)
	case termErr != nil:
		err = termErr
	case command == "graph":
		result, err = system.Graph(ctx, term, 0)
	case command == "normalize" && slices.Contains(arguments, "--trace"):
		options := trs.Options{Trace: w}
		if at := slices.Index(arguments, "--strategy"); at >= 0 {
			options.Strategy = trs.Strategy(arguments[at+1])
		}
		result, err = system.Normalize(ctx, term, options)
	default:
		err = fmt.Errorf("a lesson cannot show :trs %s", command)
	}
	if err == nil {
		_, err = fmt.Fprint(w, result)
	}
	return err
}
