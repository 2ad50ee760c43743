package regex

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"reconvert/sexpr"
	"reconvert/sexpr/internal/typing"
)

// How tightly the place of an expression binds it.
const (
	inUnion = iota
	inConcatenation
	underPostfix
)

// Write returns an expression in infix form, using letters, union, * and parentheses;
// ε and ∅, or what Go has for them; and ?, except in the textbook form.
// What is not an expression is written as an S-expression in angle brackets.
func Write(expression sexpr.Value, syntax Syntax) string {
	w := writer{syntax: syntax}
	if syntax != Go {
		w.write(expression, inUnion)
		return w.String()
	}
	w.write(expression, inConcatenation)
	return "^" + w.String() + "$"
}

type writer struct {
	strings.Builder
	syntax Syntax
}

func (w *writer) write(x sexpr.Value, place int) {
	parts := x.Tail().Items()
	switch operator := x.Head().Text(); {
	case x.IsNil():
		w.either("∅", `[^\x00-\x{10FFFF}]`)
	case x.Text() == emptyWord:
		w.either("ε", "(?:)")
	case x.IsAtom():
		w.letter(Spelling(x), place)
	case (operator == "UN" || operator == "CN") && len(parts) < 2:
		w.write(combine(operator, parts), place)
	case operator == "UN":
		w.union(parts, place)
	case operator == "CN":
		w.group(place > inConcatenation, func() {
			for _, part := range parts {
				w.write(part, inConcatenation)
			}
		})
	case operator == "IT" && len(parts) == 1:
		w.postfix(parts[0], "*", place)
	default:
		w.WriteString("<" + sexpr.Brief(x, 200) + ">")
	}
}

func (w *writer) either(usual, inGo string) {
	if w.syntax == Go {
		usual = inGo
	}
	w.WriteString(usual)
}

func (w *writer) group(needed bool, inside func()) {
	if !needed {
		inside()
		return
	}
	w.either("(", "(?:")
	inside()
	w.WriteByte(')')
}

// postfix lets operators pile up, except for Go, where a*? and a** mean something else.
func (w *writer) postfix(x sexpr.Value, operator string, place int) {
	w.group(w.syntax == Go && place == underPostfix, func() {
		w.write(x, underPostfix)
		w.WriteString(operator)
	})
}

func (w *writer) union(parts []sexpr.Value, place int) {
	empty := slices.IndexFunc(parts, func(x sexpr.Value) bool { return x.Text() == emptyWord })
	if empty >= 0 && w.syntax != Textbook {
		w.postfix(combine("UN", slices.Delete(parts, empty, empty+1)), "?", place)
		return
	}
	separator := "|"
	if w.syntax == Textbook {
		separator = "+"
	}
	w.group(place > inUnion, func() {
		for i, part := range parts {
			if i > 0 {
				w.WriteString(separator)
			}
			w.write(part, inUnion)
		}
	})
}

// letter also takes an atom of several characters, which rules may use as a letter.
func (w *writer) letter(text string, place int) {
	characters := []rune(text)
	w.group(len(characters) != 1 && place == underPostfix, func() {
		for _, c := range characters {
			w.WriteString(w.escaped(c))
		}
	})
}

func (w *writer) escaped(c rune) string {
	_, isLookalike := lookalike(c)
	switch {
	case c == '\n':
		return `\n`
	case c == '\t':
		return `\t`
	case c < 0x80 && (c == ' ' || !unicode.IsPrint(c)):
		return fmt.Sprintf(`\x%02X`, c)
	case !unicode.IsPrint(c):
		return fmt.Sprintf(`\x{%X}`, c)
	case w.syntax == Go:
		return regexp.QuoteMeta(string(c))
	case isLookalike, typing.Stray(c) != "", typing.IsEmptyWord(c), typing.IsEmptySet(c), strings.ContainsRune(`\|*+?()[]{}&~.^$`, c):
		return `\` + string(c)
	}
	return string(c)
}
