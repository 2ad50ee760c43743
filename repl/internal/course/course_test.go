package course_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"reconvert/repl/internal/console"
	"reconvert/repl/internal/course"
	"reconvert/repl/internal/lesson"
	"reconvert/repl/internal/session"
	"reconvert/rules"
)

// attend types at the course, and returns what is printed after the first page.
func attend(t *testing.T, folder, start, typed string) (printed string, failed bool) {
	var out strings.Builder
	c := console.New(session.New(rules.Loader()), &out, &out)
	lessons, err := course.New(folder)
	require.NoError(t, err)
	hasFailed, err := lessons.Teach(t.Context(), c, start)
	require.NoError(t, err)
	out.Reset()
	for line := range strings.SplitSeq(typed, "\n") {
		c.Feed(t.Context(), line)
	}
	return out.String(), hasFailed()
}

func eachExercise(t *testing.T, test func(t *testing.T, label string, e lesson.Exercise)) {
	lessons, err := lesson.All()
	require.NoError(t, err)
	for _, l := range lessons {
		for i, e := range l.Exercises {
			label := fmt.Sprintf("%d.%d", l.Number, i+1)
			t.Run(label, func(t *testing.T) { test(t, label, e) })
		}
	}
}

func TestEachMistakeIsToldWhatDiffered(t *testing.T) {
	eachExercise(t, func(t *testing.T, label string, e lesson.Exercise) {
		require.NotEmpty(t, e.Mistakes)
		for _, mistake := range e.Mistakes {
			printed, failed := attend(t, t.TempDir(), label, mistake.Attempt)
			assert.True(t, failed, mistake.Attempt)
			assert.Contains(t, printed[max(0, strings.LastIndex(printed, "Not yet: ")):], mistake.Told)
			assert.NotContains(t, printed, "Right!")
		}
	})
}

func TestTheSolutionsFinishTheCourse(t *testing.T) {
	folder, last := t.TempDir(), ""
	eachExercise(t, func(t *testing.T, _ string, e lesson.Exercise) {
		printed, failed := attend(t, folder, "", e.Solution) // each run goes on where the last one stopped
		assert.False(t, failed)
		assert.Contains(t, printed, "Right!\n"+e.After)
		last = printed
	})
	assert.Contains(t, last, "You have finished the course")
}

func TestEachPageIsWholeAndFitsATerminal(t *testing.T) {
	eachExercise(t, func(t *testing.T, _ string, e lesson.Exercise) {
		texts := append([]string{e.Task, e.After, e.Expression}, e.Hints...)
		assert.NotEmpty(t, e.Hints)
		outputs, err := e.Outputs(t.Context(), rules.Loader())
		require.NoError(t, err)
		for i, part := range e.Parts {
			texts = append(texts, part.Text)
			assert.Equal(t, part.Kind == lesson.Demo, outputs[i] != "", part.Text)
			assert.NotRegexp(t, `input:\d|usage:|unknown|cannot show`, outputs[i])
		}
		for _, text := range texts {
			assert.NotEmpty(t, text)
			for line := range strings.SplitSeq(text, "\n") {
				assert.LessOrEqual(t, len([]rune(line)), 79, line)
			}
		}
		s, err := e.Start(t.Context(), rules.Loader())
		require.NoError(t, err)
		assert.Error(t, e.Judge(t.Context(), rules.Loader(), s.Standalone()), "doing nothing is no solution")
	})
}

func TestEachPageAndThePromptFitIn24Rows(t *testing.T) {
	eachExercise(t, func(t *testing.T, label string, _ lesson.Exercise) {
		printed, _ := attend(t, t.TempDir(), label, ":task")
		rows := 1
		for line := range strings.SplitSeq(strings.TrimSpace(printed), "\n") {
			rows += 1 + max(len([]rune(line))-1, 0)/80
		}
		assert.LessOrEqual(t, rows, 24)
	})
}

func TestOtherRightAnswersPass(t *testing.T) {
	for label, typed := range map[string]string{
		"1.1":  ":answer (likes == ==)",
		"1.3":  ":answer (f (h (k 1))\n(g (h (k 1))))",
		"2.1":  "(define swap REPT ((((pair ?a ?b)) (pair ?b ?a))))",
		"2.2":  "(rule (same == ==) no)\n(rule (same ?x ?x) yes)\n:move same#2 1",
		"2.3":  ":answer (rule (larger ?m ?n) (=WHEN= (=SORT= (?m ?n)) (== ?last) ?last))",
		"3.1":  ":answer ((*BAG* ?a ?a ===))",
		"3.2":  "(rule (distinct ?list) (=REVERSE= (=UNON= (=REVERSE= ?list))))",
		"4.2":  "(rule (times ?x 0) 0)\n(rule (times ?x (s ?y)) (plus (times ?x ?y) ?x))",
		"5.1":  ":answer (twice (first (first b (forever a)) c))",
		"5.3":  "(rule (push ?f) (outermost PUSH ?f))",
		"6.1":  ":replace commute (rule (sum ?a ?b) (sum ?b ?a) :when (=LESS= ?b ?a) T)",
		"6.2":  "(UNO (UN a $) (UN b $))",
		"6.3":  "(extend UNO-LOOP (($ ??a $ ??b) (UNO-LOOP $ ??a ??b)))",
		"7.1":  "(rule (weight (double ?x)) (=PLUS= 1 (=TIMS= 2 (weight ?x) (weight ?x))))",
		"7.3":  ":answer (f (g 1 0) (g 1 0) (g 1 0))",
		"8.1":  ":answer (or c (not (not (and ?x ?y))))",
		"9.1":  "(rule (g (f ?x)) (f (g ?x)))",
		"9.2":  ":delete cancel\n(rule (undo ?y) (do ?y))",
		"10.1": "(extend CON ((??l (=AND= ?s (IT ==)) ?s ??r) (CON ??l ?s ??r)))",
	} {
		printed, _ := attend(t, t.TempDir(), label, typed)
		assert.Contains(t, printed, "Right!", label)
	}
}

func TestTheCourseGoesOnWithoutItsRecord(t *testing.T) {
	file := filepath.Join(t.TempDir(), "file")
	require.NoError(t, os.WriteFile(file, nil, 0o600))
	printed, _ := attend(t, file, "", ":answer (likes ?a ?b)\n:lessons")
	assert.Contains(t, printed, "matching      1/3")
}
