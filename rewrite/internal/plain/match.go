// Package plain matches and evaluates by walking the trees of package ir. It is
// the language's definition in the fewest words: slow, and as deep as Go's stack,
// so it works within a budget. Tests hold the compiled engine to it, and the analyses
// use it to see every way of matching, and where a match fails (miss.go).
package plain

import (
	"slices"

	"reconvert/rewrite/internal/ir"
	"reconvert/sexpr"
)

// Bindings are immutable, newest first. A fragment or a bucket is bound to a list.
type Bindings struct {
	Var   ir.Var
	Value sexpr.Value
	Older *Bindings
}

// With returns the bindings and one more.
func (b *Bindings) With(v ir.Var, value sexpr.Value) *Bindings { return &Bindings{v, value, b} }

// Lookup returns v's newest value.
func (b *Bindings) Lookup(v ir.Var) (sexpr.Value, bool) {
	for ; b != nil; b = b.Older {
		if b.Var == v {
			return b.Value, true
		}
	}
	return sexpr.Value{}, false
}

// lookupOr returns v's value, or the one that it has where nothing binds it.
func (b *Bindings) lookupOr(v ir.Var, fallback sexpr.Value) sexpr.Value {
	if value, known := b.Lookup(v); known {
		return value
	}
	return fallback
}

// A matched gets one way of matching, and says whether that ends the search.
type matched = func(*Bindings) bool

// A matchedRun also gets what follows the run.
type matchedRun = func(b *Bindings, rest sexpr.Value) bool

// Match gives each way in which p matches v to found, in order, until that returns true.
func (e *Evaluator) Match(p *ir.Pattern, v sexpr.Value, b *Bindings, found matched) bool {
	defer e.enter()()
	if e.Missed == nil {
		return e.match(p, v, b, found)
	}
	missed := true
	ended := e.match(p, v, b, func(b *Bindings) bool { missed = false; return found(b) })
	e.miss(missed, Differs, p, v, b)
	return ended
}

func (e *Evaluator) match(p *ir.Pattern, v sexpr.Value, b *Bindings, found matched) bool {
	switch p.Kind {
	case ir.Literal:
		return sexpr.Equal(v, p.Value) && found(b)
	case ir.AnyAtom:
		return v.IsAtom() && found(b)
	case ir.AnyNumber:
		return v.IsNumber() && found(b)
	case ir.SameAs:
		return sexpr.Equal(v, b.lookupOr(p.Var, p.Value)) && found(b)
	case ir.Binding, ir.Capture:
		return e.variable(p, v, b, found)
	case ir.Sequence:
		return e.sequence(p.Parts, v, b, func(b *Bindings, rest sexpr.Value) bool {
			if p.Tail != nil {
				return e.Match(p.Tail, rest, b, found)
			}
			e.miss(!rest.IsNil() && (rest.IsAtom() || !e.endsOpenly(p)), TooLong, p, rest, b)
			return rest.IsNil() && found(b)
		})
	case ir.Either, ir.Named:
		return slices.ContainsFunc(p.Parts, func(part *ir.Pattern) bool { return e.Match(part, v, b, found) })
	case ir.Every:
		return e.every(p.Parts, v, b, found)
	case ir.Except:
		return !e.Matches(p.Parts[0], v, b) && found(b)
	case ir.Collect:
		return e.Match(p.Parts[0], v, b, func(b *Bindings) bool { return found(appended(b, p.Var, v)) })
	case ir.Unordered:
		return e.unordered(p, v, b, found)
	}
	return found(b)
}

func appended(b *Bindings, list ir.Var, item sexpr.Value) *Bindings {
	return b.With(list, sexpr.List(append(b.lookupOr(list, sexpr.List()).Items(), item)...))
}

// bind binds a variable, or checks that it has this value already.
func bind(b *Bindings, v ir.Var, value sexpr.Value, found matched) bool {
	if old, known := b.Lookup(v); known {
		return sexpr.Equal(old, value) && found(b)
	}
	return found(b.With(v, value))
}

func (e *Evaluator) variable(p *ir.Pattern, v sexpr.Value, b *Bindings, found matched) bool {
	if _, known := b.Lookup(p.Var); known || p.Kind == ir.Binding {
		return bind(b, p.Var, v, found)
	}
	return e.Match(p.Parts[0], v, b, func(b *Bindings) bool { return bind(b, p.Var, v, found) })
}

func (e *Evaluator) every(parts []*ir.Pattern, v sexpr.Value, b *Bindings, found matched) bool {
	if len(parts) == 0 {
		return found(b)
	}
	return e.Match(parts[0], v, b, func(b *Bindings) bool { return e.every(parts[1:], v, b, found) })
}

func (e *Evaluator) unordered(p *ir.Pattern, v sexpr.Value, b *Bindings, found matched) bool {
	taken := b.lookupOr(p.Var, sexpr.List()).Items()
	for i, part := range p.Parts {
		isThis := func(number sexpr.Value) bool { return sexpr.Equal(number, sexpr.Int(i)) }
		if !slices.ContainsFunc(taken, isThis) && e.Match(part, v, appended(b, p.Var, sexpr.Int(i)), found) {
			return true
		}
	}
	return false
}

func (e *Evaluator) sequence(parts []*ir.Pattern, list sexpr.Value, b *Bindings, found matchedRun) bool {
	if len(parts) == 0 {
		return found(b, list)
	}
	next := func(b *Bindings, rest sexpr.Value) bool { return e.sequence(parts[1:], rest, b, found) }
	if parts[0].Run {
		return e.run(parts[0], list, b, next)
	}
	e.miss(!list.IsPair(), TooShort, parts[0], list, b)
	return list.IsPair() && e.Match(parts[0], list.Head(), b, func(b *Bindings) bool { return next(b, list.Tail()) })
}

// run matches a pattern against elements at the start of a list.
func (e *Evaluator) run(p *ir.Pattern, list sexpr.Value, b *Bindings, found matchedRun) bool {
	defer e.enter()()
	switch p.Kind {
	case ir.Sequence:
		return e.sequence(p.Parts, list, b, found)
	case ir.Either, ir.Named:
		return slices.ContainsFunc(p.Parts, func(part *ir.Pattern) bool { return e.run(part, list, b, found) })
	case ir.Bag:
		e.miss(!list.IsList(), Differs, p, list, b)
		return list.IsList() && e.bag(p, p.Parts, list.Items(), b, func(b *Bindings) bool { return found(b, sexpr.List()) })
	}
	ended := func(b *Bindings, rest sexpr.Value) bool {
		if e.growing = p; p.Kind == ir.Capture || b.binds(p.Var) {
			e.growing = nil
		}
		if p.Kind == ir.Anything {
			return found(b, rest)
		}
		e.spend(list.Len())
		return bind(b, p.Var, sexpr.List(list.Items()[:list.Len()-rest.Len()]...), func(b *Bindings) bool { return found(b, rest) })
	}
	if _, known := b.Lookup(p.Var); p.Kind == ir.Capture && !known {
		return e.run(p.Parts[0], list, b, ended)
	} else if known && e.Missed != nil {
		e.miss(!startsWith(list, b.lookupOr(p.Var, list)), Differs, p, list, b)
	}
	for rest := list; !ended(b, rest); rest = rest.Tail() {
		if e.spend(1); !rest.IsPair() {
			return false
		}
	}
	return true
}

func (e *Evaluator) bag(p *ir.Pattern, parts []*ir.Pattern, items []sexpr.Value, b *Bindings, found matched) bool {
	if len(parts) == 0 && p.Tail == nil {
		e.miss(len(items) > 0, TooLong, p, sexpr.List(items...), b)
		return len(items) == 0 && found(b)
	} else if len(parts) == 0 {
		return e.run(p.Tail, sexpr.List(items...), b, func(b *Bindings, rest sexpr.Value) bool { return rest.IsNil() && found(b) })
	}
	e.miss(len(items) == 0, TooShort, parts[0], sexpr.List(), b)
	for i, item := range items {
		others := func(b *Bindings) bool { return e.bag(p, parts[1:], slices.Concat(items[:i], items[i+1:]), b, found) }
		if e.Match(parts[0], item, b, others) {
			return true
		}
	}
	return false
}
