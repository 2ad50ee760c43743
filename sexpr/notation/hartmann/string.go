package hartmann

import (
	"io"
	"slices"
	"strings"
	"sync"

	"github.com/alecthomas/participle/v2/lexer"

	"reconvert/sexpr"
	"reconvert/sexpr/notation/internal/infix"
)

// A level is what stands in one pair of parentheses or brackets.
type level struct {
	First []*factor `parser:"@@+"`
	Rest  []*joined `parser:"@@*"`
}

type joined struct {
	Pos     lexer.Position
	Sign    string    `parser:"@('+' | '.')"`
	Factors []*factor `parser:"@@+"`
}

type factor struct {
	Alpha string `parser:"( @Name"`
	Group *level `parser:"| '(' @@ ')'"`
	Not   *level `parser:"| '[' @@ ']' )"`
	Star  bool   `parser:"@'*'?"`
}

var parser = sync.OnceValue(infix.BuildHistoric[level])

const missingOperand = "a literal or a group is missing here"

// parse makes the original's three tests of a string, in its order. With a fault it returns the answer to it.
func parse(source *sexpr.Source, tokens []lexer.Token, end int) (items sexpr.Value, answer string, err error) {
	if at, found := missingOperandAt(tokens, end); found {
		return items, badOperator, source.Errorf(at, missingOperand)
	}
	if err := infix.CheckBrackets(source, tokens); err != nil {
		return items, badBrackets, err
	}
	tree, err := infix.Parse(parser(), source, tokens, end, missingOperand)
	if err != nil {
		return items, badOperator, err
	}
	c := converter{mixture: -1}
	items = c.level(tree)
	if c.mixture >= 0 {
		return items, badMixture, source.Errorf(c.mixture, "+ and . cannot stand side by side; put parentheses around one")
	}
	return items, "", nil
}

// missingOperandAt tests each operator by its neighbours alone, so brackets need not pair.
func missingOperandAt(tokens []lexer.Token, end int) (offset int, found bool) {
	before := "("
	for _, t := range append(slices.Clip(tokens), infix.Token(infix.Sign, ")", end)) {
		if strings.Contains("+.*", t.Value) && strings.Contains("([+.", before) ||
			strings.Contains(")]", t.Value) && strings.Contains("+.", before) || t.Value == "*" && before == "*" {
			return t.Pos.Offset, true
		}
		before = t.Value
	}
	return 0, false
}

// A converter turns a parse into a value, and notes where + first meets the dot.
type converter struct{ mixture int }

func (c *converter) level(l *level) sexpr.Value {
	items := c.appendFactors(nil, l.First)
	for _, next := range l.Rest {
		if next.Sign != l.Rest[0].Sign && c.mixture < 0 {
			c.mixture = next.Pos.Offset
		}
		sign := next.Sign
		if sign == "." {
			sign = "&"
		}
		items = c.appendFactors(append(items, sexpr.Atom(sign)), next.Factors)
	}
	return sexpr.List(items...)
}

func (c *converter) appendFactors(items []sexpr.Value, factors []*factor) []sexpr.Value {
	for _, f := range factors {
		switch {
		case f.Group != nil:
			items = append(items, c.level(f.Group))
		case f.Not != nil:
			items = append(items, sexpr.Cons(sexpr.Atom("NOT"), c.level(f.Not)))
		default:
			items = append(items, sexpr.Atom(f.Alpha))
		}
		if f.Star {
			items = append(items, sexpr.Atom("*"))
		}
	}
	return items
}

// Write writes a string, in which (D ...) is a derivative still to be taken. It stops at w's first error.
func Write(w io.Writer, items sexpr.Value) error { return infix.Write(w, layout, spelled(items)...) }

func layout(list sexpr.Value) []sexpr.Value {
	open, closing := "(", ")"
	switch list.Head().Text() {
	case "NOT":
		open, closing, list = "[", "]", list.Tail()
	case "D":
		open, list = "D(", list.Tail()
	}
	return slices.Concat([]sexpr.Value{sexpr.Atom(open)}, spelled(list), []sexpr.Value{sexpr.Atom(closing)})
}

func spelled(list sexpr.Value) []sexpr.Value {
	items := list.Items()
	for i, item := range items {
		if item.Text() == "&" {
			items[i] = sexpr.Atom(".")
		}
	}
	return items
}
