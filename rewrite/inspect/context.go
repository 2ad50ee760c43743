package inspect

import (
	"slices"

	"reconvert/rewrite/internal/deep"
	"reconvert/rewrite/internal/ir"
	"reconvert/sexpr"
)

// A surrounding is a term with a hole at the end of a path, inside another such term. A nil one is only a hole.
type surrounding struct {
	term  sexpr.Value
	path  []int
	outer *surrounding
}

// fill returns the outermost term with v in the innermost hole, and the path to v.
func (s *surrounding) fill(v sexpr.Value) (sexpr.Value, []int) {
	var reversed []int
	for ; s != nil; s = s.outer {
		lists := []sexpr.Value{s.term}
		for _, index := range s.path {
			lists = append(lists, rest(lists[len(lists)-1], index).Head())
		}
		for i, index := range slices.Backward(s.path) {
			if after := rest(lists[i], index); after.IsPair() {
				v = sexpr.Cons(v, after.Tail())
			}
			v, reversed = sexpr.Join(lists[i].Items()[:index], v), append(reversed, index)
		}
	}
	slices.Reverse(reversed)
	return v, reversed
}

func rest(list sexpr.Value, n int) sexpr.Value {
	for range n {
		list = list.Tail()
	}
	return list
}

// withHole writes out the level's skeleton as far as it has been evaluated, with a marker in the place of a call.
func (l *level) withHole(site *ir.Skeleton) (term, hole sexpr.Value) {
	p := progress{done: l.done, site: site, hole: sexpr.List(sexpr.Atom("hole"))}
	k, _ := p.of(l.skeleton)
	return k.Instantiate(l.bound, func() sexpr.Value { return l.same }), p.hole
}

type progress struct {
	done  map[*ir.Skeleton]sexpr.Value
	site  *ir.Skeleton
	hole  sexpr.Value
	stack deep.Guard
}

// of returns a copy of k in which finished calls are their values, and whether the hole is in it.
func (p *progress) of(k *ir.Skeleton) (copied *ir.Skeleton, hasHole bool) {
	if k == p.site && k.Splice {
		// The marker must stay one element, so the splice is shown around it.
		return &ir.Skeleton{Kind: ir.Constant, Value: sexpr.List(sexpr.Atom("*CONC*"), p.hole)}, true
	}
	if k == p.site {
		return &ir.Skeleton{Kind: ir.Constant, Value: p.hole}, true
	}
	if value, done := p.done[k]; done {
		return &ir.Skeleton{Kind: ir.Constant, Value: value, Splice: k.Splice}, false
	}
	clone := *k
	clone.Parts = slices.Clone(k.Parts)
	holeAt := -1
	p.stack.Run(func() {
		for i, part := range k.Parts {
			// The body of a loop is evaluated again for each element, so only the present call in it is known.
			done := p.done
			if k.Kind == ir.Iterate && i == 1 {
				p.done = nil
			}
			if clone.Parts[i], hasHole = p.of(part); hasHole {
				holeAt = i
			}
			p.done = done
		}
		if hasHole = false; k.Tail != nil {
			clone.Tail, hasHole = p.of(k.Tail)
		}
	})
	if k.Kind == ir.When && holeAt > 0 && !k.Splice {
		return clone.Parts[holeAt], true
	}
	return &clone, hasHole || holeAt >= 0
}

// pathTo finds the list that shares its storage with hole.
func pathTo(hole, term sexpr.Value) (path []int, found bool) {
	type cursor struct {
		rest  sexpr.Value
		index int
	}
	for open := []cursor{{sexpr.List(term), -1}}; len(open) > 0; {
		c := &open[len(open)-1]
		c.index++
		switch item := c.rest.Head(); {
		case c.rest == hole || item == hole:
			for _, c := range open[1:] {
				path = append(path, c.index)
			}
			return path, true
		case c.rest.IsPair():
			c.rest = c.rest.Tail()
			open = append(open, cursor{item, -1})
		default:
			open = open[:len(open)-1]
		}
	}
	return nil, false
}
