package explain

import (
	"fmt"
	"slices"

	"reconvert/rewrite/internal/wording"
	"reconvert/rewrite/trs/internal/proof"
	"reconvert/rewrite/trs/internal/term"
)

// statement returns what a criterion demands, with its source.
func statement(p *proof.Confluence) string {
	switch p.Criterion {
	case proof.Orthogonal:
		if len(p.Closings) == 0 {
			return "The rules are orthogonal: no left side repeats a variable, and no two overlap. So they are confluent (Rosen)."
		}
		return "The rules are weakly orthogonal: no left side repeats a variable, and each critical pair has equal sides. So they are confluent (Huet)."
	case proof.Newman:
		return "The rules terminate and every critical pair joins. So they are locally confluent by the critical pair lemma, and confluent by Newman's lemma."
	case proof.StronglyClosed:
		return "No side of a rule repeats a variable, and the critical pairs are strongly closed: each joins with at most one step " +
			"from its first side, and also with at most one step from its second. So the rules are confluent (Huet)."
	case proof.DevelopmentClosed:
		return "No left side repeats a variable, and the critical pairs are development closed: the result of the inner step goes to the result " +
			"of the outer by contracting, all at once, redexes that it already has. Where both steps are at the root, the outer result may take any steps to meet it. " +
			"So the rules are confluent (Huet and Toyama for parallel steps, van Oostrom for nested ones)."
	case proof.Decreasing:
		return "No left side repeats a variable, and under the labels below each critical pair has a decreasing diagram: after a step labelled a, with b " +
			"the label of the other step, come steps below a, then at most one labelled b, then steps below a or b. Rules that copy a variable can be used " +
			"only finitely often. So the rules are confluent (van Oostrom; Zankl, Felgenhauer and Middeldorp)."
	case proof.CriticalSteps:
		return "No left side repeats a variable, every critical pair joins, and no reduction takes infinitely many of the steps that make " +
			"critical pairs. So the rules are confluent (Hirokawa and Middeldorp)."
	}
	return "Some rules can be undone, and count as equations. The others repeat no variable on the left and terminate modulo the equations. Their critical " +
		"pairs, among themselves and with the equations either way round, join up to the equations. So the rules are confluent (Huet; Aoto and Toyama)."
}

// Confluence explains a proof of confluence.
func (x *Text) Confluence(p *proof.Confluence) {
	x.redundancies(p)
	if p.Criterion == proof.Disjoint {
		x.Say("The rules fall into %d groups that share no function symbol. Each is confluent, so they are together (Toyama).", len(p.Parts))
		for i, part := range p.Parts {
			x.Say("Group %d:", i+1)
			x.indented(func() { x.Confluence(part) })
		}
		return
	}
	x.Say("%s", statement(p))
	x.Say("The rules:")
	x.Rules(p.Rules)
	switch p.Criterion {
	case proof.Decreasing:
		x.Say("Their labels: %s.", list(p.Rules, ", ", func(r *term.Rule) string { return fmt.Sprintf("%s has %d", arrowName(r), p.Labels[r]) }))
	case proof.Modulo:
		x.Say("The equations, each with its way back:")
		x.indented(func() {
			for _, reversible := range p.Reversible {
				x.line("%s: %s", reversible.Rule.Name, x.chain(reversible.Derivation))
			}
		})
	}
	x.closings(p)
	switch p.Criterion {
	case proof.Newman:
		x.Say("Termination:")
	case proof.CriticalSteps:
		x.Say("The steps that make critical pairs, as rules:")
		x.Rules(p.Steps)
		x.goOn("They can be used only finitely often:")
	case proof.Modulo:
		x.Say("The rules that are not equations can be used only finitely often:")
	case proof.Decreasing:
		if len(p.Termination.Removals) == 0 {
			x.Say("No rule copies a variable.")
			return
		}
		x.Say("The rules that copy a variable can be used only finitely often:")
	default:
		return
	}
	x.indented(func() { x.Termination(p.Termination) })
}

func (x *Text) redundancies(p *proof.Confluence) {
	if len(p.Added) > 0 {
		x.Say("First add these rules. Each only does the work of several steps, so confluence is not affected:")
	}
	x.indented(func() {
		for _, added := range p.Added {
			x.line("%s: %s", added.Rule.Name, x.chain(added.Derivation))
		}
	})
	if len(p.Dropped) > 0 {
		x.Say("Drop these rules, whose two sides join without them. If the rest are confluent, so are all:")
	}
	x.indented(func() {
		for _, dropped := range p.Dropped {
			x.line("%s: %v", dropped.Rule.Name, dropped.Rule)
			x.indented(func() { x.join(dropped.Join) })
		}
	})
}

func (x *Text) closings(p *proof.Confluence) {
	symmetric := p.Criterion != proof.DevelopmentClosed && p.Criterion != proof.Modulo
	closings := slices.DeleteFunc(slices.Clone(p.Closings), func(c proof.Closing) bool { return symmetric && c.Pair.Mirrors(p.Rules) })
	if len(closings) == 0 && p.Criterion != proof.Orthogonal {
		x.Say("There are no critical pairs.")
	}
	for i, closing := range closings {
		x.Pair(i+1, closing.Pair)
		x.Joins(closing.Pair, closing.Joins...)
	}
}

// Pair shows a critical pair with its overlap.
func (x *Text) Pair(number int, pair term.CriticalPair) {
	x.Say("Critical pair %d: rule %s overlaps rule %s at position %s.", number, pair.Inner.Rule.Name, pair.Outer.Rule.Name, pair.Inner.At)
	x.indented(func() {
		x.line("overlap: %v", pair.Peak)
		if len(pair.Unifier) > 0 {
			x.line("unifier: %v, of %v and %v", pair.Unifier, pair.Outer.Rule.Left.At(pair.Inner.At), pair.Renamed)
		}
		x.line("by %s: %v", pair.Inner.Rule.Name, pair.Inner.Result)
		x.line("by %s: %v", pair.Outer.Rule.Name, pair.Outer.Result)
	})
}

// Joins shows how the critical pair above joins.
func (x *Text) Joins(pair term.CriticalPair, joins ...term.Join) {
	x.indented(func() {
		if pair.Trivial() {
			x.line("It joins at once: the two are the same.")
			return
		}
		for _, join := range joins {
			x.line("It joins at %v:", join.Left.End())
			x.indented(func() { x.join(join) })
		}
	})
}

// DoesNotJoin says why the critical pair above does not join or, with no fork, that this is not known.
func (x *Text) DoesNotJoin(rules []*term.Rule, fork *proof.Fork) {
	x.indented(func() {
		if fork == nil {
			x.line("It is not known whether it joins: no common reduct was found.")
			return
		}
		x.line("It does not join.")
		x.reason(rules, fork)
	})
}

// Fork explains why the rules are not confluent.
func (x *Text) Fork(rules []*term.Rule, fork *proof.Fork) {
	x.Say("This peak has two ends that cannot join. One way:")
	x.Derivation(fork.Left)
	x.goOn("The other way:")
	x.Derivation(fork.Right)
	x.reason(rules, fork)
	x.Say("The rules:")
	x.Rules(rules)
}

func (x *Text) reason(rules []*term.Rule, fork *proof.Fork) {
	ends := [2]*term.Term{fork.Left.End(), fork.Right.End()}
	switch fork.Reason {
	case proof.NormalForms:
		x.goOn("The ends are different normal forms.")
	case proof.FewReducts:
		x.goOn("These are all the reducts of each end, and none is shared:")
		x.indented(func() {
			for _, reducts := range fork.Reducts {
				x.line("{%s}", list(reducts, ", ", x.Show))
			}
		})
	case proof.DifferentCaps:
		x.goOn("No rule can ever change the top of either end, and the tops differ (_ is what might change):")
		x.indented(func() {
			for _, end := range ends {
				x.line("%v", term.Cap(rules, term.Freeze(end)))
			}
		})
	case proof.Automaton:
		x.goOn("In this tree automaton the first end has state q%d and the second q%d. A rewrite step never takes a state from a term, "+
			"and no term has both states:", fork.Accepting[0], fork.Accepting[1])
		x.indented(func() {
			for _, tr := range fork.Transitions {
				var states []*term.Term
				for _, from := range tr.From {
					states = append(states, term.Var(fmt.Sprint("q", from)))
				}
				x.line("%v => q%d", term.New(tr.Root, states...), tr.To)
			}
		})
	}
}

// OpenPairs tells what defeated the search for a proof or a fork.
func (x *Text) OpenPairs(pairs []term.CriticalPair) {
	if len(pairs) == 0 {
		x.Say("Every critical pair joins, so the rules are locally confluent. But termination was not proved, " +
			"no other criterion applies, and no peak was found whose ends cannot join.")
		return
	}
	x.Say("For these critical pairs no common reduct was found, nor a proof that there is none.")
	for i, pair := range pairs {
		x.Pair(i+1, pair)
	}
}

// PairCount sums up a list of critical pairs.
func (x *Text) PairCount(listed, joined, apart int) {
	switch {
	case listed == 0:
		x.Say("There are no critical pairs, so the rules are locally confluent.")
	case joined == listed:
		x.Say("%s, all joinable. So the rules are locally confluent.", wording.Counted(listed, "critical pair"))
	case apart > 0 && joined+apart < listed:
		x.Say("%s: %d joinable, %d not, %d not decided. So the rules are not confluent.", wording.Counted(listed, "critical pair"), joined, apart, listed-joined-apart)
	case apart > 0:
		x.Say("%s: %d joinable, %d not. So the rules are not confluent.", wording.Counted(listed, "critical pair"), joined, apart)
	default:
		x.Say("%s: %d joinable, %d not decided.", wording.Counted(listed, "critical pair"), joined, listed-joined)
	}
}
