// Package infix holds what the historical programs' notations share: their limits, the checks
// that come before a grammar, and a printer that needs no recursion.
package infix

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"iter"
	"slices"
	"strings"
	"unicode"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"

	"reconvert/sexpr"
	"reconvert/sexpr/notation/internal/tokens"
)

// The limits of each notation.
const (
	MaxBytes   = 1 << 20
	MaxNesting = 10_000
)

// The types of token. A grammar calls them Name and Label, and knows signs by their spelling.
const (
	Sign lexer.TokenType = iota + 1
	Name
	Label
)

// Build returns the parser of the grammar G.
func Build[G any]() *participle.Parser[G] {
	return tokens.Build[G](map[string]lexer.TokenType{"Sign": Sign, "Name": Name, "Label": Label})
}

// Token returns a token that starts at an offset.
func Token(kind lexer.TokenType, text string, offset int) lexer.Token {
	return lexer.Token{Type: kind, Value: text, Pos: lexer.Position{Offset: offset}}
}

// Parse parses tokens that end at an offset. If they do not fit the grammar, the error has this message.
func Parse[G any](parser *participle.Parser[G], source *sexpr.Source, list []lexer.Token, end int, message string) (*G, error) {
	tree, err := tokens.Parse(parser, source, list, end)
	if fault, ok := errors.AsType[*sexpr.Error](err); ok {
		fault.Message = message
	}
	return tree, err
}

// CheckSize refuses a source of more than MaxBytes.
func CheckSize(source *sexpr.Source) error {
	if len(source.Text()) > MaxBytes {
		return source.Errorf(0, "the input is larger than the limit of %d MiB", MaxBytes>>20)
	}
	return nil
}

// CheckBrackets refuses parentheses and brackets that do not pair, or are deeper than MaxNesting.
func CheckBrackets(source *sexpr.Source, list []lexer.Token) error {
	var open []lexer.Token
	for _, t := range list {
		switch last := len(open) - 1; {
		case t.Type != Sign:
		case t.Value == "(" || t.Value == "[":
			if open = append(open, t); len(open) > MaxNesting {
				return source.Errorf(t.Pos.Offset, "the expression is nested deeper than the limit of %d", MaxNesting)
			}
		case t.Value != ")" && t.Value != "]":
		case last < 0:
			return source.Errorf(t.Pos.Offset, "this %s closes nothing", t.Value)
		case (open[last].Value == "(") != (t.Value == ")"):
			return source.Errorf(t.Pos.Offset, "this %s cannot close a %s", t.Value, open[last].Value)
		default:
			open = open[:last]
		}
	}
	if len(open) > 0 {
		t := open[len(open)-1]
		return source.Errorf(t.Pos.Offset, "this %s is never closed", t.Value)
	}
	return nil
}

// Stray returns the error for a character that a notation lacks. It names those that word
// processors leave, and says of any other what the notation has instead.
func Stray(source *sexpr.Source, offset int, c rune, instead string) error {
	if cause := Lookalike(c); cause != "" {
		return source.Errorf(offset, "%s", cause)
	}
	return source.Errorf(offset, "%c has no meaning here; %s", c, instead)
}

// Lookalike describes a character that was most likely not meant, and is "" for any other.
func Lookalike(c rune) string {
	switch {
	case strings.ContainsRune("“”„‘’", c):
		return fmt.Sprintf("%c is a typographic quote; type a plain one", c)
	case '！' <= c && c <= '～':
		return fmt.Sprintf("%c is a full-width character; type a plain %c", c, c-'！'+'!')
	case unicode.In(c, unicode.Cc, unicode.Cf):
		return fmt.Sprintf("an invisible character, %U; delete it", c)
	}
	return ""
}

// IsEmptyWord reports whether c is a textbook sign for the empty word.
func IsEmptyWord(c rune) bool { return c == 'λ' || c == 'ε' }

// IsEmptySet reports whether c is a textbook sign for the empty set.
func IsEmptySet(c rune) bool { return c == '∅' || c == 'Ø' }

// Lines yields each line of a source with its offset, without the blanks at either end.
func Lines(source *sexpr.Source) iter.Seq2[int, string] {
	return func(yield func(int, string) bool) {
		offset := 0
		for line := range strings.Lines(source.Text()) {
			rest := strings.TrimLeftFunc(line, unicode.IsSpace)
			if !yield(offset+len(line)-len(rest), strings.TrimSpace(rest)) {
				return
			}
			offset += len(line)
		}
	}
}

// Write writes parts, and stops at w's first error. An atom is written as it is spelled,
// and any other value as the parts that layout gives for it.
func Write(w io.Writer, layout func(sexpr.Value) []sexpr.Value, parts ...sexpr.Value) error {
	out := bufio.NewWriter(w)
	pending := slices.Clone(parts)
	slices.Reverse(pending)
	for len(pending) > 0 {
		part := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		if !part.IsAtom() {
			for _, inner := range slices.Backward(layout(part)) {
				pending = append(pending, inner)
			}
		} else if _, err := out.WriteString(part.Text()); err != nil {
			return err
		}
	}
	return out.Flush()
}
