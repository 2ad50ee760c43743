package main

import (
	"errors"
	"fmt"

	"reconvert/rewrite"
	"reconvert/sexpr"
)

const maxShownBytes = 2000

func init() { register("test", "Run the expect forms of rule files.", &testCommand{}) }

type testCommand struct {
	Files []string `arg:"" name:"file" help:"Rule files, each loaded by itself; - is standard input."`
	useFlag
	evaluationFlags
}

func (*testCommand) Help() string {
	return `A file states a test as (expect SKELETON VALUE). Its other forms are not run.

Examples:
  reconvert test my.cvt
  reconvert test --max-steps 100000 rules/*.cvt`
}

// Run goes on after a test that fails or stops, and ends with the gravest status.
func (c *testCommand) Run(s *shell) error {
	return c.evaluate(s, func(e *evaluation) error {
		status := statusDone
		for _, path := range c.Files {
			fileStatus, err := c.testFile(s, e, path)
			if e.ctx.Err() != nil && err != nil {
				return err
			}
			status = max(status, fileStatus, s.report(err))
		}
		return exitStatus(status)
	})
}

func (c *testCommand) testFile(s *shell, e *evaluation, path string) (status int, err error) {
	source, err := s.read(path)
	if err != nil {
		return 0, err
	}
	program, err := load(s, append(c.sources(), source)...)
	if err != nil {
		return 0, err
	}
	passed, failed := 0, 0
	for _, form := range program.Forms() {
		if _, isTest := form.Expected(); !isTest {
			continue
		}
		value, err := form.Eval(e.ctx, e.options)
		if _, isLimit := errors.AsType[*rewrite.LimitError](err); isLimit && e.ctx.Err() != nil {
			return 0, placed(form, err)
		} else if err != nil {
			failed, status = failed+1, max(status, s.report(c.advised(placed(form, err))))
		} else if failure := mismatch(form, value); failure != "" {
			s.printf("%s\n", failure)
			failed, status = failed+1, max(status, statusNo)
		} else {
			passed++
		}
	}
	s.printf("%s: %d passed, %d failed\n", source.Name(), passed, failed)
	return status, nil
}

// mismatch describes an expectation that a value does not meet, and is "" for one that it does.
func mismatch(form rewrite.Form, value sexpr.Value) string {
	expected, _ := form.Expected()
	if sexpr.Equal(value, expected) {
		return ""
	}
	return fmt.Sprintf("%s: expectation failed: %s\n  expected %s\n  but got  %s", formPos(form),
		sexpr.Brief(form.Skeleton(), maxShownBytes), sexpr.Brief(expected, maxShownBytes), sexpr.Brief(value, maxShownBytes))
}
