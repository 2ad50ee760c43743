package check

import (
	"errors"
	"slices"

	"reconvert/rewrite/trs/internal/proof"
	"reconvert/rewrite/trs/internal/term"
)

// Fork verifies that the rules are not confluent.
func Fork(rules []*term.Rule, f *proof.Fork) error {
	if !all(rules, (*term.Rule).Proper) || !derives(rules, f.Left.Start, f.Left) || !derives(rules, f.Left.Start, f.Right) {
		return errors.New("the fork is not two derivations from one term")
	}
	s, t := f.Left.End(), f.Right.End()
	apart := false
	switch f.Reason {
	case proof.NormalForms:
		apart = term.IsNormal(rules, s) && term.IsNormal(rules, t) && !s.Equal(t)
	case proof.FewReducts:
		apart = holdsReducts(rules, s, f.Reducts[0]) && holdsReducts(rules, t, f.Reducts[1]) &&
			all(f.Reducts[0], func(u *term.Term) bool { return !slices.ContainsFunc(f.Reducts[1], u.Equal) })
	case proof.DifferentCaps:
		apart = term.Clash(term.Cap(rules, term.Freeze(s)), term.Cap(rules, term.Freeze(t)))
	case proof.Automaton:
		a := automaton(f.Transitions)
		apart = a.accepts(term.Freeze(s), f.Accepting[0], nil) && a.accepts(term.Freeze(t), f.Accepting[1], nil) &&
			all(rules, a.closedUnder) && !a.sharing()[f.Accepting]
	}
	return demand(apart, "the ends of the fork may join")
}

func holdsReducts(rules []*term.Rule, t *term.Term, terms []*term.Term) bool {
	return slices.ContainsFunc(terms, t.Equal) && all(terms, func(u *term.Term) bool {
		return all(slices.Collect(term.Steps(rules, u)), func(step term.Step) bool { return slices.ContainsFunc(terms, step.Result.Equal) })
	})
}

type automaton []proof.Transition

// A run gives a state to each occurrence of a variable.
type run []occurrence

type occurrence struct {
	variable term.Symbol
	state    int
}

func (a automaton) accepts(t *term.Term, state int, r run) bool {
	if t.IsVar() {
		return slices.ContainsFunc(r, func(o occurrence) bool { return o.variable == t.Root && a.includes(state, o.state) })
	}
	return slices.ContainsFunc(a, func(tr proof.Transition) bool {
		return tr.To == state && tr.Root == t.Root &&
			slices.EqualFunc(t.Args, tr.From, func(arg *term.Term, from int) bool { return a.accepts(arg, from, r) })
	})
}

// includes reports whether every transition into the smaller state has a twin into the larger.
func (a automaton) includes(larger, smaller int) bool {
	return larger == smaller || all(a, func(tr proof.Transition) bool {
		return tr.To != smaller || slices.ContainsFunc(a, func(twin proof.Transition) bool {
			return twin.To == larger && twin.Root == tr.Root && slices.Equal(twin.From, tr.From)
		})
	})
}

// runs extends each of the given runs in every way that takes t to the state.
func (a automaton) runs(t *term.Term, state int, given []run) (found []run) {
	if t.IsVar() {
		for _, r := range given {
			found = append(found, append(slices.Clone(r), occurrence{t.Root, state}))
		}
		return found
	}
	for _, tr := range a {
		if tr.To == state && tr.Root == t.Root && len(given) > 0 {
			extended := given
			for i, arg := range t.Args {
				extended = a.runs(arg, tr.From[i], extended)
			}
			found = append(found, extended...)
		}
	}
	return found
}

// closedUnder reports whether a step by the rule keeps each term in its states.
func (a automaton) closedUnder(rule *term.Rule) bool {
	sharing := a.sharing()
	impossible := func(r run) bool {
		return !all(r, func(o occurrence) bool {
			return all(r, func(p occurrence) bool { return o.variable != p.variable || sharing[[2]int{o.state, p.state}] })
		})
	}
	done := map[int]bool{}
	return all(a, func(tr proof.Transition) bool {
		if done[tr.To] {
			return true
		}
		done[tr.To] = true
		return all(a.runs(rule.Left, tr.To, []run{nil}), func(r run) bool { return impossible(r) || a.accepts(rule.Right, tr.To, r) })
	})
}

// sharing returns the pairs of states that have a term in common.
func (a automaton) sharing() map[[2]int]bool {
	shared := map[[2]int]bool{}
	for known := -1; known < len(shared); {
		known = len(shared)
		for _, x := range a {
			for _, y := range a {
				if x.Root == y.Root && slices.EqualFunc(x.From, y.From, func(p, q int) bool { return shared[[2]int{p, q}] }) {
					shared[[2]int{x.To, y.To}] = true
				}
			}
		}
	}
	return shared
}
