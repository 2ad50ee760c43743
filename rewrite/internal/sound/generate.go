package sound

import (
	"slices"

	"reconvert/rewrite/internal/ir"
	"reconvert/sexpr"
)

// A place says what kind of value a pattern stands for.
type place int

const (
	anExpression place = iota
	operands           // a list of expressions
	aHead
)

// A filler gives values to what a pattern leaves free.
type filler interface {
	choose(n int) int // from 0 up to n
	expression() sexpr.Value
	atom() sexpr.Value
	run() []sexpr.Value
}

// maxParts bounds the walk through a pattern. A name that leads back to itself counts as many.
const (
	maxParts       = 2000
	recursionParts = 200
)

// A generator makes one value that a pattern is likely to match.
type generator struct {
	*notation
	filler
	bound map[ir.Var]sexpr.Value
	taken map[ir.Var][]int
	parts int

	// special is set if the value, with bound, is not the most general match of the alternatives that were chosen.
	special bool
	// revised is set if a variable got a second value, so that its earlier occurrences are out of date.
	revised bool
}

func newGenerator(n *notation, f filler) *generator {
	return &generator{notation: n, filler: f, bound: map[ir.Var]sexpr.Value{}, taken: map[ir.Var][]int{}}
}

func (g *generator) free(at place) sexpr.Value {
	switch at {
	case operands:
		return sexpr.List(g.run()...)
	case aHead:
		g.special = true
		return g.constructors[g.choose(len(g.constructors))].Name
	}
	return g.expression()
}

func (g *generator) exhausted(p *ir.Pattern) bool {
	if g.parts++; p.Recursive {
		g.parts += recursionParts
	}
	g.special = g.special || p.Recursive || g.parts > maxParts
	return g.parts > maxParts
}

func (g *generator) value(p *ir.Pattern, at place) sexpr.Value {
	if known, ok := g.bound[p.Var]; g.exhausted(p) || ok && (p.Kind == ir.Binding || p.Kind == ir.Capture) {
		return known
	}
	switch p.Kind {
	case ir.Literal:
		return p.Value
	case ir.Anything:
		return g.free(at)
	case ir.Binding:
		g.bound[p.Var] = g.free(at)
		return g.bound[p.Var]
	case ir.Capture:
		g.bound[p.Var] = g.value(p.Parts[0], at)
		return g.bound[p.Var]
	case ir.Sequence:
		return g.list(p, at)
	case ir.Every:
		return g.every(p, at)
	case ir.Named, ir.Either, ir.Unordered:
		if part := g.alternative(p); part != nil {
			return g.value(part, at)
		}
	}
	g.special = true
	switch {
	case p.Kind == ir.Collect:
		return g.value(p.Parts[0], at)
	case p.Kind == ir.SameAs:
		return p.Value
	case p.Kind == ir.AnyNumber:
		return sexpr.Int(g.choose(3))
	case p.Kind == ir.AnyAtom && at == anExpression:
		return g.atom()
	}
	return g.free(at)
}

// alternative returns one of a pattern's parts, or nil if none is left.
func (g *generator) alternative(p *ir.Pattern) *ir.Pattern {
	var open []int
	for i := range p.Parts {
		if p.Kind != ir.Unordered || !slices.Contains(g.taken[p.Var], i) {
			open = append(open, i)
		}
	}
	if open == nil {
		return nil
	}
	chosen := open[g.choose(len(open))]
	if p.Kind == ir.Unordered {
		g.taken[p.Var] = append(g.taken[p.Var], chosen)
	}
	return p.Parts[chosen]
}

// every builds the first part that has a shape, and names it by the variables beside it.
func (g *generator) every(p *ir.Pattern, at place) sexpr.Value {
	shaped := &ir.Pattern{Kind: ir.Anything}
	for _, part := range p.Parts {
		switch {
		case part.Kind == ir.Binding || part.Kind == ir.Anything:
		case shaped.Kind == ir.Anything && part.Kind != ir.Except:
			shaped = part
		default:
			g.special = true
		}
	}
	v := g.value(shaped, at)
	for _, part := range p.Parts {
		if old, known := g.bound[part.Var]; part.Kind == ir.Binding {
			g.special = g.special || known
			g.revised = g.revised || known && !sexpr.Equal(old, v)
			g.bound[part.Var] = v
		}
	}
	return v
}

// A partial is a list being built. In an expression its first element is a head.
type partial struct {
	items  []sexpr.Value
	headed bool
}

func (l *partial) next() place {
	if l.headed && len(l.items) == 0 {
		return aHead
	}
	return anExpression
}

func (g *generator) list(p *ir.Pattern, at place) sexpr.Value {
	l := &partial{headed: at != operands}
	g.extend(l, p.Parts...)
	if p.Tail != nil {
		return sexpr.Join(l.items, g.value(p.Tail, operands))
	}
	return sexpr.List(l.items...)
}

func (g *generator) extend(l *partial, parts ...*ir.Pattern) {
	for _, p := range parts {
		if !p.Run {
			l.items = append(l.items, g.value(p, l.next()))
		} else if !g.exhausted(p) {
			g.extendByRun(l, p)
		}
	}
}

func (g *generator) extendByRun(l *partial, p *ir.Pattern) {
	start := len(l.items)
	known, isBound := g.bound[p.Var]
	switch {
	case isBound && p.Binds():
		l.items = append(l.items, known.Items()...)
	case p.Kind == ir.Sequence || p.Kind == ir.Capture:
		g.extend(l, p.Parts...)
	case p.Kind == ir.Bag:
		g.bag(l, p)
	case p.Kind == ir.Named || p.Kind == ir.Either:
		if part := g.alternative(p); part != nil {
			g.extend(l, part)
		}
	default:
		if l.next() == aHead {
			l.items = append(l.items, g.free(aHead))
		}
		l.items = append(l.items, g.run()...)
	}
	if p.Binds() {
		g.bound[p.Var] = sexpr.List(l.items[start:]...)
	}
}

// bag puts each part anywhere among the others. A part may also fall inside the rest, which one
// letter cannot show; that makes no difference only to a union.
func (g *generator) bag(l *partial, p *ir.Pattern) {
	if l.next() == aHead {
		l.items = append(l.items, g.free(aHead))
	}
	inside := &partial{}
	if p.Tail != nil {
		g.extend(inside, p.Tail)
		g.special = g.special || p.Tail.Kind != ir.Anything && p.Tail.Kind != ir.Binding
		if f, ok := g.filler.(*generic); ok {
			f.scattered = append(f.scattered, inside.items...)
		}
	}
	for _, part := range p.Parts {
		inside.items = slices.Insert(inside.items, g.choose(len(inside.items)+1), g.value(part, anExpression))
	}
	l.items = append(l.items, inside.items...)
}
