package sound

import (
	"slices"

	"reconvert/sexpr"
)

// maxShrunkSize is far above what sampling makes, and bounds the steps to try, which grow as its square.
const maxShrunkSize = 300

// shrink makes a refutation smaller for as long as one step can, and then gives it the first letters.
func (t *trial) shrink(v *Verdict) *Verdict {
	for shrunk := size(v.Left) <= maxShrunkSize; shrunk && t.ctx.Err() == nil; {
		shrunk = false
		candidates := t.smaller(v.Left)
		slices.SortStableFunc(candidates, func(a, b sexpr.Value) int { return size(a) - size(b) })
		for _, term := range candidates {
			if _, refutation := t.try(term); refutation != nil {
				v, shrunk = refutation, true
				break
			}
		}
	}
	// Letters say most: best of all is one for each constant, and for each letter of the rule's own.
	for _, keep := range []func(sexpr.Value) bool{
		func(sexpr.Value) bool { return false },
		func(v sexpr.Value) bool { return !t.isLetter(v) },
		func(v sexpr.Value) bool { return !t.isLetter(v) || contains(t.literals, v) },
	} {
		if _, refutation := t.try(t.renamed(v.Left, keep)); refutation != nil {
			return refutation
		}
	}
	return v
}

// renamed puts the first letters, in order, for the letters and constants of a term that are not kept.
func (t *trial) renamed(term sexpr.Value, keep func(sexpr.Value) bool) sexpr.Value {
	var old []sexpr.Value
	return mapped(term, func(operand sexpr.Value) (sexpr.Value, bool) {
		if operand.IsPair() || keep(operand) {
			return operand, false
		}
		if !contains(old, operand) {
			old = append(old, operand)
		}
		return t.letter(slices.IndexFunc(old, func(v sexpr.Value) bool { return sexpr.Equal(v, operand) })), true
	})
}

// smaller returns the terms that are one step smaller. A step changes one place, or every
// occurrence of a part, since a repeated variable needs those to stay equal.
func (t *trial) smaller(term sexpr.Value) []sexpr.Value {
	terms := t.changedOnce(term)
	var seen []sexpr.Value
	visit(term, func(_, part sexpr.Value) {
		if contains(seen, part) {
			return
		}
		seen, terms = append(seen, part), append(terms, withoutAll(term, part))
		for _, simpler := range append(t.standIns(part), t.changedOnce(part)...) {
			terms = append(terms, mapped(term, func(v sexpr.Value) (sexpr.Value, bool) { return simpler, sexpr.Equal(v, part) }))
		}
	})
	return terms
}

// changedOnce returns the list without one operand, or with one made smaller.
func (t *trial) changedOnce(list sexpr.Value) (lists []sexpr.Value) {
	items := list.Items()
	for i := 1; i < len(items); i++ {
		lists = append(lists, sexpr.List(slices.Concat(items[:i], items[i+1:])...))
		for _, simpler := range append(t.standIns(items[i]), t.changedOnce(items[i])...) {
			lists = append(lists, sexpr.List(slices.Concat(items[:i], []sexpr.Value{simpler}, items[i+1:])...))
		}
	}
	return lists
}

// standIns returns what could take a list's place: a letter, a constant or one of its operands.
func (t *trial) standIns(v sexpr.Value) []sexpr.Value {
	if !v.IsPair() {
		return nil
	}
	values := []sexpr.Value{t.letter(0), t.letter(1)}
	for _, constant := range t.constants {
		values = append(values, constant.Name)
	}
	return append(values, v.Tail().Items()...)
}

// mapped replaces the outermost operands that f has something for.
func mapped(list sexpr.Value, f func(sexpr.Value) (sexpr.Value, bool)) sexpr.Value {
	items := list.Items()
	for i := 1; i < len(items); i++ {
		if replacement, ok := f(items[i]); ok {
			items[i] = replacement
		} else if items[i].IsPair() {
			items[i] = mapped(items[i], f)
		}
	}
	return sexpr.List(items...)
}

func withoutAll(list, part sexpr.Value) sexpr.Value {
	if !list.IsPair() {
		return list
	}
	items := []sexpr.Value{list.Head()}
	for operand := range list.Tail().All() {
		if !sexpr.Equal(operand, part) {
			items = append(items, withoutAll(operand, part))
		}
	}
	return sexpr.List(items...)
}
