// Package course runs the lessons in a console.
//
// course.go finds the way among the exercises, and progress.go remembers it. tutor.go shows a page,
// attempt.go answers the learner's attempts, and commands.go holds the course's own commands.
package course

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"reconvert/repl/internal/lesson"
)

// A Course is the exercises in their order, with the learner's progress.
type Course struct {
	lessons  []lesson.Lesson
	pages    []page
	progress *progress
}

// A page is an exercise in its place.
type page struct {
	lesson.Exercise
	lesson lesson.Lesson
	number int // in the lesson, from 1
}

// key names the page in the record, in a way that survives a new lesson before it.
func (p page) key() string { return fmt.Sprintf("%s.%d", p.lesson.Name, p.number) }

func (p page) label() string { return fmt.Sprintf("%d.%d", p.lesson.Number, p.number) }

// New returns the course, with the progress that is kept in a folder.
func New(folder string) (*Course, error) {
	lessons, err := lesson.All()
	if err != nil {
		return nil, err
	}
	c := &Course{lessons: lessons, progress: readProgress(folder)}
	for _, l := range lessons {
		for i, exercise := range l.Exercises {
			c.pages = append(c.pages, page{exercise, l, i + 1})
		}
	}
	return c, nil
}

// Forget clears the learner's progress.
func (c *Course) Forget() error { return c.progress.forget() }

// List returns a line for each lesson, with how much of it is solved.
func (c *Course) List() string {
	var lines []string
	for _, l := range c.lessons {
		state := ""
		if n := c.solvedIn(l); n == len(l.Exercises) {
			state = "done"
		} else if n > 0 {
			state = fmt.Sprintf("%d/%d", n, len(l.Exercises))
		}
		lines = append(lines, fmt.Sprintf("%2d  %-12s  %-4s  %s", l.Number, l.Name, state, l.Summary))
	}
	return strings.Join(lines, "\n")
}

func (c *Course) solvedIn(l lesson.Lesson) (n int) {
	for _, p := range c.pages {
		if p.lesson.Number == l.Number && c.progress.solved[p.key()] {
			n++
		}
	}
	return n
}

// find returns the index of a page, given as a lesson or as LESSON.EXERCISE.
func (c *Course) find(wanted string) (int, error) {
	name, exercise, hasExercise := strings.Cut(wanted, ".")
	l, err := lesson.Find(c.lessons, name)
	if err != nil {
		return 0, err
	}
	number := 1
	if hasExercise {
		number, _ = strconv.Atoi(exercise)
	}
	at := slices.IndexFunc(c.pages, func(p page) bool { return p.lesson.Number == l.Number && p.number == number })
	if at < 0 {
		return 0, fmt.Errorf("lesson %d has the exercises %[1]d.1 to %[1]d.%d", l.Number, len(l.Exercises))
	}
	return at, nil
}

// unsolved returns the index of the first such page from the one last opened, going round; or -1 if there is none.
func (c *Course) unsolved() int {
	from := max(0, slices.IndexFunc(c.pages, func(p page) bool { return p.key() == c.progress.last }))
	for i := range c.pages {
		if at := (from + i) % len(c.pages); !c.progress.solved[c.pages[at].key()] {
			return at
		}
	}
	return -1
}
