// Package regex reads and writes regular expressions in infix form.
//
// An expression is a value in the terms of AI Memo 153:
//
//	a                  a letter: an atom of one character; the dollar sign is \$
//	$                  the empty word
//	()                 the empty set
//	(UN x ...)         union; x? is (UN $ x)
//	(CN x ...)         concatenation
//	(IT x)             star
//
// Reading also gives four forms that cannot be written:
//
//	(PL x)             x+
//	(AN x y)           x&y
//	(NT x)             ~x
//	(NO a ...)         [^a...], any letter but these
//
// scan.go cuts the text into tokens and finds the faults, class.go reads classes
// and escapes, read.go holds the grammar, and write.go prints.
package regex

import (
	"slices"
	"unicode/utf8"

	"reconvert/sexpr"
	"reconvert/sexpr/internal/typing"
)

// A Syntax is a way to write expressions.
type Syntax int

const (
	// Plain has | for union, and + for one or more.
	Plain Syntax = iota
	// Textbook has + for union.
	Textbook
	// Go is the syntax of RE2 and of Go's regexp, anchored at both ends. It is only written.
	Go
)

const (
	emptyWord    = "$"
	dollarLetter = `\$`
)

// letterAtom returns the atom that stands for a character.
func letterAtom(c rune) sexpr.Value {
	if c == '$' {
		return sexpr.Atom(dollarLetter)
	}
	return sexpr.Atom(string(c))
}

// Letters returns the letters of text, one for each character.
func Letters(text string) []sexpr.Value {
	var letters []sexpr.Value
	for _, c := range text {
		letters = append(letters, letterAtom(c))
	}
	return letters
}

// Word returns the expression that matches text and nothing else.
func Word(text string) sexpr.Value { return combine("CN", Letters(text)) }

// Spelling returns the text that a letter stands for.
func Spelling(letter sexpr.Value) string {
	if letter.Text() == dollarLetter {
		return "$"
	}
	return letter.Text()
}

// IsEmptyWord reports whether text is one of the signs for the empty word, ε and λ.
func IsEmptyWord(text string) bool {
	c, size := utf8.DecodeRuneInString(text)
	return size == len(text) && typing.IsEmptyWord(c)
}

func form(operator string, parts ...sexpr.Value) sexpr.Value {
	return sexpr.Cons(sexpr.Atom(operator), sexpr.List(parts...))
}

// combine returns the union or the concatenation of any number of parts.
func combine(operator string, parts []sexpr.Value) sexpr.Value {
	switch {
	case len(parts) == 1:
		return parts[0]
	case len(parts) > 1:
		return form(operator, parts...)
	case operator == "CN":
		return sexpr.Atom(emptyWord)
	}
	return sexpr.Value{}
}

func optional(x sexpr.Value) sexpr.Value { return form("UN", sexpr.Atom(emptyWord), x) }

// NeedsAlphabet reports whether an expression has a ~ or a negated class.
func NeedsAlphabet(x sexpr.Value) bool {
	operator := x.Head().Text()
	return operator == "NT" || operator == "NO" || operator != "FA" && slices.ContainsFunc(x.Tail().Items(), NeedsAlphabet)
}
