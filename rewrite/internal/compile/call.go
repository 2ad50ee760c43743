package compile

import (
	"cmp"
	"slices"

	"reconvert/rewrite/internal/builtin"
	"reconvert/rewrite/internal/code"
	"reconvert/rewrite/internal/ir"
	"reconvert/rewrite/internal/store"
)

// apply compiles a call, =REPT=, =CONT= or =BEGN=.
func (c *Compiler) apply(k *ir.Skeleton, tail bool) operand {
	wanted := code.Entry{Set: k.Set, Arity: code.Whole}
	var operands []operand
	if arguments, known := c.spread(k); known {
		wanted.Arity, operands = len(arguments), c.values(arguments)
	} else {
		operands = []operand{c.value(k.Parts[0])}
	}
	wanted.Passed = c.passed(k)
	for _, b := range wanted.Passed {
		operands = append(operands, held(b)...)
	}
	callee := c.entryFor(wanted)
	done := computation{callee, operands}
	if !tail {
		return c.once(done, func() operand {
			return c.descend(func(result operand) { c.emitCall(false, result, callee, operands, k) })
		})
	}
	if result, ok := c.recall(done); ok {
		c.give(result)
	} else {
		c.emitCall(true, 0, callee, operands, k)
	}
	return 0
}

// spread returns an application's arguments, if they can be passed without their list.
func (c *Compiler) spread(k *ir.Skeleton) ([]*ir.Skeleton, bool) {
	if list := k.Parts[0]; c.canSpread(k.Set) && len(list.Parts)+list.Value.Len() <= maxSpread {
		return list.Arguments()
	}
	return nil, false
}

// passed returns the bindings that an application keeps and its set reads, in a fixed order.
func (c *Compiler) passed(k *ir.Skeleton) (bindings []code.Binding) {
	if k.Keep == ir.KeepNothing {
		return nil
	}
	for v := range k.Set.Reads {
		if b, known := c.lookup(v); known && k.Keep.Passes(v) {
			bindings = append(bindings, b)
		}
	}
	slices.SortFunc(bindings, func(a, b code.Binding) int {
		return cmp.Or(cmp.Compare(a.Var.Name, b.Var.Name), cmp.Compare(a.Var.Scope, b.Var.Scope), cmp.Compare(a.Var.Kind, b.Var.Kind))
	})
	return bindings
}

// descend emits a call that returns to a new slot.
func (c *Compiler) descend(emit func(result operand)) operand {
	result := c.slots(1)
	c.observe(code.Descended, 0)
	emit(result)
	c.observe(code.Returned, result)
	return result
}

// frameAbove returns the slot at which a callee's frame starts. The one below it takes the return address.
func (c *Compiler) frameAbove(result operand) uint32 {
	if result+1 == c.top {
		return uint32(c.top)
	}
	return uint32(c.slots(1)) + 1
}

func (c *Compiler) emitCall(tail bool, result operand, callee *code.Entry, operands []operand, k *ir.Skeleton) {
	if tail {
		c.emitOn(operands, instruction{Op: code.TailCall, Shape: uint32(c.top)}, code.TailCall1, code.TailCall2, code.TailCall3)
	} else {
		c.emitOn(operands, instruction{Op: code.Call, Dst: result, Shape: c.frameAbove(result)}, code.Call1, code.Call2, code.Call3)
	}
	c.annotate(code.Site{Callee: callee, Skeleton: k})
}

func isComputedCall(k *ir.Skeleton) bool {
	return k.Kind == ir.Operate && (k.Operator.Name == "=APPLY=" || k.Operator.Name == "=TRY=" || k.Operator.Name == "CONVERT")
}

// operands evaluates an operator's arguments. A dotted tail counts as spliced.
func (c *Compiler) operands(k *ir.Skeleton) []code.Piece {
	pieces, tail := c.pieces(k.Parts[0])
	if k.Parts[0].Tail != nil {
		pieces = append(pieces, code.Piece{At: tail, End: c.word(store.Nil), Spliced: true, Check: k.Parts[0].Tail})
	}
	return pieces
}

func (c *Compiler) computedCall(k *ir.Skeleton, tail bool) operand {
	site := code.Site{Skeleton: k, Extra: &code.Extra{Pieces: c.operands(k)}}
	if tail {
		c.emit(instruction{Op: code.TailComputed})
		c.annotate(site)
		return 0
	}
	return c.descend(func(result operand) {
		c.emit(instruction{Op: code.CallComputed, Dst: result, Shape: c.frameAbove(result)})
		c.annotate(site)
	})
}

var quickOperators = map[string]code.Op{"=LESS=": code.Less, "=PLUS=": code.Plus, "=MINS=": code.Minus}

func (c *Compiler) operate(k *ir.Skeleton) operand {
	if isComputedCall(k) {
		return c.computedCall(k, false)
	}
	name := k.Operator.Name
	arguments, known := k.Parts[0].Arguments()
	if !known {
		return c.emitOperator(instruction{Op: code.Operate}, name, c.operands(k), k)
	}
	operands := c.values(arguments)
	return c.once(computation{name, operands}, func() operand {
		in := instruction{Op: code.Operate}
		if quick, ok := quickOperators[name]; ok && len(operands) == 2 {
			in = instruction{Op: quick, A: operands[0], B: operands[1]}
		}
		return c.emitOperator(in, name, single(operands), k)
	})
}

func (c *Compiler) reversed(list operand) operand {
	return c.emitOperator(instruction{Op: code.Operate}, "=REVERSE=", []code.Piece{{At: list}}, nil)
}

func (c *Compiler) emitOperator(in instruction, name string, pieces []code.Piece, k *ir.Skeleton) operand {
	in.Dst = c.slots(1)
	c.emit(in)
	c.annotate(code.Site{Skeleton: k, Extra: &code.Extra{Name: name, Func: builtin.Named(name), Pieces: pieces}})
	return in.Dst
}
