// Package salomaa reads and writes the notation of AM (Kanayama and Suzuki, 1974): regular
// expressions as Salomaa writes them, fully parenthesised, such as ((A.B)+C*).
//
// As a value, an expression is 0, a letter, (a + b), (a *) or the pair (a . b).
// An input may have up to 1 MiB, and nest up to 10,000 deep.
package salomaa

import (
	"io"
	"iter"
	"slices"
	"strings"
	"sync"
	"unicode"

	"github.com/alecthomas/participle/v2/lexer"

	"reconvert/sexpr"
	"reconvert/sexpr/internal/typing"
	"reconvert/sexpr/notation/internal/infix"
	"reconvert/sexpr/notation/internal/reading"
)

type expression struct {
	Letter string      `parser:"( @Name"`
	Left   *expression `parser:"| '(' @@"`
	Sign   string      `parser:"  @('+' | '.')"`
	Right  *expression `parser:"  @@ ')' )"`
	Stars  []string    `parser:"@'*'*"`
}

var parser = sync.OnceValue(infix.BuildHistoric[expression])

const forms = "an expression is 0, a capital letter, a*, (a+b) or (a.b), with just those parentheses"

var atom = sexpr.Atom

// Read yields the expression on each line up to END, or the [*sexpr.Error] of a line that holds none.
func Read(source *sexpr.Source) iter.Seq2[sexpr.Value, error] {
	return func(yield func(sexpr.Value, error) bool) {
		if err := infix.CheckSize(source); err != nil {
			yield(sexpr.Value{}, err)
			return
		}
		for offset, line := range reading.Lines(source) {
			if strings.EqualFold(line, "END") || line != "" && !yield(readLine(source, offset, line)) {
				return
			}
		}
	}
}

func readLine(source *sexpr.Source, offset int, line string) (sexpr.Value, error) {
	var tokens []lexer.Token
	for i, c := range line {
		switch at := offset + i; {
		case unicode.IsSpace(c):
		case c == '0' || 'A' <= c && c <= 'Z':
			tokens = append(tokens, infix.Token(infix.Name, string(c), at))
		case strings.ContainsRune("()+.*", c):
			tokens = append(tokens, infix.Token(infix.Sign, string(c), at))
		case typing.IsEmptySet(c):
			tokens = append(tokens, infix.Token(infix.Name, "0", at))
		case typing.IsEmptyWord(c):
			tokens = append(tokens, infix.Token(infix.Name, "0", at), infix.Token(infix.Sign, "*", at))
		default:
			return sexpr.Value{}, infix.Stray(source, at, c, forms)
		}
	}
	if err := infix.CheckBrackets(source, tokens); err != nil {
		return sexpr.Value{}, err
	}
	tree, err := infix.Parse(parser(), source, tokens, offset+len(line), forms)
	if err != nil {
		return sexpr.Value{}, err
	}
	return tree.value(), nil
}

func (e *expression) value() sexpr.Value {
	v := atom(e.Letter)
	switch e.Sign {
	case "+":
		v = sum(e.Left.value(), e.Right.value())
	case ".":
		v = sexpr.Cons(e.Left.value(), e.Right.value())
	}
	for range e.Stars {
		v = sexpr.List(v, atom("*"))
	}
	return v
}

func sum(a, b sexpr.Value) sexpr.Value { return sexpr.List(a, atom("+"), b) }

func layout(v sexpr.Value) []sexpr.Value {
	switch sign := v.Tail().Head(); {
	case v.IsNil(): // no expression, but it must not unfold for ever
		return nil
	case sign.Text() == "*":
		return []sexpr.Value{v.Head(), sign}
	case sign.Text() == "+":
		return []sexpr.Value{atom("("), v.Head(), sign, v.Tail().Tail().Head(), atom(")")}
	}
	return []sexpr.Value{atom("("), v.Head(), atom("."), v.Tail(), atom(")")}
}

// WriteEquation writes an empty line and then (NUMBER EXPRESSION (TERMS . CONSTANT) ARCS) in three:
// the state's expression, its normal form, and that again with the name of each derivative.
func WriteEquation(w io.Writer, equation sexpr.Value) error {
	state, rest := equation.Head(), equation.Tail()
	terms, constant := rest.Tail().Head().Head(), rest.Tail().Head().Tail()
	var named []sexpr.Value
	for arc := range rest.Tail().Tail().Head().All() {
		named = append(named, sexpr.Cons(arc.Head(), atom("S"+arc.Tail().Head().Text())))
	}
	equals := atom("\n   = ")
	return infix.Write(w, layout, atom("\nS"), state, atom(" = "), rest.Head(),
		equals, normalForm(terms.Items(), constant), equals, normalForm(named, constant), atom("\n"))
}

// normalForm returns ((t + (u + NIL)) + c), where the constant 1 is written 0*.
func normalForm(terms []sexpr.Value, constant sexpr.Value) sexpr.Value {
	linear := atom("NIL")
	for _, term := range slices.Backward(terms) {
		linear = sum(term, linear)
	}
	if constant.Text() == "1" {
		constant = atom("0*")
	}
	return sum(linear, constant)
}
