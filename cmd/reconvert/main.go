// Reconvert runs, explains and checks rewriting rules in CONVERT, the pattern-directed LISP of 1966.
//
// This package holds flags and exit codes only. Each command has a file that registers it,
// and gets a shell (shell.go) and, if it evaluates, the common flags (evaluation.go).
package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"slices"

	"github.com/alecthomas/kong"

	"reconvert/rewrite"
)

const version = "1.0.0"

const description = `Run, watch and check rewriting rules in CONVERT, the pattern-directed LISP of 1966.

Examples:
  reconvert reproduce                              the papers' results, from the rule files
  reconvert eval --use reex '(CON a $ (CN b c))'   one expression
  reconvert run --trace my.cvt                     a rule file, step by step
  reconvert my.cvt                                 the workbench

Exit status: 0 done; 1 a failed expectation, an unsound rule or "no"; 2 bad input or usage; 3 a limit was reached.`

// A command is a kong struct with the method Run(*shell) error.
type command struct {
	name, help string
	flags      any
	tags       []string
}

var commands []command

// helpOrder lists the commands as --help does.
var helpOrder = []string{"workbench", "run", "eval", "test", "check", "fmt", "historic", "reproduce",
	"regex", "grammar", "trs", "learn", "serve", "copy", "completion"}

// register adds a command. The tags are kong's, such as `default:"withargs"`.
func register(name, help string, flags any, tags ...string) {
	commands = append(commands, command{name, help, flags, tags})
}

// The exit statuses.
const (
	statusDone = iota
	statusNo
	statusBadInput
	statusLimit
)

// An exitStatus ends a command that has said all that there is to say.
type exitStatus int

func (s exitStatus) Error() string { return fmt.Sprintf("exit status %d", int(s)) }

// errNo is a failed expectation, an unsound rule or the answer "no".
const errNo = exitStatus(statusNo)

// A limitReached is an error with status 3 that does not come from the engine.
type limitReached struct{ error }

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	s := &shell{ctx: ctx, stdin: os.Stdin, stdout: &output{file: os.Stdout}, stderr: os.Stderr}
	status := s.report(run(s, os.Args[1:]))
	stop()
	os.Exit(status)
}

// newParser knows only the command that is named, if there is one: kong takes a while to build each.
func newParser(s *shell, named string) (*kong.Kong, error) {
	var global struct {
		Version kong.VersionFlag `help:"Print the version."`
	}
	options := []kong.Option{
		kong.Name("reconvert"), kong.Description(description), kong.Vars{"version": "reconvert " + version},
		kong.Exit(func(int) { os.Exit(s.report(s.stdout.failure())) }), // after --help or --version
		kong.Writers(s.stdout, s.stderr), kong.ConfigureHelp(kong.HelpOptions{Compact: true, NoExpandSubcommands: true}),
	}
	slices.SortStableFunc(commands, func(a, b command) int { return slices.Index(helpOrder, a.name) - slices.Index(helpOrder, b.name) })
	isKnown := slices.ContainsFunc(commands, func(c command) bool { return c.name == named })
	for _, c := range commands {
		if !isKnown || c.name == named {
			options = append(options, kong.DynamicCommand(c.name, c.help, "", c.flags, c.tags...))
		}
	}
	return kong.New(&global, options...)
}

func run(s *shell, arguments []string) error {
	parser, err := newParser(s, append(arguments, "")[0])
	if err != nil {
		return err
	}
	parsed, err := parser.Parse(arguments)
	if usage, ok := errors.AsType[*kong.ParseError](err); ok {
		name := "reconvert"
		if usage.Context != nil && usage.Context.Selected() != nil {
			name = usage.Context.Selected().FullPath()
		}
		return fmt.Errorf("reconvert: %w\nsee %s --help", err, name)
	} else if err != nil {
		return err
	}
	err = runSelected(s, parsed)
	return cmp.Or(s.stdout.failure(), err)
}

func runSelected(s *shell, parsed *kong.Context) error {
	return parsed.Selected().Target.Addr().Interface().(interface{ Run(*shell) error }).Run(s)
}

// report prints an error, and returns the exit status for it.
func (s *shell) report(err error) int {
	if status, silent := errors.AsType[exitStatus](err); silent || err == nil {
		return int(status)
	}
	s.warn(err)
	_, engineLimit := errors.AsType[*rewrite.LimitError](err)
	_, otherLimit := errors.AsType[limitReached](err)
	if engineLimit || otherLimit || errors.Is(err, context.Canceled) || errors.Is(err, context.DeadlineExceeded) {
		return statusLimit
	}
	return statusBadInput
}
