package explain

import (
	"slices"

	"reconvert/rewrite/trs/internal/term"
)

// maxUnifying bounds the size of all the equations together, each of which is written at each step.
const maxUnifying = 2000

// Unification solves s = t by the rules of Martelli and Montanari, and shows each step.
// It returns the most general unifier if there is one, and fails if the terms grow too large to show.
func (x *Text) Unification(s, t *term.Term) (unifier term.Subst, ok bool, err error) {
	open := [][2]*term.Term{{s, t}}
	show := func(rule string) {
		all := slices.Clone(open)
		for _, b := range slices.Backward(unifier) {
			all = slices.Insert(all, 0, [2]*term.Term{term.New(b.Var), b.Value})
		}
		size := 0
		for _, e := range all {
			size += e[0].Size() + e[1].Size()
		}
		if size > maxUnifying {
			err = term.ErrTooLarge
			return
		}
		x.line("%-10s {%s}", rule, list(all, ", ", func(e [2]*term.Term) string { return x.Show(e[0]) + " = " + x.Show(e[1]) }))
	}
	for show("start"); len(open) > 0 && err == nil; {
		left, right := open[0][0], open[0][1]
		switch {
		case left.Equal(right):
			open = open[1:]
			show("delete")
		case left.IsVar() && right.Contains(left):
			x.line("%-10s %v occurs in %v, so no finite term can be put for it", "occurs", left, right)
			return nil, false, nil
		case left.IsVar():
			binding := term.Subst{{Var: left.Root, Value: right}}
			open = open[1:]
			for i, e := range open {
				open[i] = [2]*term.Term{binding.Apply(e[0]), binding.Apply(e[1])}
			}
			for i, b := range unifier {
				unifier[i].Value = binding.Apply(b.Value)
			}
			unifier = append(unifier, binding...)
			show("eliminate")
		case right.IsVar():
			open[0] = [2]*term.Term{right, left}
			show("orient")
		case left.Root != right.Root:
			x.line("%-10s %v and %v differ at the root, in the symbol or its number of arguments", "clash", left, right)
			return nil, false, nil
		default:
			var parts [][2]*term.Term
			for i := range left.Args {
				parts = append(parts, [2]*term.Term{left.Args[i], right.Args[i]})
			}
			open = append(parts, open[1:]...)
			show("decompose")
		}
	}
	if err != nil {
		return nil, false, err
	}
	x.out.WriteByte('\n')
	x.line("most general unifier: %v", unifier)
	x.line("common instance: %v", unifier.Apply(s))
	return unifier, true, nil
}
