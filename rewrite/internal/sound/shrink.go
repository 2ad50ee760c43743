package sound

import (
	"slices"

	"reconvert/sexpr"
)

// shrink makes a refutation smaller for as long as one step can, and then gives it the first letters.
func (t *trial) shrink(v *Verdict) *Verdict {
	for shrunk := true; shrunk; {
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
	var letters []sexpr.Value
	renamed := mapped(v.Left, func(operand sexpr.Value) (sexpr.Value, bool) {
		if !t.isLetter(operand) || contains(t.literals, operand) {
			return operand, false
		}
		if !contains(letters, operand) {
			letters = append(letters, operand)
		}
		return freshLetter(t.notation, t.literals, slices.IndexFunc(letters, func(l sexpr.Value) bool { return sexpr.Equal(l, operand) })), true
	})
	if _, refutation := t.try(renamed); refutation != nil {
		return refutation
	}
	return v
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
	if v.Len() < 2 {
		return nil
	}
	values := []sexpr.Value{freshLetter(t.notation, t.literals, 0), freshLetter(t.notation, t.literals, 1)}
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
