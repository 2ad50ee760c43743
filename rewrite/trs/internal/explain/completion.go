package explain

import (
	"slices"
	"strings"

	"reconvert/rewrite/internal/wording"
	"reconvert/rewrite/trs/internal/proof"
	"reconvert/rewrite/trs/internal/term"
)

// maxUnfinished is how many inferences are shown of a run that did not complete.
const maxUnfinished = 25

// Completion shows the inference steps of a run.
func (x *Text) Completion(axioms []*term.Rule, c *proof.Completion) {
	x.order("Completion under", c.Order, axioms)
	x.out.WriteByte('\n')
	for i, inference := range c.Inferences {
		if i == maxUnfinished && !c.Complete {
			x.line("...")
			break
		}
		x.inference(inference)
	}
	if c.Complete {
		summary := "Done, with " + strings.TrimSuffix(wording.Counted(len(c.Rules), "rule")+": "+names(c.Rules), ": ")
		if c.Joined > 0 {
			summary = "The other " + wording.Counted(c.Joined, "critical pair") + " joined. " + summary
		}
		x.Say("%s.", summary)
		x.goOn("Checked: they terminate, their critical pairs join, they prove the axioms and follow from them.")
		return
	}
	if len(c.Stuck) > 0 {
		x.Say("The order cannot orient:")
	}
	x.indented(func() {
		for _, stuck := range c.Stuck[:min(len(c.Stuck), 3)] {
			x.line("%v = %v", stuck.Rule.Left, stuck.Rule.Right)
		}
	})
}

func (x *Text) inference(e proof.Inference) {
	made := e.Right.Steps[0]
	left, given := e.Left.Start, 0
	if e.Origin == proof.Deduced || e.Origin == proof.Collapsed {
		left, given = e.Left.Steps[0].Result, 1
	}
	simplifying := rulesOf(slices.Concat(e.Left.Steps[given:], e.Right.Steps[1:]))
	switch e.Origin {
	case proof.Axiom:
		x.line("axiom     %v = %v", left, made.Result)
	case proof.Deduced:
		x.line("deduce    %v = %v    from %s and %s, which overlap in %v", left, made.Result, e.Left.Steps[0].Rule.Name, made.Rule.Name, e.Left.Start)
	case proof.Collapsed:
		x.line("collapse  %v = %v    replaces %s, whose left side %s rewrites", left, made.Result, made.Rule.Name, e.Left.Steps[0].Rule.Name)
	case proof.Composed:
		x.line("compose   %s: %v    by %s", e.Rule.Name, e.Rule, names(simplifying))
		return
	}
	if len(simplifying) > 0 {
		x.line("simplify  %v = %v    by %s", e.Left.End(), e.Right.End(), names(simplifying))
	}
	if e.Rule == nil {
		x.line("delete")
	} else {
		x.line("orient    %s: %v", e.Rule.Name, e.Rule)
	}
}

// Equation shows both sides of an equation rewritten as far as a proof needs, by rules that completion has given.
func (x *Text) Equation(rules []*term.Rule, join term.Join, complete bool) {
	if complete {
		x.Say("Completion gives these rules, which terminate and are confluent, and prove just what the axioms prove:")
	} else {
		x.Say("Completion did not finish, but these rules that it gave follow from the axioms:")
		rules = term.Select(rules, func(r *term.Rule) bool {
			return slices.ContainsFunc(slices.Concat(join.Left.Steps, join.Right.Steps), func(step term.Step) bool { return step.Rule == r })
		})
	}
	x.Rules(rules)
	x.sides(join)
}

// EquationByConfluence shows the normal forms of both sides of an equation under axioms that are confluent as they stand.
func (x *Text) EquationByConfluence(p *proof.Confluence, join term.Join) {
	x.Say("The axioms are confluent as they are written, so equal terms cannot have different normal forms.")
	x.sides(join)
	x.Say("Confluence:")
	x.indented(func() { x.Confluence(p) })
}

func (x *Text) sides(join term.Join) {
	x.Say("The left side:")
	x.Derivation(join.Left)
	x.goOn("The right side:")
	x.Derivation(join.Right)
	if join.Left.End().Equal(join.Right.End()) {
		x.Say("Both sides reach the same term, so the equation follows from the axioms.")
	} else {
		x.Say("The normal forms differ, so the equation does not follow from the axioms.")
	}
}
