package bnf

import (
	"regexp"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"github.com/alecthomas/participle/v2/lexer"

	"reconvert/sexpr"
	"reconvert/sexpr/internal/typing"
	"reconvert/sexpr/notation/internal/reading"
)

const (
	headToken lexer.TokenType = iota + 1 // a name and the arrow after it
	barToken
	nameToken
	terminalToken
	classToken
	openToken
	closeToken
	postfixToken
	bareToken // a word or one other character, whose meaning the style decides
)

const (
	angled     = `<[ \t]*[\pL\pN_][^<>|\n]*>`
	identifier = `[\pL_][\pL\pN_]*(?:-[\pL\pN_]+)*`
)

type patterns struct{ head, name, word, class, remark *regexp.Regexp }

var pattern = sync.OnceValue(func() patterns {
	return patterns{
		head:   regexp.MustCompile(`^(?:\d+[.)][ \t]+|\[\d+\w?\][ \t]*)?(` + angled + `|` + identifier + `'*)\s*(::=|-->|->|→|⟶|=>|:=|::|=|:)`),
		name:   regexp.MustCompile(`^` + angled),
		word:   regexp.MustCompile(`^(?:` + identifier + `|\|\||\.\.\.?|%empty|.)`),
		class:  regexp.MustCompile(`^\[[^\s\]"'<|]*[\pL\pN]-[\pL\pN][^\s\]"'<|]*\]`),
		remark: regexp.MustCompile(`^(?:;|#|//)[ \t]*\pL[\pL \t,.']*(?:\n|$)`),
	}
})

// A piece is a token with the offset of its end.
type piece struct {
	kind       lexer.TokenType
	text       string
	start, end int
}

// A scanner cuts a grammar into pieces.
type scanner struct {
	reading.Notes
	text      string
	at        int
	quoted    bool   // terminals are in quotes, so a comment may start anywhere
	arrow     string // of the first rule
	heads     int
	lineStart bool
	pieces    []piece
}

func scan(source *sexpr.Source, quoted bool) (*scanner, error) {
	s := &scanner{Notes: reading.Notes{Source: source}, text: source.Text(), quoted: quoted, lineStart: true}
	for s.at < len(s.text) {
		if c, size := utf8.DecodeRuneInString(s.text[s.at:]); unicode.IsSpace(c) {
			s.at += size
			s.lineStart = s.lineStart || c == '\n'
		} else if err := s.next(); err != nil {
			return nil, err
		}
	}
	if s.pieces == nil {
		return nil, source.Errorf(0, "there is no rule in this file")
	}
	return s, nil
}

// ahead returns as much of the coming text as a token can need, which keeps scanning linear.
func (s *scanner) ahead() string { return s.text[s.at:min(len(s.text), s.at+maxToken)] }

func (s *scanner) emit(kind lexer.TokenType, text string, length int) {
	s.pieces = append(s.pieces, piece{kind, text, s.at, s.at + length})
	s.at += length
	s.lineStart = false
}

func (s *scanner) next() error {
	if skipped, err := s.comment(); skipped || err != nil {
		return err
	}
	if s.head() {
		return nil
	}
	if s.pieces == nil {
		line, _, _ := strings.Cut(s.ahead(), "\n")
		if i, cause := typing.FirstStray(line); cause != "" && !typing.InTitle(s.text, s.at) {
			return s.Source.Errorf(s.at+i, "%s", cause)
		}
		return s.Source.Errorf(s.at, "a rule is expected here, as in <name> ::= ... or S -> ...; if this line is a title, put ; before it")
	}
	ahead := s.ahead()
	if name := pattern().name.FindString(ahead); name != "" {
		s.emit(nameToken, tidyName(name), len(name))
		return nil
	}
	if text, length := unquote(ahead); length > 0 && !s.isPrime() {
		s.emit(terminalToken, text, length)
		return nil
	}
	if s.startsLongToken() {
		return s.Source.Errorf(s.at, "this name or terminal is longer than the limit of %d bytes", maxToken)
	}
	if class := pattern().class.FindString(ahead); class != "" {
		s.emit(classToken, class, len(class))
		return nil
	}
	switch word := pattern().word.FindString(ahead); word {
	case "|", "｜":
		s.emit(barToken, word, len(word))
	case "...", "…":
		return s.Source.Errorf(s.at, `an ellipsis cannot be filled in; list the alternatives, write a class such as [a-z], or quote "..."`)
	default:
		s.doubtBare(word)
		s.emit(bareToken, word, len(word))
	}
	return nil
}

// startsLongToken reports whether a name or a quoted terminal starts here, and closes beyond what ahead shows.
func (s *scanner) startsLongToken() bool {
	opening, size := utf8.DecodeRuneInString(s.text[s.at:])
	closing, stops := closingQuotes[opening], string(opening)+"\n"
	if opening == '<' {
		closing, stops = ">", stops+"|"
	}
	if closing == "" || s.isPrime() {
		return false
	}
	inside := s.text[s.at+size:]
	end := strings.IndexAny(inside, closing+stops)
	return end >= 0 && size+end+len(closing) > maxToken && strings.HasPrefix(inside[end:], closing)
}

func (s *scanner) doubtBare(word string) {
	switch _, cause := typing.FirstStray(word); {
	case word == "||", word == "..":
		s.Note(s.at, "%s is read as a terminal", word)
	case word == `"`, word == "“":
		s.Note(s.at, "this quote is not closed on its line, so it is read as a terminal")
	case cause != "":
		s.Note(s.at, "this is read as a terminal, but %s", cause)
	case pattern().remark.MatchString(s.ahead()):
		s.Note(s.at, "the rest of this line is read as terminals; where terminals are bare, a comment needs a line of its own")
	}
}

// tidyName makes the blanks in a name single, and drops those at its ends.
func tidyName(name string) string {
	if inside, isAngled := strings.CutPrefix(name, "<"); isAngled {
		return "<" + strings.Join(strings.Fields(strings.TrimSuffix(inside, ">")), " ") + ">"
	}
	return name
}

// isPrime reports whether the coming character is the prime of a name such as E'.
func (s *scanner) isPrime() bool {
	last := s.pieces[len(s.pieces)-1]
	first, _ := utf8.DecodeRuneInString(last.text)
	return s.text[s.at] == '\'' && last.kind == bareToken && last.end == s.at && (unicode.IsLetter(first) || first == '\'')
}

// head reads the start of a rule. Arrows that are also common terminals count only at the start
// of a line or after a semicolon, and only if the first rule has them.
func (s *scanner) head() bool {
	found := pattern().head.FindStringSubmatch(s.ahead())
	if found == nil {
		return false
	}
	arrow := found[2]
	if s.pieces == nil {
		s.arrow = arrow
	}
	starts := s.lineStart || s.pieces[len(s.pieces)-1].kind == bareToken && s.pieces[len(s.pieces)-1].text == ";"
	if arrow == "::=" || starts && (arrow == s.arrow || arrow == "->" || arrow == "→") {
		if s.heads++; s.heads == 2 && arrow != s.arrow && (s.arrow == ":" || s.arrow == "=") {
			s.Note(s.pieces[0].start, "this line is read as the first rule, with %s for its arrow; if it is a title, put ; before it", s.arrow)
		}
		s.emit(headToken, tidyName(found[1]), len(found[0]))
		return true
	}
	if s.lineStart && s.pieces[len(s.pieces)-1].kind != barToken {
		s.Note(s.at, "this line is read as part of the rule above it, since %s is not the arrow %s", arrow, s.arrow)
	}
	return false
}

func (s *scanner) comment() (skipped bool, err error) {
	if !s.quoted && !s.lineStart {
		return false, nil
	}
	rest := s.text[s.at:]
	for _, marks := range [][2]string{{"/*", "*/"}, {"(*", "*)"}} {
		if inside, opens := strings.CutPrefix(rest, marks[0]); opens {
			_, after, closed := strings.Cut(inside, marks[1])
			if !closed {
				return false, s.Source.Errorf(s.at, "this comment is never closed")
			}
			s.at = len(s.text) - len(after)
			return true, nil
		}
	}
	if rest[0] != ';' && rest[0] != '#' && !strings.HasPrefix(rest, "//") {
		return false, nil
	}
	if rest[0] == ';' && !s.lineStart && s.separates() {
		return false, nil
	}
	line, _, _ := strings.Cut(rest, "\n")
	s.at += len(line)
	return true, nil
}

// separates reports whether the coming semicolon has more grammar after it, and not prose.
func (s *scanner) separates() bool {
	after := strings.TrimLeft(s.ahead()[1:], " \t")
	head := pattern().head.FindStringSubmatch(after)
	return head != nil && head[2] == s.arrow || strings.IndexAny(after, `<|"`) == 0
}
