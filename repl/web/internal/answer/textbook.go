package answer

import (
	"context"
	"errors"
	"slices"
	"strings"

	"reconvert/rewrite/inspect"
	"reconvert/rewrite/trs"
	"reconvert/sexpr"
)

const (
	maxGraphTerms = 60
	maxEdges      = 400
)

// Redexes are the ways to rewrite a term.
type Redexes struct {
	Terms   []any   `json:"terms"`
	Redexes []Redex `json:"redexes"`
}

// A Redex is a step that could be taken, and the whole term that it gives.
type Redex struct {
	Step     Step   `json:"step"`
	Position string `json:"position"`
	Result   string `json:"result"`
}

// A Picture is a graph to draw. Its first node is the start.
type Picture struct {
	Nodes []Node `json:"nodes"`
	Edges []Edge `json:"edges"`
}

// A Node is a term or a state. A Final one is a normal form, or accepts.
type Node struct {
	Label  string `json:"label"`
	Final  bool   `json:"final"`
	Cyclic bool   `json:"cyclic"`
	Cut    bool   `json:"cut"`
}

// An Edge stands for all the steps or arcs from one node to another.
type Edge struct {
	From   int    `json:"from"`
	To     int    `json:"to"`
	Label  string `json:"label"`
	Note   string `json:"note"`
	Cyclic bool   `json:"cyclic"`
}

// connect adds an edge, or its label and note to the one that has the same ends.
func (p *Picture) connect(edge Edge) {
	if i := slices.IndexFunc(p.Edges, func(old Edge) bool { return old.From == edge.From && old.To == edge.To }); i >= 0 {
		p.Edges[i].Label += ", " + edge.Label
		p.Edges[i].Note = strings.TrimSpace(p.Edges[i].Note + " " + edge.Note)
	} else {
		p.Edges = append(p.Edges, edge)
	}
}

// system returns the textbook rules, and the expression as a term of theirs.
func (b *bench) system() (*trs.System, sexpr.Value, error) {
	if !slices.ContainsFunc(b.Sets(), func(set *inspect.Set) bool { return set.Textbook }) {
		return nil, sexpr.Value{}, errors.New("a reduction graph needs textbook rules, such as (rule (plus 0 ?y) ?y)\nPeano arithmetic, in the menu, has some")
	}
	system, err := trs.Load(builtIn(), b.Source())
	if err != nil {
		return nil, sexpr.Value{}, err
	}
	term, err := system.ReadTerm(b.question.Expression)
	return system, term, err
}

// isFirstOrder reports whether the rules make a system that has redexes to list.
func (b *bench) isFirstOrder(ctx context.Context) bool {
	system, err := trs.Load(builtIn(), b.Source())
	if err == nil {
		_, err = system.Redexes(ctx, sexpr.Atom("an atom that no rule has"))
	}
	return err == nil || ctx.Err() != nil
}

func (b *bench) redexes(ctx context.Context) (any, error) {
	system, term, err := b.system()
	if err != nil {
		return nil, err
	}
	found, err := system.Redexes(ctx, term)
	answer, t, listing, rules := Redexes{Redexes: []Redex{}}, newTable(maxCells), b.listing(), b.Rules()
	for _, redex := range found {
		step := &inspect.Step{Before: subterm(term, redex.Path), After: subterm(redex.Result, redex.Path)}
		i := slices.IndexFunc(rules, func(rule inspect.Rule) bool {
			return rule.Set.Textbook && rule.Name() == redex.Rule && b.matches(rule, step)
		})
		if i < 0 {
			continue
		}
		step.Rule = rules[i].Rule
		encoded := t.step(listing, step, term, redex.Path)
		if t.room < 0 || ctx.Err() != nil {
			return nil, errors.New("this term has too many redexes to list")
		}
		answer.Redexes = append(answer.Redexes, Redex{encoded, redex.Position, sexpr.Brief(redex.Result, maxResultBytes)})
	}
	answer.Terms = t.entries
	return answer, err
}

func subterm(term sexpr.Value, path []int) sexpr.Value {
	for _, index := range path {
		term = term.Items()[index]
	}
	return term
}

// matches reports whether a textbook rule's left side matches a step's redex, and if so gives the step its bindings.
func (b *bench) matches(rule inspect.Rule, step *inspect.Step) bool {
	left := sexpr.NewSource(rule.Name(), rule.Written().Tail().Head().String())
	nodes, _ := sexpr.Read(left) // what is printed reads back
	found, _ := inspect.Match(b.Program(), left, nodes[0], step.Before, 1)
	if len(found.Ways) > 0 {
		step.Bindings = found.Ways[0]
	}
	return len(found.Ways) > 0
}

func (b *bench) graph(ctx context.Context) (any, error) {
	system, term, err := b.system()
	if err != nil {
		return nil, err
	}
	graph, err := system.Graph(ctx, term, maxGraphTerms)
	if err != nil {
		return nil, err
	}
	picture := Picture{Edges: []Edge{}}
	for _, node := range graph.Nodes {
		picture.Nodes = append(picture.Nodes, Node{node.Text, node.Normal, node.Cyclic, node.Cut})
	}
	for _, edge := range graph.Edges {
		if len(picture.Edges) == maxEdges {
			picture.Nodes[edge.From].Cut = true
			continue
		}
		picture.connect(Edge{edge.From, edge.To, edge.Rule, "at " + edge.Position, edge.Cyclic})
	}
	return picture, nil
}
