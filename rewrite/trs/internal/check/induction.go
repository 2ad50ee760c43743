package check

import (
	"errors"
	"slices"

	"reconvert/rewrite/trs/internal/proof"
	"reconvert/rewrite/trs/internal/term"
)

// inductiveLoop verifies that the start, for each member of the family, leads to itself for another.
func inductiveLoop(rules []*term.Rule, loop *proof.Loop) error {
	n := loop.Induction
	if len(term.Vars(n.Base)) > 0 || n.Next.IsVar() || !slices.Equal(term.Vars(n.Next), []term.Symbol{n.Var}) {
		return errors.New("the family is not made of a first term and a context")
	}
	known := slices.Clone(rules)
	// follows allows a lemma only on the family, and the hypothesis only on the variable itself.
	follows := func(t *term.Term, d term.Derivation, hypothesis *term.Rule) bool {
		return derives(known, t, d) && all(d.Steps, func(step term.Step) bool {
			member := n.Member(step.Rule.Left, t.At(step.At))
			t = step.Result
			return slices.Contains(rules, step.Rule) || member != nil && (step.Rule != hypothesis || member.Root == n.Var)
		})
	}
	for _, lemma := range n.Lemmas {
		holds := func(value *term.Term, d term.Derivation) bool {
			return follows(n.Put(lemma.Rule.Left, value), d, lemma.Rule) && d.End().Equal(n.Put(lemma.Rule.Right, value))
		}
		base := holds(n.Base, lemma.Base)
		if known = append(known, lemma.Rule); !base || !holds(n.Next, lemma.Next) {
			return errors.New("lemma " + lemma.Rule.Name + " is not proved")
		}
	}
	if len(loop.Steps) == 0 || !slices.Contains(rules, loop.Steps[0].Rule) || !follows(loop.Start, loop.Derivation, nil) {
		return errors.New("the loop is no derivation")
	}
	end := loop.End().At(loop.At)
	return demand(end != nil && n.Member(loop.Start, end) != nil, "the start of the loop does not recur")
}
