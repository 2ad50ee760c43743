package lesson

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"reconvert/rewrite"
	"reconvert/rewrite/trs"
	"reconvert/sexpr"
)

// maxGraph is how many reducts of an answer are looked at.
const maxGraph = 2000

// terms returns the rules as a rewriting system, having checked that the values are terms of it.
func (t *trial) terms(values ...sexpr.Value) (*trs.System, error) {
	system, err := trs.Load(t.loader, t.rules)
	for _, value := range values {
		if err == nil {
			_, err = system.ReadTerm(value.String())
		}
	}
	return system, err
}

func (t *trial) normalize(system *trs.System, term sexpr.Value, strategy trs.Strategy) (sexpr.Value, error) {
	return system.Normalize(t.ctx, term, trs.Options{Strategy: strategy, MaxSteps: maxSteps, MaxMemory: maxMemory})
}

// (normal-form TERM OF): TERM is the normal form of the other.
func (t *trial) normalForm(operands []sexpr.Value) error {
	claimed, of := operands[0], operands[1]
	system, err := t.terms(claimed)
	if err != nil {
		return err
	}
	redexes, err := system.Redexes(t.ctx, claimed)
	if err != nil {
		return err
	} else if len(redexes) > 0 {
		return fmt.Errorf("%s is not a normal form: the rule %s rewrites it to %s", brief(claimed), redexes[0].Rule, brief(redexes[0].Result))
	}
	normal, err := t.normalize(system, of, trs.Innermost)
	if err == nil && !sexpr.Equal(normal, claimed) {
		return fmt.Errorf("%s is a normal form, but not the one that %s leads to", brief(claimed), brief(of))
	}
	return err
}

// follow reduces the term of (CHECK STRATEGY TERM).
func (t *trial) follow(operands []sexpr.Value) (sexpr.Value, error) {
	system, err := t.terms(operands[1])
	if err != nil {
		return sexpr.Value{}, err
	}
	return t.normalize(system, operands[1], trs.Strategy(operands[0].Text()))
}

func ranAway(err error) bool {
	limit, ok := errors.AsType[*rewrite.LimitError](err)
	return ok && limit.Limit != rewrite.TimeLimit && limit.Limit != rewrite.Interrupted
}

// (ends STRATEGY TERM)
func (t *trial) ends(operands []sexpr.Value) error {
	_, err := t.follow(operands)
	if ranAway(err) {
		return fmt.Errorf("the %s strategy should reach a normal form of %s, but runs on and on", operands[0], brief(operands[1]))
	}
	return err
}

// (endless STRATEGY TERM): it does not end within the limits.
func (t *trial) endless(operands []sexpr.Value) error {
	normal, err := t.follow(operands)
	if err == nil {
		return fmt.Errorf("the %s strategy should never finish %s, but reaches %s", operands[0], brief(operands[1]), brief(normal))
	} else if ranAway(err) {
		return nil
	}
	return err
}

// reducts returns the graph's nodes, and its normal forms as text. The text says so if the graph is not whole.
func (t *trial) reducts(term sexpr.Value) (nodes []trs.Node, normal []string, caveat string, err error) {
	system, err := t.terms(term)
	if err != nil {
		return nil, nil, "", err
	}
	graph, err := system.Graph(t.ctx, term, maxGraph)
	if err != nil {
		return nil, nil, "", err
	}
	for _, node := range graph.Nodes {
		if node.Normal {
			normal = append(normal, brief(node.Term))
		} else if node.Cut {
			caveat = ", as far as they were followed (try a smaller term)"
		}
	}
	return graph.Nodes, normal, caveat, nil
}

// (returns TERM): some reduction of it runs into a cycle.
func (t *trial) returns(operands []sexpr.Value) error {
	nodes, normal, caveat, err := t.reducts(operands[0])
	if err != nil || slices.ContainsFunc(nodes, func(node trs.Node) bool { return node.Cyclic }) {
		return err
	}
	return fmt.Errorf("all reductions of %s come to an end%s: at %s", brief(operands[0]), caveat, strings.Join(normal[:min(len(normal), 4)], " or "))
}

// (forks TERM): it has several normal forms.
func (t *trial) forks(operands []sexpr.Value) error {
	_, normal, caveat, err := t.reducts(operands[0])
	if err != nil || len(normal) > 1 {
		return err
	}
	return fmt.Errorf("all reductions of %s lead to the same normal form%s: %s", brief(operands[0]), caveat, strings.Join(normal, ""))
}

// (joins TERM TERM): they have the same normal form.
func (t *trial) joins(operands []sexpr.Value) error {
	system, err := t.terms(operands...)
	var normal [2]sexpr.Value
	for i := range normal {
		if err == nil {
			normal[i], err = t.normalize(system, operands[i], trs.Innermost)
		}
	}
	if err == nil && !sexpr.Equal(normal[0], normal[1]) {
		return fmt.Errorf("%s and %s should have one normal form, but lead to %s and %s", brief(operands[0]), brief(operands[1]), brief(normal[0]), brief(normal[1]))
	}
	return err
}

// (equal TERM TERM): the exercise's own rules, taken as equations, prove that.
func (t *trial) equal(operands []sexpr.Value) error {
	axioms, err := trs.Load(t.loader, t.given)
	if err != nil {
		return err
	}
	report, err := axioms.Prove(t.ctx, operands[0], operands[1], "")
	switch {
	case err != nil || report.Verdict == trs.Yes:
		return err
	case report.Verdict == trs.No:
		return fmt.Errorf("%s = %s does not follow from the given rules", brief(operands[0]), brief(operands[1]))
	}
	return fmt.Errorf("the prover cannot tell whether %s = %s follows from the given rules", brief(operands[0]), brief(operands[1]))
}

// (follows): each rule is an equation that the exercise's own rules prove.
func (t *trial) follows([]sexpr.Value) error {
	for _, rule := range t.ownRules() {
		if !rule.Set.Textbook {
			continue
		}
		if err := t.equal(rule.Written().Items()[1:3]); err != nil {
			return err
		}
	}
	return nil
}

// (terminating)
func (t *trial) terminating([]sexpr.Value) error {
	return t.decide("terminate", (*trs.System).Termination)
}

// (confluent)
func (t *trial) confluent([]sexpr.Value) error {
	return t.decide("be confluent", (*trs.System).Confluence)
}

func (t *trial) decide(property string, decider func(*trs.System, context.Context) (trs.Report, error)) error {
	system, err := t.terms()
	if err != nil {
		return err
	}
	report, err := decider(system, t.ctx)
	if err == nil && report.Verdict != trs.Yes {
		return fmt.Errorf("the rules must %s, and the prover says %s", property, strings.TrimSpace(report.String()))
	}
	return err
}
