package sexpr

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"reconvert/sexpr/internal/typing"
)

type tokenKind int

const (
	tokenEnd tokenKind = iota
	tokenOpen
	tokenClose
	tokenDot
	tokenAtom
)

type token struct {
	kind       tokenKind
	start, end int
	spelling   string
}

type scanner struct {
	source *Source
	text   string
	at     int
}

func (s *scanner) next() (token, error) {
	s.skipSpace()
	start := s.at
	if start == len(s.text) {
		return token{kind: tokenEnd, start: start, end: start}, nil
	}
	if i := strings.IndexByte("().", s.text[start]); i >= 0 {
		s.at++
		return token{kind: tokenOpen + tokenKind(i), start: start, end: s.at}, nil
	}
	spelling, err := s.atom()
	return token{tokenAtom, start, s.at, spelling}, err
}

func (s *scanner) skipSpace() {
	for s.at < len(s.text) {
		c, size := utf8.DecodeRuneInString(s.text[s.at:])
		if c == ';' {
			comment, _, _ := strings.Cut(s.text[s.at:], "\n")
			size = len(comment)
		} else if !isSpace(c) {
			return
		}
		s.at += size
	}
}

func isSpace(c rune) bool { return c == ',' || unicode.IsSpace(c) }

func (s *scanner) atom() (spelling string, err error) {
	if c := s.text[s.at]; c == '|' || c == '"' {
		if spelling, err = s.quoted(c); err != nil {
			return "", err
		}
	} else {
		spelling = s.text[s.at : s.at+bareLength(s.text[s.at:])]
		s.at += len(spelling)
	}
	c, size := utf8.DecodeRuneInString(s.text[s.at:])
	switch {
	case size == 0 || isSpace(c) || strings.ContainsRune("().;", c):
		return spelling, nil
	case typing.Stray(c) != "":
		return "", s.source.Errorf(s.at, "%s", typing.Stray(c))
	case isDamaged(c, size):
		return "", s.source.Errorf(s.at, "this byte is not UTF-8")
	}
	return "", s.source.Errorf(s.at, `a quoted atom needs a space on each side; to put | in an atom, write "a|b"`)
}

func isDamaged(c rune, size int) bool { return c == utf8.RuneError && size == 1 }

// bareLength returns how much of text reads as one atom without quotes.
func bareLength(text string) int {
	for i := 0; i < len(text); {
		switch c := text[i]; {
		case c == '.':
			if i == 0 || i+1 == len(text) || !isDigit(text[i-1]) || !isDigit(text[i+1]) {
				return i
			}
		case c <= ' ', c == '(', c == ')', c == ',', c == ';', c == '|', c == '"', c == 0x7f:
			return i
		case c >= utf8.RuneSelf:
			wide, size := utf8.DecodeRuneInString(text[i:])
			if isSpace(wide) || isDamaged(wide, size) || typing.Stray(wide) != "" {
				return i
			}
			i += size - 1
		}
		i++
	}
	return len(text)
}

// quoted reads an atom between quotes. A backslash that starts no escape is itself.
func (s *scanner) quoted(quote byte) (string, error) {
	start := s.at
	var spelling []byte
	for s.at++; s.at < len(s.text); s.at++ {
		c := s.text[s.at]
		if c == quote {
			s.at++
			return string(spelling), nil
		}
		if c == '\\' {
			if escaped, size := unescape(s.text[s.at+1:]); size > 0 {
				c = escaped
				s.at += size
			}
		}
		spelling = append(spelling, c)
	}
	return "", s.source.Errorf(start, "this %c is never closed%w", quote, typing.Unfinished{})
}

func unescape(text string) (c byte, size int) {
	if text != "" && strings.IndexByte(`\|"`, text[0]) >= 0 {
		return text[0], 1
	}
	if len(text) >= 4 && text[0] == 'x' && text[3] == ';' {
		if code, err := strconv.ParseUint(text[1:3], 16, 8); err == nil {
			return byte(code), 4
		}
	}
	return 0, 0
}
