package trs_test

import (
	"context"
	"fmt"
	"log"

	"reconvert/rewrite"
	"reconvert/rewrite/trs"
	"reconvert/sexpr"
)

func Example() {
	source := sexpr.NewSource("plus.trs", "(VAR x y) (RULES +(0, y) -> y  +(s(x), y) -> s(+(x, y)))")
	system, err := trs.Load(rewrite.Loader{}, source)
	if err != nil {
		log.Fatal(err)
	}
	term, _ := system.ReadTerm("+(s(0), +(0, 0))")
	redexes, _ := system.Redexes(context.Background(), term)
	for _, redex := range redexes {
		fmt.Println(redex.Position, redex.Rule, system.Show(redex.Result))
	}
	report, _ := system.Termination(context.Background())
	fmt.Println(report.Verdict)
	// Output:
	// ε 2 s(+(0, +(0, 0)))
	// 2 1 +(s(0), 0)
	// YES
}
