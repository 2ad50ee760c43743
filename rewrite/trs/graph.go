package trs

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"os/exec"
	"slices"
	"strings"

	"reconvert/rewrite/trs/internal/limit"
	"reconvert/rewrite/trs/internal/scc"
	"reconvert/rewrite/trs/internal/step"
	"reconvert/rewrite/trs/internal/tree"
	"reconvert/sexpr"
)

const (
	defaultGraphTerms = 100
	maxGraphTerms     = 100_000
)

// A Graph holds the reductions of a term, which is Nodes[0]. Nodes are in the order of their distance from it.
type Graph struct {
	Nodes []Node
	Edges []Edge // in the order of From
}

// A Node is a term in a [Graph].
type Node struct {
	Term   sexpr.Value
	Text   string // as [System.Show] gives it
	Normal bool
	Cyclic bool // it reduces to itself
	Cut    bool // some of its steps are left out, by the bound or since it has more than 1000 symbols
}

// An Edge is a step between two nodes, by their indices.
type Edge struct {
	From, To       int
	Rule, Position string
	Cyclic         bool
}

// Graph returns all reductions of a term, breadth first, as far as maxTerms terms. With 0 that is 100; the most is 100,000.
func (s *System) Graph(ctx context.Context, term sexpr.Value, maxTerms int) (*Graph, error) {
	maxTerms = min(cmp.Or(max(maxTerms, 0), defaultGraphTerms), maxGraphTerms)
	run, err := s.newRun(ctx, term, Options{})
	if err != nil {
		return nil, err
	}
	if tree.Exceeds(term, maxExplored) {
		return nil, limit.Size("the term has more than the limit of %d symbols for a graph", maxExplored)
	}
	g, numbers := &Graph{Nodes: []Node{{Term: term, Text: s.Show(term)}}}, map[string]int{term.String(): 0}
	for from := 0; from < len(g.Nodes) && err == nil; from++ {
		g.Nodes[from].Normal = true
		err = run.Redexes(g.Nodes[from].Term, func(redex step.Redex, result sexpr.Value) {
			g.Nodes[from].Normal = false
			if tree.Exceeds(result, maxExplored) {
				g.Nodes[from].Cut = true
				return
			}
			key := result.String()
			to, known := numbers[key]
			if !known && len(g.Nodes) == maxTerms {
				g.Nodes[from].Cut = true
				return
			}
			if !known {
				to, numbers[key] = len(g.Nodes), len(g.Nodes)
				g.Nodes = append(g.Nodes, Node{Term: result, Text: s.Show(result)})
			}
			g.Edges = append(g.Edges, Edge{From: from, To: to, Rule: redex.Rule.Name, Position: redex.Position.String()})
		})
	}
	if err != nil {
		return nil, err
	}
	g.markCycles()
	return g, nil
}

func (g *Graph) markCycles() {
	successors := make([][]int, len(g.Nodes))
	for _, edge := range g.Edges {
		successors[edge.From] = append(successors[edge.From], edge.To)
	}
	components := make([]int, len(g.Nodes))
	for i, members := range scc.Cyclic(successors, func(int) bool { return true }) {
		for _, member := range members {
			components[member], g.Nodes[member].Cyclic = i+1, true
		}
	}
	for i, edge := range g.Edges {
		g.Edges[i].Cyclic = components[edge.From] > 0 && components[edge.From] == components[edge.To]
	}
}

// String lists each term with its steps, and then the normal forms and the cycles.
func (g *Graph) String() string {
	var text strings.Builder
	var normal, cyclic []string
	edges := g.Edges
	for i, node := range g.Nodes {
		fmt.Fprintf(&text, "%d: %s", i+1, node.Text)
		if node.Normal {
			text.WriteString("    [normal form]")
			normal = append(normal, node.Text)
		}
		if node.Cyclic {
			text.WriteString("    [on a cycle]")
			cyclic = append(cyclic, fmt.Sprint(i+1))
		}
		for text.WriteByte('\n'); len(edges) > 0 && edges[0].From == i; edges = edges[1:] {
			fmt.Fprintf(&text, "    -> %d by rule %s at %s\n", edges[0].To+1, edges[0].Rule, edges[0].Position)
		}
		if node.Cut {
			text.WriteString("    -> ... beyond the bound\n")
		}
	}
	fmt.Fprintf(&text, "\nterms: %d, steps: %d", len(g.Nodes), len(g.Edges))
	if slices.ContainsFunc(g.Nodes, func(node Node) bool { return node.Cut }) {
		text.WriteString("; there are more beyond the bound, so what follows may be incomplete")
	}
	fmt.Fprintf(&text, "\nnormal forms: %s\n", cmp.Or(strings.Join(normal, ", "), "none"))
	fmt.Fprintf(&text, "terms on cycles: %s\n", cmp.Or(strings.Join(cyclic, ", "), "none"))
	return text.String()
}

// DOT returns the graph for Graphviz. A normal form has a double border, a cycle is red, and a cut term is dashed.
func (g *Graph) DOT() string {
	var text strings.Builder
	escape := strings.NewReplacer(`\`, `\\`, `"`, `\"`, "&", "&amp;").Replace
	styled := func(on bool, attributes string) {
		if on {
			text.WriteString(", " + attributes)
		}
	}
	text.WriteString("digraph reductions {\n  node [shape=box, fontname=\"monospace\"];\n  edge [fontsize=10];\n")
	for i, node := range g.Nodes {
		fmt.Fprintf(&text, `  n%d [label="%s"`, i+1, escape(node.Text))
		styled(node.Normal, `peripheries=2, color=darkgreen, tooltip="normal form"`)
		styled(node.Cyclic, `color=red, tooltip="on a cycle"`)
		styled(node.Cut, "style=dashed")
		text.WriteString("];\n")
	}
	for _, edge := range g.Edges {
		fmt.Fprintf(&text, `  n%d -> n%d [label=" %s at %s"`, edge.From+1, edge.To+1, escape(edge.Rule), edge.Position)
		styled(edge.Cyclic, "color=red")
		text.WriteString("];\n")
	}
	return text.String() + "}\n"
}

// SVG returns the drawing that Graphviz's dot, which must be on the PATH, makes of [Graph.DOT].
func (g *Graph) SVG(ctx context.Context) (string, error) {
	var drawing, complaint bytes.Buffer
	dot := exec.CommandContext(ctx, "dot", "-Tsvg")
	dot.Stdin, dot.Stdout, dot.Stderr = strings.NewReader(g.DOT()), &drawing, &complaint
	switch err := dot.Run(); {
	case err == nil:
		return drawing.String(), nil
	case errors.Is(err, exec.ErrNotFound):
		return "", errors.New("SVG needs the program dot, which is not on the PATH; install Graphviz, or ask for text or DOT")
	default:
		return "", cmp.Or(limit.Context(ctx), fmt.Errorf("dot failed: %w: %s", err, bytes.TrimSpace(complaint.Bytes())))
	}
}
