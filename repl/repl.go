// Package repl is the workbench, where rules are written, watched and judged.
//
// [Run] is the workbench at a terminal or on a pipe. [Check] and [Format] do its judging and
// laying out for whole files. Under internal, session holds the rules and their changes, console
// turns commands into text, and terminal reads the lines.
package repl

import (
	"cmp"
	"context"
	"io"
	"os"
	"strings"
	"time"

	"reconvert/repl/internal/console"
	"reconvert/repl/internal/session"
	"reconvert/repl/internal/terminal"
	"reconvert/rules"
	"reconvert/sexpr"
)

// Config connects the workbench to the world.
type Config struct {
	Stdin          *os.File
	Stdout, Stderr io.Writer

	// The budget of each evaluation, until the user changes it. Zero gives the default.
	MaxSteps, MaxMemory int64
	Timeout             time.Duration

	// Trs runs the arguments of :trs as a command line, in which the file "-" is the source.
	// It writes its own results and faults, and returns an exit status.
	Trs func(ctx context.Context, arguments []string, source *sexpr.Source) (status int)
}

func newConsole(config Config) *console.Console {
	s := session.New(rules.Loader())
	s.Budget = session.Budget{
		Steps:  cmp.Or(config.MaxSteps, s.Budget.Steps),
		Memory: cmp.Or(config.MaxMemory, s.Budget.Memory),
		Time:   cmp.Or(config.Timeout, s.Budget.Time),
	}
	c := console.New(s, config.Stdout, config.Stderr)
	c.Trs = config.Trs
	return c
}

// Run loads rule files and libraries, or else reex, and takes input until it ends. It handles Ctrl-C itself.
//
// It returns an exit status. At a terminal that is 0 once the files have loaded. On a pipe it tells
// of the gravest thing that happened: 1 a failed expectation or :check, 2 a fault, 3 a limit.
func Run(config Config, files ...string) (status int) {
	if len(files) == 0 {
		files = []string{"reex"}
	}
	c := newConsole(config)
	t := terminal.Open(c, config.Stdin)
	defer t.Close()
	for _, file := range files {
		var err error
		if t.Do(func(ctx context.Context) { err = c.Load(ctx, file) }); err != nil {
			c.Report(err)
			return int(console.Faulty)
		}
	}
	c.Session.ForgetChanges()
	if t.IsInteractive() {
		c.Notef("reconvert, with %s loaded. :help lists the commands; Ctrl-D leaves.", strings.Join(files, " and "))
	}
	defer c.Rescue()
	if t.Run(); t.IsInteractive() {
		return int(console.Done)
	}
	return int(c.Status)
}
