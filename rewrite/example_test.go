package rewrite_test

import (
	"context"
	"errors"
	"fmt"
	"log"
	"os"
	"strings"

	"reconvert/rewrite"
	"reconvert/sexpr"
)

const peano = `
(rule (plus z ?n) ?n :name zero)
(rule (plus (s ?m) ?n) (s (plus ?m ?n)) :name next)`

func must[T any](value T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return value
}

func Example() {
	program := must(rewrite.Loader{}.Load(sexpr.NewSource("peano.cvt", peano)))
	sum := must(program.Eval(context.Background(), must(sexpr.Parse("(plus (s z) (s z))")), rewrite.Options{}))
	fmt.Println(sum)
	// Output: (s (s z))
}

func ExampleFunc() {
	loader := rewrite.Loader{Funcs: map[string]rewrite.Func{
		"upper": func(_ context.Context, arguments []sexpr.Value) (sexpr.Value, error) {
			if len(arguments) != 1 || !arguments[0].IsAtom() {
				return sexpr.Value{}, errors.New("one atom is needed")
			}
			return sexpr.Atom(strings.ToUpper(arguments[0].Text())), nil
		},
	}}
	program := must(loader.Load(sexpr.NewSource("shout.cvt", "(rule (shout ??words) (=ITER= W (??words) (upper W)))")))
	fmt.Println(must(program.Call(context.Background(), "shout", []sexpr.Value{sexpr.Atom("rules"), sexpr.Atom("rule")}, rewrite.Options{})))
	// Output: (RULES RULE)
}

func ExampleStep() {
	program := must(rewrite.Loader{}.Load(sexpr.NewSource("peano.cvt", peano)))
	must(program.Eval(context.Background(), must(sexpr.Parse("(plus (s z) z)")), rewrite.Options{
		Observe: func(step *rewrite.Step) error {
			if step.Kind == rewrite.Fired {
				fmt.Println(step.Rule.Name(), step.Before(), "=>", step.After())
			}
			return nil
		},
	}))
	// Output:
	// next (plus (s z) z) => (s (plus z z))
	// zero (plus z z) => z
}

func ExampleTrace() {
	program := must(rewrite.Loader{}.Load(sexpr.NewSource("peano.cvt", peano)))
	must(program.Eval(context.Background(), must(sexpr.Parse("(plus z a)")), rewrite.Options{Observe: rewrite.Trace(os.Stdout)}))
	// Output:
	// zero (peano.cvt:2): ?n = a
	// |  (plus z a)
	// => a
}

func ExampleLimitError() {
	program := must(rewrite.Loader{}.Load(sexpr.NewSource("grow.cvt", "(rule (f ?x) (f (s ?x)))")))
	_, err := program.Eval(context.Background(), must(sexpr.Parse("(f z)")), rewrite.Options{MaxSteps: 1000})
	if limit, ok := errors.AsType[*rewrite.LimitError](err); ok {
		fmt.Println(limit.Limit == rewrite.StepLimit, limit.Busiest[0].Rule)
	}
	// Output: true f#1 (grow.cvt:1)
}
