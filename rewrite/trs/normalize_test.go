package trs_test

import (
	"context"
	"io"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"reconvert/rewrite"
	"reconvert/rewrite/trs"
	"reconvert/rewrite/trs/internal/termtest"
	"reconvert/sexpr"
)

var strategies = []trs.Strategy{trs.Innermost, trs.Outermost, trs.ParallelInnermost, trs.ParallelOutermost}

// chosen returns, by the definition, the redexes that a strategy contracts among all of a term's.
func chosen(redexes []trs.Redex, strategy trs.Strategy) (found []trs.Redex) {
	above := func(a, b trs.Redex) bool {
		return len(a.Path) < len(b.Path) && slices.Equal(a.Path, b.Path[:len(a.Path)])
	}
	for _, redex := range slices.CompactFunc(slices.Clone(redexes), func(a, b trs.Redex) bool { return a.Position == b.Position }) {
		if !slices.ContainsFunc(redexes, func(other trs.Redex) bool {
			return strings.HasSuffix(string(strategy), "outermost") && above(other, redex) ||
				strings.HasSuffix(string(strategy), "innermost") && above(redex, other)
		}) {
			found = append(found, redex)
		}
	}
	if !strings.HasPrefix(string(strategy), "parallel") {
		return found[:min(len(found), 1)]
	}
	return found
}

// reduce returns the terms that a strategy goes through, and whether they end within six steps and stay small.
func reduce(t *testing.T, system *trs.System, term sexpr.Value, strategy trs.Strategy) (terms []string, ended bool) {
	for range 6 {
		redexes, err := system.Redexes(t.Context(), term)
		require.NoError(t, err)
		if len(redexes) == 0 {
			return terms, true
		}
		for _, planned := range chosen(redexes, strategy) {
			redexes, err = system.Redexes(t.Context(), term)
			require.NoError(t, err)
			term = redexes[slices.IndexFunc(redexes, func(r trs.Redex) bool { return r.Position == planned.Position })].Result
			if len(system.Show(term)) > 120 {
				return terms, false
			}
		}
		terms = append(terms, system.Show(term))
	}
	return terms, false
}

func TestStrategiesFollowTheirDefinitions(t *testing.T) {
	random, compared := termtest.NewRandom(3), 0
	for range 400 {
		rules := termtest.Text(random.Rules())
		system := loadRules(t, rules)
		term := read(t, system, termtest.Show(random.Term(4, nil)))
		for _, strategy := range strategies {
			want, ended := reduce(t, system, term, strategy)
			if !ended || len(want) == 0 {
				continue
			}
			compared++
			var trace strings.Builder
			for _, w := range []io.Writer{nil, &trace} {
				normal, err := system.Normalize(t.Context(), term, trs.Options{Strategy: strategy, Trace: w})
				require.NoError(t, err, rules)
				require.Equal(t, want[len(want)-1], system.Show(normal), "%s of %s by %s", strategy, system.Show(term), rules)
			}
			var got []string
			for line := range strings.Lines(trace.String()) {
				if result, isStep := strings.CutPrefix(strings.TrimSpace(line), "-> "); isStep {
					got = append(got, result)
				}
			}
			require.Equal(t, want, got, "%s of %s by %s", strategy, system.Show(term), rules)
		}
	}
	assert.Greater(t, compared, 300)
}

func TestTermsAMillionDeep(t *testing.T) {
	numeral := func(n int) string { return strings.Repeat("s(", n) + "0" + strings.Repeat(")", n) }
	system := loadRules(t, "double(0) -> 0  double(s(x)) -> s(s(double(x)))")
	term := read(t, system, "double("+numeral(500_000)+")")
	for _, strategy := range strategies[:2] {
		normal, err := system.Normalize(t.Context(), term, trs.Options{Strategy: strategy})
		require.NoError(t, err)
		var out strings.Builder
		require.NoError(t, system.WriteTerm(&out, normal))
		assert.Zero(t, strings.Compare(numeral(1_000_000), out.String()))
		assert.Equal(t, strings.Repeat("s(", 1000)+"...", system.Show(normal))
	}
}

func TestEndlessReductionsStopAtALimit(t *testing.T) {
	for _, rules := range []string{"a -> a", "a -> f(a, a)", "a -> b | a == b"} {
		system := loadRules(t, rules)
		for _, strategy := range strategies {
			_, err := system.Normalize(t.Context(), sexpr.Atom("a"), trs.Options{Strategy: strategy, MaxSteps: 1000, MaxMemory: 1 << 28})
			assert.ErrorAs(t, err, new(*rewrite.LimitError), "%s by %s", strategy, rules)
		}
	}
}

// A name may mean something to the rule language, or be illegal in another format.
func TestAwkwardNamesSurviveTheEngineAndEveryFormat(t *testing.T) {
	names := strings.Fields(`== === =ATO= =REPT= *BAG* *foo* CONVERT ?x ??y ? :when : rule use expect means . 1.5 0 01 -7
		123456789012345678901234567890 a"b a,b (a) ; -> a->b true _ é x' \ NIL`)
	for _, name := range append(names, "", "a b") {
		for _, template := range []string{
			"(fun N 1) (fun c 0) (fun d 1) (rule (N (d x)) (d (N x))) ;(N (d c));(d (N c))",
			"(fun N 0) (fun f 1) (fun g 2) (rule (f N) (g N N)) ;(f N);(g N N)",
			"(fun N 0) (fun f 1) (fun c 0) (rule N (f c)) ;N;(f c)",
			"(fun f 1) (fun g 2) (rule (f N) (g N N)) ;(f N);(g N N)",
		} {
			parts := strings.Split(template, ";")
			for i := range parts {
				parts[i] = strings.ReplaceAll(parts[i], "N", "|"+name+"|")
			}
			system := load(t, "(format TRS) "+parts[0])
			normal, err := system.Normalize(t.Context(), read(t, system, parts[1]), trs.Options{})
			require.NoError(t, err, parts[0])
			require.Equal(t, read(t, system, parts[2]).String(), normal.String(), parts[0])
			for _, format := range []string{"cvt", "ari", "wst"} {
				text, err := system.Convert(format)
				require.NoError(t, err)
				converted := load(t, text)
				require.Equal(t, format, converted.Notation())
				require.Empty(t, converted.Warnings(), text)
				require.Equal(t, shape(t, system), shape(t, converted), text)
			}
		}
	}
}

// shape describes a system apart from its names: the arities of its symbols, and how many variables it has.
func shape(t *testing.T, system *trs.System) (found []int) {
	text, err := system.Convert("maude")
	require.NoError(t, err)
	for line := range strings.Lines(text) {
		if strings.HasPrefix(line, "  op") && strings.Contains(text, "("+strings.Fields(line)[1]) || strings.HasPrefix(line, "  var") {
			found = append(found, len(strings.Fields(line)))
		}
	}
	slices.Sort(found)
	return found
}

func FuzzSystem(f *testing.F) {
	f.Add("(variables X) (rule (f X ==) (g X) :name one) (rule c (f () (c2))) (f c ?y)")
	f.Add("(rule (f ??xs) (?y . ??xs) :when (=PLUS= 1) ?y :unless a b) (define G REPT ((a b)))")
	f.Add("(VAR x y) (RULES f(x, y) -> f(y, x) f(a, x) -> x)")
	f.Add("(format CTRS join) (fun f 1) (fun |0| 0) (rule (f x) x (= x (f |0|)))")
	f.Add("REC-SPEC A\nCONS\na : -> S\nf : S -> S\nVARS\nX : S\nRULES\nf(X) -> a if X <> a\nEVAL\nf(a)\nEND-SPEC")
	f.Fuzz(func(t *testing.T, text string) {
		system, err := trs.Load(rewrite.Loader{}, sexpr.NewSource("test", text))
		if err != nil {
			return
		}
		ctx, cancel := context.WithTimeout(t.Context(), 50*time.Millisecond)
		defer cancel()
		terms, _ := system.Terms()
		for _, term := range terms {
			_, _ = system.Normalize(ctx, term, trs.Options{MaxSteps: 100})
			_, _ = system.Normalize(ctx, term, trs.Options{MaxSteps: 100, Strategy: trs.Outermost, Trace: io.Discard})
			_, _ = system.Graph(ctx, term, 10)
		}
		for _, format := range []string{"cvt", "ari", "wst", "maude"} {
			if converted, err := system.Convert(format); err == nil && format != "maude" && strings.Contains(converted, "(rule ") {
				load(t, converted)
			}
		}
		terminates, _ := system.Termination(ctx)
		confluent, _ := system.Confluence(ctx)
		completion, _ := system.Complete(ctx, "")
		require.NotContains(t, terminates.Explanation+confluent.Explanation+completion.Steps, "checker refused")
	})
}
