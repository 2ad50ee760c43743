// Package sexpr holds the values that rules rewrite, and their written form.
//
// [Value] is an atom, the empty list or a pair. [Decode] turns a file's bytes
// into a [Source], [Read] turns that into [Node] trees that know their place,
// and [Parse] does both for one value. [Write], [Brief] and [Pretty] print.
//
// Nothing here recurses on the Go stack, so values may be nested to any depth.
package sexpr

import (
	"iter"
	"slices"
	"strconv"
	"unsafe"
)

// A Value is an immutable S-expression, safe to share between goroutines.
// The zero Value is the empty list.
//
// Use [Equal] to compare values: == only tells that two share their storage.
type Value struct {
	data  unsafe.Pointer // an atom's bytes, or a list's run of elements
	shape int            // the length of that, then two bits of kind
}

const (
	kindAtom = 1 + iota
	kindFlat // a run of elements that ends the list
	kindLink // a run of elements, followed in memory by the list's tail
	kindBits = 2
)

func (v Value) kind() int { return v.shape & (1<<kindBits - 1) }
func (v Value) size() int { return v.shape >> kindBits }

// run returns the elements that a pair stores together, and what follows them.
func (v Value) run() (items []Value, tail Value) {
	n := v.size()
	if v.kind() == kindFlat {
		return unsafe.Slice((*Value)(v.data), n), Value{}
	}
	all := unsafe.Slice((*Value)(v.data), n+1)
	return all[:n], all[n]
}

// Atom returns the atom with this spelling.
func Atom(spelling string) Value {
	return Value{unsafe.Pointer(unsafe.StringData(spelling)), len(spelling)<<kindBits | kindAtom}
}

// Int returns the atom that spells n.
func Int(n int) Value { return Atom(strconv.Itoa(n)) }

// List returns the list of these items. It keeps no reference to the slice.
func List(items ...Value) Value { return Join(items, Value{}) }

// Cons returns the pair (head . tail).
func Cons(head, tail Value) Value { return Join([]Value{head}, tail) }

// Join returns (items... . tail). It keeps no reference to the slice.
func Join(items []Value, tail Value) Value {
	n := len(items)
	if n == 0 {
		return tail
	}
	if tail.IsNil() {
		run := make([]Value, n)
		copy(run, items)
		return Value{unsafe.Pointer(&run[0]), n<<kindBits | kindFlat}
	}
	run := make([]Value, n+1)
	copy(run, items)
	run[n] = tail
	return Value{unsafe.Pointer(&run[0]), n<<kindBits | kindLink}
}

// IsNil reports whether v is the empty list.
func (v Value) IsNil() bool { return v.shape == 0 }

// IsAtom reports whether v is an atom. Numbers are atoms; the empty list is not.
func (v Value) IsAtom() bool { return v.kind() == kindAtom }

// IsPair reports whether v has a head and a tail.
func (v Value) IsPair() bool { return v.kind() >= kindFlat }

// IsList reports whether v is the empty list, or pairs that end in it.
func (v Value) IsList() bool {
	for v.IsPair() {
		_, v = v.run()
	}
	return v.IsNil()
}

// IsNumber reports whether v is an atom spelled as a decimal integer without
// leading zeros. Each integer has one spelling, so -0 and +1 are not numbers.
func (v Value) IsNumber() bool {
	digits := v.Text()
	if len(digits) > 1 && digits[0] == '-' && digits[1] != '0' {
		digits = digits[1:]
	}
	for i := range len(digits) {
		if !isDigit(digits[i]) {
			return false
		}
	}
	return digits == "0" || digits != "" && digits[0] != '0'
}

func isDigit(c byte) bool { return '0' <= c && c <= '9' }

// Text returns an atom's spelling, and "" for any other value.
func (v Value) Text() string {
	if !v.IsAtom() {
		return ""
	}
	return unsafe.String((*byte)(v.data), v.size())
}

// Head returns a pair's first element, and the empty list for any other value.
func (v Value) Head() Value {
	if !v.IsPair() {
		return Value{}
	}
	return *(*Value)(v.data)
}

// Tail returns what follows a pair's head, and the empty list for any other value.
func (v Value) Tail() Value {
	if !v.IsPair() {
		return Value{}
	}
	items, tail := v.run()
	if len(items) == 1 {
		return tail
	}
	return Value{unsafe.Pointer(&items[1]), v.shape - 1<<kindBits}
}

// Len returns the number of elements in v, not counting a dotted tail.
func (v Value) Len() int {
	n := 0
	for v.IsPair() {
		n += v.size()
		_, v = v.run()
	}
	return n
}

// All yields the elements of v, without a dotted tail.
func (v Value) All() iter.Seq[Value] {
	return func(yield func(Value) bool) {
		for rest := v; rest.IsPair(); rest = rest.Tail() {
			if !yield(rest.Head()) {
				return
			}
		}
	}
}

// Items returns the elements of v, without a dotted tail, in a new slice.
func (v Value) Items() []Value {
	return slices.AppendSeq(make([]Value, 0, v.Len()), v.All())
}

// Equal reports whether a and b have the same structure and the same atoms.
func Equal(a, b Value) bool {
	var pending []Value
	for {
		if a.IsPair() && b.IsPair() && a != b {
			if x, y := a.Tail(), b.Tail(); x != y {
				pending = append(pending, x, y)
			}
			a, b = a.Head(), b.Head()
			continue
		}
		if a != b && (!a.IsAtom() || !b.IsAtom() || a.Text() != b.Text()) {
			return false
		}
		n := len(pending)
		if n == 0 {
			return true
		}
		a, b, pending = pending[n-2], pending[n-1], pending[:n-2]
	}
}
