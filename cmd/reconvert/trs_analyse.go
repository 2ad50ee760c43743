package main

import (
	"cmp"
	"context"
	"errors"
	"time"

	"reconvert/rewrite/trs"
	"reconvert/sexpr"
)

type searchFlag struct {
	Timeout duration `default:"10s" placeholder:"TIME" group:"Limits" help:"Give up after this long, as in 1s or 2m (default: 10s)."`
	memoryFlag
}

// decide prints a verdict. It is MAYBE even if the time runs out in work that does not watch the clock.
func (a systemArgument) decide(s *shell, f searchFlag, work func(context.Context, *trs.System) (trs.Report, error)) error {
	reports := make(chan trs.Report, 1)
	err := a.answer(s, timeoutFlag(f), func(ctx context.Context, system *trs.System) (string, error) {
		report, err := work(ctx, system)
		reports <- report
		return "", err
	})
	if _, late := errors.AsType[limitReached](err); late && s.ctx.Err() == nil {
		s.printf("%s\nThe time ran out after %s.\n", trs.Maybe, time.Duration(f.Timeout))
		return nil
	}
	if err == nil {
		s.printf("%s", <-reports)
	}
	return err
}

type trsTermination struct {
	systemArgument
	searchFlag
}

func (c *trsTermination) Run(s *shell) error {
	return c.decide(s, c.searchFlag, func(ctx context.Context, system *trs.System) (trs.Report, error) { return system.Termination(ctx) })
}

type trsConfluence struct {
	systemArgument
	searchFlag
}

func (c *trsConfluence) Run(s *shell) error {
	return c.decide(s, c.searchFlag, func(ctx context.Context, system *trs.System) (trs.Report, error) { return system.Confluence(ctx) })
}

type trsPairs struct {
	systemArgument
	timeoutFlag
}

func (c *trsPairs) Run(s *shell) error {
	return c.answer(s, c.timeoutFlag, func(ctx context.Context, system *trs.System) (string, error) { return system.Pairs(ctx) })
}

type trsUnify struct {
	First beforeTerms `arg:"" name:"file-or-term" help:"A file that says how the terms are written, or else the first term."`
	Terms []string    `arg:"" optional:"" name:"term" help:"The rest of the two terms."`
	timeoutFlag
}

func (*trsUnify) Help() string {
	return `Without a file, the variables are the names that start with ? or, if there are none, u to z.

Examples:
  reconvert trs unify 'f(x, g(y))' 'f(g(z), x)'
  reconvert trs unify '(f ?a (g ?b))' '(f (g c) ?a)'
  reconvert trs unify group.trs '*(x, i(x))' '*(e, y)'`
}

func (c *trsUnify) Run(s *shell) error {
	switch len(c.Terms) {
	case 1:
		report, err := trs.Unify(string(c.First), c.Terms[0])
		if err == nil {
			s.printf("%s", report)
		}
		return err
	case 2:
		return systemArgument{c.First}.answer(s, c.timeoutFlag, func(_ context.Context, system *trs.System) (string, error) {
			left, right, err := readSides(system, c.Terms)
			if err != nil {
				return "", err
			}
			report, err := system.Unify(left, right)
			return report.String(), err
		})
	}
	return errors.New("reconvert: trs unify takes two terms, each in quotes, and perhaps a file before them")
}

// readSides reads an equation that is given as one argument, as two, or as two with = between them.
func readSides(system *trs.System, arguments []string) (left, right sexpr.Value, err error) {
	if len(arguments) == 1 {
		return system.ReadEquation(arguments[0])
	}
	if len(arguments) > 3 || len(arguments) == 3 && arguments[1] != "=" {
		return left, right, errors.New("reconvert: put the equation in quotes, as 'LEFT = RIGHT'")
	}
	left, err1 := system.ReadTerm(arguments[0])
	right, err2 := system.ReadTerm(arguments[len(arguments)-1])
	return left, right, cmp.Or(err1, err2)
}

type orderFlag struct {
	Order string `placeholder:"ORDER" help:"As in 'lpo i > * > e' or 'kbo i=0 > * > e'; lpo-right compares arguments from the right. Without it, one is searched for."`
}

type trsComplete struct {
	systemArgument
	orderFlag
	To *string `enum:"cvt,ari,wst,maude" placeholder:"FORMAT" help:"Print the rules as cvt, ari, wst or maude, and not in the file's format."`
	searchFlag
}

func (*trsComplete) Help() string {
	return `The file's rules are taken as equations. The inference steps go to standard error, and the
completed rules to standard output. The status is 1 if an equation cannot be oriented.

Examples:
  reconvert trs complete group.trs > complete.trs
  reconvert trs complete --order 'kbo i=0 > *=0 > e' --to cvt group.trs`
}

func (c *trsComplete) Run(s *shell) error {
	return c.answer(s, timeoutFlag(c.searchFlag), func(ctx context.Context, system *trs.System) (string, error) {
		completion, err := system.Complete(ctx, c.Order)
		_, _ = s.stderr.WriteString(completion.Steps)
		if errors.Is(err, trs.ErrUnorientable) {
			s.warn(err)
			return "", errNo
		} else if err != nil {
			return "", err
		}
		return completion.System.Convert(*cmp.Or(c.To, new(string)))
	})
}

type trsProve struct {
	systemArgument
	Equation []string `arg:"" help:"'LEFT = RIGHT', or the two sides."`
	orderFlag
	searchFlag
}

func (*trsProve) Help() string {
	return `The file's rules are taken as equations. The answer is YES, NO or MAYBE.

Example:
  reconvert trs prove group.trs 'i(i(x)) = x'`
}

func (c *trsProve) Run(s *shell) error {
	return c.decide(s, c.searchFlag, func(ctx context.Context, system *trs.System) (trs.Report, error) {
		left, right, err := readSides(system, c.Equation)
		if err != nil {
			return trs.Report{}, err
		}
		return system.Prove(ctx, left, right, c.Order)
	})
}
