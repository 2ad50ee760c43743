package ari

import (
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode"

	"reconvert/sexpr"
	"reconvert/sexpr/notation/firstorder"
	"reconvert/sexpr/notation/internal/terms"
)

// WriteTerm writes a term on one line, with bars where the system's file has them or a reader needs them.
func WriteTerm(w io.Writer, term sexpr.Value, system *firstorder.System) error {
	return syntax().Write(w, term, func(name string) bool {
		return system.Quoted[name] || name == "" || strings.ContainsAny(name, "(),;") || strings.ContainsFunc(name, unicode.IsSpace)
	})
}

// Format returns a system as a file. No name may hold a bar or a line end.
// It fails on conditions that the format cannot state.
func Format(system *firstorder.System) (string, error) {
	conditions, err := terms.ConditionType(system)
	if err != nil {
		return "", err
	}
	var out strings.Builder
	write := func(before string, parts ...sexpr.Value) {
		out.WriteString(before)
		for _, part := range parts {
			out.WriteByte(' ')
			_ = syntax().Write(&out, part, needsBars) // a Builder never fails
		}
	}
	if conditions == "" {
		write("(format TRS)\n")
	} else {
		write("(format CTRS " + conditions + ")\n")
	}
	for _, symbol := range system.Symbols {
		write("(fun", sexpr.Atom(symbol.Name))
		fmt.Fprintf(&out, " %d)\n", symbol.Arity)
	}
	for _, rule := range system.Rules {
		write("(rule", rule.Left, rule.Right)
		for _, condition := range rule.Conditions {
			write(" (=", condition.Left, condition.Right)
			write(")")
		}
		write(")\n")
	}
	return out.String(), nil
}

// needsBars holds to the format's strict idea of a bare name, for the sake of other tools.
func needsBars(name string) bool {
	foreign := func(c rune) bool {
		return c > unicode.MaxASCII || !unicode.IsLetter(c) && !unicode.IsDigit(c) && !strings.ContainsRune("~!@$%^&*_-+=<>.?/", c)
	}
	keywords := []string{"format", "fun", "rule", "sort", "theory", "define-fun", "meta-info", "=", "->"}
	return name == "" || unicode.IsDigit(rune(name[0])) || strings.ContainsFunc(name, foreign) || slices.Contains(keywords, name)
}
