// Package infix holds what the notations with a participle grammar share. parser.go runs a grammar on
// tokens that a notation has cut itself. infix.go has the historical notations' tokens and limits,
// the checks that come before their grammars, and a printer that needs no recursion.
package infix

import (
	"bufio"
	"cmp"
	"io"
	"slices"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"

	"reconvert/sexpr"
	"reconvert/sexpr/internal/typing"
	"reconvert/sexpr/notation/internal/reading"
)

// The limits of each historical notation.
const (
	maxMiB     = 1
	maxNesting = 10_000
)

// The types of token. A grammar calls them Name and Label, and knows signs by their spelling.
const (
	Sign lexer.TokenType = iota + 1
	Name
	Label
)

// BuildHistoric returns the parser of a grammar G over these three types.
func BuildHistoric[G any]() *participle.Parser[G] {
	return Build[G](map[string]lexer.TokenType{"Sign": Sign, "Name": Name, "Label": Label})
}

// CheckSize refuses a source that is too large.
func CheckSize(source *sexpr.Source) error { return reading.CheckSize(source, "the input", maxMiB) }

// CheckBrackets refuses parentheses and brackets that do not pair, or are nested too deep.
func CheckBrackets(source *sexpr.Source, list []lexer.Token) error {
	var open []lexer.Token
	for _, t := range list {
		switch last := len(open) - 1; {
		case t.Type != Sign:
		case t.Value == "(" || t.Value == "[":
			if open = append(open, t); len(open) > maxNesting {
				return source.Errorf(t.Pos.Offset, "the expression is nested deeper than the limit of %d", maxNesting)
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
	return reading.Fault(source, offset, cmp.Or(typing.Stray(c), string(c)+" has no meaning here; "+instead))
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
