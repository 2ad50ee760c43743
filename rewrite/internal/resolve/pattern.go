package resolve

import (
	"reconvert/rewrite/internal/ir"
	"reconvert/sexpr"
)

const (
	maxPatternSize = 1 << 20
	maxChoices     = 60 // the patterns of an UNO are bits of one machine word
)

// patterns resolves one pattern. Dictionary entries are resolved where they
// are used, since they may name what =EXPR= has bound there.
type patterns struct {
	*resolver
	scope   scope
	entries map[*entry]*ir.Pattern
}

func (r *resolver) newPatterns(s scope) patterns {
	return patterns{r, s, map[*entry]*ir.Pattern{}}
}

func (r *resolver) pattern(s scope, node *sexpr.Node) *ir.Pattern {
	return r.newPatterns(s).one(node)
}

func (e *entry) isPattern() bool {
	return e.mode == modePAT || e.mode == modePAV || e.mode == modeBUV || e.mode == modeUNO
}

// one resolves a pattern that must match exactly one value.
func (r patterns) one(node *sexpr.Node) *ir.Pattern {
	p := r.element(node)
	if p.Run {
		r.errorf(r.scope.place(node), "%s", outsideList(node))
	}
	return p
}

func (r patterns) each(nodes []*sexpr.Node, resolve func(*sexpr.Node) *ir.Pattern) []*ir.Pattern {
	parts := make([]*ir.Pattern, len(nodes))
	for i, node := range nodes {
		parts[i] = resolve(node)
	}
	return parts
}

func (r patterns) element(node *sexpr.Node) *ir.Pattern {
	at := r.scope.place(node)
	if r.isPlain(r.scope, node, inPattern) || !r.nest(at) {
		return &ir.Pattern{Kind: ir.Literal, At: at, Value: node.Value, Size: min(node.End-node.Start, maxPatternSize)}
	}
	defer func() { r.nesting-- }()
	var p *ir.Pattern
	if node.Value.IsAtom() {
		p = r.atom(node)
	} else {
		p = r.list(node)
	}
	if p.Kind != ir.Named {
		p.At = at
		measure(p)
	}
	if p.Binds() || p.Kind == ir.SameAs {
		r.read(r.scope, p.Var)
	}
	return p
}

func measure(p *ir.Pattern) *ir.Pattern {
	p.Size = 1
	if p.Kind == ir.Literal && p.Value.IsPair() {
		p.Size = maxPatternSize
	}
	if p.Tail != nil {
		p.Size += p.Tail.Size
	}
	for _, part := range p.Parts {
		p.Size = min(p.Size+part.Size, maxPatternSize)
	}
	return p
}

func (r patterns) atom(node *sexpr.Node) *ir.Pattern {
	name := node.Value.Text()
	if v, fallback, ok := r.entryVariable(r.scope, name); ok {
		return &ir.Pattern{Kind: ir.SameAs, Var: v, Value: fallback}
	}
	switch e := r.scope.entries[name]; {
	case name == "==" || name == "===":
		return &ir.Pattern{Kind: ir.Anything, Run: name == "==="}
	case name == "=ATO=":
		return &ir.Pattern{Kind: ir.AnyAtom}
	case name == "=NUM=":
		return &ir.Pattern{Kind: ir.AnyNumber}
	case r.scope.modeOf(name) == modeVariable:
		v := r.scope.variable(name)
		return &ir.Pattern{Kind: ir.Binding, Var: v, Run: v.Kind == ir.Fragment}
	case e == nil:
		r.checkOrdinary(r.scope, node, inPattern, false)
	case e.isPattern():
		return r.named(e, r.scope.place(node))
	case e.mode == modeEXPR && e.fragment:
		run := (&ir.Pattern{Kind: ir.Literal, At: e.at, Value: e.value.Value, Size: maxPatternSize}).Opened()
		run.Run = true
		return run
	case e.mode == modeEXPR:
		return &ir.Pattern{Kind: ir.Literal, Value: e.value.Value}
	}
	return &ir.Pattern{Kind: ir.Literal, Value: node.Value}
}

// named returns the one pattern that stands for e in this whole pattern.
func (r patterns) named(e *entry, at ir.Place) *ir.Pattern {
	if p := r.entries[e]; p != nil {
		p.Recursive = p.Recursive || p.Parts == nil
		return p
	}
	p := &ir.Pattern{Kind: ir.Named, At: at, Run: e.fragment, Value: sexpr.Atom(e.name), Size: 1}
	r.entries[e], r.scope = p, r.scope.reading(e)
	body := &ir.Pattern{At: at, Run: e.fragment, Var: r.scope.variable(e.name)}
	switch {
	case e.mode == modeUNO:
		body.Kind, body.Parts = ir.Unordered, r.each(e.value.Items, r.one)
		if len(body.Parts) > maxChoices {
			r.errorf(e.at, "an UNO entry may list at most %d patterns", maxChoices)
		}
	case e.fragment:
		body.Kind, body.Parts = ir.Capture, []*ir.Pattern{r.run(e.value)}
	case e.mode == modeBUV:
		body.Kind, body.Parts = ir.Collect, []*ir.Pattern{r.one(e.value)}
	default:
		body.Kind, body.Parts = ir.Capture, []*ir.Pattern{r.one(e.value)}
	}
	if e.mode == modePAT {
		body = body.Parts[0]
	} else {
		r.read(r.scope, measure(body).Var)
	}
	p.Parts = []*ir.Pattern{body}
	return measure(p)
}

// run resolves a list of patterns that match consecutive elements.
func (r patterns) run(node *sexpr.Node) *ir.Pattern {
	at := r.scope.place(node)
	if !isList(node) {
		r.errorf(at, "each alternative of *OR* is a list of patterns: (*OR* (P ...) (P ...))")
	}
	return measure(&ir.Pattern{Kind: ir.Sequence, At: at, Run: true, Parts: r.elements(node)})
}

func (r patterns) elements(list *sexpr.Node) []*ir.Pattern {
	parts := r.each(list.Items, r.element)
	for i, part := range parts {
		if part.Kind == ir.Bag && (i < len(parts)-1 || list.Tail != nil) {
			r.errorf(part.At, "*BAG* takes the rest of its list, so nothing can follow it")
		}
	}
	return parts
}

func (r patterns) list(node *sexpr.Node) *ir.Pattern {
	operator := head(node)
	if _, known := patternForms[operator]; !known {
		r.checkOrdinary(r.scope, node.Items[0], inPattern, true)
		p := &ir.Pattern{Kind: ir.Sequence, Parts: r.elements(node)}
		if node.Tail != nil {
			p.Tail = r.one(node.Tail)
		}
		return p
	}
	operands := node.Items[1:]
	if node.Tail != nil || (operator == "=NOT=" || operator == "=QUO=") && len(operands) != 1 {
		r.errorf(r.scope.place(node), "%s is written %s", operator, patternForms[operator])
		return &ir.Pattern{}
	}
	switch operator {
	case "=QUO=":
		return &ir.Pattern{Kind: ir.Literal, Value: operands[0].Value}
	case "=OR=":
		return &ir.Pattern{Kind: ir.Either, Parts: r.each(operands, r.one)}
	case "=AND=":
		return &ir.Pattern{Kind: ir.Every, Parts: r.each(operands, r.one)}
	case "=NOT=":
		return &ir.Pattern{Kind: ir.Except, Parts: r.each(operands, r.one)}
	case "*OR*":
		return &ir.Pattern{Kind: ir.Either, Run: true, Parts: r.each(operands, r.run)}
	}
	return r.bag(operands)
}

func (r patterns) bag(operands []*sexpr.Node) *ir.Pattern {
	p := &ir.Pattern{Kind: ir.Bag, Run: true}
	for i, part := range r.each(operands, r.element) {
		switch {
		case !part.Run:
			p.Parts = append(p.Parts, part)
		case i == len(operands)-1:
			p.Tail = part
		default:
			r.errorf(r.scope.place(operands[i]), "in *BAG* only the last pattern may be a fragment")
		}
	}
	return p
}
