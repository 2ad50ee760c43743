package compile

import (
	"reconvert/rewrite/internal/code"
	"reconvert/rewrite/internal/ir"
	"reconvert/rewrite/internal/store"
)

// maxOpened is the size of the largest pattern that a decision tree takes apart.
const maxOpened = 1000

// A shape is the part of a pattern that one instruction can test.
type shape struct {
	kind   shapeKind
	word   store.Word // the atom, or the list's head
	length int
}

type shapeKind int

const (
	noShape    shapeKind = iota
	atomShape            // an atom or the empty list
	termShape            // a list of known length that starts with an atom
	tupleShape           // a list of known length
)

func (s shape) key() operand {
	if s.kind == termShape {
		return code.Key(s.word + store.Word(code.Shape(s.length)))
	}
	return code.Key(s.word)
}

func (c *Compiler) shapeOf(p *ir.Pattern) shape {
	if p.Kind == ir.Literal && !p.Value.IsPair() {
		if w := c.Store.Import(p.Value); !w.IsPointer() {
			return shape{kind: atomShape, word: w}
		}
	}
	if p.Size > maxOpened {
		return shape{}
	}
	list := p.Opened()
	switch n := len(list.Parts); {
	case !list.FixedLength() || n > store.MaxFlat:
		return shape{}
	case n == 0:
		return shape{kind: atomShape, word: store.Nil}
	case list.Parts[0].Kind == ir.Literal && !list.Parts[0].Value.IsPair():
		if head := c.shapeOf(list.Parts[0]); head.kind == atomShape {
			return shape{termShape, head.word, n}
		}
	}
	return shape{kind: tupleShape, length: len(list.Parts)}
}

// testShape emits a shape's test, and returns the subject's elements.
func (c *Compiler) testShape(s shape, subject operand, fail *label) (elements []operand) {
	in := instruction{Op: code.Tuple, A: c.inSlot(subject), K: s.word, Shape: code.Shape(s.length), N: uint32(s.length)}
	switch s.kind {
	case atomShape:
		in.Op = code.Is
	case termShape:
		in.Op, in.N, elements = code.Term, in.N-1, []operand{c.word(s.word)}
		if in.N == 1 || in.N == 2 {
			in.Op = code.Term1 + code.Op(in.N-1)
		}
	}
	in.Dst = c.top
	c.branch(in, fail)
	for range in.N {
		elements = append(elements, c.slots(1))
	}
	if elements != nil {
		c.learn(computation{operands: elements}, subject)
	}
	return elements
}
