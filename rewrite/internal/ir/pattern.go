package ir

import "reconvert/sexpr"

// A Pattern matches one value or, if Run is set, a run of a list's elements.
type Pattern struct {
	Kind      PatternKind
	At        Place
	Run       bool
	Recursive bool // of Named: Parts[0] leads back here
	Var       Var
	Value     sexpr.Value
	Parts     []*Pattern
	Tail      *Pattern
	Size      int // nodes, counting a name's value at each use; it stops growing at a million
}

// A PatternKind says what a pattern matches, and which of its fields count.
type PatternKind int

// The kinds of pattern.
const (
	Anything  PatternKind = iota // == and ===
	Literal                      // Value
	AnyAtom                      // =ATO=
	AnyNumber                    // =NUM=
	Binding                      // binds Var, or equals it once bound
	SameAs                       // equals the Entry Var, or Value where nothing has bound that
	Sequence                     // Parts in order, then Tail or else the list's end; as a run, just Parts
	Either                       // one of Parts, in order
	Every                        // all of Parts
	Except                       // not Parts[0]
	Bag                          // the rest of the list: Parts in any order, the others in Tail if there is one
	Capture                      // PAV: Parts[0], bound to Var; once bound, only an equal value
	Collect                      // BUV: Parts[0], added to Var
	Unordered                    // UNO: one of Parts that Var has not taken
	Named                        // the dictionary entry Value, which stands for Parts[0]
)

// Walk visits p and the patterns in it, left to right and each once.
// It skips what is inside a pattern for which visit returns false.
func (p *Pattern) Walk(visit func(*Pattern) bool) {
	p.walk(visit, map[*Pattern]bool{})
}

func (p *Pattern) walk(visit func(*Pattern) bool, seen map[*Pattern]bool) {
	if p == nil || seen[p] || !visit(p) {
		return
	}
	if p.Kind == Named {
		seen[p] = true
	}
	for _, part := range p.Parts {
		part.walk(visit, seen)
	}
	p.Tail.walk(visit, seen)
}

// Binds reports whether matching p itself changes p.Var.
func (p *Pattern) Binds() bool {
	return p.Kind == Binding || p.Kind == Capture || p.Kind == Collect || p.Kind == Unordered
}

// FixedLength reports whether p matches only lists with one element for each of its Parts.
func (p *Pattern) FixedLength() bool {
	for _, part := range p.Parts {
		if part.Run {
			return false
		}
	}
	return p.Kind == Sequence && !p.Run && p.Tail == nil
}

// Opened returns a literal list as the Sequence of its elements, and any other pattern as it is.
func (p *Pattern) Opened() *Pattern {
	if p.Kind != Literal || !p.Value.IsList() {
		return p
	}
	list := &Pattern{Kind: Sequence, At: p.At, Size: p.Size}
	for item := range p.Value.All() {
		list.Parts = append(list.Parts, &Pattern{Kind: Literal, At: p.At, Value: item, Size: p.Size})
	}
	return list
}
