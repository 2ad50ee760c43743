package builtin

import (
	"slices"

	"reconvert/rewrite/internal/store"
)

func (c Call) list(w word) word { return c.need(w, store.Lists, "a list") }

func (c Call) elements(lists ...word) (items []word) {
	for _, list := range lists {
		items = c.AppendRange(items, c.list(list), store.Nil)
	}
	return items
}

func concatenate(c Call) word {
	last := len(c.Args) - 1
	if last < 0 {
		return store.Nil
	}
	first := c.Top
	for _, list := range c.Args[:last] {
		c.PutRange(c.list(list), store.Nil)
	}
	return c.Finish(first, c.list(c.Args[last]))
}

// union keeps the last of equal elements.
func union(c Call) word {
	items := c.elements(c.Args...)
	c.Require(int64(len(items)) * store.IndexEntryBytes)
	var seen store.Index
	for _, item := range slices.Backward(items) {
		seen.Add(c.Store, item)
		c.Tick(1)
	}
	slices.Reverse(seen.Keys.Words)
	return c.List(seen.Keys.Words...)
}

func intersection(c Call) word { return c.filter(true) }
func difference(c Call) word   { return c.filter(false) }

func (c Call) filter(wanted bool) word {
	items, others := c.elements(c.Args[0]), c.elements(c.Args[1])
	c.Require(int64(len(others)) * store.IndexEntryBytes)
	var index store.Index
	for _, item := range others {
		index.Add(c.Store, item)
		c.Tick(1)
	}
	return c.List(slices.DeleteFunc(items, func(item word) bool {
		c.Tick(1)
		_, found := index.Find(c.Store, item)
		return found != wanted
	})...)
}

func length(c Call) word { return store.Int(int64(c.Length(c.list(c.Args[0])))) }

func reverse(c Call) word { return c.Reversed(c.list(c.Args[0])) }

func sorted(c Call) word {
	items := c.elements(c.Args[0])
	slices.SortFunc(items, func(a, b word) int {
		c.Tick(1)
		return c.Compare(a, b)
	})
	return c.List(items...)
}
