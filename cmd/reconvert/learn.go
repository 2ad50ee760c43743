package main

import (
	"errors"

	"reconvert/repl"
)

func init() {
	register("learn", "Take a course of ten short lessons in the workbench, with checked exercises.", &learnCommand{})
}

type learnCommand struct {
	Lesson string `arg:"" optional:"" help:"A number, a name, or an exercise as in 6.2. Without it, you go on where you stopped."`
	List   bool   `help:"List the lessons, with how far you have come."`
	Reset  bool   `help:"Forget how far you have come."`
}

func (*learnCommand) Help() string {
	return `Examples:
  reconvert learn
  reconvert learn loops
  echo ':answer (likes ?x ?y)' | reconvert learn 1.1`
}

func (c *learnCommand) Run(s *shell) error {
	if !c.List && !c.Reset && c.Lesson != "list" {
		return exitStatus(repl.Learn(s.workbench(), c.Lesson))
	}
	if c.Reset && c.Lesson != "" {
		return errors.New("reconvert: --reset forgets the whole course, so it takes no lesson")
	}
	list, err := repl.Progress(c.Reset)
	if err == nil {
		s.printf("%s\n", list)
	}
	return err
}
