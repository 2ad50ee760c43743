package console

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"reconvert/repl/internal/session"
	"reconvert/sexpr"
)

const shownCases = 3

func impact(ctx context.Context, c *Console, a Arguments) (err error) {
	var corpus *sexpr.Source
	if a.path() != "" {
		if corpus, err = sexpr.ReadFile(a.path()); err != nil {
			return err
		}
	}
	found, err := c.Session.Impact(ctx, corpus)
	if err != nil {
		return err
	}
	if !found.SinceOpened && c.Session.Path() != "" {
		c.Notef("no rule has changed since %s was loaded, so its extend and amend forms are taken as the changes", c.Session.Path())
	}
	// Each library's results have a total of their own, since one may be many times the size of another.
	var functions []string
	for _, k := range found.Cases {
		if k.Through() != "" && !slices.Contains(functions, k.Through()) {
			functions = append(functions, k.Through())
		}
	}
	if len(functions) < 2 {
		c.showImpact("total size", found.Cases)
		return nil
	}
	for _, function := range append(functions, "") {
		if cases := slices.DeleteFunc(slices.Clone(found.Cases), func(k session.Case) bool { return k.Through() != function }); len(cases) > 0 {
			c.showImpact("total size from "+cmp.Or(function, "the expressions"), cases)
		}
	}
	return nil
}

func (c *Console) showImpact(title string, cases []session.Case) {
	var changed, stopped, wrong []session.Case
	before, after := 0, 0
	for _, k := range cases {
		if k.Before.Err != nil || k.After.Err != nil {
			stopped = append(stopped, k)
			continue
		}
		if before, after = before+k.Before.Size, after+k.After.Size; !sexpr.Equal(k.Before.Value, k.After.Value) {
			changed = append(changed, k)
		}
		if k.Difference != nil {
			wrong = append(wrong, k)
		}
	}
	c.Printf("%s: %d atoms before, %d after%s; %d of %s changed", title, before, after, percent(before, after),
		len(changed), counted(len(cases)-len(stopped), "case"))
	c.showChanged(changed)
	c.showStopped(stopped)
	if wrong != nil {
		verb := map[bool]string{true: "loses", false: "gains"}[wrong[0].Difference.InLeft]
		c.Printf("%s in %s: %s %s %s", c.paint(red, "WRONG LANGUAGE"), counted(len(wrong), "case"), wrong[0].Name, verb, wrong[0].Difference)
	}
}

func percent(before, after int) string {
	if before == after || before == 0 {
		return ""
	}
	return fmt.Sprintf(" (%+.1f%%)", 100*float64(after-before)/float64(before))
}

// showChanged shows the cases that changed most, and also the one that grew most if it is not among them.
func (c *Console) showChanged(cases []session.Case) {
	growth := func(k session.Case) int { return k.After.Size - k.Before.Size }
	slices.SortStableFunc(cases, func(a, b session.Case) int { return max(growth(b), -growth(b)) - max(growth(a), -growth(a)) })
	room, grown := 90, slices.IndexFunc(cases, func(k session.Case) bool { return growth(k) > 0 })
	if c.Width != nil {
		room = max(c.Width()-15, 20)
	}
	for i, k := range cases {
		if i < shownCases || i == grown {
			before, after := whereTheyPart(k.Before.Value, k.After.Value, room)
			c.Printf("%s: %d to %d\n  before  %s\n  after   %s", c.paint(bold, k.Name), k.Before.Size, k.After.Size, before, after)
		}
	}
}

// whereTheyPart returns two values in about room characters each, from a little before their first difference.
func whereTheyPart(x, y sexpr.Value, room int) (string, string) {
	const reach = 1 << 20
	a, b := []rune(sexpr.Brief(x, reach)), []rune(sexpr.Brief(y, reach))
	same := 0
	for same < min(len(a), len(b)) && a[same] == b[same] {
		same++
	}
	from := max(0, min(same-room/3, max(len(a), len(b))-room))
	excerpt := func(text []rune) string {
		shown := string(text[from:min(len(text), from+room)])
		if from > 0 {
			shown = ellipsis + shown
		}
		if from+room < len(text) {
			shown += ellipsis
		}
		return shown
	}
	return excerpt(a), excerpt(b)
}

func (c *Console) showStopped(cases []session.Case) {
	for _, k := range cases[:min(len(cases), shownCases)] {
		when, err := "with your changes", k.After.Err
		if k.Before.Err != nil {
			when, err = "without your changes", k.Before.Err
		}
		message, _, _ := strings.Cut(err.Error(), "\n")
		c.Printf("left out: %s, %s: %s", k.Name, when, message)
	}
	if more := len(cases) - shownCases; more > 0 {
		c.Printf("left out: %d more", more)
	}
}
