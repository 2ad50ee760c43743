package course

import (
	"context"
	"strings"

	"reconvert/repl/internal/console"
	"reconvert/sexpr"
)

func (t *tutor) commands() []console.Command {
	command := func(example, usage, summary string, run func(ctx context.Context, text string) error) console.Command {
		name, _, _ := strings.Cut(example, " ")
		return console.Command{Name: name, Usage: usage, Summary: summary, Example: example,
			Run: func(ctx context.Context, _ *console.Console, a console.Arguments) error { return run(ctx, a.Text()) }}
	}
	return []console.Command{
		command(":answer (f ?x)", "[VALUE]", "have an answer or your rules checked", t.answer),
		command(":hint", "", "get the next hint", t.hint),
		command(":solution", "", "see one right answer", t.solution),
		command(":task", "", "see the page again", func(ctx context.Context, _ string) error { return t.show(ctx) }),
		command(":again", "", "drop the rules typed on this page", t.again),
		command(":next", "", "go on, whether solved or not", t.next),
		command(":lesson loops", "NAME", "go to a lesson, or to a page as 6.2", t.goTo),
		command(":lessons", "", "list the lessons", func(ctx context.Context, _ string) error { return t.goTo(ctx, "") }),
	}
}

func (t *tutor) answer(ctx context.Context, text string) error {
	switch wantsAnswer := t.page().WantsAnswer(); {
	case wantsAnswer && text == "":
		t.console.Notef("Put your answer after :answer, on the same line.")
	case wantsAnswer:
		t.tell(ctx, t.verdict(ctx, sexpr.NewSource("answer", text)))
	case text == "":
		t.judgeRules(ctx, "")
	default:
		t.console.Feed(ctx, text) // rules need no :answer, but it does no harm
	}
	return nil
}

func (t *tutor) hint(context.Context, string) error {
	hints := t.page().Hints
	if t.hints == len(hints) {
		t.console.Printf("There are no more hints, but :solution shows an answer.")
		return nil
	}
	t.hints++
	t.console.Printf("Hint %d of %d:\n%s", t.hints, len(hints), indented(hints[t.hints-1]))
	return nil
}

func (t *tutor) solution(context.Context, string) error {
	introduction := "One solution, for you to type:"
	if t.tried && !t.right && !t.page().WantsAnswer() {
		introduction = "One solution, for you to type after :again has cleared your rules:"
	}
	t.console.Printf("%s\n%s", introduction, indented(t.page().Solution))
	return nil
}

func (t *tutor) again(ctx context.Context, _ string) error {
	if t.right {
		t.tried, t.right = false, false
	}
	t.console.Printf("The rules are as they were at the start of this page.")
	return t.restart(ctx)
}

func (t *tutor) next(ctx context.Context, _ string) error {
	if t.at == len(t.pages)-1 {
		t.finish()
		return nil
	}
	return t.open(ctx, t.at+1)
}

func (t *tutor) goTo(ctx context.Context, wanted string) error {
	if wanted == "" {
		t.console.Printf("%s\nYou are at %s. To go elsewhere, type :lesson and a number or a name.", t.List(), t.page().label())
		return nil
	}
	at, err := t.find(wanted)
	if err != nil {
		return err
	}
	return t.open(ctx, at)
}
