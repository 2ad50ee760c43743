// Package hopkins reads and writes the notation of Hopkins's converter (1993): labelled regular
// expressions such as `sign = ["-"], sign digit+`, and automata as equations.
//
// As a value, an expression is () for 0, $ for 1, an identifier, (LITERAL x), (UN a b ...),
// (CN a b ...), (IT a), (PLUS a), (OPT a) or (LET label a b).
// An input may have up to 1 MiB, and nest up to 10,000 deep.
package hopkins

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"github.com/alecthomas/participle/v2/lexer"

	"reconvert/sexpr"
	"reconvert/sexpr/internal/typing"
	"reconvert/sexpr/notation/internal/infix"
	"reconvert/sexpr/notation/internal/reading"
)

type input struct {
	Parts []*part `parser:"@@ (',' @@)*"`
}

type part struct {
	Pos   lexer.Position
	Label string       `parser:"@Label?"`
	Body  *alternation `parser:"@@"`
}

type alternation struct {
	Alterands []*concatenation `parser:"@@ ('|' @@)*"`
}

type concatenation struct {
	Factors []*factor `parser:"@@+"`
}

type factor struct {
	Name    string       `parser:"( @Name"` // as written, so a literal has its quotes
	Group   *alternation `parser:"| '(' @@ ')'"`
	Option  *alternation `parser:"| '[' @@ ']' )"`
	Postfix []string     `parser:"@('*' | '+')*"`
}

var parser = sync.OnceValue(infix.BuildHistoric[input])

// Read returns the expression in source, within its labels' definitions, with notes on
// whatever could have been meant in another way. A fault is a [*sexpr.Error].
func Read(source *sexpr.Source) (expression sexpr.Value, notes []*sexpr.Error, err error) {
	tree, err := parse(source)
	if err == nil {
		expression, err = tree.value(source)
	}
	start := len(source.Text()) - len(strings.TrimLeftFunc(source.Text(), unicode.IsSpace))
	if fault, failed := errors.AsType[*sexpr.Error](err); typing.InTitle(source.Text(), start) && (!failed || fault.Pos.Line > source.Pos(start).Line) {
		notes = append(notes, reading.Fault(source, start, "note: these words are read as symbols"))
	}
	return expression, notes, err
}

func (tree *input) value(source *sexpr.Source) (expression sexpr.Value, err error) {
	last := len(tree.Parts) - 1
	for i, p := range slices.Backward(tree.Parts) {
		switch {
		case i == last && p.Label != "":
			return expression, source.Errorf(p.Pos.Offset, "the last equation must be followed by a comma and an expression")
		case i == last:
			expression = p.Body.value()
		case p.Label == "":
			return expression, source.Errorf(p.Pos.Offset, "what stands before a comma must be an equation, label = expression")
		default:
			expression = form("LET", sexpr.Atom(p.Label), p.Body.value(), expression)
		}
	}
	return expression, nil
}

func parse(source *sexpr.Source) (*input, error) {
	if err := infix.CheckSize(source); err != nil {
		return nil, err
	}
	tokens, err := cut(source)
	if err != nil {
		return nil, err
	}
	if err := infix.CheckBrackets(source, tokens); err != nil {
		return nil, err
	}
	end := len(strings.TrimRightFunc(source.Text(), unicode.IsSpace))
	return infix.Parse(parser(), source, tokens, end, "an expression is missing here")
}

func cut(source *sexpr.Source) (tokens []lexer.Token, err error) {
	text, depth := source.Text(), 0
	for at := 0; at < len(text); {
		c, size := utf8.DecodeRuneInString(text[at:])
		switch {
		case unicode.IsSpace(c):
		case c == '=':
			err = markLabel(source, tokens, at)
		case c == ',' && depth > 0:
			err = source.Errorf(at, `a comma cannot stand inside brackets; close them, or write "," for the symbol`)
		case strings.ContainsRune("()[]|*+,", c):
			depth += strings.Count("([", string(c)) - strings.Count(")]", string(c))
			tokens = append(tokens, infix.Token(infix.Sign, string(c), at))
		case typing.IsEmptySet(c):
			tokens = append(tokens, infix.Token(infix.Name, "0", at))
		case typing.IsEmptyWord(c):
			tokens = append(tokens, infix.Token(infix.Name, "1", at))
		default:
			size, err = nameLength(source, at, c)
			tokens = append(tokens, infix.Token(infix.Name, text[at:at+size], at))
		}
		if err != nil {
			return nil, err
		}
		at += size
	}
	return tokens, nil
}

// markLabel makes a label of the token before an equals sign.
func markLabel(source *sexpr.Source, tokens []lexer.Token, equals int) error {
	n := len(tokens)
	if n == 0 || tokens[n-1].Type != infix.Name || !startsIdentifier(rune(tokens[n-1].Value[0])) {
		return source.Errorf(equals, "= must follow a label, which is an identifier")
	}
	if n > 1 && tokens[n-2].Value != "," {
		return source.Errorf(tokens[n-1].Pos.Offset, "a comma is missing before this label")
	}
	tokens[n-1].Type = infix.Label
	return nil
}

func startsIdentifier(c rune) bool { return c == '_' || 'a' <= c && c <= 'z' || 'A' <= c && c <= 'Z' }

// nameLength measures the identifier, constant or string literal that starts with c.
func nameLength(source *sexpr.Source, at int, c rune) (int, error) {
	rest := source.Text()[at:]
	if c == '"' {
		return literalLength(source, at)
	}
	word := rest[:len(rest)-len(strings.TrimLeftFunc(rest, func(c rune) bool { return startsIdentifier(c) || '0' <= c && c <= '9' }))]
	switch {
	case word == "":
		return 0, infix.Stray(source, at, c, fmt.Sprintf(`for a symbol, write "%c"`, c))
	case !startsIdentifier(c) && word != "0" && word != "1":
		return 0, reading.Fault(source, at, "the only numbers are 0, the empty set, and 1, the empty word; put a symbol in quotes")
	}
	return len(word), nil
}

func literalLength(source *sexpr.Source, at int) (int, error) {
	rest := source.Text()[at:]
	for i := 1; i < len(rest) && rest[i] != '\n'; i++ {
		switch {
		case rest[i] == '"' && i == 1:
			return 0, source.Errorf(at, "a symbol cannot be empty; the empty word is 1")
		case rest[i] == '"':
			return i + 1, nil
		case strings.HasPrefix(rest[i:], `\"`) || strings.HasPrefix(rest[i:], `\\`):
			i++
		}
	}
	return 0, source.Errorf(at, "this string literal is not closed on its line")
}

var unescaper = sync.OnceValue(func() *strings.Replacer { return strings.NewReplacer(`\"`, `"`, `\\`, `\`) })

func form(head string, operands ...sexpr.Value) sexpr.Value {
	return sexpr.Cons(sexpr.Atom(head), sexpr.List(operands...))
}

func joined[T interface{ value() sexpr.Value }](head string, trees []T) sexpr.Value {
	operands := make([]sexpr.Value, len(trees))
	for i, tree := range trees {
		operands[i] = tree.value()
	}
	if len(operands) == 1 {
		return operands[0]
	}
	return form(head, operands...)
}

func (a *alternation) value() sexpr.Value   { return joined("UN", a.Alterands) }
func (c *concatenation) value() sexpr.Value { return joined("CN", c.Factors) }

func (f *factor) value() (v sexpr.Value) {
	switch {
	case f.Group != nil:
		v = f.Group.value()
	case f.Option != nil:
		v = form("OPT", f.Option.value())
	case f.Name == "0":
	case f.Name == "1":
		v = sexpr.Atom("$")
	case f.Name[0] == '"':
		v = form("LITERAL", sexpr.Atom(unescaper().Replace(f.Name[1:len(f.Name)-1])))
	default:
		v = sexpr.Atom(f.Name)
	}
	for _, sign := range f.Postfix {
		if sign == "*" {
			v = form("IT", v)
		} else {
			v = form("PLUS", v)
		}
	}
	return v
}

// Write writes a list of equations (STATE $ (SYMBOL STATE) ...), one a line: `1 =  1 |  a 2`.
// A state that neither accepts nor has an arc is written `0 =  0`.
func Write(w io.Writer, equations sexpr.Value) error {
	out := bufio.NewWriter(w)
	for equation := range equations.All() {
		var alterands []string
		for alterand := range equation.Tail().All() {
			if alterand.IsAtom() {
				alterands = append(alterands, "1")
			} else {
				alterands = append(alterands, alterand.Head().Text()+" "+alterand.Tail().Head().Text())
			}
		}
		if alterands == nil {
			alterands = []string{"0"}
		}
		fmt.Fprintf(out, "%s =  %s\n", equation.Head().Text(), strings.Join(alterands, " |  "))
	}
	return out.Flush()
}
