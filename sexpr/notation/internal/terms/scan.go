// Package terms reads and writes first-order terms, as f(a, b) or as (f a b), for packages
// ari, wst and rec. Nothing here recurses, so terms may be millions deep.
package terms

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"reconvert/sexpr"
	"reconvert/sexpr/internal/typing"
)

// maxRun bounds a name, and with it the work of finding each word in a run of characters.
const maxRun = 10_000

// A Syntax is the lexical side of a notation.
type Syntax struct {
	Prefix  bool   // f(a, b), and not (f a b)
	Comment string // what starts a comment to the end of the line, if anything
	Bars    bool   // |a b| is a name
	// Word returns the length of the name or sign that starts a run of
	// characters without space, parentheses or commas, and whether it is a name.
	Word func(run string) (length int, name bool)
}

// A Token is a name, a sign such as a parenthesis or, with no Text, the end of the input.
type Token struct {
	Text         string
	Start, End   int
	Name, Quoted bool
}

// Is reports whether t is this sign or bare word, in any case.
func (t Token) Is(word string) bool { return !t.Quoted && strings.EqualFold(t.Text, word) }

// AtEnd reports whether t is the end of the input.
func (t Token) AtEnd() bool { return t.Start == t.End }

// A Scanner holds the next token of a source. After the first fault it stands at the end.
type Scanner struct {
	Token
	Source *sexpr.Source
	Syntax Syntax

	fault   *sexpr.Error
	symbols int // read so far
}

// NewScanner returns a scanner at the first token.
func NewScanner(source *sexpr.Source, syntax Syntax) *Scanner {
	s := &Scanner{Source: source, Syntax: syntax}
	s.Seek(0)
	return s
}

// Err returns the first fault.
func (s *Scanner) Err() error {
	if s.fault == nil {
		return nil
	}
	return s.fault
}

// Fail records a fault, unless there has been one.
func (s *Scanner) Fail(offset int, format string, args ...any) {
	if s.fault == nil {
		s.fault = s.Source.Errorf(offset, format, args...)
	}
	s.Seek(offset)
}

// Expected records that the next token is not what the notation needs.
func (s *Scanner) Expected(what string) {
	found := "the input ends"
	if !s.AtEnd() {
		found = fmt.Sprintf("this is %.40s", s.Text)
	}
	s.Fail(s.Start, "%s is expected here, but %s", what, found)
}

// Next returns the next token, and moves past it.
func (s *Scanner) Next() Token {
	t := s.Token
	s.Seek(t.End)
	return t
}

// Accept moves past the next token if it is this word.
func (s *Scanner) Accept(word string) bool {
	found := s.Is(word)
	if found {
		s.Next()
	}
	return found
}

// Expect moves past this word, or fails.
func (s *Scanner) Expect(word string) {
	if !s.Accept(word) {
		s.Expected(word)
	}
}

// ExpectName returns the next token, which must be a name.
func (s *Scanner) ExpectName(what string) Token {
	if !s.Name {
		s.Expected(what)
	}
	return s.Next()
}

// SkipList moves past the list that opens at an offset, whatever it holds.
func (s *Scanner) SkipList(open int) {
	depth := 0
	for i, c := range s.Source.Text()[open:] {
		switch c {
		case '(':
			depth++
		case ')':
			if depth--; depth == 0 {
				s.Seek(open + i + 1)
				return
			}
		}
	}
	s.Fail(open, "this ( is never closed")
}

// Seek moves to the first token at or after an offset.
func (s *Scanner) Seek(offset int) {
	text := s.Source.Text()
	if s.fault != nil {
		offset = len(text)
	}
	start := s.skipSpace(text, offset)
	s.Token = Token{Start: start, End: start}
	length := 1
	switch rest := text[start:]; {
	case rest == "":
		return
	case rest[0] == '(' || rest[0] == ')' || rest[0] == ',':
	case rest[0] == '|' && s.Syntax.Bars:
		name, _, closed := strings.Cut(rest[1:], "|")
		if !closed || strings.Contains(name, "\n") {
			s.Fail(start, "this | is not closed on its line")
			return
		}
		s.Token = Token{name, start, start + len(name) + 2, true, true}
		return
	default:
		run := rest[:runLength(rest)]
		if run == "" {
			c, _ := utf8.DecodeRuneInString(rest)
			s.Fail(start, "%s", strayFault(c))
			return
		}
		if len(run) > maxRun {
			s.Fail(start, "this name is longer than the limit of %d bytes", maxRun)
			return
		}
		length, s.Name = s.Syntax.Word(run)
	}
	s.Text, s.End = text[start:start+length], start+length
}

func (s *Scanner) skipSpace(text string, at int) int {
	for at < len(text) {
		c, size := utf8.DecodeRuneInString(text[at:])
		if s.Syntax.Comment != "" && text[at] == s.Syntax.Comment[0] {
			comment, _, _ := strings.Cut(text[at:], "\n")
			size = len(comment)
		} else if !unicode.IsSpace(c) {
			break
		}
		at += size
	}
	return at
}

func runLength(text string) int {
	for i, c := range text {
		if c <= ' ' || c == '(' || c == ')' || c == ',' || c >= 0x7f && (unicode.IsSpace(c) || strayFault(c) != "") {
			return i
		}
	}
	return len(text)
}

// strayFault describes a character that a word processor leaves, and is "" for any other.
func strayFault(c rune) string {
	switch c {
	case '→':
		return "→ is a typographic arrow; type ->"
	case utf8.RuneError:
		return "a damaged character; save the file again as UTF-8"
	}
	return typing.Stray(c)
}
