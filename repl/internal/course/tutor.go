package course

import (
	"context"
	"strings"

	"reconvert/repl/internal/console"
	"reconvert/repl/internal/lesson"
	"reconvert/rules"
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
	given  string // the session's text at the start
	judged string // and when it was last looked at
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
		t.console.Session, t.given = s, s.Source().Text()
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
