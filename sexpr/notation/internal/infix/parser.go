package infix

import (
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"

	"reconvert/sexpr"
	"reconvert/sexpr/notation/internal/reading"
)

// Build returns the parser of the grammar G, whose tags name these types of token.
func Build[G any](types map[string]lexer.TokenType) *participle.Parser[G] {
	return participle.MustBuild[G](participle.Lexer(definition(types)))
}

// Token returns a token that starts at an offset.
func Token(kind lexer.TokenType, text string, offset int) lexer.Token {
	return lexer.Token{Type: kind, Value: text, Pos: lexer.Position{Offset: offset}}
}

// Parse parses the tokens of source that stand before the offset end. If they
// do not fit the grammar, the error is a [*sexpr.Error] with this message.
func Parse[G any](parser *participle.Parser[G], source *sexpr.Source, tokens []lexer.Token, end int, message string) (*G, error) {
	peeking, err := lexer.Upgrade(&stream{tokens, end})
	if err != nil {
		return nil, err
	}
	tree, err := parser.ParseFromLexer(peeking)
	if fault, ok := errors.AsType[participle.Error](err); ok {
		if strings.Contains(fault.Message(), "too many iterations") {
			message = fmt.Sprintf("there are more parts in a row than the limit of %d", participle.MaxIterations)
		}
		return nil, reading.Fault(source, fault.Position().Offset, message)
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
