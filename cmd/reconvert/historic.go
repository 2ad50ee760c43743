package main

import (
	"errors"

	"golang.org/x/term"

	"reconvert/rules/historic"
)

func init() {
	register("historic", "Run a historical program on input in its own notation.", &historicCommand{})
}

type historicCommand struct {
	Program string `arg:"" optional:"" help:"reex, compare, am, rexpro, dfa or earley. Without it, the programs are listed."`
	File    string `arg:"" optional:"" help:"The input; - is standard input. Without it, the paper's input."`
	Steps   bool   `help:"Also print rexpro's passes, or earley's state sets."`
	evaluationFlags
}

func (*historicCommand) Help() string {
	return `To see what a program's input looks like, run: reconvert reproduce PROGRAM

Examples:
  reconvert historic reex
  echo '(a | b)* a b' | reconvert historic dfa -
  reconvert historic earley --steps my-grammar.txt
  reconvert historic rexpro -                    a dialogue; Ctrl-D ends it`
}

func (c *historicCommand) Run(s *shell) error {
	if c.Program == "" {
		for _, p := range historic.Programs() {
			s.printf("%-8s %-25s %s\n", p.Name, p.Paper, p.Summary)
		}
		return nil
	}
	program, err := historic.Named(c.Program)
	if err != nil {
		return err
	}
	err = c.evaluate(s, func(e *evaluation) error {
		job := historic.Job{Out: e, Report: func(fault error) { s.warn(fault) }, Steps: c.Steps, Options: e.options}
		switch {
		case c.File == "":
			return program.RunPaper(e.ctx, job)
		case c.File == "-" && program.Name == "rexpro" && term.IsTerminal(int(s.stdin.Fd())):
			s.warn("type R=A+B*@, then EXECUTE, then D/B/; Ctrl-D ends")
			return historic.Converse(e.ctx, "<stdin>", interruptible{e.ctx, s.stdin}, job)
		}
		source, err := s.read(c.File)
		if err != nil {
			return err
		}
		return program.Run(e.ctx, source, job)
	})
	if errors.Is(err, historic.ErrBadInput) {
		return exitStatus(statusBadInput)
	}
	return err
}
