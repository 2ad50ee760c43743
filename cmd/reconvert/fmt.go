package main

import (
	"reconvert/repl"
	"reconvert/sexpr/layout"
)

func init() { register("fmt", "Lay out rule files, in place.", &fmtCommand{}) }

type fmtCommand struct {
	Files []string `arg:"" name:"file" help:"Rule files; - lays standard input out on standard output."`
	Check bool     `help:"Change nothing: list the files that need laying out, and end with status 1 if there are any."`
}

func (*fmtCommand) Help() string {
	return `It keeps comments and line breaks, settles indentation and spacing, and breaks lines that
are longer than 100 characters.

Examples:
  reconvert fmt my.cvt
  reconvert fmt --check *.cvt
  reconvert fmt - < my.cvt`
}

// Run goes on after a file with a fault, and ends with the gravest status.
func (c *fmtCommand) Run(s *shell) error {
	status := statusDone
	for _, path := range c.Files {
		needed, err := c.format(s, path)
		if err == nil && needed && c.Check {
			s.printf("%s\n", path)
			err = errNo
		}
		status = max(status, s.report(err))
	}
	return exitStatus(status)
}

func (c *fmtCommand) format(s *shell, path string) (needed bool, err error) {
	if path != "-" {
		return repl.Format(path, c.Check)
	}
	source, err := s.read(path)
	if err != nil {
		return false, err
	}
	text, err := layout.Format(source)
	if !c.Check {
		s.printf("%s", text)
	}
	return text != source.Text(), err
}
