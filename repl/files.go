package repl

import (
	"context"
	"errors"
	"io"

	"reconvert/repl/internal/atomicfile"
	"reconvert/repl/internal/console"
	"reconvert/sexpr"
	"reconvert/sexpr/layout"
)

// Check writes a verdict on each rule that claims an identity, in source and in all that it uses;
// and then warnings about the source's own rules. It reports whether no rule was found unsound.
func Check(ctx context.Context, out io.Writer, source *sexpr.Source) (sound bool, err error) {
	c := newConsole(Config{Stdout: out, Stderr: out})
	if err := c.Session.Open(source); err != nil {
		return false, err
	}
	for _, warning := range c.Session.Program().Warnings() {
		c.Printf("%v", warning)
	}
	if err = c.Check(ctx); errors.Is(err, console.Refuted) {
		return false, nil
	}
	return err == nil, err
}

// Format lays out the rule file at path, and reports whether it needed that. With dryRun it changes nothing.
// The file keeps its encoding, line ends and permissions.
func Format(path string, dryRun bool) (needed bool, err error) {
	source, err := sexpr.ReadFile(path)
	if err != nil {
		return false, err
	}
	text, err := layout.Format(source)
	if needed = err == nil && text != source.Text(); needed && !dryRun {
		err = atomicfile.Rewrite(path, text)
	}
	return needed, err
}
