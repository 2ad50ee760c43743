package console

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"reconvert/repl/internal/session"
	"reconvert/rewrite"
	"reconvert/rewrite/inspect"
)

// path returns the rest of the line as a file's name, without quotes and with ~ expanded.
func (a Arguments) path() string {
	path := a.Text()
	if n := len(path); n >= 2 && path[0] == path[n-1] && strings.IndexByte(`"'`, path[0]) >= 0 {
		path = path[1 : n-1]
	}
	return expandHome(path)
}

func expandHome(path string) string {
	if home, err := os.UserHomeDir(); err == nil && strings.HasPrefix(path, "~/") {
		return home + path[1:]
	}
	return path
}

func load(ctx context.Context, c *Console, a Arguments) error {
	if a.path() == "" {
		return a.usage()
	}
	if err := c.Load(ctx, a.path()); !errors.Is(err, session.ErrDiverged) {
		return c.confirm(err, "loaded %s", a.path())
	}
	return c.revert(ctx)
}

// Load adds a library or a file to the session, and runs the file's forms.
func (c *Console) Load(ctx context.Context, name string) error {
	before := map[string]int{}
	for _, set := range c.Session.Sets() {
		if set.Textbook && slices.ContainsFunc(set.Rules, c.Session.IsOwn) {
			before[set.Function] = len(set.Rules)
		}
	}
	program, err := c.Session.Load(name)
	if err != nil || program == nil {
		return err
	}
	for _, set := range c.Session.Sets() {
		if had := before[set.Function]; had > 0 && set.Textbook && len(set.Rules) > had && !isFromOneSource(set.Rules) {
			c.Notef("warning: %s has rules both in %s and from before; see :rules %[1]s", set.Function, name)
		}
	}
	c.runForms(ctx, program)
	return nil
}

func isFromOneSource(rules []inspect.Rule) bool {
	first, _, _ := rules[0].Span()
	last, _, _ := rules[len(rules)-1].Span()
	return first == last
}

func (c *Console) runForms(ctx context.Context, program *rewrite.Program) {
	for _, warning := range program.Warnings() {
		c.Notef("%v", warning)
	}
	for _, form := range program.Forms() {
		outcome := c.Session.Evaluate(ctx, form)
		if source, start, _ := form.Span(); outcome.Err != nil || outcome.Failed() {
			_, _ = fmt.Fprintf(c.Err, "%s: ", source.Pos(start))
		}
		if c.tell(ctx, outcome); ctx.Err() != nil {
			return
		}
	}
}

func reload(ctx context.Context, c *Console, a Arguments) error {
	if _, err := a.nodes(0, 0); err != nil {
		return err
	}
	err := c.Session.Reload()
	if errors.Is(err, session.ErrDiverged) {
		return c.revert(ctx)
	} else if err == nil && c.Session.Path() != "" {
		c.runForms(ctx, c.Session.Program())
	}
	return c.confirm(err, "reloaded")
}

// revert takes the open file as it is on disk, once the session's own version is safe.
func (c *Console) revert(ctx context.Context) error {
	c.Notef("taking the rules of %s in place of those here", c.Session.Path())
	c.Rescue()
	if err := c.Session.Revert(); err != nil {
		return err
	}
	c.runForms(ctx, c.Session.Program())
	return nil
}

func save(_ context.Context, c *Console, a Arguments) error {
	path := cmp.Or(a.path(), c.Session.Path())
	if path == "" {
		return a.usage()
	}
	err := c.Session.Save(path, strings.HasSuffix(a.command.Name, "!"))
	if errors.Is(err, session.ErrWouldReplace) {
		return fmt.Errorf("%w\nto replace it, type :save! %s", err, path)
	}
	return c.confirm(err, "saved %s", path)
}

// StateFolder returns where the history and unsaved rules are kept.
func StateFolder() string {
	base := os.Getenv("XDG_STATE_HOME")
	if home, err := os.UserHomeDir(); base == "" && err == nil {
		base = filepath.Join(home, ".local", "state")
	}
	return filepath.Join(cmp.Or(base, os.TempDir()), "reconvert")
}

// Rescue puts unsaved rules in a file, and says where. If no file can be written, it prints them.
func (c *Console) Rescue() {
	if !c.Session.Unsaved() {
		return
	}
	for _, folder := range []string{StateFolder(), os.TempDir()} {
		if path, err := c.Session.Rescue(folder); err == nil {
			c.Notef("unsaved rules are in %s", path)
			return
		}
	}
	c.Notef("no file could be written for the unsaved rules, so here they are:\n%s", c.Session.Text())
}
