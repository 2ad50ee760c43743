package store

import (
	"slices"

	"reconvert/sexpr"
)

// Import copies a value into the arena.
func (s *Store) Import(v sexpr.Value) Word {
	type openList struct {
		whole, rest sexpr.Value
		first       int
	}
	// Only a huge value is worth searching for parts that it shares.
	const shareAfter = 1 << 22
	var shared map[sexpr.Value]Word
	var open []openList
	var items []Word
	for start := s.Top; ; {
		if w, ok := shared[v]; ok || !v.IsPair() {
			if !ok {
				w = s.importLeaf(v)
			}
			items = append(items, w)
		} else {
			open = append(open, openList{v, v, len(items)})
		}
		for len(open) > 0 && !open[len(open)-1].rest.IsPair() {
			list := open[len(open)-1]
			w := s.Join(items[list.first:], s.importLeaf(list.rest))
			open, items = open[:len(open)-1], append(items[:list.first], w)
			if shared != nil {
				shared[list.whole] = w
			} else if s.Top-start > shareAfter {
				shared = map[sexpr.Value]Word{}
			}
		}
		if len(open) == 0 {
			return items[0]
		}
		list := &open[len(open)-1]
		v, list.rest = list.rest.Head(), list.rest.Tail()
		s.Tick(1)
	}
}

func (s *Store) importLeaf(v sexpr.Value) Word {
	if v.IsNil() {
		return Nil
	}
	return s.Atom(v.Text())
}

// An exporter converts a list at most twice: a bit notes the first time, and the second is kept.
type exporter struct {
	*Store
	open   []exportedList
	items  []sexpr.Value
	shared map[Word]sexpr.Value
	bytes  int64
}

type exportedList struct {
	whole, rest Word
	first       int
}

// Export copies a value out of the arena, keeping the parts that it shares shared.
func (s *Store) Export(w Word) sexpr.Value {
	if !w.IsPair() {
		return s.exportLeaf(w)
	}
	if n := s.Top/64 + 1; n > len(s.visited) {
		s.visited = slices.Grow(s.visited, n-len(s.visited))[:n]
	}
	e := exporter{Store: s, open: []exportedList{{w, w, 0}}, shared: map[Word]sexpr.Value{}}
	for len(e.open) > 0 {
		list := &e.open[len(e.open)-1]
		if !list.rest.IsPair() {
			e.finish(*list)
			continue
		}
		item := s.Head(list.rest)
		list.rest = s.Tail(list.rest)
		e.add(item)
	}
	return e.items[0]
}

// roomy triples a stack that is nearly full. For a deep value, append's smaller steps would copy it five times over.
func roomy[T any](stack []T) []T {
	if len(stack) > 256 && cap(stack)-len(stack) < MaxFlat {
		return slices.Grow(stack, 2*len(stack))
	}
	return stack
}

func (e *exporter) wasVisited(w Word) bool { return e.visited[w.Index()/64]>>(w.Index()%64)&1 != 0 }

func (e *exporter) add(w Word) {
	if w.IsPointer() && e.wasVisited(w) {
		if v, ok := e.shared[w]; ok {
			e.items = append(e.items, v)
			return
		}
	}
	if w.IsPair() {
		e.open, e.items = append(roomy(e.open), exportedList{w, w, len(e.items)}), roomy(e.items)
		return
	}
	e.items = append(e.items, e.exportLeaf(w))
	if w.IsPointer() {
		e.note(w)
	}
}

func (e *exporter) finish(list exportedList) {
	n := len(e.items) - list.first
	e.bytes += 16 * int64(n)
	e.Require(e.bytes)
	e.Tick(n)
	v := sexpr.Join(e.items[list.first:], e.exportLeaf(list.rest))
	e.open, e.items = e.open[:len(e.open)-1], append(e.items[:list.first], v)
	e.note(list.whole)
}

// note records that the last item is w.
func (e *exporter) note(w Word) {
	if e.wasVisited(w) {
		e.shared[w] = e.items[len(e.items)-1]
	}
	e.visited[w.Index()/64] |= 1 << (w.Index() % 64)
}

func (s *Store) exportLeaf(w Word) sexpr.Value {
	switch w.Tag() {
	case Special:
		return sexpr.List()
	case Symbol:
		return s.symbols[w.Index()]
	}
	return sexpr.Atom(s.Spelling(w))
}
