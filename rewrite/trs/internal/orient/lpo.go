package orient

import (
	"slices"

	"reconvert/rewrite/trs/internal/order"
	"reconvert/rewrite/trs/internal/sat"
	"reconvert/rewrite/trs/internal/term"
)

// LPO is the family of lexicographic path orders; for dependency pairs, with argument filters.
type LPO struct {
	Status bool // a symbol may compare its arguments from right to left
}

type pathOrder struct {
	precedence
	shapes map[term.Symbol]shape
	terms  term.Set
	known  map[[2]int][2]sat.Lit
}

type shape struct {
	keeps                  []sat.Lit
	collapses, rightToLeft sat.Lit
}

func (family LPO) encode(f *sat.Formula, symbols []term.Symbol, goal Goal) encoding {
	e := &pathOrder{precedence: newPrecedence(f, symbols), shapes: map[term.Symbol]shape{}, known: map[[2]int][2]sat.Lit{}}
	for _, symbol := range symbols {
		s := shape{slices.Repeat([]sat.Lit{sat.True}, symbol.Arity()), sat.False, sat.False}
		if family.Status && symbol.Arity() > 1 {
			s.rightToLeft = f.Bool()
		}
		if goal.Pairs && symbol.Arity() > 0 {
			s.collapses = f.Bool()
			for i := range s.keeps {
				s.keeps[i] = f.Bool().Not()
				f.Require(s.collapses.Not(), s.keeps[i].Not(), f.Or(s.keeps[:i]...).Not())
			}
			f.Require(s.collapses.Not(), f.Or(s.keeps...))
		}
		e.shapes[symbol] = s
	}
	return e
}

func (e *pathOrder) regards(f term.Symbol, i int) sat.Lit { return e.shapes[f].keeps[i] }

func (e *pathOrder) compare(s, t *term.Term) (atLeast, greater sat.Lit) {
	equal, greater := e.relate(s, t)
	return e.f.Or(equal, greater), greater
}

// relate tells whether s and t are equal once filtered, and whether s is then greater.
func (e *pathOrder) relate(s, t *term.Term) (equal, greater sat.Lit) {
	if s.Equal(t) || !e.f.Spend(3) {
		return sat.True, sat.False
	}
	i, _ := e.terms.Add(s)
	j, _ := e.terms.Add(t)
	if known, ok := e.known[[2]int{i, j}]; ok {
		return known[0], known[1]
	}
	equal, greater = e.relateRoots(s, t)
	if collapses := e.collapses(t); collapses != sat.False {
		argEqual, argGreater := e.someKept(t, func(arg *term.Term) (sat.Lit, sat.Lit) { return e.relate(s, arg) })
		equal, greater = e.f.If(collapses, argEqual, equal), e.f.If(collapses, argGreater, greater)
	}
	e.known[[2]int{i, j}] = [2]sat.Lit{equal, greater}
	return equal, greater
}

func (e *pathOrder) collapses(t *term.Term) sat.Lit {
	if t.IsVar() {
		return sat.False
	}
	return e.shapes[t.Root].collapses
}

// someKept tells whether each of two relations holds for some argument that t keeps.
func (e *pathOrder) someKept(t *term.Term, relate func(*term.Term) (sat.Lit, sat.Lit)) (first, second sat.Lit) {
	first, second = sat.False, sat.False
	for i, arg := range t.Args {
		a, b := relate(arg)
		keeps := e.regards(t.Root, i)
		first, second = e.f.Or(first, e.f.And(keeps, a)), e.f.Or(second, e.f.And(keeps, b))
	}
	return first, second
}

// relateRoots is relate for a t that does not collapse.
func (e *pathOrder) relateRoots(s, t *term.Term) (equal, greater sat.Lit) {
	f := e.f
	argEqual, argGreater := e.someKept(s, func(arg *term.Term) (sat.Lit, sat.Lit) { return e.relate(arg, t) })
	equal, leads := sat.False, sat.False
	if !s.IsVar() && !t.IsVar() {
		if s.Root == t.Root {
			equal, leads = e.relateArguments(s, t)
		} else {
			leads = e.above(s.Root, t.Root)
		}
		for i, arg := range t.Args {
			_, exceeds := e.relate(s, arg)
			leads = f.And(leads, f.Or(e.regards(t.Root, i).Not(), exceeds))
		}
	}
	collapses := e.collapses(s)
	return f.If(collapses, argEqual, equal), f.Or(argGreater, f.And(collapses.Not(), f.Or(argEqual, leads)))
}

func (e *pathOrder) relateArguments(s, t *term.Term) (equal, greater sat.Lit) {
	f := e.f
	equal, fromLeft, fromRight := sat.True, sat.False, sat.False
	for i := range s.Args {
		same, exceeds := e.relate(s.Args[i], t.Args[i])
		same, exceeds = f.Or(same, e.regards(s.Root, i).Not()), f.And(exceeds, e.regards(s.Root, i))
		fromLeft = f.Or(fromLeft, f.And(equal, exceeds))
		fromRight = f.Or(exceeds, f.And(same, fromRight))
		equal = f.And(equal, same)
	}
	return equal, f.If(e.shapes[s.Root].rightToLeft, fromRight, fromLeft)
}

func (e *pathOrder) decode() order.Order {
	found := &order.LPO{Precedence: e.sorted(), RightToLeft: map[term.Symbol]bool{}, Filters: map[term.Symbol]order.Filter{}}
	for symbol, s := range e.shapes {
		filter := order.Filter{Collapse: e.f.Holds(s.collapses)}
		for i, keeps := range s.keeps {
			if e.f.Holds(keeps) {
				filter.Keep = append(filter.Keep, i)
			}
		}
		if filter.Collapse || len(filter.Keep) < symbol.Arity() {
			found.Filters[symbol] = filter
		}
		found.RightToLeft[symbol] = e.f.Holds(s.rightToLeft) && len(filter.Keep) > 1
	}
	return found
}
