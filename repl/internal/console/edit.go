package console

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"strings"

	"reconvert/repl/internal/session"
	"reconvert/rewrite/inspect"
	"reconvert/sexpr"
	"reconvert/sexpr/layout"
)

// A draft is an edit that did not load, kept in its file for the next try.
type draft struct{ path, original string }

func edit(ctx context.Context, c *Console, a Arguments) error {
	rules, name, err := a.chosen(c)
	if err != nil {
		return err
	}
	text := c.Session.Text()
	if name != "" {
		rules = bySet(rules)[0]
		text = c.rulesText(rules)
	}
	if err := c.startDraft(text); err != nil {
		return err
	}
	failure := c.Editor(c.draft.path)
	edited, err := sexpr.ReadFile(c.draft.path)
	if failure != nil {
		failure = fmt.Errorf("the editor failed: %w", failure)
	}
	before := c.Session.Rules()
	switch {
	case errors.Is(err, fs.ErrNotExist) || err == nil && edited.Text() == text:
		c.Report(failure)
		c.Notef("nothing changed")
	case failure != nil || err != nil:
		err = errors.Join(failure, err)
	case name == "":
		err = c.Session.SetText(edited)
	default:
		err = c.Session.Rewrite(rules, withoutGuidance(edited, text))
	}
	if err != nil {
		return fmt.Errorf("%w\nnothing changed; your text is kept in %s, and %s takes you back to it", err, c.draft.path, a.source.Text())
	}
	_ = os.Remove(c.draft.path) // it is only a temporary file
	c.draft = draft{}
	c.tell(ctx, session.Outcome{Added: newRules(before, c.Session.Rules())})
	return nil
}

// rulesText returns some rules of one set as they are written, under a comment that says what to do.
func (c *Console) rulesText(rules []inspect.Rule) string {
	var text strings.Builder
	fmt.Fprintf(&text, "; Rules of %s. Change, add, delete or reorder them; then save, and leave the editor.\n", session.SetName(rules[0].Set))
	for _, rule := range rules {
		source, start, end := rule.Span()
		text.WriteString("\n")
		for _, form := range inspect.Definitions(c.Session.Program(), rule.Rule) {
			fmt.Fprintf(&text, "; with %s\n", brief(form))
		}
		text.WriteString(source.Text()[start:end] + "\n")
	}
	tidy, _ := layout.Format(sexpr.NewSource("", text.String())) // the rules have been read before
	return tidy
}

// withoutGuidance blanks the comments that rulesText put in the original, so that only the user's are saved.
func withoutGuidance(edited *sexpr.Source, original string) *sexpr.Source {
	lines := strings.Split(edited.Text(), "\n")
	for i, line := range lines {
		if strings.HasPrefix(line, ";") && strings.Contains("\n"+original, "\n"+line+"\n") {
			lines[i] = ""
		}
	}
	return sexpr.NewSource(edited.Name(), strings.Join(lines, "\n"))
}

// startDraft puts a text in a file for the editor, unless an earlier edit of it is waiting there.
func (c *Console) startDraft(text string) error {
	if c.Editor == nil {
		return errors.New("there is no editor here")
	}
	if _, err := os.Stat(c.draft.path); err != nil || c.draft.original != text {
		file, err := os.CreateTemp("", "reconvert-*.cvt")
		if err != nil {
			return err
		}
		_, err = file.WriteString(text)
		if err := errors.Join(err, file.Close()); err != nil {
			return err
		}
		c.draft = draft{file.Name(), text}
	}
	return nil
}

// newRules returns those of after that are not written so in before.
func newRules(before, after []inspect.Rule) (added []inspect.Rule) {
	key := func(rule inspect.Rule) string { return session.SetName(rule.Set) + " " + rule.Written().String() }
	known := map[string]bool{}
	for _, rule := range before {
		known[key(rule)] = true
	}
	for _, rule := range after {
		if !known[key(rule)] {
			added = append(added, rule)
		}
	}
	return added
}
