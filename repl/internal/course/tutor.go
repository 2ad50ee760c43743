package course

import (
	"context"
	"slices"
	"strings"

	"reconvert/repl/internal/console"
	"reconvert/repl/internal/lesson"
	"reconvert/repl/internal/session"
	"reconvert/rewrite"
	"reconvert/rules"
	"reconvert/sexpr"
)

const welcome = `This is a course in term rewriting. Each page ends with a task, and the prompt
is the whole workbench, so try whatever you like. Your progress is remembered.
  :hint  a nudge       :solution  an answer     :task  the page again
  :next  move on       :lessons   the list      :quit  leave (or Ctrl-D)`

// The styles of a colour terminal.
const (
	bold   = "\x1b[1m"
	green  = "\x1b[32m"
	yellow = "\x1b[33m"
	plain  = "\x1b[0m"
)

// A tutor takes one learner through the course.
type tutor struct {
	*Course
	console *console.Console
	visit
	gaveUp bool // some page was left with a wrong attempt as its last
}

// A visit is what has happened on the present page.
type visit struct {
	at     int
	judged *rewrite.Program // the rules when they were last looked at
	hints  int
	tried  bool
	right  bool
}

// Teach turns a console into the course's, and shows the first page: that of the lesson wanted, or with ""
// the one where the learner stopped. At the end, failed tells whether any exercise was tried and not solved.
func (c *Course) Teach(ctx context.Context, con *console.Console, wanted string) (failed func() bool, err error) {
	t := &tutor{Course: c, console: con}
	con.Commands, con.After = append(t.commands(), con.Commands...), t.watch
	at := c.unsolved()
	if wanted != "" {
		if at, err = c.find(wanted); err != nil {
			return nil, err
		}
	}
	con.Printf("%s", welcome)
	if at < 0 {
		con.Printf("\nYou have solved every exercise, so here is the start again.")
	}
	return t.failed, t.open(ctx, max(at, 0))
}

func (t *tutor) failed() bool { return t.gaveUp || t.tried && !t.right }

func (t *tutor) page() page { return t.pages[t.at] }

func (t *tutor) styled(style, text string) string {
	if t.console.Colour {
		return style + text + plain
	}
	return text
}

func (t *tutor) record(event string) {
	if err := t.progress.record(event, t.page().key()); err != nil {
		t.console.Notef("%v", err)
	}
}

func (t *tutor) open(ctx context.Context, at int) error {
	t.gaveUp, t.visit = t.failed(), visit{at: at}
	t.console.Title = t.page().label()
	t.record(opened)
	if err := t.restart(ctx); err != nil {
		return err
	}
	return t.show(ctx)
}

// restart puts the page's own rules in place of the learner's.
func (t *tutor) restart(ctx context.Context) error {
	s, err := t.page().Start(ctx, rules.Loader())
	if err == nil {
		s.Budget = t.console.Session.Budget
		t.console.Session, t.judged = s, s.Program()
	}
	return err
}

func indented(text string) string {
	return strings.ReplaceAll("  "+strings.ReplaceAll(text, "\n", "\n  "), "\n  \n", "\n\n")
}

func (t *tutor) show(ctx context.Context) error {
	p, c := t.page(), t.console
	outputs, err := p.Outputs(ctx, rules.Loader())
	if err != nil {
		return err
	}
	c.Printf("\n%s", t.styled(bold, "== "+p.label()+"  "+p.lesson.Title+": "+p.Title+" =="))
	for i, part := range p.Parts {
		if i == 0 || part.Kind != p.Parts[i-1].Kind {
			c.Printf("")
		}
		switch part.Kind {
		case lesson.Prose:
			c.Printf("%s", part.Text)
		case lesson.Given:
			c.Printf("%s", indented(part.Text))
		case lesson.Demo:
			c.Printf("  > %s\n%s", t.styled(bold, part.Text), indented(outputs[i]))
		}
	}
	c.Printf("\n%s\n%s", t.styled(bold, "Your task"), p.Task)
	return nil
}

// watch judges the rules whenever they change, and notices an expression that is a right answer.
func (t *tutor) watch(ctx context.Context, input console.Input) {
	switch {
	case t.right || ctx.Err() != nil:
	case !t.page().WantsAnswer():
		if t.console.Session.Program() != t.judged {
			t.judgeRules(ctx, t.anyHidden(input.Outcomes))
		}
	case input.Command != "" || len(input.Outcomes) == 0:
	case input.Outcomes[0].Form == nil && input.Outcomes[0].Err != nil:
		t.console.Notef("If that is meant as your answer, type :answer before it.")
	case t.verdict(ctx, sexpr.NewSource("answer", input.Text)) == nil:
		t.console.Printf("\nWhat you typed is an answer to the task.")
		t.tell(ctx, nil)
	}
}

// anyHidden reports whether a rule just typed can never fire, as when it is a second try and the first is still there.
func (t *tutor) anyHidden(outcomes []session.Outcome) bool {
	return slices.ContainsFunc(outcomes, func(o session.Outcome) bool {
		for _, warning := range t.console.Session.Warnings(o.Added) {
			if len(warning.Rules) > 1 {
				return true
			}
		}
		return false
	})
}

func (t *tutor) verdict(ctx context.Context, attempt *sexpr.Source) error {
	return t.page().Judge(ctx, rules.Loader(), attempt)
}

func (t *tutor) judgeRules(ctx context.Context, hidden bool) {
	isFirst := !t.tried
	t.judged = t.console.Session.Program()
	switch t.tell(ctx, t.verdict(ctx, t.console.Session.Standalone())); {
	case t.right:
	case hidden:
		t.console.Printf("An earlier rule is in the way of the new one. Type :again to start afresh.")
	case isFirst:
		t.console.Printf("Add more rules, or take back the last with :undo, or start afresh with :again.")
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
