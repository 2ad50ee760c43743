package wst

import (
	"io"
	"slices"
	"strings"

	"reconvert/sexpr"
	"reconvert/sexpr/notation/firstorder"
	"reconvert/sexpr/notation/internal/terms"
)

// WriteTerm writes a term on one line, as f(a, b), and stops at w's first error.
func WriteTerm(w io.Writer, term sexpr.Value) error { return syntax().Write(w, term, nil) }

// Format returns a system as a file. No name may hold a space, a parenthesis, a comma, a quote,
// a bar or an arrow. It fails on conditions that the format cannot state.
func Format(system *firstorder.System) (string, error) {
	conditions, err := terms.ConditionType(system)
	if err != nil {
		return "", err
	}
	var out strings.Builder
	write := func(before string, term sexpr.Value) {
		out.WriteString(before)
		_ = WriteTerm(&out, term) // a Builder never fails
	}
	if conditions != "" {
		out.WriteString("(CONDITIONTYPE " + strings.ToUpper(conditions) + ")\n")
	}
	out.WriteString(strings.Join(slices.Concat([]string{"(VAR"}, system.Variables), " ") + ")\n(RULES")
	for _, rule := range system.Rules {
		write("\n  ", rule.Left)
		write(" -> ", rule.Right)
		separator := " | "
		for _, condition := range rule.Conditions {
			write(separator, condition.Left)
			write(" == ", condition.Right)
			separator = ", "
		}
	}
	return out.String() + "\n)\n", nil
}
