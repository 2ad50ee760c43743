// Package tokens runs a participle grammar on tokens that a notation has cut itself.
package tokens

import (
	"errors"
	"io"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"

	"reconvert/sexpr"
)

// Build returns the parser of the grammar G, whose tags name these types of token.
func Build[G any](types map[string]lexer.TokenType) *participle.Parser[G] {
	return participle.MustBuild[G](participle.Lexer(definition(types)))
}

// Parse parses the tokens of source that stand before the offset end. A fault is a [*sexpr.Error].
func Parse[G any](parser *participle.Parser[G], source *sexpr.Source, tokens []lexer.Token, end int) (*G, error) {
	peeking, err := lexer.Upgrade(&stream{tokens, end})
	if err != nil {
		return nil, err
	}
	tree, err := parser.ParseFromLexer(peeking)
	if fault, ok := errors.AsType[participle.Error](err); ok {
		return nil, source.Errorf(fault.Position().Offset, "%s", fault.Message())
	}
	return tree, err
}

type definition map[string]lexer.TokenType

func (d definition) Symbols() map[string]lexer.TokenType { return d }

func (definition) Lex(string, io.Reader) (lexer.Lexer, error) { return nil, errors.ErrUnsupported }

type stream struct {
	tokens []lexer.Token
	end    int
}

func (s *stream) Next() (lexer.Token, error) {
	if len(s.tokens) == 0 {
		return lexer.EOFToken(lexer.Position{Offset: s.end}), nil
	}
	next := s.tokens[0]
	s.tokens = s.tokens[1:]
	return next, nil
}
