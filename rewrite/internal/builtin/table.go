package builtin

import "reconvert/rewrite/internal/store"

// A table is an ordinary value: () or an AVL tree (KEY VALUE LEFT RIGHT HEIGHT), in the order of =LESS=.
type node struct {
	key, value word
	child      [2]word
	height     int64
}

// maxHeight is more than a balanced tree can reach, and bounds the recursion on one made by hand.
const maxHeight = 100

// open reads a table that must be lower than its parent. The empty table has height 0.
func (c Call) open(table word, parentHeight int64) node {
	if table == store.Nil {
		return node{}
	}
	if table.Tag() == store.Flat && table.Len() == 5 {
		if f := c.Run(table); f[4].Tag() == store.Small && 0 < f[4].Int() && f[4].Int() < parentHeight {
			return node{f[0], f[1], [2]word{f[2], f[3]}, f[4].Int()}
		}
	}
	store.Faultf("%s needs a table, which is () or made by =PUT=, and got %s", c.Name, c.Brief(table))
	return node{}
}

func (c Call) height(table word) int64 { return c.open(table, maxHeight).height }

func (c Call) close(n node) word {
	return c.List(n.key, n.value, n.child[0], n.child[1], store.Int(1+max(c.height(n.child[0]), c.height(n.child[1]))))
}

func side(order int) int {
	if order < 0 {
		return 0
	}
	return 1
}

func get(c Call) word {
	for n := c.open(c.Args[0], maxHeight); n.height > 0; {
		order := c.Compare(c.Args[1], n.key)
		if order == 0 {
			return n.value
		}
		n = c.open(n.child[side(order)], n.height)
	}
	if len(c.Args) == 3 {
		return c.Args[2]
	}
	return store.Nil
}

func put(c Call) word { return c.insert(c.open(c.Args[0], maxHeight), c.Args[1], c.Args[2]) }

func (c Call) insert(n node, key, value word) word {
	order := 0
	if n.height > 0 {
		order = c.Compare(key, n.key)
	}
	if order == 0 {
		n.key, n.value = key, value
		return c.close(n)
	}
	near := side(order)
	n.child[near] = c.insert(c.open(n.child[near], n.height), key, value)
	if c.height(n.child[near]) <= c.height(n.child[1-near])+1 {
		return c.close(n)
	}
	if child := c.open(n.child[near], maxHeight); c.height(child.child[1-near]) > c.height(child.child[near]) {
		n.child[near] = c.rotate(child, 1-near)
	}
	return c.rotate(n, near)
}

// rotate lifts one of n's children above it.
func (c Call) rotate(n node, lifted int) word {
	top := c.open(n.child[lifted], maxHeight)
	n.child[lifted] = top.child[1-lifted]
	top.child[1-lifted] = c.close(n)
	return c.close(top)
}

func pairs(c Call) word { return c.List(c.appendPairs(nil, c.open(c.Args[0], maxHeight))...) }

func (c Call) appendPairs(items []word, n node) []word {
	if n.height == 0 {
		return items
	}
	c.Tick(1)
	items = c.appendPairs(items, c.open(n.child[0], n.height))
	return c.appendPairs(append(items, c.List(n.key, n.value)), c.open(n.child[1], n.height))
}
