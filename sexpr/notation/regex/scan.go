package regex

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/alecthomas/participle/v2/lexer"

	"reconvert/sexpr"
	"reconvert/sexpr/internal/typing"
	"reconvert/sexpr/notation/internal/infix"
	"reconvert/sexpr/notation/internal/reading"
)

const (
	operandToken lexer.TokenType = iota + 1
	postfixToken
	signToken
)

// A scanner cuts an expression into tokens. It finds every fault itself, since it
// can say more about one than the grammar could.
type scanner struct {
	reading.Notes
	text    string // the source's text, up to the end of the expression
	syntax  Syntax
	at      int
	tokens  []lexer.Token
	values  map[int]sexpr.Value // of each operand, by its offset
	open    []int               // the offsets of the unclosed parentheses
	listed  int                 // letters in classes so far
	usesBar bool                // whoever writes | or a class does not write + for a union
}

func (s *scanner) scan() error {
	for s.at < len(s.text) {
		if err := s.next(); err != nil {
			return err
		}
	}
	if n := len(s.open); n > 0 {
		return s.Source.Errorf(s.open[n-1], "this ( is never closed")
	}
	return s.endAlternative(s.at)
}

func (s *scanner) next() error {
	start := s.at
	c, size := utf8.DecodeRuneInString(s.text[start:])
	s.at += size
	switch {
	case unicode.IsSpace(c):
	case c == '(':
		return s.openGroup(start)
	case c == ')':
		return s.closeGroup(start)
	case c == '|', s.syntax == Textbook && (c == '+' || c == '∪'):
		err := s.endAlternative(start)
		s.emit(signToken, "|", start)
		return err
	case c == '&' && !s.afterOperand():
		return s.Source.Errorf(start, `& needs an expression on each side; write \& for the letter`)
	case c == '&', c == '~':
		s.emit(signToken, string(c), start)
	case c == '*', c == '+', c == '?':
		return s.postfix(start)
	case c == '{' && countPattern().MatchString(s.text[start:]):
		s.at = start + len(countPattern().FindString(s.text[start:]))
		return s.postfix(start)
	case c == '[':
		return s.class(start)
	case c == '\\':
		return s.escape(start)
	case c == '∅':
		s.operand(sexpr.Value{}, start)
	case typing.IsEmptyWord(c):
		s.operand(sexpr.Atom(emptyWord), start)
	default:
		return s.letter(c, start)
	}
	return nil
}

func (s *scanner) emit(kind lexer.TokenType, value string, at int) {
	s.tokens = append(s.tokens, infix.Token(kind, value, at))
}

func (s *scanner) operand(value sexpr.Value, at int) {
	s.values[at] = value
	s.emit(operandToken, "operand", at)
}

func (s *scanner) last() lexer.Token {
	if len(s.tokens) == 0 {
		return lexer.Token{Type: signToken, Value: "("}
	}
	return s.tokens[len(s.tokens)-1]
}

func (s *scanner) afterOperand() bool { return s.last().Type != signToken || s.last().Value == ")" }

// endAlternative makes an alternative with nothing in it the empty word.
func (s *scanner) endAlternative(at int) error {
	switch last := s.last(); {
	case s.afterOperand():
	case last.Value == "&", last.Value == "~":
		return s.Source.Errorf(last.Pos.Offset, `%s needs an expression after it; write \%[1]s for the letter`, last.Value)
	case s.syntax == Textbook && last.Value == "|":
		return s.Source.Errorf(last.Pos.Offset, "in the textbook form this is a union, and needs an expression after it")
	default:
		s.operand(sexpr.Atom(emptyWord), at)
	}
	return nil
}

func (s *scanner) openGroup(start int) error {
	if len(s.open) == maxNesting {
		return s.Source.Errorf(start, "parentheses are nested deeper than the limit of %d", maxNesting)
	}
	switch rest := s.text[s.at:]; {
	case strings.HasPrefix(rest, "?:"):
		s.at += len("?:")
	case hasAnyPrefix(rest, "?=", "?!", "?<=", "?<!"):
		return s.Source.Errorf(start, "lookahead and lookbehind are not supported; & and ~ can often say the same")
	case strings.HasPrefix(rest, "?"):
		return s.Source.Errorf(start, "flags, named groups and the other (?...) forms are not supported; a group is (...) or (?:...)")
	}
	s.open = append(s.open, start)
	s.emit(signToken, "(", start)
	return nil
}

func hasAnyPrefix(text string, prefixes ...string) bool {
	for _, prefix := range prefixes {
		if strings.HasPrefix(text, prefix) {
			return true
		}
	}
	return false
}

func (s *scanner) closeGroup(start int) error {
	if len(s.open) == 0 {
		return s.Source.Errorf(start, `this ) closes nothing; write \) for the letter`)
	}
	s.open = s.open[:len(s.open)-1]
	err := s.endAlternative(start)
	s.emit(signToken, ")", start)
	return err
}

func (s *scanner) postfix(start int) error {
	operator := s.text[start:s.at]
	if !s.afterOperand() {
		return s.Source.Errorf(start, `%s has nothing before it to repeat; write \%c for the letter`, operator, operator[0])
	}
	rest := strings.TrimLeftFunc(s.text[s.at:], unicode.IsSpace)
	if operator == "+" && !s.usesBar && rest != "" && !strings.ContainsAny(rest[:1], ")&*+?{") {
		s.Note(start, `+ is read as "one or more"; for a union write |, or use --textbook`)
	}
	s.emit(postfixToken, operator, start)
	return nil
}

func (s *scanner) letter(c rune, start int) error {
	if meant, found := lookalike(c); found {
		return s.Source.Errorf(start, `%c is not an operator here; write %s, or \%[1]c for the letter`, c, meant)
	}
	before, _ := utf8.DecodeLastRuneInString(s.text[:start])
	switch {
	case typing.IsInvisible(c):
		return s.Source.Errorf(start, `%s, or write \x{%X} for the letter`, typing.Stray(c), c)
	case typing.Stray(c) != "":
		return s.Source.Errorf(start, `%s, or write \%c for the letter`, typing.Stray(c), c)
	case typing.IsEmptySet(c):
		s.Note(start, "%c is read as a letter; the empty set is ∅", c)
	case c == '.':
		s.Note(start, `. is read as a letter; write [^] for any letter`)
	case c == '^' && len(s.tokens) == 0, c == '$' && s.at == len(s.text):
		s.Note(start, "^ and $ are read as letters; an expression always matches a whole word")
	case c == '^':
		s.Note(start, "^ is read as a letter; write a* for a star, and a{3} for a power")
	case unicode.IsSpace(before) && s.last().Type == operandToken:
		s.Note(start, `blanks are ignored; write [ ] for a space`)
	}
	s.operand(letterAtom(c), start)
	return nil
}

// lookalike returns what a character pasted from a book probably means.
func lookalike(c rune) (meant string, found bool) {
	switch c {
	case '∗', '⋆':
		return "*", true
	case '∪', '∣', '¦':
		return "|", true
	case '∩':
		return "&", true
	case '·', '⋅', '∘':
		return "nothing between the parts", true
	}
	return "", false
}
