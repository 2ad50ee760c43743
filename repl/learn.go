package repl

import (
	"context"

	"reconvert/repl/internal/console"
	"reconvert/repl/internal/course"
	"reconvert/repl/internal/lesson"
	"reconvert/repl/internal/terminal"
)

// Learn runs the course in the workbench. It starts at a lesson, given by its number or its name; at an
// exercise, given as in "6.2"; or with "" where the user stopped. The status is as for [Run], and
// on a pipe is at least 1 if an exercise was tried and not solved.
func Learn(config Config, start string) (status int) {
	c := newConsole(config)
	t := terminal.Open(c, config.Stdin)
	defer t.Close()
	var failed func() bool
	lessons, err := course.New(console.StateFolder())
	if err == nil {
		t.Do(func(ctx context.Context) { failed, err = lessons.Teach(ctx, c, start) })
	}
	if err != nil {
		c.Report(err)
		return int(console.Faulty)
	}
	if t.Run(); t.IsInteractive() {
		return int(console.Done)
	} else if failed() {
		c.Report(console.Refuted)
	}
	return int(c.Status)
}

// LessonNames returns the names that [Learn] takes, in the course's order.
func LessonNames() []string {
	lessons, _ := lesson.All() // they are built in, and tested
	return lesson.Names(lessons)
}

// Progress returns a line for each lesson, with how much of it the user has solved. With reset, that is forgotten first.
func Progress(reset bool) (string, error) {
	lessons, err := course.New(console.StateFolder())
	if err == nil && reset {
		err = lessons.Forget()
	}
	if err != nil {
		return "", err
	}
	return lessons.List(), nil
}
