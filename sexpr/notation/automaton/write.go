package automaton

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"

	"reconvert/sexpr"
	"reconvert/sexpr/notation/internal/machine"
	"reconvert/sexpr/notation/regex"
)

// Equations returns an equation for each state, the start first: q0 = a q1 | b q0 | ε.
// The syntax is [regex.Plain] or [regex.Textbook].
func Equations(automaton sexpr.Value, syntax regex.Syntax) string {
	separator := " | "
	if syntax == regex.Textbook {
		separator = " + "
	}
	var out strings.Builder
	states := machine.States(automaton)
	for _, s := range states {
		var terms []string
		for _, arc := range s.Arcs {
			terms = append(terms, regex.Write(arc.Label, syntax)+" "+states[arc.To].Name)
		}
		if s.Accepts {
			terms = append(terms, "ε")
		}
		if terms == nil {
			terms = []string{"∅"}
		}
		fmt.Fprintf(&out, "%s = %s\n", s.Name, strings.Join(terms, separator))
	}
	return out.String()
}

// Table returns an automaton whose labels are letters as an S-expression, on one line.
func Table(automaton sexpr.Value) string {
	parts := automaton.Items()
	var arcs []sexpr.Value
	for arc := range parts[2].All() {
		items := arc.Items()
		if letter := regex.Spelling(items[1]); needsBackslash(letter) {
			items[1] = sexpr.Atom(`\` + letter)
		}
		arcs = append(arcs, sexpr.List(items...))
	}
	return sexpr.List(parts[0], parts[1], sexpr.List(arcs...)).String() + "\n"
}

// DOT returns an automaton whose labels are letters in the language of Graphviz,
// with one edge for each pair of states.
func DOT(automaton sexpr.Value) string {
	var out strings.Builder
	out.WriteString("digraph automaton {\n  rankdir=LR\n  node [shape=circle]\n  \"\" [shape=none, width=0, height=0]\n")
	states := machine.States(automaton)
	fmt.Fprintf(&out, "  \"\" -> %q\n", states[0].Name)
	for _, s := range states {
		if s.Accepts {
			fmt.Fprintf(&out, "  %q [shape=doublecircle]\n", s.Name)
		}
		var targets []int
		labels := map[int][]string{}
		for _, arc := range s.Arcs {
			if labels[arc.To] == nil {
				targets = append(targets, arc.To)
			}
			labels[arc.To] = append(labels[arc.To], drawn(arc.Label))
		}
		for _, to := range targets {
			fmt.Fprintf(&out, "  %q -> %q [label=%s]\n", s.Name, states[to].Name, strconv.Quote(strings.Join(labels[to], ", ")))
		}
	}
	return out.String() + "}\n"
}

// drawn escapes only the letters that a picture would hide, or show as the empty word.
func drawn(label sexpr.Value) string {
	letter := regex.Spelling(label)
	if regex.IsEmptyWord(letter) || strings.ContainsFunc(letter, func(c rune) bool { return c == ' ' || !unicode.IsPrint(c) }) {
		return regex.Write(label, regex.Plain)
	}
	return letter
}
