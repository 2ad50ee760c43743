package answer

import (
	"context"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"reconvert/repl/internal/lesson"
	"reconvert/sexpr"
)

// An Exercise is a lesson's page.
type Exercise struct {
	Title       string   `json:"title"`
	Parts       []Part   `json:"parts"`
	Task        string   `json:"task"`
	WantsAnswer bool     `json:"wantsAnswer"`
	Hints       []string `json:"hints"`
	Solution    string   `json:"solution"`
}

// A Part is prose; or rules; or something typed at the workbench, with its Output.
type Part struct {
	Kind   lesson.PartKind `json:"kind"`
	Text   string          `json:"text"`
	Output string          `json:"output"`
}

// An Attempt is the verdict on a try at an exercise.
type Attempt struct {
	Right bool   `json:"right"`
	Text  string `json:"text"`
}

func lessonSheets() (all []Sheet, err error) {
	lessons, err := lesson.All()
	for _, l := range lessons {
		for i, e := range l.Exercises {
			all = append(all, Sheet{
				Group: fmt.Sprintf("Lesson %d: %s", l.Number, l.Title), Title: fmt.Sprintf("%d.%d %s", l.Number, i+1, e.Title),
				Name: fmt.Sprintf("%s-%d.cvt", l.Name, i+1), Rules: e.Rules(), Expression: e.Expression, Lesson: fmt.Sprintf("%s/%d", l.Name, i+1),
			})
		}
	}
	return all, err
}

func (q Question) exercise() (lesson.Exercise, error) {
	lessons, err := lesson.All()
	name, number, _ := strings.Cut(q.Lesson, "/")
	for _, l := range lessons {
		if n, _ := strconv.Atoi(number); l.Name == name && n >= 1 && n <= len(l.Exercises) {
			return l.Exercises[n-1], nil
		}
	}
	return lesson.Exercise{}, errors.Join(err, fmt.Errorf("the course has no exercise %q", q.Lesson))
}

func exercise(ctx context.Context, q Question) (any, error) {
	e, err := q.exercise()
	if err != nil {
		return nil, err
	}
	page := Exercise{e.Title, nil, e.Task, e.WantsAnswer(), append([]string{}, e.Hints...), strings.TrimPrefix(e.Solution, lesson.AnswerCommand)}
	outputs, err := e.Outputs(ctx, builtIn())
	for i, output := range outputs {
		page.Parts = append(page.Parts, Part{e.Parts[i].Kind, e.Parts[i].Text, output})
	}
	return page, errors.Join(err, ctx.Err())
}

func attempt(ctx context.Context, q Question) (any, error) {
	e, err := q.exercise()
	if err != nil {
		return nil, err
	}
	source := q.source()
	if e.WantsAnswer() {
		source = sexpr.NewSource("answer", strings.TrimPrefix(strings.TrimSpace(q.Answer), lesson.AnswerCommand))
	}
	if err := e.Judge(ctx, builtIn(), source); err != nil {
		return Attempt{false, err.Error()}, ctx.Err()
	}
	return Attempt{true, e.After}, nil
}
