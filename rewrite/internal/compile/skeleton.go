package compile

import (
	"reconvert/rewrite/internal/code"
	"reconvert/rewrite/internal/ir"
	"reconvert/rewrite/internal/store"
	"reconvert/sexpr"
)

// result compiles a skeleton in tail position.
func (c *Compiler) result(k *ir.Skeleton) {
	switch {
	case k.Kind == ir.Apply:
		c.apply(k, true)
	case isComputedCall(k):
		c.computedCall(k, true)
	case k.Kind == ir.When:
		c.when(k, c.result, c.give)
	case k.Kind == ir.Let:
		c.bind(code.Binding{Var: k.Var, At: c.value(k.Parts[0])})
		c.result(k.Parts[1])
	case k.Kind == ir.List:
		start := len(c.Code)
		list := c.value(k)
		if last := len(c.Code) - 1; last >= start && c.Code[last].Dst == list && (c.Code[last].Op == code.Build1 || c.Code[last].Op == code.Build2) {
			c.Code[last].Op += code.BuildReturn1 - code.Build1
		} else {
			c.give(list)
		}
	default:
		c.give(c.value(k))
	}
}

func (c *Compiler) give(o operand) { c.emit(instruction{Op: code.Return, A: o}) }

// value compiles a skeleton, and returns where its value is.
func (c *Compiler) value(k *ir.Skeleton) (o operand) {
	c.stack.Run(func() { o = c.valueByKind(k) })
	return o
}

func (c *Compiler) valueByKind(k *ir.Skeleton) operand {
	switch k.Kind {
	case ir.Constant:
		return c.constant(k.Value)
	case ir.Variable:
		return c.variableValue(k)
	case ir.Same:
		return c.same()
	case ir.List:
		return c.list(k)
	case ir.Apply:
		return c.apply(k, false)
	case ir.When:
		result, done := c.slots(1), c.newLabel()
		finish := func(o operand) { c.move(result, o); c.jump(done) }
		c.when(k, func(branch *ir.Skeleton) { finish(c.value(branch)) }, finish)
		c.place(done)
		return result
	case ir.Let:
		outer := c.bindings
		c.bind(code.Binding{Var: k.Var, At: c.value(k.Parts[0])})
		result := c.value(k.Parts[1])
		c.bindings = outer
		return result
	case ir.Iterate:
		return c.iterate(k)
	}
	return c.operate(k)
}

func (c *Compiler) entryValue(v ir.Var, fallback sexpr.Value) operand {
	if b, known := c.lookup(v); known {
		return b.At
	}
	return c.constant(fallback)
}

func (c *Compiler) variableValue(k *ir.Skeleton) operand {
	switch k.Var.Kind {
	case ir.Entry:
		return c.entryValue(k.Var, k.Value)
	case ir.Bucket:
		return c.reversed(c.entryValue(k.Var, sexpr.List()))
	}
	return c.needed(k).At
}

// needed returns a variable's binding, after a check if it may have none.
func (c *Compiler) needed(k *ir.Skeleton) code.Binding {
	b, known := c.lookup(k.Var)
	if !known {
		b = code.Binding{At: c.word(store.Unbound), End: c.word(store.Nil), Maybe: true}
	}
	if b.Maybe {
		c.emit(instruction{Op: code.Need, A: b.At})
		c.annotate(code.Site{Skeleton: k})
	}
	return b
}

// when compiles each branch with the first function; without an ELSE, the second gets the subject.
func (c *Compiler) when(k *ir.Skeleton, branch func(*ir.Skeleton), unchanged func(operand)) {
	subject := c.value(k.Parts[0])
	start, otherwise := c.state, c.newLabel()
	c.match([]goal{{pattern: k.Pattern, subject: subject}}, otherwise)
	branch(k.Parts[1])
	c.state = start
	c.place(otherwise)
	if len(k.Parts) > 2 {
		branch(k.Parts[2])
	} else {
		unchanged(subject)
	}
	c.state = start
}

func (c *Compiler) iterate(k *ir.Skeleton) operand {
	list := c.join([]code.Piece{{At: c.value(k.Parts[0]), End: c.word(store.Nil), Spliced: true, Check: k}}, c.word(store.Nil))
	built, pair := c.copied(c.word(store.Nil)), c.slots(2)
	c.move(pair+1, list)
	start, loop, done := c.state, c.here(), c.newLabel()
	c.branch(instruction{Op: code.Split, Dst: pair, A: pair + 1}, done)
	c.bind(code.Binding{Var: k.Var, At: pair})
	c.move(built, c.join([]code.Piece{{At: c.value(k.Parts[1])}}, built))
	c.jump(loop)
	c.place(done)
	c.state = start
	return c.reversed(built)
}

// pieces evaluates the elements of a list skeleton, and its tail.
func (c *Compiler) pieces(k *ir.Skeleton) (pieces []code.Piece, tail operand) {
	tail = c.word(store.Nil)
	parts := k.Parts
	if k.Kind == ir.Constant {
		parts, _ = k.Arguments()
	}
	for _, part := range parts {
		switch {
		case part.Kind == ir.Variable && part.Var.Kind == ir.Fragment:
			b := c.needed(part)
			pieces = append(pieces, code.Piece{At: b.At, End: b.End, Spliced: true})
		case part.Splice:
			pieces = append(pieces, code.Piece{At: c.value(part), End: tail, Spliced: true, Check: part})
		default:
			pieces = append(pieces, code.Piece{At: c.value(part)})
		}
	}
	if k.Tail != nil {
		tail = c.value(k.Tail)
	}
	return pieces, tail
}

func (c *Compiler) values(parts []*ir.Skeleton) []operand {
	operands := make([]operand, len(parts))
	for i, part := range parts {
		operands[i] = c.value(part)
	}
	return operands
}

func (c *Compiler) list(k *ir.Skeleton) operand {
	if parts, known := k.Arguments(); known {
		return c.build(c.values(parts))
	}
	return c.join(c.pieces(k))
}

func single(operands []operand) []code.Piece {
	pieces := make([]code.Piece, len(operands))
	for i, o := range operands {
		pieces[i].At = o
	}
	return pieces
}

func (c *Compiler) build(elements []operand) operand {
	if len(elements) == 0 {
		return c.word(store.Nil)
	}
	return c.once(computation{operands: elements}, func() operand {
		head, ok := c.immediate(elements[0])
		if !ok || !isQuick(elements[1:], 2) {
			return c.join(single(elements), c.word(store.Nil))
		}
		in := instruction{Dst: c.slots(1), K: head, Shape: code.Shape(len(elements))}
		c.emitOn(elements[1:], in, code.Build1, code.Build2)
		return in.Dst
	})
}

func (c *Compiler) join(pieces []code.Piece, tail operand) operand {
	nothing := c.word(store.Nil)
	if last := len(pieces) - 1; last >= 0 && tail == nothing && pieces[last].Spliced && pieces[last].End == nothing && pieces[last].Check == nil {
		pieces, tail = pieces[:last], pieces[last].At
	}
	if len(pieces) == 0 {
		return tail
	}
	list := c.slots(1)
	var operands []operand
	for _, piece := range pieces {
		if !piece.Spliced {
			operands = append(operands, piece.At)
		}
	}
	switch n := len(operands); {
	case n == len(pieces) && n <= store.MaxFlat && tail == nothing:
		c.emitOn(operands, instruction{Op: code.Pack, Dst: list, Shape: code.Shape(n)})
	case n == len(pieces) && n == 1:
		c.emit(instruction{Op: code.Cons, Dst: list, A: operands[0], B: tail})
	default:
		c.emit(instruction{Op: code.Join, Dst: list, A: tail})
		c.annotate(code.Site{Extra: &code.Extra{Pieces: pieces}})
	}
	return list
}
