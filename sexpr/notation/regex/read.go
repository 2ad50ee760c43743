package regex

import (
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"

	"reconvert/sexpr"
	"reconvert/sexpr/internal/typing"
	"reconvert/sexpr/notation/internal/infix"
	"reconvert/sexpr/notation/internal/reading"
)

const (
	maxLength  = 1_000_000 // bytes of one expression; also its symbols, with classes and counts written out
	maxNesting = 5_000
	maxClass   = 1_000
	maxCount   = 1_000
)

// The grammar, from the loosest operator to the tightest.
type (
	union struct {
		Alternatives []*intersection `parser:"@@ ('|' @@)*"`
	}
	intersection struct {
		Sides []*concatenation `parser:"@@ ('&' @@)*"`
	}
	concatenation struct {
		Factors []*factor `parser:"@@+"`
	}
	factor struct {
		Complements []string      `parser:"@'~'*"`
		Operand     lexer.Token   `parser:"( @Operand"`
		Group       *union        `parser:"| '(' @@ ')' )"`
		Postfixes   []postfixSign `parser:"@@*"`
	}
	postfixSign struct {
		Token lexer.Token `parser:"@Postfix"`
	}
)

var parser = sync.OnceValue(func() *participle.Parser[union] {
	return infix.Build[union](map[string]lexer.TokenType{"Operand": operandToken, "Postfix": postfixToken})
})

// Read returns the expression between two byte offsets of source, with notes on
// whatever could have been meant in another way. The syntax is Plain or Textbook.
// A fault is a [*sexpr.Error].
func Read(source *sexpr.Source, from, to int, syntax Syntax) (expression sexpr.Value, notes []*sexpr.Error, err error) {
	if to-from > maxLength {
		return expression, nil, source.Errorf(from, "this expression is longer than the limit of %d bytes", maxLength)
	}
	s := &scanner{
		Notes: reading.Notes{Source: source}, text: source.Text()[:to], at: from, syntax: syntax,
		values:  map[int]sexpr.Value{},
		usesBar: strings.ContainsAny(source.Text()[from:to], "|["),
	}
	s.NoteCodePage(from, to)
	if err := s.scan(); err != nil {
		return expression, nil, err
	}
	tree, err := infix.Parse(parser(), source, s.tokens, to, "an expression is missing here")
	if err != nil {
		return expression, nil, err
	}
	b := builder{scanner: s}
	expression = b.union(tree)
	if line := strings.TrimSpace(s.text[from:]); typing.InTitle(source.Text(), to) && !strings.Contains(line, "\n") {
		s.Found = []*sexpr.Error{source.Errorf(from, "these words are read as an expression; if this line is a title, delete it")}
	}
	return expression, s.Found, b.fault
}

// A builder turns the parse tree into a value.
type builder struct {
	*scanner
	length int // letters and operators so far, with counts written out
	fault  error
}

func (b *builder) union(u *union) sexpr.Value {
	var alternatives []sexpr.Value
	for _, alternative := range u.Alternatives {
		both := b.concatenation(alternative.Sides[0])
		for _, side := range alternative.Sides[1:] {
			both = form("AN", both, b.concatenation(side))
		}
		alternatives = append(alternatives, both)
	}
	return combine("UN", alternatives)
}

func (b *builder) concatenation(c *concatenation) sexpr.Value {
	var factors []sexpr.Value
	for _, f := range c.Factors {
		factors = append(factors, b.factor(f))
	}
	return combine("CN", factors)
}

func (b *builder) factor(f *factor) (x sexpr.Value) {
	before := b.length
	if f.Group != nil {
		x = b.union(f.Group)
	} else {
		x = b.values[f.Operand.Pos.Offset]
		b.length += max(1, x.Len())
	}
	for _, postfix := range f.Postfixes {
		b.length++
		switch postfix.Token.Value {
		case "*":
			x = form("IT", x)
		case "+":
			x = form("PL", x)
		case "?":
			x = optional(x)
		default:
			x = b.counted(x, b.length-before, postfix.Token)
		}
	}
	for range f.Complements {
		b.length++
		x = form("NT", x)
	}
	return x
}

// counted writes out x{least,most}, for an x of the given length.
func (b *builder) counted(x sexpr.Value, length int, count lexer.Token) sexpr.Value {
	first, second, isRange := strings.Cut(strings.Trim(count.Value, "{}"), ",")
	least, _ := strconv.Atoi(first) // 0 if it is missing, and the largest int if it is too long
	most := least
	if second != "" {
		most, _ = strconv.Atoi(second)
	}
	switch {
	case b.fault != nil:
	case most < least:
		b.fault = b.Source.Errorf(count.Pos.Offset, "%s counts backwards", count.Value)
	case most > maxCount:
		b.fault = b.Source.Errorf(count.Pos.Offset, "%s is above the limit of %d for a count", count.Value, maxCount)
	case b.length+most*length > maxLength:
		b.fault = b.Source.Errorf(count.Pos.Offset, "written out, the counts up to here are longer than the limit of %d symbols", maxLength)
	}
	if b.fault != nil {
		return x
	}
	b.length += max(most-1, 0) * length
	factors := slices.Concat(slices.Repeat([]sexpr.Value{x}, least), slices.Repeat([]sexpr.Value{optional(x)}, most-least))
	if isRange && second == "" {
		factors = append(factors, form("IT", x))
	}
	return combine("CN", factors)
}
