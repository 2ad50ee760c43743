// Package lesson reads the course from examples/lessons, and judges attempts at its exercises.
//
// lesson.go reads the files, whose format is in docs/course.md. demo.go runs a page's demonstrations.
// judge.go runs an exercise's checks on an attempt: those in cases.go evaluate and match, and those
// in theory.go ask the deciders.
package lesson

import (
	"fmt"
	"io/fs"
	"path"
	"slices"
	"strconv"
	"strings"
	"sync"

	"reconvert/examples"
	"reconvert/sexpr"
)

// AnswerCommand starts the solution of an exercise that asks for a value, and not for rules.
const AnswerCommand = ":answer "

// A Lesson is a few exercises on one subject.
type Lesson struct {
	Number    int    // from 1
	Name      string // as in "normal-forms"
	Title     string
	Summary   string
	Exercises []Exercise
}

// An Exercise is a page of explanation that ends with a task. No text of it ends with a newline.
type Exercise struct {
	Title      string
	Parts      []Part
	Task       string
	Expression string // one to try the rules on
	Hints      []string
	Solution   string // as it is typed at the workbench
	After      string // to be read once it is solved
	Mistakes   []Mistake

	checks string
}

// A Part is a stretch of an exercise's page.
type Part struct {
	Kind PartKind
	Text string
}

// A PartKind says what is done with a part.
type PartKind string

// The kinds of part.
const (
	Prose PartKind = "text"
	Given PartKind = "rules" // shown, and loaded before the page starts
	Demo  PartKind = "show"  // one input, shown with what the workbench makes of it
)

// A Mistake is a likely wrong attempt, with some words that its verdict must have. Tests try each.
type Mistake struct{ Attempt, Told string }

// Rules returns the rule file that the exercise starts with.
func (e Exercise) Rules() string {
	var text strings.Builder
	for _, part := range e.Parts {
		if part.Kind == Given {
			text.WriteString(part.Text + "\n")
		}
	}
	return text.String()
}

// WantsAnswer reports whether the task is to give a value, such as a pattern or a term. Otherwise it is to write rules.
func (e Exercise) WantsAnswer() bool { return strings.HasPrefix(e.Solution, AnswerCommand) }

// All returns the lessons in their order. They are shared, so treat them as read-only.
var All = sync.OnceValues(func() ([]Lesson, error) {
	paths, err := fs.Glob(examples.Files(), "lessons/*.txt")
	if err != nil {
		return nil, err
	}
	lessons := make([]Lesson, len(paths))
	for i, file := range paths {
		text, err := fs.ReadFile(examples.Files(), file)
		if err == nil {
			lessons[i], err = read(sexpr.NewSource(file, string(text)))
		}
		if err != nil {
			return nil, err
		}
		_, name, _ := strings.Cut(strings.TrimSuffix(path.Base(file), ".txt"), "-")
		lessons[i].Number, lessons[i].Name = i+1, name
	}
	return lessons, nil
})

// Find returns the lesson that has this number, or else the only one with a word of its name that starts so.
func Find(lessons []Lesson, wanted string) (Lesson, error) {
	if n, err := strconv.Atoi(wanted); err == nil && n >= 1 && n <= len(lessons) {
		return lessons[n-1], nil
	}
	start := "-" + strings.Join(strings.Fields(strings.ToLower(wanted)), "-")
	found := slices.DeleteFunc(slices.Clone(lessons), func(l Lesson) bool { return !strings.Contains("-"+l.Name, start) })
	if len(found) == 1 {
		return found[0], nil
	}
	return Lesson{}, fmt.Errorf("there is no lesson %q; give a number from 1 to %d, or one of:\n  %s", wanted, len(lessons), strings.Join(Names(lessons), " "))
}

// Names returns the lessons' names.
func Names(lessons []Lesson) (names []string) {
	for _, l := range lessons {
		names = append(names, l.Name)
	}
	return names
}

func read(source *sexpr.Source) (l Lesson, err error) {
	offset := 0
	for section := range strings.SplitSeq(strings.TrimPrefix(source.Text(), "@"), "\n@") {
		heading, body, _ := strings.Cut(section, "\n")
		keyword, rest, _ := strings.Cut(heading, " ")
		if !l.add(keyword, rest, strings.Trim(body, "\n")) {
			return l, source.Errorf(offset, "a section @%s cannot stand here", keyword)
		}
		offset += len(section) + len("\n@")
	}
	return l, nil
}

func (l *Lesson) add(keyword, rest, body string) bool {
	switch keyword {
	case "lesson":
		l.Title, l.Summary = rest, body
	case "exercise":
		l.Exercises = append(l.Exercises, Exercise{Title: rest, Parts: []Part{{Prose, body}}})
	default:
		return len(l.Exercises) > 0 && l.Exercises[len(l.Exercises)-1].add(keyword, rest, body)
	}
	return true
}

func (e *Exercise) add(keyword, rest, body string) bool {
	switch keyword {
	case string(Prose), string(Given):
		e.Parts = append(e.Parts, Part{PartKind(keyword), body})
	case string(Demo):
		e.Parts = append(e.Parts, Part{Demo, rest})
	case "task":
		e.Task = body
	case "try":
		e.Expression = rest
	case "hint":
		e.Hints = append(e.Hints, body)
	case "check":
		e.checks = body
	case "solution":
		e.Solution = body
	case "wrong":
		e.Mistakes = append(e.Mistakes, Mistake{Attempt: body, Told: rest})
	case "after":
		e.After = body
	default:
		return false
	}
	return true
}
