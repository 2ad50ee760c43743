package console

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"reconvert/repl/internal/session"
	"reconvert/rewrite"
	"reconvert/rewrite/inspect"
)

const maxWays = 10_000

func match(ctx context.Context, c *Console, a Arguments) error {
	nodes, err := a.nodes(2, 2)
	if err != nil {
		return err
	}
	value := nodes[1].Value
	if last, known := c.Session.Last(); known && value.Text() == session.LastName {
		value = last
	}
	found, err := inspect.Match(c.Session.Program(), a.source, nodes[0], value, maxWays)
	if err != nil {
		return err
	}
	for i, way := range found.Ways {
		if len(way) == 0 {
			c.Printf("%d. matches, and binds nothing", i+1)
		} else {
			c.Printf("%d. %s", i+1, way)
		}
		if ctx.Err() != nil {
			return ctx.Err()
		}
	}
	if found.Cut {
		c.Notef("stopped after %s; there may be more", counted(len(found.Ways), "way"))
		return Stopped
	} else if found.Ways == nil {
		c.Printf("no match: %s", strings.ReplaceAll(found.Miss, "\n", "\n  "))
	}
	return nil
}

func why(ctx context.Context, c *Console, a Arguments) error {
	rule, nodes, err := a.rule(c, 0, 2)
	if err != nil {
		return err
	}
	form, err := a.form(c, nodes)
	if err != nil {
		return err
	}
	ctx, options, stop := c.Session.Budget.Start(ctx)
	defer stop()
	explanation, err := inspect.Why(ctx, c.Session.Program(), rule.Rule, form, options)
	if err != nil {
		return err
	}
	c.Printf("%s", explanation.Text)
	return explanation.Err
}

func profile(ctx context.Context, c *Console, a Arguments) error {
	forms, err := c.profiled(a)
	if err != nil {
		return err
	}
	var p rewrite.Profile
	ctx, options, stop := c.Session.Budget.Start(ctx)
	defer stop()
	options.Observe = p.Observe
	for _, form := range forms {
		// What ran before a fault or a limit is worth seeing.
		if _, fault := form.Eval(ctx, options); err == nil {
			err = fault
		}
	}
	c.showProfile(&p)
	return err
}

func (c *Console) profiled(a Arguments) (forms []rewrite.Form, err error) {
	nodes, err := a.nodes(0, 2)
	if err != nil {
		return nil, err
	}
	if len(nodes) > 0 {
		form, err := a.form(c, nodes)
		return []rewrite.Form{form}, err
	}
	for _, e := range c.evaluated {
		// One that the rules no longer allow is left out.
		if form, err := c.again(e); err == nil {
			forms = append(forms, form)
		}
	}
	if forms == nil {
		return nil, errors.Join(errors.New("nothing has been evaluated yet"), a.usage())
	}
	return forms, nil
}

// showProfile gives times only on a terminal, since they differ from run to run.
func (c *Console) showProfile(p *rewrite.Profile) {
	fired, reached, total := map[rewrite.Rule]bool{}, map[string]bool{}, int64(0)
	table := fmt.Sprintf("%10s  %s\n", "rewrites", "rule")
	for _, cost := range p.Costs() {
		fired[cost.Rule], reached[cost.Rule.Function()], total = true, true, total+cost.Rewrites
		table += fmt.Sprintf("%10d  %s\n", cost.Rewrites, cost.Rule)
	}
	if table += fmt.Sprintf("%10d  total\n", total); c.Width != nil {
		table = p.String()
	}
	c.Printf("%s", strings.TrimSuffix(table, "\n"))
	idle := slices.DeleteFunc(c.Session.Rules(), func(rule inspect.Rule) bool {
		return fired[rule.Rule] || rule.Disabled || !reached[rule.Set.Function] && !rule.Set.Visible
	})
	if len(idle) == 0 {
		c.Printf("every rule fired")
		return
	}
	c.Printf("never fired:")
	for _, group := range bySet(idle) {
		var names []string
		for _, rule := range group {
			names = append(names, rule.Name())
		}
		c.Printf("%s", c.wrapped("  "+session.SetName(group[0].Set)+": "+strings.Join(names, " ")))
	}
}
