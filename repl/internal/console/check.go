package console

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"reconvert/repl/internal/session"
	"reconvert/rewrite/inspect"
)

func (c *Console) painted(v inspect.Verdict) string {
	text := v.String()
	switch v.Kind {
	case inspect.Unsound:
		word, rest, _ := strings.Cut(text, ":")
		return c.paint(red, word) + ":" + rest
	case inspect.NotJudged:
		return c.paint(yellow, text)
	}
	return c.paint(green, text)
}

// welcome says of each rule that has just been typed how it fares.
func (c *Console) welcome(ctx context.Context, added []inspect.Rule, replaced bool) error {
	if len(added) == 0 {
		return nil
	}
	ctx, _, stop := c.Session.Budget.Start(ctx)
	defer stop()
	var unjudged []string
	for _, rule := range added {
		if !isIdentity(rule) {
			unjudged = append(unjudged, rule.Name())
			continue
		}
		verdict, err := c.Session.Judge().Check(ctx, rule.Rule)
		if err != nil {
			return err
		}
		c.printWrapped(rule.Name() + ": " + c.painted(verdict))
	}
	if verb := map[bool]string{false: "added ", true: "replaced by "}[replaced]; c.Width != nil && unjudged != nil {
		c.Notef("%s", c.paint(faint, c.wrapped(verb+strings.Join(unjudged, " "))))
	}
	for _, warning := range c.Session.Warnings(added) {
		// A variable used once is often meant, so that waits for :check.
		if warning.Variable == "" {
			c.Notef("%s", c.wrapped(warning.Message))
		}
	}
	return nil
}

func check(ctx context.Context, c *Console, a Arguments) error {
	rules, name, err := a.chosen(c)
	if err != nil {
		return err
	} else if name == "" {
		return c.Check(ctx)
	}
	return c.checkRules(ctx, rules, rules, func(inspect.Rule) bool { return true })
}

// Check judges every enabled rule that claims an identity, and warns of slips in the session's own rules.
// If some of the identities are its own, the others are listed only if they fail. If any is unsound, the error is Refuted.
func (c *Console) Check(ctx context.Context) error {
	enabled := slices.DeleteFunc(c.Session.Rules(), func(rule inspect.Rule) bool { return rule.Disabled })
	own := slices.DeleteFunc(slices.Clone(enabled), func(rule inspect.Rule) bool { return !c.Session.IsOwn(rule) })
	claims := slices.ContainsFunc(own, isIdentity)
	return c.checkRules(ctx, enabled, own, func(rule inspect.Rule) bool { return !claims || c.Session.IsOwn(rule) })
}

func isIdentity(rule inspect.Rule) bool { return inspect.IsIdentity(rule.Rule) }

func (c *Console) checkRules(ctx context.Context, judged, warned []inspect.Rule, listed func(inspect.Rule) bool) error {
	judge, tally, unlisted := c.Session.Judge(), map[inspect.VerdictKind]int{}, 0
	judged = slices.DeleteFunc(slices.Clone(judged), func(rule inspect.Rule) bool { return !isIdentity(rule) })
	for _, group := range bySet(judged) {
		heading := c.paint(bold, session.SetName(group[0].Set)) + "\n"
		for _, rule := range group {
			verdict, err := judge.Check(ctx, rule.Rule)
			if err != nil {
				return err
			}
			line := fmt.Sprintf("%3d  %-*s  %s", rule.Position, nameWidth(group), rule.Name(), c.painted(verdict))
			if tally[verdict.Kind]++; verdict.Kind == inspect.Unsound || verdict.Kind == inspect.NotJudged {
				line += strings.TrimPrefix(rule.String(), rule.Name())
			} else if !listed(rule) {
				unlisted++
				continue
			}
			c.Printf("%s%s", heading, c.wrapped(line))
			heading = ""
		}
	}
	if unlisted > 0 {
		c.Printf("and %s in other files, with nothing found wrong", counted(unlisted, "rule"))
	}
	warnings := c.Session.Warnings(warned)
	for _, warning := range warnings {
		c.Printf("%v", warning.Error)
	}
	c.Printf("%s", summary(len(judged), tally, len(warnings)))
	if tally[inspect.Unsound] > 0 {
		return Refuted
	}
	return nil
}

func summary(judged int, tally map[inspect.VerdictKind]int, warnings int) string {
	var parts []string
	for _, k := range []struct {
		kind  inspect.VerdictKind
		words string
	}{{inspect.Proved, "proved"}, {inspect.Holds, "held on instances"}, {inspect.NotJudged, "not judged"}, {inspect.Unsound, "unsound"}} {
		if tally[k.kind] > 0 {
			parts = append(parts, fmt.Sprintf("%d %s", tally[k.kind], k.words))
		}
	}
	text := counted(judged, "rule") + ": " + strings.Join(parts, ", ")
	if judged == 0 {
		text = "no rule here belongs to a union, a concatenation or a star"
	}
	if warnings > 0 {
		text += "; " + counted(warnings, "warning")
	}
	return text
}
