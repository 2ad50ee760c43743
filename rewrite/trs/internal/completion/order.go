package completion

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"reconvert/rewrite/trs/internal/order"
	"reconvert/rewrite/trs/internal/term"
)

const maxWeight = 1_000_000

// ReadOrder reads an order such as "lpo i > * > e" or "kbo i=0 > * > e". With lpo-right, arguments
// are compared from right to left. Symbols that it leaves out come last, and a weight is 1 unless given.
func ReadOrder(text string, symbols []term.Symbol) (order.Order, error) {
	kind, words := "lpo", strings.Fields(text)
	if len(words) > 0 {
		first, rest, _ := strings.Cut(words[0], ":")
		if lower := strings.ToLower(first); slices.Contains([]string{"lpo", "lpo-right", "kbo"}, lower) {
			kind, words[0] = lower, rest
		}
	}
	var precedence order.Precedence
	weights, rightToLeft := map[term.Symbol]int{}, map[term.Symbol]bool{}
	for _, f := range symbols {
		weights[f], rightToLeft[f] = 1, kind == "lpo-right" && f.Arity() > 1
	}
	for _, word := range entries(words, symbols) {
		name, weight := word, 1
		if at := strings.LastIndexByte(word, '='); at > 0 && named(word, symbols) == nil {
			var err error
			if weight, err = strconv.Atoi(word[at+1:]); err != nil || weight < 0 || weight > maxWeight || kind != "kbo" {
				return nil, fmt.Errorf("in the order, %s is no symbol; a weight is a number up to %d, as in kbo i=0 > * > e", word, maxWeight)
			}
			name = word[:at]
		}
		found := named(name, symbols)
		if found == nil {
			return nil, fmt.Errorf("the order names %s, which is no function symbol of the equations; write it as in lpo i > * > e", name)
		}
		for _, f := range found {
			if slices.Contains(precedence, f) {
				return nil, fmt.Errorf("the order names %s twice", name)
			}
			precedence, weights[f] = append(precedence, f), weight
		}
	}
	precedence = append(precedence, slices.DeleteFunc(slices.Clone(symbols), func(f term.Symbol) bool { return slices.Contains(precedence, f) })...)
	if kind != "kbo" {
		return &order.LPO{Precedence: precedence, RightToLeft: rightToLeft}, nil
	}
	kbo := &order.KBO{Precedence: precedence, Weights: weights}
	for _, f := range symbols {
		if !kbo.Admits(f) {
			return nil, fmt.Errorf("%s cannot weigh 0: a constant needs weight, and a unary symbol without any must come first", f.Name())
		}
	}
	return kbo, nil
}

// entries drops the signs > between the symbols, with or without spaces. A symbol may have one in its own name.
func entries(words []string, symbols []term.Symbol) (found []string) {
	afterEntry := false
	for _, word := range words {
		name, _, _ := strings.Cut(word, "=")
		switch {
		case word == ">" && afterEntry:
			afterEntry = false
		case named(word, symbols) != nil || named(name, symbols) != nil && !strings.Contains(word[len(name):], ">"):
			found, afterEntry = append(found, word), true
		case word != "":
			found, afterEntry = append(found, strings.FieldsFunc(word, func(c rune) bool { return c == '>' || c == ',' })...), true
		}
	}
	return found
}

// named finds symbols by any spelling that a precedence is shown with.
func named(name string, symbols []term.Symbol) (found []term.Symbol) {
	for _, f := range symbols {
		spellings := []string{f.Name(), "|" + f.Name() + "|", fmt.Sprintf("%s/%d", f.Name(), f.Arity())}
		if f.Kind() == term.Bracketed {
			spellings = append(spellings, "("+f.Name()+")")
		}
		if name != "" && slices.Contains(spellings, name) {
			found = append(found, f)
		}
	}
	return found
}
