package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"
	"time"

	"github.com/alecthomas/kong"

	"reconvert/repl"
	"reconvert/sexpr"
)

func init() {
	register("workbench", "Write rules, watch them and check them at a prompt. This is the default.", &workbenchCommand{}, `default:"withargs"`)
}

type workbenchCommand struct {
	Files     []string `arg:"" optional:"" name:"file" help:"Rule files or built-in libraries to load; without any, reex."`
	MaxSteps  positive `placeholder:"N" group:"Limits" help:"Stop an evaluation after N rewrites (default: 50 million)."`
	Timeout   duration `placeholder:"TIME" group:"Limits" help:"Stop an evaluation after this long (default: 20s)."`
	MaxMemory byteSize `placeholder:"SIZE" group:"Limits" help:"Stop an evaluation that needs more memory (default: 2GiB)."`
}

func (*workbenchCommand) Help() string {
	return `At the prompt, :help lists the commands. Piped in, it prints no prompts, puts each result
on a line and goes on after an error; the status then tells of the gravest one.

Examples:
  reconvert
  reconvert my.cvt
  echo ':trace (CON a $ b)' | reconvert`
}

func (c *workbenchCommand) Run(s *shell) error {
	if len(c.Files) > 0 && !strings.ContainsAny(c.Files[0], `./\`) && librarySource(c.Files[0]) == nil {
		if _, err := os.Stat(c.Files[0]); err != nil {
			return fmt.Errorf("reconvert: %s is not a command, a library or a file\nsee reconvert --help", c.Files[0])
		}
	}
	config := s.workbench()
	config.MaxSteps, config.MaxMemory, config.Timeout = int64(c.MaxSteps), int64(c.MaxMemory), time.Duration(c.Timeout)
	return exitStatus(repl.Run(config, c.Files...))
}

// workbench connects a workbench to the shell's streams, and its :trs to the trs commands.
func (s *shell) workbench() repl.Config {
	return repl.Config{Stdin: s.stdin, Stdout: s.stdout, Stderr: s.stderr,
		Trs: func(ctx context.Context, arguments []string, source *sexpr.Source) int {
			inner := *s
			inner.ctx, inner.given = ctx, source
			return inner.report(runTrs(&inner, arguments))
		}}
}

// runTrs has a parser of its own, so that --help does not end the program.
func runTrs(s *shell, arguments []string) error {
	parser, err := kong.New(&trsCommand{}, kong.Name(":trs"), kong.Writers(s.stdout, s.stderr), kong.Exit(func(int) {}),
		kong.ConfigureHelp(kong.HelpOptions{Compact: true}))
	if err != nil {
		return err
	}
	parsed, err := parser.Parse(arguments)
	if slices.Contains(arguments, "--help") || slices.Contains(arguments, "-h") {
		return nil
	} else if err != nil {
		return errors.New(":trs: " + err.Error() + "\nsee :trs --help")
	}
	return runSelected(s, parsed)
}
