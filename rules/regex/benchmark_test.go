package regex_test

import (
	"flag"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"reconvert/rules/regex"
	"reconvert/sexpr"
	"reconvert/sexpr/notation/automaton"
	notation "reconvert/sexpr/notation/regex"
)

var data = flag.String("data", "", "the folder with random.sexp, random-peers.tsv and expressions.tsv")

// table returns a file's rows below its heading.
func table(b *testing.B, name string) (rows [][]string) {
	if *data == "" {
		b.Skip("needs -data FOLDER")
	}
	text, err := os.ReadFile(filepath.Join(*data, name))
	require.NoError(b, err)
	for line := range strings.Lines(string(text)) {
		rows = append(rows, strings.Split(strings.TrimSpace(line), "\t"))
	}
	return rows[1:]
}

// measure times the answers to all the questions, with nothing remembered from an earlier round, and checks each.
func measure(b *testing.B, questions []sexpr.Value) (answers []sexpr.Value) {
	for b.Loop() {
		library, err := regex.Load()
		require.NoError(b, err)
		answers = make([]sexpr.Value, len(questions))
		for i, question := range questions {
			if question.Head().Text() == "FA" {
				answers[i], err = library.From(b.Context(), question.Tail(), regex.Search)
			} else {
				answers[i], err = library.Simplify(b.Context(), question)
			}
			require.NoError(b, err)
		}
	}
	for i, question := range questions {
		requireSame(b, question, answers[i], []string{"a", "b", "c", "d"})
	}
	return answers
}

// compare reports the geometric mean of the ratios of our measure to that in the rows' last column.
func compare(b *testing.B, answers []sexpr.Value, of func(sexpr.Value) int, rows [][]string) {
	var sum, better, worse float64
	for i, row := range rows {
		theirs, err := strconv.Atoi(row[len(row)-1])
		require.NoError(b, err)
		ours := of(answers[i])
		sum += math.Log(float64(ours) / float64(theirs))
		if ours < theirs {
			better++
		} else if ours > theirs {
			worse++
		}
	}
	b.ReportMetric(math.Exp(sum/float64(len(rows))), "ratio")
	b.ReportMetric(better, "better")
	b.ReportMetric(worse, "worse")
}

func letters(x sexpr.Value) (count int) {
	if x.IsAtom() && x.Text() != "$" {
		return 1
	}
	for part := range x.Tail().All() {
		count += letters(part)
	}
	return count
}

func BenchmarkFrom(b *testing.B) {
	peers := table(b, "random-peers.tsv")
	source, err := sexpr.ReadFile(filepath.Join(*data, "random.sexp"))
	require.NoError(b, err)
	questions, _, err := automaton.Read(source, false)
	require.NoError(b, err)
	for i := range questions {
		questions[i] = regex.Language(questions[i])
	}
	compare(b, measure(b, questions), letters, peers)
}

func BenchmarkSimplify(b *testing.B) {
	rows := table(b, "expressions.tsv")
	var questions []sexpr.Value
	for _, row := range rows {
		x, _, err := notation.Read(sexpr.NewSource("expression", row[0]), 0, len(row[0]), notation.Plain)
		require.NoError(b, err)
		questions = append(questions, x)
	}
	compare(b, measure(b, questions), size, rows)
}

func BenchmarkLarge(b *testing.B) {
	for _, c := range []struct {
		name      string
		automaton sexpr.Value
	}{{"random20", randomDFA(20, 1)}, {"random40", randomDFA(40, 1)}, {"sparse200", sparseDFA(200, 1)}} {
		b.Run(c.name, func(b *testing.B) {
			b.ReportMetric(float64(letters(measure(b, []sexpr.Value{regex.Language(c.automaton)})[0])), "letters")
		})
	}
}

// randomDFA has two arcs from each state to any states, and half of its states accept.
func randomDFA(states int, seed uint64) sexpr.Value { return ring(states, seed, 1, 2) }

// sparseDFA has a second arc from one state in five, and one state in twenty accepts.
func sparseDFA(states int, seed uint64) sexpr.Value { return ring(states, seed, 5, 20) }

// ring leads from each state to the next by a or b, so that all can be reached.
func ring(states int, seed uint64, arcsApart, acceptingApart int) sexpr.Value {
	random := rand.New(rand.NewPCG(seed, 0))
	var accepting, arcs strings.Builder
	for state := range states {
		letter := random.IntN(2)
		fmt.Fprintf(&arcs, "(%d %c %d)", state, 'a'+letter, (state+1)%states)
		if random.IntN(arcsApart) == 0 {
			fmt.Fprintf(&arcs, "(%d %c %d)", state, 'b'-letter, random.IntN(states))
		}
		if random.IntN(acceptingApart) == 0 {
			fmt.Fprint(&accepting, state, " ")
		}
	}
	value, _ := sexpr.Parse(fmt.Sprintf("(0 (%s) (%s))", &accepting, &arcs))
	return value
}
