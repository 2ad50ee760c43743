package historic

import (
	"slices"
	"strings"

	"reconvert/sexpr"
	"reconvert/sexpr/notation/regex"
)

// reexArguments spells a card's arguments as REEX's rules do. A state keeps its name, whatever that is.
func reexArguments(c card) []sexpr.Value {
	arguments := c.arguments.Value.Items()
	if c.function != "REEX" {
		return reexExpressions(arguments)
	}
	var arcs []sexpr.Value
	for arc := range arguments[2].All() {
		parts := arc.Items()
		reexExpressions(parts[1:2])
		arcs = append(arcs, sexpr.List(parts...))
	}
	return append(arguments[:2], sexpr.List(arcs...))
}

// reexExpressions respells expressions in place: ε and λ become $, and operators get capitals.
func reexExpressions(expressions []sexpr.Value) []sexpr.Value {
	for i, x := range expressions {
		if operator := strings.ToUpper(x.Head().Text()); x.IsList() && slices.Contains([]string{"UN", "CN", "IT"}, operator) {
			expressions[i] = sexpr.Cons(sexpr.Atom(operator), sexpr.List(reexExpressions(x.Tail().Items())...))
		} else if regex.IsEmptyWord(x.Text()) {
			expressions[i] = sexpr.Atom("$")
		}
	}
	return expressions
}

// compareArguments spells a card's arguments as COMPARE's rules do, with an axiom's name in capitals.
func compareArguments(c card) []sexpr.Value {
	arguments := salomaaExpression(c.arguments.Value).Items()
	if strings.HasPrefix(c.function, "AXIOM") && arguments[0].IsAtom() {
		arguments[0] = sexpr.Atom(strings.ToUpper(arguments[0].Text()))
	}
	return arguments
}

// salomaaExpression puts (0 *) for ε and λ, and 0 for ∅.
func salomaaExpression(x sexpr.Value) sexpr.Value {
	switch {
	case x.IsPair():
		return sexpr.Cons(salomaaExpression(x.Head()), salomaaExpression(x.Tail()))
	case regex.IsEmptyWord(x.Text()):
		return sexpr.List(sexpr.Atom("0"), sexpr.Atom("*"))
	case x.Text() == "∅":
		return sexpr.Atom("0")
	}
	return x
}
