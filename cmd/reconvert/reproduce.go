package main

import "reconvert/rules/historic"

func init() {
	register("reproduce", "Run the papers' cases, and say which agree with the stored results.", &reproduceCommand{})
}

type reproduceCommand struct {
	Program string `arg:"" optional:"" help:"Only this program's cases, with their inputs: reex, compare, am, rexpro, dfa or earley."`
	evaluationFlags
}

func (*reproduceCommand) Help() string {
	return `The status is 1 if a result differs.

Examples:
  reconvert reproduce
  reconvert reproduce rexpro`
}

func (c *reproduceCommand) Run(s *shell) error {
	programs := historic.Programs()
	if c.Program != "" {
		program, err := historic.Named(c.Program)
		if err != nil {
			return err
		}
		programs = []historic.Program{program}
	}
	return c.evaluate(s, func(e *evaluation) error {
		agree, err := historic.Reproduce(e.ctx, e, programs, e.options)
		if err == nil && !agree {
			return errNo
		}
		return err
	})
}
