package compile

import (
	"math/bits"
	"slices"

	"reconvert/rewrite/internal/code"
	"reconvert/rewrite/internal/ir"
)

// maxChain is the most cases that are tested one after another; more go through a Switch.
const maxChain = 4

// A goal is a pattern that a value has yet to match.
type goal struct {
	pattern *ir.Pattern
	subject operand
	shape   shape
}

func (c *Compiler) goal(p *ir.Pattern, subject operand) goal { return goal{p, subject, c.shapeOf(p)} }

// A row is a rule with what is left of its pattern, in the pattern's order.
type row struct {
	rule  *ir.Rule
	goals []goal
}

// testOf returns the index of the row's goal that has a shape for the subject, or -1.
func (r row) testOf(subject operand) int {
	return slices.IndexFunc(r.goals, func(g goal) bool { return g.subject == subject && g.shape.kind != noShape })
}

func (c *Compiler) ruleSet() {
	var rows []row
	for _, rule := range c.entry.Set.Rules {
		r := row{rule: rule}
		switch list := rule.Pattern.Opened(); {
		case c.entry.Arity == code.Whole:
			r.goals = []goal{c.goal(rule.Pattern, 0)}
		case list.Kind != ir.Anything && len(list.Parts) != c.entry.Arity:
			continue
		default:
			for i, part := range list.Parts {
				r.goals = append(r.goals, c.goal(part, operand(i)))
			}
		}
		rows = append(rows, r)
	}
	c.spare = 200 + 4*len(rows)
	start, miss := c.state, c.newLabel()
	c.tree(rows, miss)
	c.state = start
	c.place(miss)
	c.unmatched()
}

// tree tries the rows in order, and goes to miss if none applies. No path makes a test twice.
func (c *Compiler) tree(rows []row, miss *label) {
	for len(rows) > 0 {
		first := rows[0]
		c.rule = first.rule
		if i := slices.IndexFunc(first.goals, func(g goal) bool { return g.shape.kind != noShape }); i >= 0 {
			rows = c.branchOn(first.goals[i], rows, miss)
			continue
		}
		next, bindings := c.newLabel(), c.bindings
		c.leaf(first, next)
		if next.jumps == nil {
			return
		}
		// What the rule's guards had computed by its first chance to fail is still there for the next.
		c.place(next)
		c.state, c.bindings, rows = next.state, bindings, rows[1:]
	}
	c.jump(miss)
}

// A branch is a shape, with the rows that ask for it.
type branch struct {
	shape shape
	rows  []int
}

// partition sorts rows by their shape for the subject of the first row's test.
// The branches exclude one another; the others may match in any branch, or in none.
func partition(test goal, rows []row) (branches []branch, others []int) {
	numbers := map[shape]int{}
	for i, r := range rows {
		var s shape
		if at := r.testOf(test.subject); at >= 0 {
			s = r.goals[at].shape
		}
		if test.shape.kind == tupleShape && s.kind != noShape && s.length == test.shape.length {
			s = test.shape
		}
		if s.kind == noShape || s != test.shape && (s.kind == tupleShape || test.shape.kind == tupleShape) {
			others = append(others, i)
			continue
		}
		if _, known := numbers[s]; !known {
			numbers[s], branches = len(branches), append(branches, branch{shape: s})
		}
		branches[numbers[s]].rows = append(branches[numbers[s]].rows, i)
	}
	return branches, others
}

// branchOn emits the tests of one subject with their subtrees, and returns the rows to try when all fail.
func (c *Compiler) branchOn(test goal, rows []row, miss *label) (rest []row) {
	branches, others := partition(test, rows)
	otherwise := c.newLabel()
	if copies := len(branches) * len(others); copies <= c.spare {
		c.spare -= copies
		for _, i := range others {
			rest = append(rest, rows[i])
		}
	} else {
		// Copying rows can make a tree grow exponentially, so the later ones get a tree of their own.
		rows, rest, miss = rows[:others[0]], rows[others[0]:], otherwise
		branches, others = partition(test, rows)
	}
	// A recursion takes many lists apart before it meets the atom that ends it.
	slices.SortStableFunc(branches, func(a, b branch) int { return min(b.shape.length, 1) - min(a.shape.length, 1) })
	subject := c.inSlot(test.subject)
	start := c.state
	entrances, failures, finish := c.dispatch(subject, branches, otherwise)
	for i, b := range branches {
		c.place(entrances[i])
		fields := c.testShape(b.shape, subject, failures[i])
		var narrowed []row
		for _, at := range slices.Sorted(slices.Values(slices.Concat(b.rows, others))) {
			if r, possible := c.narrow(rows[at], test.subject, b.shape, fields); possible {
				narrowed = append(narrowed, r)
			}
		}
		c.stack.Run(func() { c.tree(narrowed, miss) })
		c.state = start
	}
	c.place(otherwise)
	finish()
	return rest
}

// dispatch chains the branches' tests: all in one chain, or in one for each place of a Switch's table.
// It returns where each test stands, where it goes on failure, and what to call once all are placed.
func (c *Compiler) dispatch(subject operand, branches []branch, otherwise *label) (entrances, failures []*label, finish func()) {
	size := 1
	if len(branches) > maxChain {
		size = 4 << bits.Len(uint(len(branches)))
	}
	table := slices.Repeat([]*label{otherwise}, size)
	entrances, failures = make([]*label, len(branches)), make([]*label, len(branches))
	for i, b := range slices.Backward(branches) {
		first := &table[b.shape.key()&operand(size-1)]
		entrances[i], failures[i] = c.newLabel(), *first
		*first = entrances[i]
	}
	if size == 1 {
		return entrances, failures, func() {}
	}
	at := len(c.Code)
	c.emit(instruction{Op: code.Switch, A: subject, C: operand(size - 1)})
	return entrances, failures, func() {
		c.Code[at].B = operand(len(c.Tables))
		for _, l := range table {
			c.Tables = append(c.Tables, distance(at, l.address))
		}
	}
}

// narrow returns what is left of a row once the subject is known to have a shape, with these elements.
func (c *Compiler) narrow(r row, subject operand, known shape, elements []operand) (rest row, possible bool) {
	at := r.testOf(subject)
	if at < 0 {
		return r, true
	}
	g := r.goals[at]
	var inner []goal
	if g.shape != known && (g.shape.length != known.length || g.shape.kind != tupleShape && known.kind != tupleShape) {
		return r, false
	}
	for i, part := range g.pattern.Opened().Parts {
		if i > 0 || g.shape.kind != termShape || known.kind != termShape {
			inner = append(inner, c.goal(part, elements[i]))
		}
	}
	return row{r.rule, slices.Concat(r.goals[:at], inner, r.goals[at+1:])}, true
}

// leaf compiles the rest of a rule.
func (c *Compiler) leaf(r row, fail *label) {
	resume := c.match(r.goals, fail)
	for _, guard := range r.rule.Guards {
		pattern := guard.Pattern
		if guard.Negated {
			pattern = &ir.Pattern{Kind: ir.Except, Parts: []*ir.Pattern{pattern}}
		}
		resume = c.match([]goal{{pattern: pattern, subject: c.value(guard.Skeleton)}}, resume)
	}
	c.Firings = append(c.Firings, code.Firing{Address: len(c.Code), Rule: r.rule})
	c.observe(code.Fired, 0)
	c.result(r.rule.Skeleton)
}
