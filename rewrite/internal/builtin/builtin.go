// Package builtin implements the operators that compute a value from their arguments' values.
package builtin

import (
	"strings"
	"unicode/utf8"

	"reconvert/rewrite/internal/store"
	"reconvert/sexpr"
)

type word = store.Word

// A Func is an operator. The number of its arguments has been checked.
type Func func(c Call) word

// A Call is one use of an operator.
type Call struct {
	*store.Store
	Name string
	Args []word
}

// Named returns the operator of that name.
func Named(name string) Func { return funcs[name] }

var funcs = map[string]Func{
	"=UNON=": union, "=CONC=": concatenate, "=INTS=": intersection, "=COMP=": difference,
	"=LENGTH=": length, "=REVERSE=": reverse, "=SORT=": sorted,
	"=PLUS=": plus, "=MINS=": minus, "=TIMS=": times, "=DIVD=": quotient, "=REMN=": remainder,
	"=LESS=": less, "=CHARS=": characters, "=GLUE=": glue, "=ERROR=": raise,
	"=PUT=": put, "=GET=": get, "=PAIRS=": pairs,
}

// need returns w, or stops unless it has one of the tags.
func (c Call) need(w, tags word, what string) word {
	if !w.In(tags) {
		store.Faultf("%s needs %s, and got %s", c.Name, what, c.Brief(w))
	}
	return w
}

func less(c Call) word {
	if c.Compare(c.Args[0], c.Args[1]) < 0 {
		return store.True
	}
	return store.Nil
}

func characters(c Call) word {
	var items []word
	text := c.Spelling(c.need(c.Args[0], store.Atoms, "an atom"))
	c.Require(int64(len(text)) * 16)
	for text != "" {
		_, size := utf8.DecodeRuneInString(text)
		items, text = append(items, c.Atom(text[:size])), text[size:]
		c.Tick(1)
	}
	return c.List(items...)
}

func glue(c Call) word {
	var text strings.Builder
	for _, w := range c.Args {
		part := c.Spelling(c.need(w, store.Atoms, "atoms"))
		c.Require(2 * int64(text.Len()+len(part)))
		c.Tick(len(part) / 8)
		text.WriteString(part)
	}
	return c.Atom(text.String())
}

func raise(c Call) word {
	var parts []string
	for _, w := range c.Args {
		if w.In(store.Atoms) {
			parts = append(parts, c.Spelling(w))
		} else {
			parts = append(parts, sexpr.Brief(c.Export(w), 2000))
		}
	}
	if parts == nil {
		parts = []string{"stopped by " + c.Name}
	}
	store.Faultf("%s", strings.Join(parts, " "))
	return store.Nil
}
