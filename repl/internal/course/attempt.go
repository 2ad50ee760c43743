package course

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"reconvert/repl/internal/console"
	"reconvert/repl/internal/session"
	"reconvert/rewrite/inspect"
	"reconvert/rules"
	"reconvert/sexpr"
)

// watch judges the rules whenever they change, and notices an expression that is a right answer.
func (t *tutor) watch(ctx context.Context, input console.Input) {
	c, word := t.console, strings.TrimSpace(input.Text)
	switch {
	case slices.ContainsFunc(c.Commands, func(command console.Command) bool { return command.Name == ":"+word }):
		c.Notef("If you mean the command, it starts with a colon: :%s", word)
	case t.right || ctx.Err() != nil:
	case !t.page().WantsAnswer():
		if text := c.Session.Source().Text(); text != t.judged && text != t.given {
			t.judgeRules(ctx, t.hiding(input.Outcomes))
		}
		t.judged = c.Session.Source().Text()
	case input.Command != "" || len(input.Outcomes) == 0:
	case input.Outcomes[0].Form == nil && input.Outcomes[0].Err != nil:
		c.Notef("If that is meant as your answer, type :answer before it.")
	case t.verdict(ctx, sexpr.NewSource("answer", input.Text)) == nil:
		c.Printf("\nWhat you typed is an answer to the task.")
		t.tell(ctx, nil)
	}
}

// hiding advises on a rule just typed that is a second try, while the first is still there. Otherwise it returns "".
func (t *tutor) hiding(outcomes []session.Outcome) (advice string) {
	for _, outcome := range outcomes {
		for _, warning := range t.console.Session.Warnings(outcome.Added) {
			if len(warning.Rules) < 2 {
				continue
			}
			older := warning.Rules[0]
			if slices.ContainsFunc(outcome.Added, func(rule inspect.Rule) bool { return rule.Rule == older }) {
				older = warning.Rules[1]
			}
			return fmt.Sprintf("The older rule is still there: type :delete %s, or start afresh with :again.", older.Name())
		}
	}
	return ""
}

func (t *tutor) verdict(ctx context.Context, attempt *sexpr.Source) error {
	return t.page().Judge(ctx, rules.Loader(), attempt)
}

func (t *tutor) judgeRules(ctx context.Context, advice string) {
	if advice == "" && !t.tried {
		advice = "Add more rules, or take back the last with :undo, or start afresh with :again."
	}
	if t.tell(ctx, t.verdict(ctx, t.console.Session.Standalone())); !t.right && advice != "" {
		t.console.Printf("%s", advice)
	}
}

// tell gives a verdict, and after a right attempt says what comes next.
func (t *tutor) tell(ctx context.Context, fault error) {
	c, p := t.console, t.page()
	if ctx.Err() != nil {
		c.Report(ctx.Err())
		return
	}
	if t.tried = true; fault != nil {
		first, rest, _ := strings.Cut(fault.Error(), "\n")
		if c.Printf("%s %s", t.styled(yellow, "Not yet:"), first); rest != "" {
			c.Printf("%s", indented(rest))
		}
		return
	}
	t.right = true
	t.record(solved)
	c.Printf("%s\n%s\n", t.styled(green, "Right!"), p.After)
	switch {
	case t.at == len(t.pages)-1:
		t.finish()
	case p.number < len(p.lesson.Exercises):
		c.Printf("Type :next to go on.")
	default:
		next := t.pages[t.at+1].lesson
		c.Printf("That ends lesson %d. Type :next for lesson %d, %s.", p.lesson.Number, next.Number, next.Title)
	}
}

func (t *tutor) finish() {
	if at := t.unsolved(); at >= 0 {
		t.console.Printf("This is the last page. For an exercise that is still open, type :lesson %s", t.pages[at].label())
		return
	}
	t.console.Printf("You have finished the course. Well done! For more to play with, leave with :quit\nand run reconvert copy, which lists the examples.")
}
