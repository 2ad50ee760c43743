// Package bnf reads context-free grammars as people write them: BNF with quoted or
// bare terminals, the arrows of textbooks, and the usual additions of EBNF.
//
// A grammar is the value ((NAME ALTERNATIVE ...) ...), the start first. An alternative
// is a list of symbols. A name is an atom, spelled as written, and a terminal is the
// list of its characters. The names made for EBNF's groups are numbers.
//
// scan.go cuts the text into tokens, quoted.go reads quoted terminals, style.go decides
// what the bare text means, and bnf.go holds the grammar of grammars.
package bnf

import (
	"strings"
	"sync"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"

	"reconvert/sexpr"
	"reconvert/sexpr/notation/internal/infix"
	"reconvert/sexpr/notation/internal/reading"
)

const (
	maxMiB       = 1
	maxToken     = 500 // bytes of a name or a quoted terminal, as written
	maxNesting   = 100
	maxUndefined = 50 // names that get a note each
)

// Brackets says what bare ( ) [ ] { } * + ? mean.
type Brackets int

const (
	// Detect makes them operators if every terminal is quoted, and otherwise text.
	Detect Brackets = iota
	// Operators makes them EBNF's group, option and repetition.
	Operators
	// Text makes them terminals.
	Text
)

// A Grammar is what [Read] found.
type Grammar struct {
	Rules sexpr.Value
	// Spaced means that there are bare terminals and that none starts or ends with a blank:
	// the author has probably left the blanks between terminals unsaid.
	Spaced bool
	// Notes lists the undefined names, and whatever could have been meant in another way.
	Notes []*sexpr.Error
}

type (
	file struct {
		Rules []*rule `parser:"@@+"`
	}
	rule struct {
		Name string `parser:"@Head"`
		Body choice `parser:"@@"`
	}
	choice struct {
		Alternatives []*sequence `parser:"@@ (Bar @@)*"`
	}
	sequence struct {
		Items []*item `parser:"@@+"`
	}
	item struct {
		Symbol    lexer.Token `parser:"( @(Name | Terminal | Class)"`
		Bracket   string      `parser:"| @Open"`
		Group     *choice     `parser:"  @@ Close )"`
		Postfixes []string    `parser:"@Postfix*"`
	}
)

var parser = sync.OnceValue(func() *participle.Parser[file] {
	return infix.Build[file](map[string]lexer.TokenType{
		"Head": headToken, "Bar": barToken, "Name": nameToken, "Terminal": terminalToken, "Class": classToken,
		"Open": openToken, "Close": closeToken, "Postfix": postfixToken,
	})
})

// Read returns the grammar in source. A fault is a [*sexpr.Error].
func Read(source *sexpr.Source, brackets Brackets) (*Grammar, error) {
	if err := reading.CheckSize(source, "this grammar", maxMiB); err != nil {
		return nil, err
	}
	s, err := interpret(source, brackets)
	if err != nil {
		return nil, err
	}
	tree, err := infix.Parse(parser(), source, s.tokens, len(source.Text()), "a name or a terminal is missing here")
	if err != nil {
		return nil, err
	}
	s.NoteCodePage(0, len(source.Text()))
	b := builder{style: s, alternatives: map[string][]sexpr.Value{}, reported: map[string]bool{}}
	for _, r := range tree.Rules {
		b.define(r.Name)
		b.define(r.Name, b.choice(&r.Body)...)
	}
	var rules []sexpr.Value
	for _, name := range b.names {
		rules = append(rules, sexpr.Cons(sexpr.Atom(name), sexpr.List(b.alternatives[name]...)))
	}
	return &Grammar{sexpr.List(rules...), s.bares != nil && !b.hasBlank, s.Found}, nil
}

// A builder turns the parse tree into rules without groups.
type builder struct {
	*style
	names        []string
	alternatives map[string][]sexpr.Value
	reported     map[string]bool
	hasBlank     bool
}

func (b *builder) define(name string, alternatives ...sexpr.Value) {
	if _, known := b.alternatives[name]; !known {
		b.names = append(b.names, name)
	}
	b.alternatives[name] = append(b.alternatives[name], alternatives...)
}

func (b *builder) choice(c *choice) (alternatives []sexpr.Value) {
	for _, alternative := range c.Alternatives {
		var symbols []sexpr.Value
		for _, item := range alternative.Items {
			if symbol := b.item(item); !symbol.IsNil() {
				symbols = append(symbols, symbol)
			}
		}
		alternatives = append(alternatives, sexpr.List(symbols...))
	}
	return alternatives
}

// item returns one symbol, or the empty list for the empty word.
func (b *builder) item(i *item) (symbol sexpr.Value) {
	switch {
	case i.Group != nil:
		symbol = b.helper(b.choice(i.Group), map[string]string{"[": "?", "{": "*"}[i.Bracket])
	case i.Symbol.Type == nameToken:
		symbol = b.name(i.Symbol)
	case i.Symbol.Type == classToken:
		var letters []sexpr.Value
		for _, c := range i.Symbol.Value {
			letters = append(letters, sexpr.List(Characters(string(c))))
		}
		symbol = b.helper(letters, "")
	default:
		b.hasBlank = b.hasBlank || strings.TrimSpace(i.Symbol.Value) != i.Symbol.Value
		if text := i.Symbol.Value; b.defined[text] && text[0] == '<' {
			b.Note(i.Symbol.Pos.Offset, "%s is in quotes, so it is read as a terminal", text)
		}
		symbol = Characters(i.Symbol.Value)
	}
	for _, postfix := range i.Postfixes {
		if !symbol.IsNil() {
			symbol = b.helper([]sexpr.Value{sexpr.List(symbol)}, postfix)
		}
	}
	return symbol
}

// helper returns a new name for some alternatives under the operator ?, * or +, or under none.
func (b *builder) helper(alternatives []sexpr.Value, operator string) sexpr.Value {
	name := sexpr.Int(len(b.names))
	if operator != "*" {
		b.define(name.Text(), alternatives...)
	}
	if operator == "*" || operator == "?" {
		b.define(name.Text(), sexpr.List())
	}
	if operator == "*" || operator == "+" {
		for _, alternative := range alternatives {
			b.define(name.Text(), sexpr.Cons(name, alternative))
		}
	}
	return name
}

func (b *builder) name(token lexer.Token) sexpr.Value {
	name := token.Value
	if b.defined[name] {
		return sexpr.Atom(name)
	}
	reading, symbol := "so nothing matches it", sexpr.Atom(name)
	if meansEmpty(strings.Trim(name, "<>")) {
		reading, symbol = "and is read as the empty word", sexpr.Value{}
	}
	if !b.reported[name] && len(b.reported) == maxUndefined {
		b.Note(token.Pos.Offset, "more names are undefined, from %s on", name)
	} else if !b.reported[name] {
		b.reported[name] = true
		b.Found = append(b.Found, b.Source.Errorf(token.Pos.Offset, "%s is undefined, %s", name, reading))
	}
	return symbol
}

// Characters returns text as a list of atoms of one character: a terminal, or a word to parse.
func Characters(text string) sexpr.Value {
	var characters []sexpr.Value
	for _, c := range text {
		characters = append(characters, sexpr.Atom(string(c)))
	}
	return sexpr.List(characters...)
}
