package regex_test

// The tests judge the rules with Thompson's construction and the subset construction,
// which share nothing with the derivatives that the rules use.

import (
	"fmt"
	"slices"

	"reconvert/sexpr"
)

type edge struct {
	letter string // "" reads nothing
	to     int
}

// An nfa leads from state 0 to state 1.
type nfa struct {
	alphabet []string
	edges    [][]edge
}

func newNFA(x sexpr.Value, alphabet []string) *nfa {
	n := &nfa{alphabet: alphabet, edges: make([][]edge, 2)}
	n.build(x, 0, 1)
	return n
}

func (n *nfa) state() int {
	n.edges = append(n.edges, nil)
	return len(n.edges) - 1
}

func (n *nfa) link(from int, letter string, to int) {
	n.edges[from] = append(n.edges[from], edge{letter, to})
}

func (n *nfa) build(x sexpr.Value, from, to int) {
	parts := x.Tail().Items()
	switch operator := x.Head().Text(); {
	case x.IsNil():
	case x.Text() == "$":
		n.link(from, "", to)
	case x.IsAtom():
		n.link(from, x.Text(), to)
	case operator == "UN":
		for _, part := range parts {
			n.build(part, from, to)
		}
	case operator == "CN":
		for _, part := range parts {
			next := n.state()
			n.build(part, from, next)
			from = next
		}
		n.link(from, "", to)
	case operator == "IT", operator == "PL":
		in, out := n.state(), n.state()
		n.build(parts[0], in, out)
		n.link(from, "", in)
		n.link(out, "", in)
		n.link(out, "", to)
		if operator == "IT" {
			n.link(from, "", to)
		}
	case operator == "NO":
		for _, letter := range n.alphabet {
			if !slices.ContainsFunc(parts, func(p sexpr.Value) bool { return p.Text() == letter }) {
				n.link(from, letter, to)
			}
		}
	case operator == "FA":
		n.automaton(parts, from, to)
	case operator == "AN":
		n.product(parts[0], parts[1], from, to, func(a, b bool) bool { return a && b })
	case operator == "NT":
		n.product(parts[0], sexpr.Value{}, from, to, func(a, _ bool) bool { return !a })
	default:
		panic("not an expression: " + x.String())
	}
}

func (n *nfa) automaton(parts []sexpr.Value, from, to int) {
	states := map[string]int{}
	named := func(name sexpr.Value) int {
		if states[name.Text()] == 0 {
			states[name.Text()] = n.state()
		}
		return states[name.Text()]
	}
	n.link(from, "", named(parts[0]))
	for name := range parts[1].All() {
		n.link(named(name), "", to)
	}
	for arc := range parts[2].All() {
		items := arc.Items()
		n.build(items[1], named(items[0]), named(items[2]))
	}
}

func (n *nfa) product(x, y sexpr.Value, from, to int, accepts func(a, b bool) bool) {
	first := len(n.edges)
	for _, p := range pairs(x, y, n.alphabet) {
		state := n.state()
		for i, next := range p.next {
			n.link(state, n.alphabet[i], first+next)
		}
		if accepts(p.inX, p.inY) {
			n.link(state, "", to)
		}
	}
	n.link(from, "", first)
}

func (n *nfa) closed(states []int) (all []int) {
	seen := map[int]bool{}
	for len(states) > 0 {
		state := states[len(states)-1]
		if states = states[:len(states)-1]; !seen[state] {
			seen[state], all = true, append(all, state)
			states = append(states, n.targets([]int{state}, "")...)
		}
	}
	slices.Sort(all)
	return all
}

func (n *nfa) targets(states []int, letter string) (found []int) {
	for _, state := range states {
		for _, e := range n.edges[state] {
			if e.letter == letter {
				found = append(found, e.to)
			}
		}
	}
	return found
}

// A pair is where a word leads in two automata at once.
type pair struct {
	word     []string
	x, y     []int
	inX, inY bool
	next     []int
}

// pairs lists the product of two expressions' subset automata, shortest words first.
func pairs(x, y sexpr.Value, alphabet []string) (all []*pair) {
	a, b := newNFA(x, alphabet), newNFA(y, alphabet)
	numbers := map[string]int{}
	reach := func(word []string, x, y []int) int {
		x, y = a.closed(x), b.closed(y)
		key := fmt.Sprint(x, y)
		if _, known := numbers[key]; !known {
			numbers[key], all = len(all), append(all, &pair{word, x, y, slices.Contains(x, 1), slices.Contains(y, 1), nil})
		}
		return numbers[key]
	}
	for i := reach(nil, []int{0}, []int{0}); i < len(all); i++ {
		p := all[i]
		for _, letter := range alphabet {
			p.next = append(p.next, reach(append(slices.Clip(p.word), letter), a.targets(p.x, letter), b.targets(p.y, letter)))
		}
	}
	return all
}

// firstDifference returns nil if x and y have the same words over the alphabet.
func firstDifference(x, y sexpr.Value, alphabet []string) *pair {
	for _, p := range pairs(x, y, alphabet) {
		if p.inX != p.inY {
			return p
		}
	}
	return nil
}
