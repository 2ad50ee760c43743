package inspect

import (
	"maps"
	"slices"

	"reconvert/rewrite/internal/bridge"
	"reconvert/rewrite/internal/ir"
	"reconvert/rewrite/internal/plain"
	"reconvert/sexpr"
)

// placeBudget bounds the work on one step. What is not found within it has no place.
const placeBudget = 20_000

// A Place is where one of a step's bindings stands: Count neighbouring elements, from the one that Path leads to.
type Place struct {
	Binding int // an index in the step's Bindings
	Path    []int
	Count   int
}

// Places returns where the variables stand in Before and in After, with paths as [Step.Term] has them.
func (s *Step) Places() (before, after []Place) {
	if s.Remembered {
		return nil, nil
	}
	rule := bridge.Rule(s.Rule)
	l := &locator{Evaluator: plain.Evaluator{Budget: placeBudget}, numbers: map[ir.Var]int{}}
	note := func(v ir.Var) {
		for i, b := range s.Bindings {
			if _, known := l.numbers[v]; !known && b.Name == v.Name && v.Kind != ir.Choices {
				l.numbers[v], l.bound = i, l.bound.With(v, b.Value)
			}
		}
	}
	rule.Visit(func(p *ir.Pattern) { note(p.Var) }, func(k *ir.Skeleton) { note(k.Var) })

	expression := s.Before.Tail()
	_ = plain.Try(func() {
		if s.Before.Head().Text() == "=REPT=" {
			expression = expression.Head()
			l.value(rule.Pattern, expression, []int{1})
		} else {
			l.rest(rule.Pattern, expression, nil, 1)
		}
	})
	return l.places, l.inSkeleton(rule.Skeleton, expression)
}

// A locator follows a pattern through what it has matched. With every variable known, each part can be tried by itself.
type locator struct {
	plain.Evaluator
	bound   *plain.Bindings
	numbers map[ir.Var]int
	places  []Place
}

func (l *locator) add(p *ir.Pattern, path []int, count int) {
	if number, known := l.numbers[p.Var]; known && count > 0 && p.Binds() {
		l.places = append(l.places, Place{number, path, count})
	}
}

func below(path []int, index int) []int { return append(slices.Clip(path), index) }

// taken returns the parts of a pattern that have matched where it has.
func taken(p *ir.Pattern, fits func(*ir.Pattern) bool) []*ir.Pattern {
	if p.Kind == ir.Every {
		return p.Parts
	}
	if i := slices.IndexFunc(p.Parts, fits); i >= 0 && p.Kind != ir.Except {
		return p.Parts[i : i+1]
	}
	return nil
}

// value places the variables of a pattern that has matched the element at a path.
func (l *locator) value(p *ir.Pattern, v sexpr.Value, path []int) {
	if p.Kind == ir.Sequence {
		l.sequence(p.Parts, p.Tail, v, path, 0)
		return
	}
	l.add(p, path, 1)
	for _, part := range taken(p, func(part *ir.Pattern) bool { return l.Matches(part, v, l.bound) }) {
		l.value(part, v, path)
	}
}

// rest does so for a pattern that has matched the list at a path, from one of its elements on.
func (l *locator) rest(p *ir.Pattern, list sexpr.Value, path []int, from int) {
	switch {
	case list.IsAtom():
		l.value(p, list, below(path, from))
	case p.Kind == ir.Sequence:
		l.sequence(p.Parts, p.Tail, list, path, from)
	case p.Kind == ir.Bag:
		l.bag(p, list.Items(), path, from)
	default:
		l.add(p, below(path, from), list.Len())
		for _, part := range taken(p, func(part *ir.Pattern) bool { return l.fills(part, list) }) {
			l.rest(part, list, path, from)
		}
	}
}

// fills reports whether a pattern, or a run of one, matches all of a list.
func (l *locator) fills(p *ir.Pattern, list sexpr.Value) bool {
	if p.Run {
		p = &ir.Pattern{Kind: ir.Sequence, Parts: []*ir.Pattern{p}}
	}
	return l.Matches(p, list, l.bound)
}

func (l *locator) sequence(parts []*ir.Pattern, tail *ir.Pattern, list sexpr.Value, path []int, from int) {
	for i, part := range parts {
		if !part.Run {
			l.value(part, list.Head(), below(path, from))
			list, from = list.Tail(), from+1
			continue
		}
		items := list.Items()
		n := l.runLength(part, &ir.Pattern{Kind: ir.Sequence, Parts: parts[i+1:], Tail: tail}, list)
		if n > len(items) {
			return
		}
		l.rest(part, sexpr.List(items[:n]...), path, from)
		list, from = rest(list, n), from+n
	}
	if tail != nil {
		l.rest(tail, list, path, from)
	}
}

// runLength returns how many of a list's elements a run takes before the others match, or more than it has.
func (l *locator) runLength(run, others *ir.Pattern, list sexpr.Value) (n int) {
	if value, known := l.bound.Lookup(run.Var); known && run.Var.Kind == ir.Fragment {
		return value.Len()
	}
	for items := list.Items(); n <= len(items) && (!l.fills(others, list) || !l.fills(run, sexpr.List(items[:n]...))); n++ {
		list = list.Tail()
	}
	return n
}

// bag gives each part the first element that it fits and that leaves the others a match.
func (l *locator) bag(p *ir.Pattern, items []sexpr.Value, path []int, from int) {
	indices := make([]int, len(items))
	for i := range indices {
		indices[i] = from + i
	}
	for n, part := range p.Parts {
		others := &ir.Pattern{Kind: ir.Bag, Run: true, Parts: p.Parts[n+1:], Tail: p.Tail}
		for i, item := range items {
			if !l.fills(part, item) {
				continue
			}
			if left := slices.Concat(items[:i], items[i+1:]); l.fills(others, sexpr.List(left...)) {
				l.value(part, item, below(path, indices[i]))
				items, indices = left, slices.Delete(indices, i, i+1)
				break
			}
		}
	}
	for _, index := range indices {
		if p.Tail != nil {
			l.add(p.Tail, below(path, index), 1)
		}
	}
}

// inSkeleton fills a skeleton in with a marker for each element that a variable gives, and sees where the markers land.
func (l *locator) inSkeleton(k *ir.Skeleton, same sexpr.Value) (places []Place) {
	markers, marked := map[sexpr.Value]int{}, l.bound.Map()
	for v, value := range maps.Clone(marked) {
		marker := sexpr.List(sexpr.Atom("marker"))
		markers[marker], marked[v] = l.numbers[v], marker
		if v.Kind == ir.Fragment {
			marked[v] = sexpr.List(slices.Repeat([]sexpr.Value{marker}, value.Len())...)
		}
	}
	budget := placeBudget
	var search func(v sexpr.Value, path []int)
	search = func(v sexpr.Value, path []int) {
		if number, isMarker := markers[v]; isMarker {
			places = append(places, Place{number, path, 1})
			return
		}
		for i := 0; v.IsPair() && budget > 0; i, v = i+1, v.Tail() {
			budget -= len(path) + 1
			search(v.Head(), below(path, i))
		}
	}
	search(k.Instantiate(marked, func() sexpr.Value { return same }), nil)
	return places
}
