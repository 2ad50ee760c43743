package explain

import (
	"cmp"
	"slices"

	"reconvert/rewrite/trs/internal/proof"
	"reconvert/rewrite/trs/internal/term"
)

// Termination explains a proof of termination.
func (x *Text) Termination(p *proof.Termination) {
	if len(p.Removals) == 0 && !p.ByPairs {
		x.Say("There are no rules.")
	}
	for i, removal := range p.Removals {
		rules := slices.Concat(removal.Removed, removal.Kept)
		switch {
		case len(removal.Kept) == 0 && i == 0:
			x.order("Every rule decreases in", removal.Order, rules)
		case len(removal.Kept) == 0:
			x.order("Every rule that is left decreases in", removal.Order, rules)
		default:
			x.order("No rule increases in", removal.Order, rules)
		}
		x.goOn("The rules, each with its two sides compared:")
		x.comparisons(removal.Order, rules)
		if len(removal.Kept) > 0 {
			x.Say("So the rules that decrease can be used only finitely often, and are removed: %s.", names(removal.Removed))
		}
	}
	if p.ByPairs {
		x.dependencyPairs(p)
	}
}

func (x *Text) dependencyPairs(p *proof.Termination) {
	if len(p.Pairs) == 0 {
		x.Say("There are no dependency pairs: no right side calls a defined symbol, except in a part of its left side. So the rules terminate.")
		return
	}
	x.Say("The dependency pairs are the calls that the right sides make; # marks the symbol of a call. " +
		"An endless reduction would give an endless chain of them:")
	x.Rules(p.Pairs)
	x.Say("The dependency graph says which pair may follow which:")
	x.indented(func() {
		for i, next := range p.Graph {
			x.goOn("%s => %s", p.Pairs[i].Name, cmp.Or(list(next, ", ", func(j int) string { return p.Pairs[j].Name }), "none"))
		}
	})
	for _, c := range p.Components {
		lead := "For the cycles among " + names(c.Pairs) + ", use"
		if c.Order == nil {
			x.projection(lead, c)
		} else {
			x.order(lead, c.Order, slices.Concat(c.Pairs, c.Usable))
			x.goOn("No pair increases, nor does any rule that the pairs can use (%s):", cmp.Or(names(c.Usable), "there is none"))
			x.comparisons(c.Order, slices.Concat(c.Pairs, c.Usable))
		}
		x.goOn("So those that decrease cannot recur for ever, and are removed: %s.", names(c.Removed))
	}
	x.Say("No cycle is left, so the rules terminate.")
}

func (x *Text) projection(lead string, c proof.Component) {
	x.Say("%s the subterm criterion. Follow one argument of each call; it never grows:", lead)
	x.indented(func() {
		for _, pair := range c.Pairs {
			i, j := c.Projection[pair.Left.Root], c.Projection[pair.Right.Root]
			relation := "stays"
			if slices.Contains(c.Removed, pair) {
				relation = "shrinks to its subterm"
			}
			x.line("%s: argument %d of %v, %v, %s %v, argument %d of %v", pair.Name, i+1, pair.Left.Root, pair.Left.Args[i], relation, pair.Right.Args[j], j+1, pair.Right.Root)
		}
	})
}

// Loop explains why a derivation can be repeated for ever.
func (x *Text) Loop(loop *proof.Loop) {
	steps := loop.Steps
	if loop.Induction == nil {
		x.Say("There is a loop:")
	} else {
		steps = x.lemmas(loop.Induction, steps)
		x.Say("With any term of the family for %v:", loop.Induction.Var)
	}
	x.Derivation(loop.Derivation)
	match, _ := term.Match(loop.Start, loop.End().At(loop.At))
	match = slices.DeleteFunc(match, func(b term.Binding) bool { return b.Value.Root == b.Var })
	switch {
	case len(loop.At) == 0 && len(match) == 0:
		x.Say("The last term is the first again.")
	case len(loop.At) == 0:
		x.Say("The last term is an instance of the first, under %v.", match)
	case len(match) == 0:
		x.Say("The last term has the first at position %s.", loop.At)
	default:
		x.Say("At position %s, the last term has an instance of the first, under %v.", loop.At, match)
	}
	if loop.Induction == nil {
		x.goOn("So the same steps can be taken again and again.")
	} else {
		x.goOn("So %v is in the family again, and the reduction goes on for ever.", loop.Induction.Var)
	}
	used := rulesOf(steps)
	x.Say("The rules used:")
	x.Rules(used)
	if !used[0].Proper() && !used[0].Left.IsVar() {
		x.goOn("Its right side has a variable that its left side lacks, which may stand for any term.")
	}
}

// lemmas shows the proofs by induction. It returns their steps and the given ones, except those by lemmas.
func (x *Text) lemmas(n *proof.Induction, steps []term.Step) []term.Step {
	x.Say("There is an endless reduction. Take the family of terms that has %v and, with each %v, also %v.", n.Base, n.Var, n.Next)
	for _, lemma := range n.Lemmas {
		x.Say("Lemma %s: %v reduces to %v for each %v in the family, by induction:", lemma.Rule.Name, lemma.Rule.Left, lemma.Rule.Right, n.Var)
		x.indented(func() {
			x.line("base: %s", x.chain(lemma.Base))
			x.line("step: %s", x.chain(lemma.Next))
		})
		steps = slices.Concat(steps, lemma.Base.Steps, lemma.Next.Steps)
	}
	return slices.DeleteFunc(steps, func(step term.Step) bool {
		return slices.ContainsFunc(n.Lemmas, func(lemma proof.Lemma) bool { return lemma.Rule == step.Rule })
	})
}

// OpenCycles tells what defeated the search for a proof or a loop.
func (x *Text) OpenCycles(pairs []*term.Rule) {
	x.Say("No path order, Knuth-Bendix order or interpretation that was tried proves termination, and no loop was found. " +
		"These calls (dependency pairs) may follow one another for ever:")
	x.Rules(pairs)
}
