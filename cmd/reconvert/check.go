package main

import (
	"io/fs"

	"reconvert/repl"
	"reconvert/rules"
	"reconvert/sexpr"
)

func init() {
	register("check", "Say whether rules are true, and warn of likely slips.", &checkCommand{})
}

type checkCommand struct {
	Files []string `arg:"" name:"file" help:"Rule files or built-in libraries, each loaded by itself; - is standard input."`
	timeoutFlag
}

func (*checkCommand) Help() string {
	return `It judges each rule of UNO, CON and ITR, and of any function that a file declares, as in
(means ALT union). A rule is proved, holds on some number of instances, or is UNSOUND, which
makes the status 1. It warns of a rule that an earlier one hides, a variable used once, and
a rule that rewrites to itself.

Examples:
  reconvert check my.cvt
  reconvert check reex`
}

// Run goes on after a file with a fault, and ends with the gravest status.
func (c *checkCommand) Run(s *shell) error {
	return c.evaluate(s, func(e *evaluation) error {
		status := statusDone
		for _, path := range c.Files {
			if len(c.Files) > 1 {
				s.printf("%s:\n", path)
			}
			err := checkFile(s, e, path)
			if e.ctx.Err() != nil && err != nil {
				return err
			}
			status = max(status, s.report(err))
		}
		return exitStatus(status)
	})
}

func checkFile(s *shell, e *evaluation, path string) (err error) {
	source := librarySource(path)
	if source == nil {
		if source, err = s.read(path); err != nil {
			return err
		}
	}
	sound, err := repl.Check(e.ctx, s.stdout, source)
	if err == nil && !sound {
		return errNo
	}
	return err
}

// librarySource returns the built-in library of that name, or nil.
func librarySource(name string) *sexpr.Source {
	text, err := fs.ReadFile(rules.Loader().Libraries, name+".cvt")
	if err != nil {
		return nil
	}
	return sexpr.NewSource(name+".cvt", string(text))
}
