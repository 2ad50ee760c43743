// Package machine lists an automaton state by state, for the notations that print one.
package machine

import (
	"cmp"
	"slices"

	"reconvert/sexpr"
)

// A State is a name and the arcs that leave it.
type State struct {
	Name    string
	Accepts bool
	Arcs    []Arc
}

// An Arc leads to the state with the index To.
type Arc struct {
	Label sexpr.Value
	To    int
}

// States lists the automaton (START (ACCEPTING ...) ((FROM LABEL TO) ...)): the start,
// and then the others by name, q9 before q10.
func States(automaton sexpr.Value) []State {
	parts := automaton.Items()
	start, accepting, arcs := parts[0].Text(), parts[1], parts[2]
	var names []string
	for arc := range arcs.All() {
		names = append(names, arc.Head().Text(), arc.Items()[2].Text())
	}
	slices.SortFunc(names, func(a, b string) int { return cmp.Or(len(a)-len(b), cmp.Compare(a, b)) })
	var states []State
	numbers := map[string]int{}
	for _, name := range append([]string{start}, names...) {
		if _, known := numbers[name]; !known {
			numbers[name], states = len(states), append(states, State{Name: name})
		}
	}
	for arc := range arcs.All() {
		items := arc.Items()
		from := &states[numbers[items[0].Text()]]
		from.Arcs = append(from.Arcs, Arc{items[1], numbers[items[2].Text()]})
	}
	for name := range accepting.All() {
		if number, known := numbers[name.Text()]; known {
			states[number].Accepts = true
		}
	}
	return states
}
