package plain

import (
	"reconvert/rewrite/internal/ir"
	"reconvert/sexpr"
)

// A Miss is a place where a match had to turn back. The misses inside a pattern are told before its own.
type Miss struct {
	Kind     MissKind
	Pattern  *ir.Pattern
	Value    sexpr.Value
	Bindings *Bindings
	Progress int // greater for a miss that more of the pattern has led to
}

// A MissKind says what the Pattern and the Value of a miss are.
type MissKind int

// The kinds of miss.
const (
	Differs  MissKind = iota // a pattern, and the value or the rest of a list that it cannot match
	TooShort                 // a pattern for an element, and what ends the list instead
	TooLong                  // a pattern for a list, and the elements that are left over
)

func (e *Evaluator) miss(happened bool, kind MissKind, p *ir.Pattern, v sexpr.Value, b *Bindings) {
	if happened && e.Missed != nil {
		// A wrong length lies between the last element that matched and the next that could.
		e.Missed(Miss{kind, p, v, b, 2*e.depth + min(int(kind), 1)})
	}
}

// Matches reports whether p matches v in any way. It tells of no misses.
func (e *Evaluator) Matches(p *ir.Pattern, v sexpr.Value, b *Bindings) bool {
	defer func(missed func(Miss)) { e.Missed = missed }(e.Missed)
	e.Missed = nil
	return e.Match(p, v, b, func(*Bindings) bool { return true })
}

// endsOpenly reports whether a list pattern's last part is a run that will go on to take more elements.
func (e *Evaluator) endsOpenly(p *ir.Pattern) bool {
	return len(p.Parts) > 0 && p.Parts[len(p.Parts)-1] == e.growing
}

func (b *Bindings) binds(v ir.Var) bool {
	_, known := b.Lookup(v)
	return known
}

func startsWith(list, prefix sexpr.Value) bool {
	for ; prefix.IsPair(); list, prefix = list.Tail(), prefix.Tail() {
		if !list.IsPair() || !sexpr.Equal(list.Head(), prefix.Head()) {
			return false
		}
	}
	return true
}

// Map returns each variable's newest value.
func (b *Bindings) Map() map[ir.Var]sexpr.Value {
	values := map[ir.Var]sexpr.Value{}
	for ; b != nil; b = b.Older {
		if _, newer := values[b.Var]; !newer {
			values[b.Var] = b.Value
		}
	}
	return values
}
