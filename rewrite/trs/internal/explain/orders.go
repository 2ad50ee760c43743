package explain

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"reconvert/rewrite/trs/internal/order"
	"reconvert/rewrite/trs/internal/term"
)

// order defines an order on the symbols of some rules, as the end of a sentence that lead starts.
func (x *Text) order(lead string, o order.Order, rules []*term.Rule) {
	symbols := term.Signature(rules)
	precedence := func(p order.Precedence) {
		used := slices.DeleteFunc(slices.Clone(p), func(f term.Symbol) bool { return !slices.Contains(symbols, f) })
		x.goOn("precedence: %s", cmp.Or(list(used, " > ", x.symbol), "none"))
	}
	switch o := o.(type) {
	case *order.LPO:
		x.Say("%s the lexicographic path order (LPO) with", lead)
		x.indented(func() {
			precedence(o.Precedence)
			x.shapes(o, symbols)
		})
	case *order.KBO:
		x.Say("%s the Knuth-Bendix order (KBO) with", lead)
		x.indented(func() {
			precedence(o.Precedence)
			x.goOn("weights: %s, and 1 for a variable", list(symbols, ", ", func(f term.Symbol) string {
				return fmt.Sprintf("w(%s) = %d", x.symbol(f), o.Weights[f])
			}))
			x.goOn("and no variable may occur more often in the smaller term")
		})
	case *order.Interpretation:
		if o.Dimension == 1 {
			x.Say("%s this polynomial interpretation over the natural numbers:", lead)
		} else {
			x.Say("%s this matrix interpretation. A value is a tuple of %d natural numbers, x = (x_1, ...). It is "+
				"greater than another if its first part is greater and no part is less:", lead, o.Dimension)
		}
		x.indented(func() { x.functions(o, symbols) })
	}
}

func parameters(n int) []string {
	if n <= 3 {
		return []string{"x", "y", "z"}[:n]
	}
	var numbered []string
	for i := range n {
		numbered = append(numbered, "x"+strconv.Itoa(i+1))
	}
	return numbered
}

func (x *Text) shapes(o *order.LPO, symbols []term.Symbol) {
	for _, f := range symbols {
		if o.RightToLeft[f] {
			x.line("the arguments of %v compared from right to left", f)
		}
		filter, filtered := o.Filters[f]
		kept := list(filter.Keep, ", ", func(i int) string { return strconv.Itoa(i + 1) })
		switch {
		case filter.Collapse:
			x.line("argument filter: %v is replaced by its argument %s", f, kept)
		case filtered && kept == "":
			x.line("argument filter: %v loses its arguments", f)
		case filtered:
			x.line("argument filter: %v keeps only argument %s", f, kept)
		}
	}
}

func (x *Text) functions(o *order.Interpretation, symbols []term.Symbol) {
	for _, f := range symbols {
		unknowns, applied := parameters(f.Arity()), ""
		if f.Arity() > 0 {
			applied = "(" + strings.Join(unknowns, ", ") + ")"
		}
		x.line("[%v]%s = %s", f, applied, tuple(o.Functions[f], unknowns))
	}
}

func tuple(parts []order.Polynomial, unknowns []string) string {
	name := func(unknown rune) string {
		if len(parts) == 1 {
			return unknowns[unknown]
		}
		return fmt.Sprintf("%s_%d", unknowns[int(unknown)/len(parts)], int(unknown)%len(parts)+1)
	}
	text := list(parts, ", ", func(p order.Polynomial) string {
		monomials := slices.SortedFunc(maps.Keys(p), func(a, b order.Monomial) int { return cmp.Or(len(b)-len(a), cmp.Compare(a, b)) })
		return cmp.Or(list(monomials, " + ", func(m order.Monomial) string {
			product := list(slices.Compact([]rune(m)), "·", func(unknown rune) string {
				if power := strings.Count(string(m), string(unknown)); power > 1 {
					return name(unknown) + "^" + strconv.Itoa(power)
				}
				return name(unknown)
			})
			if coefficient := p[m].String(); coefficient != "1" || m == "" {
				return strings.TrimSuffix(coefficient+"·"+product, "·")
			}
			return product
		}), "0")
	})
	if len(parts) > 1 {
		return "(" + text + ")"
	}
	return text
}

// comparisons shows, for each rule, why its left side is greater than its right or at least as great.
func (x *Text) comparisons(o order.Order, rules []*term.Rule) {
	x.indented(func() {
		for _, rule := range rules {
			x.line("%s: %v", rule.Name, rule)
			x.indented(func() { x.comparison(o, rule.Left, rule.Right) })
		}
	})
}

func (x *Text) comparison(o order.Order, s, t *term.Term) {
	switch o := o.(type) {
	case *order.LPO:
		if s, t = o.Filter(s), o.Filter(t); s.Equal(t) {
			x.line("both sides are filtered to %v", s)
		} else {
			unfiltered := &order.LPO{Precedence: o.Precedence, RightToLeft: o.RightToLeft}
			x.pathComparison(unfiltered, s, t, map[[2]uint64]bool{})
		}
	case *order.KBO:
		x.weightComparison(o, s, t)
	case *order.Interpretation:
		vars, relation := term.Vars(s, t), ">="
		var unknowns []string
		for _, v := range vars {
			unknowns = append(unknowns, x.Show(term.New(v)))
		}
		if o.Greater(s, t) {
			relation = ">"
		}
		x.line("%s %s %s", tuple(o.Value(s, vars), unknowns), relation, tuple(o.Value(t, vars), unknowns))
	}
}

// pathComparison gives the case of the definition by which s > t, and then the comparisons that the case needs.
func (x *Text) pathComparison(o *order.LPO, s, t *term.Term, shown map[[2]uint64]bool) {
	key := [2]uint64{s.Hash(), t.Hash()}
	if s.Contains(t) {
		x.line("%v > %v, its subterm", s, t)
		return
	}
	if shown[key] {
		x.line("%v > %v, as above", s, t)
		return
	}
	shown[key] = true
	var needed [][2]*term.Term
	a, b := o.FirstDifference(s, t)
	for _, arg := range t.Args {
		if !slices.ContainsFunc(needed, func(pair [2]*term.Term) bool { return pair[1].Equal(arg) }) {
			needed = append(needed, [2]*term.Term{s, arg})
		}
	}
	switch i := slices.IndexFunc(s.Args, func(arg *term.Term) bool { return o.Greater(arg, t) }); {
	case i >= 0:
		x.line("%v > %v, since its argument %d is greater:", s, t, i+1)
		needed = [][2]*term.Term{{s.Args[i], t}}
	case a != nil:
		x.line("%v > %v, by the first arguments that differ, and since it exceeds each argument:", s, t)
		needed = slices.Insert(needed, 0, [2]*term.Term{a, b})
	case len(needed) == 0:
		x.line("%v > %v, by the precedence", s, t)
	default:
		x.line("%v > %v, since %v > %v and it exceeds each argument:", s, t, s.Root, t.Root)
	}
	x.indented(func() {
		for _, pair := range needed {
			x.pathComparison(o, pair[0], pair[1], shown)
		}
	})
}

func (x *Text) weightComparison(o *order.KBO, s, t *term.Term) {
	left, right := o.Weight(s), o.Weight(t)
	a, b := new(order.LPO).FirstDifference(s, t)
	switch {
	case s.Equal(t):
		x.line("both sides are the same")
	case left > right:
		x.line("%v > %v, by weight: %d > %d", s, t, left, right)
	case t.IsVar():
		x.line("%v > %v: both weigh %d, and the variable is its subterm", s, t, left)
	case a == nil:
		x.line("%v > %v: both weigh %d, and %v > %v", s, t, left, s.Root, t.Root)
	default:
		x.line("%v > %v: both weigh %d, and in the first arguments that differ", s, t, left)
		x.indented(func() { x.weightComparison(o, a, b) })
	}
}
