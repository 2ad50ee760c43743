package compile

import (
	"fmt"
	"slices"

	"reconvert/rewrite/internal/code"
	"reconvert/rewrite/internal/ir"
	"reconvert/rewrite/internal/store"
	"reconvert/sexpr"
)

// maxSpread is the most arguments that are passed without building their list.
const maxSpread = 64

type entryKey struct {
	set    *ir.Set
	arity  int
	passed string
	inner  bool
	tried  bool
}

// New returns a compiler with an empty unit.
func New(s *store.Store, observed, impure bool) *Compiler {
	return &Compiler{Unit: &code.Unit{}, Store: s, Observed: observed, Impure: impure,
		entries: map[entryKey]*code.Entry{}, callers: map[*ir.Set]*code.Entry{}, spreads: map[*ir.Set]bool{}}
}

// Form compiles a top-level skeleton.
func (c *Compiler) Form(k *ir.Skeleton) *code.Entry {
	entry := &code.Entry{Arity: code.Whole, Slots: 1}
	c.procedureAt(entry, func() { c.emit(instruction{Op: code.Halt, A: c.value(k)}) })
	return entry
}

// Caller returns the top-level form that applies a set to the value in its slot.
func (c *Compiler) Caller(set *ir.Set) *code.Entry {
	if c.callers[set] == nil {
		c.callers[set] = c.Form(&ir.Skeleton{Kind: ir.Apply, Set: set, Parts: []*ir.Skeleton{{Kind: ir.Same}}})
	}
	return c.callers[set]
}

// Computed returns the entry that applies a set to one value, ready to be called.
func (c *Compiler) Computed(set *ir.Set, tried bool) *code.Entry {
	entry := c.entryFor(code.Entry{Set: set, Arity: code.Whole, Tried: tried})
	c.stub(entry)
	return entry
}

// entryFor returns the one entry with the set, the arity and the kinds of passed binding given.
func (c *Compiler) entryFor(wanted code.Entry) *code.Entry {
	if wanted.Slots = wanted.Arity; wanted.Arity == code.Whole {
		wanted.Slots = 1
	}
	for i := range wanted.Passed {
		b := &wanted.Passed[i]
		b.At, b.End = operand(wanted.Slots), operand(wanted.Slots+1)
		wanted.Slots += len(held(*b))
	}
	key := entryKey{wanted.Set, wanted.Arity, "", wanted.Inner, wanted.Tried}
	if wanted.Passed != nil {
		key.passed = fmt.Sprintf("%#v", wanted.Passed)
	}
	if c.entries[key] == nil {
		wanted.Address, wanted.Frame = -1, wanted.Slots
		c.entries[key] = &wanted
		c.MaxFrame = max(c.MaxFrame, wanted.Slots)
	}
	return c.entries[key]
}

// held returns the operands that a binding occupies.
func held(b code.Binding) []operand {
	if b.Var.Kind == ir.Fragment {
		return []operand{b.At, b.End}
	}
	return []operand{b.At}
}

// canSpread reports whether each of a set's rules looks at its arguments one by one.
func (c *Compiler) canSpread(set *ir.Set) bool {
	spreads, known := c.spreads[set]
	if !known {
		spreads = !set.Memo && set.Kind != ir.Hosted && !slices.ContainsFunc(set.Rules, func(rule *ir.Rule) bool {
			return rule.Pattern.Kind != ir.Anything && !rule.Pattern.Opened().FixedLength()
		})
		c.spreads[set] = spreads
	}
	return spreads
}

// link points the calls from an address on at their callees.
func (c *Compiler) link(from int) {
	for at, end := from, len(c.Code); at < end; at++ {
		if callee := c.Sites[at].Callee; callee != nil {
			c.stub(callee)
			if c.Code[callee.Address].Op == code.Compile {
				callee.Callers = append(callee.Callers, at)
			}
			c.Code[at].To = distance(at, callee.Address)
		}
	}
}

// stub gives an entry without code an instruction that compiles it.
func (c *Compiler) stub(entry *code.Entry) {
	if entry.Address < 0 {
		entry.Address = len(c.Code)
		c.Code, c.Sites = append(c.Code, instruction{Op: code.Compile}), append(c.Sites, &code.Site{Entry: entry})
	}
}

// Entry compiles an entry that has only its stub, and redirects its callers.
func (c *Compiler) Entry(entry *code.Entry) {
	c.procedureAt(entry, func() {
		for _, b := range entry.Passed {
			c.bind(b)
		}
		switch {
		case entry.Set.Kind == ir.Hosted:
			result := c.slots(1)
			c.observe(code.Called, 0)
			c.emit(instruction{Op: code.Host, Dst: result})
			c.give(result)
		case entry.Set.Memo && !entry.Inner:
			c.remembering()
		default:
			c.observe(code.Called, 0)
			c.ruleSet()
		}
	})
	for _, at := range entry.Callers {
		c.Code[at].To = distance(at, entry.Address)
	}
	entry.Callers = nil
}

// remembering compiles the lookup in front of a :memo set's rules.
func (c *Compiler) remembering() {
	inner := c.entryFor(code.Entry{Set: c.entry.Set, Arity: code.Whole, Passed: slices.Clone(c.entry.Passed), Inner: true, Tried: c.entry.Tried})
	arguments := firstSlots(c.entry.Slots)
	key := c.build(append([]operand{c.word(store.Int(int64(c.entry.Address)))}, arguments...))
	waiting, result := c.slots(2), c.slots(1)
	unknown, chained := c.newLabel(), c.newLabel()
	c.branch(instruction{Op: code.Recall, Dst: result, A: key}, unknown)
	c.observe(code.Recalled, 0)
	c.give(result)
	c.place(unknown)
	c.branch(instruction{Op: code.Await, Dst: waiting, A: key}, chained)
	c.emitCall(false, result, inner, arguments, nil)
	c.emit(instruction{Op: code.Remember, A: waiting, B: result})
	c.give(result)
	c.place(chained)
	c.emitCall(true, 0, inner, arguments, nil)
}

func firstSlots(n int) []operand {
	slots := make([]operand, n)
	for i := range slots {
		slots[i] = operand(i)
	}
	return slots
}

// same returns the expression that the entry is working on.
func (c *Compiler) same() operand {
	if c.entry.Arity == code.Whole {
		return 0
	}
	return c.build(firstSlots(c.entry.Arity))
}

// unmatched compiles what a set gives when none of its rules applies.
func (c *Compiler) unmatched() {
	c.rule = nil
	c.observe(code.Unmatched, 0)
	switch name := c.constant(sexpr.Atom(c.entry.Set.Name)); {
	case c.entry.Tried:
		c.give(c.build([]operand{name, c.same()}))
	case c.entry.Set.Kind == ir.Nullary:
		c.give(name)
	case c.entry.Set.Kind != ir.Textbook:
		c.give(c.same())
	case c.entry.Arity == code.Whole:
		c.give(c.join([]code.Piece{{At: name}}, 0))
	default:
		c.give(c.build(append([]operand{name}, firstSlots(c.entry.Arity)...)))
	}
}

func (c *Compiler) observe(event code.Event, value operand) {
	if !c.Observed {
		return
	}
	extra := &code.Extra{Event: event}
	for b := c.bindings; b != nil && event == code.Fired; b = b.older {
		if newest, _ := c.lookup(b.Var); newest == b.Binding && b.Var.Kind != ir.Choices {
			extra.Bindings = append(extra.Bindings, b.Binding)
		}
	}
	slices.Reverse(extra.Bindings)
	c.emit(instruction{Op: code.Observe, A: value})
	c.annotate(code.Site{Extra: extra})
}
