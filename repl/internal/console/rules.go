package console

import (
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"reconvert/repl/internal/session"
	"reconvert/rewrite/inspect"
	"reconvert/sexpr"
)

// chosen returns the rules of the function or the rule that the arguments name; without a name, nil.
func (a Arguments) chosen(c *Console) (rules []inspect.Rule, name string, err error) {
	nodes, err := a.nodes(0, 1)
	if err != nil || len(nodes) == 0 {
		return nil, "", err
	}
	name = nodes[0].Value.Text()
	sets := c.Session.FindSets(name)
	for _, set := range sets {
		rules = append(rules, set.Rules...)
	}
	if len(sets) > 0 && rules == nil {
		return nil, name, fmt.Errorf("%s has no rules", name)
	} else if rules != nil {
		return rules, name, nil
	}
	rule, _, err := a.rule(c, 0, 0)
	return []inspect.Rule{rule}, name, err
}

// bySet cuts a list of rules where their set changes.
func bySet(rules []inspect.Rule) (groups [][]inspect.Rule) {
	for i, rule := range rules {
		if i == 0 || rule.Set != rules[i-1].Set {
			groups = append(groups, nil)
		}
		groups[len(groups)-1] = append(groups[len(groups)-1], rule)
	}
	return groups
}

func nameWidth(rules []inspect.Rule) (width int) {
	for _, rule := range rules {
		width = max(width, min(utf8.RuneCountInString(rule.Name()), 28))
	}
	return width
}

func showRules(_ context.Context, c *Console, a Arguments) error {
	rules, name, err := a.chosen(c)
	if err != nil {
		return err
	}
	var others []string
	if name == "" {
		for _, rule := range c.Session.Rules() {
			if rule.Set.Visible || rule.Disabled || c.Session.IsOwn(rule) {
				rules = append(rules, rule)
			} else if !slices.Contains(others, rule.Set.Function) {
				others = append(others, rule.Set.Function)
			}
		}
	}
	if rules == nil {
		c.Notef("there are no rules yet")
	}
	for _, group := range bySet(rules) {
		c.showGroup(group)
	}
	if others != nil {
		c.Notef("%s", c.wrapped("also, inside the libraries: "+strings.Join(others, " ")))
	}
	return nil
}

func (c *Console) showGroup(rules []inspect.Rule) {
	c.Printf("%s", c.paint(bold, session.SetName(rules[0].Set)))
	var definitions []string
	for _, rule := range rules {
		start := fmt.Sprintf("%3d  %-*s  ", rule.Position, nameWidth(rules), rule.Name())
		line := start + c.laidOut(withoutInnerRules(withoutName(rule.Written()), 100), utf8.RuneCountInString(start))
		if rule.Disabled {
			line = c.paint(faint, line+"  ; disabled")
		}
		c.Printf("%s", line)
		for _, form := range inspect.Definitions(c.Session.Program(), rule.Rule) {
			if text := c.laidOut(form, 11); !slices.Contains(definitions, text) {
				definitions = append(definitions, text)
			}
		}
	}
	for _, text := range definitions {
		c.Printf("     where %s", text)
	}
}

func withoutName(rule sexpr.Value) sexpr.Value {
	items := rule.Items()
	if i := slices.IndexFunc(items, func(v sexpr.Value) bool { return v.Text() == ":name" }); i >= 2 && i+1 < len(items) {
		items = slices.Delete(items, i, i+2)
	}
	return sexpr.List(items...)
}

// withoutInnerRules leaves out the rules of labelled sets, which are listed by themselves.
func withoutInnerRules(v sexpr.Value, depth int) sexpr.Value {
	if depth == 0 || !v.IsPair() || !v.IsList() {
		return v
	}
	items := v.Items()
	hasSets := slices.Contains([]string{"=REPT=", "*REPT*", "=CONT=", "*CONT*"}, items[0].Text())
	for i := range items {
		if hasSets && i >= 3 && i%2 == 1 {
			items[i] = sexpr.List(sexpr.Atom(ellipsis))
		} else {
			items[i] = withoutInnerRules(items[i], depth-1)
		}
	}
	return sexpr.List(items...)
}

func replace(ctx context.Context, c *Console, a Arguments) error {
	rule, nodes, err := a.rule(c, 1, anyNumber)
	if err != nil {
		return err
	}
	added, err := c.Session.Replace(rule, a.source, nodes...)
	if err == nil {
		c.tell(ctx, session.Outcome{Added: added, Replaced: true})
	}
	return err
}

func move(_ context.Context, c *Console, a Arguments) error {
	rule, nodes, err := a.rule(c, 1, 1)
	if err != nil {
		return err
	}
	position, err := strconv.Atoi(nodes[0].Value.Text())
	if err != nil {
		return a.usage()
	}
	return c.confirm(c.Session.Move(rule, position), "moved %s to place %d of %s", rule.Name(), position, session.SetName(rule.Set))
}

func disable(_ context.Context, c *Console, a Arguments) error { return c.turn(a, false) }

func enable(_ context.Context, c *Console, a Arguments) error { return c.turn(a, true) }

func (c *Console) turn(a Arguments, on bool) error {
	nodes, err := a.nodes(1, anyNumber)
	for i := 0; err == nil && i < len(nodes); i++ {
		var rule inspect.Rule
		if rule, err = c.Session.FindRule(strings.Trim(brief(nodes[i].Value), "|")); err == nil {
			err = c.confirm(c.Session.Enable(rule, on), "%sd %s", a.command.Name[1:], rule.Name())
		}
	}
	return err
}

func deleteRule(_ context.Context, c *Console, a Arguments) error {
	rule, _, err := a.rule(c, 0, 0)
	if err != nil {
		return err
	}
	return c.confirm(c.Session.Delete(rule), "deleted %s", rule.Name())
}

func undo(_ context.Context, c *Console, a Arguments) error {
	if _, err := a.nodes(0, 0); err != nil {
		return err
	}
	description, err := c.Session.Undo()
	return c.confirm(err, "undid %s", description)
}

// confirm says what was done, unless there is an error to return.
func (c *Console) confirm(err error, format string, args ...any) error {
	if err == nil {
		c.Notef(format, args...)
	}
	return err
}
