package rewrite_test

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"reconvert/rewrite"
	"reconvert/sexpr"
)

func load(t testing.TB, text string) *rewrite.Program {
	t.Helper()
	program, err := rewrite.Loader{}.Load(sexpr.NewSource("test.cvt", text))
	require.NoError(t, err)
	return program
}

func parse(t testing.TB, text string) sexpr.Value {
	t.Helper()
	v, err := sexpr.Parse(text)
	require.NoError(t, err)
	return v
}

func eval(t testing.TB, program *rewrite.Program, skeleton string) string {
	t.Helper()
	v, err := program.Eval(t.Context(), parse(t, skeleton), rewrite.Options{})
	require.NoError(t, err, skeleton)
	return v.String()
}

func limitOf(t *testing.T, err error) *rewrite.LimitError {
	t.Helper()
	var limit *rewrite.LimitError
	require.ErrorAs(t, err, &limit)
	return limit
}

func TestOperators(t *testing.T) {
	program := load(t, "(rule (pair ?x ?y) (?x . ?y))")
	for _, test := range [][2]string{
		{"(=PLUS=)", "0"},
		{"(=PLUS= 1152921504606846975 1)", "1152921504606846976"},
		{"(=MINS= -1152921504606846976 1)", "-1152921504606846977"},
		{"(=WHEN= (=MINS= 1152921504606846976 1) 1152921504606846975 small)", "small"},
		{"(=MINS= 3)", "-3"},
		{"(=TIMS= -1152921504606846976 -8)", "9223372036854775808"},
		{"((=DIVD= 7 -2) (=REMN= 7 -2) (=DIVD= -1152921504606846976 -1))", "(-4 -1 1152921504606846976)"},
		{"((=DIVD= -100000000000000000001 10) (=REMN= -100000000000000000001 10))", "(-10000000000000000001 9)"},
		{"(=SORT= (b (a . b) 10 () (a) 9 B 01 -100000000000000000000))", "(-100000000000000000000 9 10 01 B b () (a . b) (a))"},
		{"((=LESS= 2 10) (=LESS= a a))", "(T ())"},
		{"(=UNON= ((a) b (a)) (100000000000000000000 100000000000000000000))", "(b (a) 100000000000000000000)"},
		{"((=INTS= (a b a) (a)) (=COMP= (a b a) (b)) (=CONC=) (=LENGTH= (a b)) (*REVERSE* (a b)))", "((a a) (a a) () 2 b a)"},
		{"((=CHARS= aε1) (=GLUE= 1 2) (=PLUS= (=GLUE= - 1) 1))", "((a ε 1) 12 0)"},
		{"(=PAIRS= (=PUT= (=PUT= (=PUT= () b 1) a 2) b 3))", "((a 2) (b 3))"},
		{"((=GET= (=PUT= () (k) v) (k)) (=GET= () k) (=GET= () k none))", "(v () none)"},
		{"(=APPLY= pair a b)", "(a . b)"},
	} {
		assert.Equal(t, test[1], eval(t, program, test[0]), test[0])
	}
}

func TestFragmentOfDottedList(t *testing.T) {
	program := load(t, "(rule (f (??a x ??b . ?end)) ((??b) (??a) ?end) :when ?end =ATO=)")
	assert.Equal(t, "((c) (a b) d)", eval(t, program, "(f (a b x c . d))"))
}

func TestMillionDeepTerm(t *testing.T) {
	const depth = 1_000_000
	nested := func(head string) string {
		return strings.Repeat("("+head+" ", depth) + "z" + strings.Repeat(")", depth)
	}
	program := load(t, `(rule (copy z) z) (rule (copy (s ?n)) (s (copy ?n))) (rule (same ?x ?x) ?x)
		(rule (test ?x) (same ?x (copy ?x))) (test `+nested("s")+")")
	v, err := program.Forms()[0].Eval(t.Context(), rewrite.Options{})
	require.NoError(t, err)
	assert.Zero(t, strings.Compare(nested("s"), v.String()))
}

func TestDeepSkeletonOfCalls(t *testing.T) {
	const depth = 50_000
	program := load(t, "(rule (next ?n) (=PLUS= ?n 1))")
	assert.Equal(t, "50000", eval(t, program, strings.Repeat("(next ", depth)+"0"+strings.Repeat(")", depth)))
}

func TestRecursivePatternOnLongList(t *testing.T) {
	program := load(t, `(define N BUV =NUM=) (define (ALL) PAT ((*OR* (N ALL) ()))) (rule (sum (ALL)) (=PLUS= (*CONC* N)))
		(rule (ones 0) ()) (rule (ones ?n) (1 (*CONC* (ones (=MINS= ?n 1)))))`)
	assert.Equal(t, "200000", eval(t, program, "(sum (ones 200000))"))
}

func TestMemoRemembersAChainOfTailCalls(t *testing.T) {
	program := load(t, "(define DOWN REPT (((0) done) ((?n) (DOWN (=MINS= ?n 1)))) :memo)")
	_, err := program.Eval(t.Context(), parse(t, "((DOWN 1000) (DOWN 999) (DOWN 500))"), rewrite.Options{MaxSteps: 1001})
	require.NoError(t, err)
}

func TestProgramServesManyGoroutines(t *testing.T) {
	program := load(t, `(define FIB REPT (((?n) ?n :when (=LESS= ?n 2) T)
		((?n) (=PLUS= (FIB (=MINS= ?n 1)) (FIB (=MINS= ?n 2))))) :memo)`)
	var group sync.WaitGroup
	for range 16 {
		group.Go(func() {
			for range 20 {
				v, err := program.Call(t.Context(), "FIB", []sexpr.Value{sexpr.Int(100)}, rewrite.Options{})
				assert.Equal(t, "354224848179261915075", v.String(), "%v", err)
			}
		})
	}
	group.Wait()
}

func TestLimitsLeaveTheProgramUsable(t *testing.T) {
	program := load(t, "(rule (up ?n) (up (=PLUS= ?n 1))) (rule (deep) (s (deep))) (rule (swap ?x ?y) (swap ?y ?x)) (rule (id ?x) ?x)")
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()

	_, err := program.Eval(t.Context(), parse(t, "(up 0)"), rewrite.Options{MaxSteps: 70_000})
	limit := limitOf(t, err)
	assert.Equal(t, rewrite.StepLimit, limit.Limit)
	assert.Equal(t, int64(70_000), limit.Steps)
	assert.Equal(t, "up#1", limit.Busiest[0].Rule.Name())

	_, err = program.Eval(t.Context(), parse(t, "(deep)"), rewrite.Options{MaxMemory: 1 << 20})
	assert.Equal(t, rewrite.MemoryLimit, limitOf(t, err).Limit)

	_, err = program.Eval(cancelled, parse(t, "(up 0)"), rewrite.Options{})
	assert.Equal(t, rewrite.Interrupted, limitOf(t, err).Limit)
	require.ErrorIs(t, err, context.Canceled)

	_, err = program.Eval(t.Context(), parse(t, "(swap a b)"), rewrite.Options{})
	assert.Len(t, limitOf(t, err).Turns, 2)

	assert.Equal(t, "a", eval(t, program, "(id a)"))
}

func TestHostFunctionsAreCalledEveryTime(t *testing.T) {
	calls, exhausted := 0, errors.New("exhausted")
	program, err := rewrite.Loader{Funcs: map[string]rewrite.Func{
		"tick": func(context.Context, []sexpr.Value) (sexpr.Value, error) {
			if calls++; calls > 5000 {
				return sexpr.Value{}, exhausted
			}
			return sexpr.Int(calls), nil
		},
	}}.Load(sexpr.NewSource("test.cvt", "(rule (wait) (wait) :when (tick) ==)"))
	require.NoError(t, err)
	assert.Equal(t, "(1 2)", eval(t, program, "((tick) (tick))"))
	_, err = program.Eval(t.Context(), parse(t, "(wait)"), rewrite.Options{})
	require.ErrorIs(t, err, exhausted, "a loop that calls Go is not a cycle")
}

func TestObserverSeesEveryEventAndCanStop(t *testing.T) {
	program := load(t, "(rule (f ?x) (g (g ?x)) :when (h ?x) ==) (rule (g a) b) (rule (h ?x) ?x)")
	var events []string
	_, err := program.Eval(t.Context(), parse(t, "(f a)"), rewrite.Options{Observe: func(step *rewrite.Step) error {
		kind := map[rewrite.StepKind]string{rewrite.Called: "call", rewrite.Fired: "fire", rewrite.Unmatched: "stand", rewrite.Returned: "return"}
		events = append(events, fmt.Sprint(step.Depth, " ", kind[step.Kind], " ", step.Before(), " ", step.After()))
		return nil
	}})
	require.NoError(t, err)
	assert.Equal(t, []string{
		"0 call (f a) ()", "1 call (h a) ()", "1 fire (h a) a", "1 return () a", "0 fire (f a) (g (g a))",
		"1 call (g a) ()", "1 fire (g a) b", "1 return () b", "0 call (g b) ()", "0 stand (g b) ()", "0 return () (g b)",
	}, events)

	enough := errors.New("enough")
	_, err = program.Eval(t.Context(), parse(t, "(f a)"), rewrite.Options{Observe: func(*rewrite.Step) error { return enough }})
	assert.Equal(t, enough, err)
}

func FuzzLoad(f *testing.F) {
	f.Add("(rule (f ?x ??y) (g ??y ?x) :when ?x =ATO=) (f a b)")
	f.Add("(define (P) PAT ((*OR* (B P) ()))) (define B BUV ==) (define F REPT (((P) (=CONT= B L ((== (*SAME* B)))))) :memo) F (a b)")
	f.Add("(variables X (Y)) (define U UNO (X (X))) (define S SKEL (=ITER= K (Y) (K))) (=WHEN= (a (a) b) (U U Y) S)")
	f.Add("(CONVERT (A PAV =NUM=) () (1) (L (((A) (=APPLY= f A))))) (expect (=PUT= () (=GLUE= a 1) 2) x)")
	f.Add("(define F REPT ((((*BAG* ?x (=NOT= ?x) ??r)) (=BEGN= (??r))))) (extend F (() a :name n)) (F (a b))")
	f.Fuzz(func(t *testing.T, text string) {
		program, err := rewrite.Loader{}.Load(sexpr.NewSource("fuzz.cvt", text))
		if err != nil {
			require.ErrorAs(t, err, new(*sexpr.Error))
			return
		}
		for _, form := range program.Forms() {
			quick := rewrite.Options{MaxSteps: 300, MaxMemory: 1 << 22}
			plain, err := form.Eval(t.Context(), quick)
			quick.Observe = rewrite.Trace(&strings.Builder{})
			if traced, tracedErr := form.Eval(t.Context(), quick); err == nil && tracedErr == nil {
				require.Equal(t, sexpr.Brief(plain, 1000), sexpr.Brief(traced, 1000))
			}
		}
	})
}
