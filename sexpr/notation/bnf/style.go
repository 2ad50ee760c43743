package bnf

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/alecthomas/participle/v2/lexer"

	"reconvert/sexpr"
	"reconvert/sexpr/notation/internal/infix"
	"reconvert/sexpr/notation/regex"
)

// A style is one reading of a grammar's bare text: as names, operators or terminals.
type style struct {
	*scanner
	operators bool // brackets and * + ? are EBNF
	defined   map[string]bool
	bareNames bool  // the rules' names have no angle brackets
	capitals  bool  // they are all like S, A1 or E', so aSb is three symbols
	quotes    int   // how many terminals are quoted
	bares     []int // where the others start
	bareEnd   int   // where the last bare terminal ends
	open      []piece
	tokens    []lexer.Token
}

// interpret first supposes that all terminals are quoted, and reads again if some are not.
func interpret(source *sexpr.Source, brackets Brackets) (*style, error) {
	s, err := newStyle(source, true, brackets != Text)
	if s != nil && s.quotes > 0 && s.bares == nil && (err == nil || s.bareNames) {
		return s, err
	}
	again, err := newStyle(source, false, brackets == Operators)
	if err == nil && s != nil && s.bares != nil && s.quotes > len(s.bares) {
		again.Note(s.bares[0], "this terminal is not in quotes, so all bare text is read as terminals, comments after rules included")
	}
	return again, err
}

func newStyle(source *sexpr.Source, quoted, operators bool) (*style, error) {
	scanned, err := scan(source, quoted)
	if err != nil {
		return nil, err
	}
	s := &style{scanner: scanned, operators: operators, defined: map[string]bool{}, capitals: true}
	for _, p := range s.pieces {
		if p.kind == terminalToken && p.text != "" {
			s.quotes++
		}
		if p.kind == headToken {
			s.defined[p.text] = true
			s.bareNames = s.bareNames || p.text[0] != '<'
			s.capitals = s.capitals && capitalName(p.text) == p.text
		}
	}
	s.dropTerminators()
	for i := 0; i < len(s.pieces) && err == nil; i++ {
		i, err = s.piece(i)
	}
	if err == nil {
		err = s.endRule(len(s.text))
	}
	return s, err
}

// capitalName returns the name like S, A1 or E' that text starts with, or "".
func capitalName(text string) string {
	first, size := utf8.DecodeRuneInString(text)
	if !unicode.IsUpper(first) {
		return ""
	}
	return text[:len(text)-len(strings.TrimLeft(text[size:], "0123456789_'"))]
}

// dropTerminators removes the ; or . that ends a rule. Where terminals are bare, it must end them all.
func (s *style) dropTerminators() {
	ends := map[int]bool{}
	rules := 0
	for i, p := range s.pieces {
		if i+1 == len(s.pieces) || s.pieces[i+1].kind == headToken {
			rules++
			if p.kind == bareToken && (p.text == ";" || p.text == ".") {
				ends[p.start] = true
			}
		}
	}
	if !s.quoted && len(ends) < rules {
		return
	}
	if last := s.pieces[len(s.pieces)-1]; !s.quoted && rules == 1 {
		s.Note(last.start, "%s is read as the end of the rule; quote it for a terminal", last.text)
	}
	s.pieces = slices.DeleteFunc(s.pieces, func(p piece) bool { return ends[p.start] })
}

func (s *style) add(kind lexer.TokenType, text string, at int) {
	s.tokens = append(s.tokens, infix.Token(kind, text, at))
}

func (s *style) follows(kinds ...lexer.TokenType) bool {
	return len(s.tokens) > 0 && slices.Contains(kinds, s.tokens[len(s.tokens)-1].Type)
}

// endAlternative makes an alternative with nothing in it the empty word.
func (s *style) endAlternative(at int) {
	if s.follows(headToken, barToken, openToken) {
		s.add(terminalToken, "", at)
	}
}

func (s *style) endRule(at int) error {
	if len(s.open) > 0 {
		return s.Source.Errorf(s.open[0].start, "this %s is not closed in its rule; quote it for a terminal", s.open[0].text)
	}
	s.endAlternative(at)
	return nil
}

// piece reads the piece with index i, and returns the index of the last one that it used.
func (s *style) piece(i int) (last int, err error) {
	switch p := s.pieces[i]; p.kind {
	case bareToken:
		return s.bare(i)
	case classToken:
		return i, s.class(p)
	case headToken:
		err = s.endRule(p.start)
	case barToken:
		// A bar that starts a line under the arrow only lines the alternatives up.
		if s.follows(headToken) && strings.Contains(s.text[s.pieces[i-1].end:p.start], "\n") {
			return i, nil
		}
		s.endAlternative(p.start)
	}
	s.add(s.pieces[i].kind, s.pieces[i].text, s.pieces[i].start)
	return i, err
}

func (s *style) class(p piece) error {
	class, _, err := regex.Read(s.Source, p.start, p.end, regex.Plain)
	if class.Head().Text() == "NO" {
		return s.Source.Errorf(p.start, "a grammar lists its letters; %s stands for all but some", p.text)
	}
	letters := regex.Spelling(class)
	for letter := range class.Tail().All() {
		letters += regex.Spelling(letter)
	}
	s.add(classToken, letters, p.start)
	return err
}

func (s *style) bare(i int) (last int, err error) {
	p := s.pieces[i]
	for s.bareNames && i+1 < len(s.pieces) && s.pieces[i+1].text == "'" && s.pieces[i+1].start == p.end && isWord(p.text) {
		i++
		p.text, p.end = p.text+"'", p.end+1
	}
	switch {
	case s.defined[p.text]:
		s.add(nameToken, p.text, p.start)
	case regex.IsEmptyWord(p.text), p.text == "%empty":
		s.add(terminalToken, "", p.start)
	case meansEmpty(p.text) && s.follows(headToken, barToken) && s.endsAlternative(i):
		s.Note(p.start, "%s is read as the empty word; quote it for a terminal", p.text)
		s.add(terminalToken, "", p.start)
	case s.operators && strings.Contains("( ) [ ] { } * + ?", p.text) && s.isOperator(i):
		err = s.operator(i)
	case s.quoted && p.text == "," && s.arrow == "=":
	case s.quoted && s.bareNames && !s.capitals && isWord(p.text):
		s.add(nameToken, p.text, p.start)
	default:
		s.symbols(p)
	}
	return i, err
}

func isWord(text string) bool {
	first, _ := utf8.DecodeRuneInString(text)
	return unicode.IsLetter(first) || first == '_'
}

func meansEmpty(word string) bool {
	return regex.IsEmptyWord(word) || slices.Contains([]string{"empty", "epsilon", "eps", "lambda"}, strings.ToLower(word))
}

func (s *style) endsAlternative(i int) bool {
	return i+1 == len(s.pieces) || s.pieces[i+1].kind == headToken || s.pieces[i+1].kind == barToken
}

// isOperator tells <a>+ from <a> + <b>: a postfix operator touches its operand, or has nothing after it.
func (s *style) isOperator(i int) bool {
	p := s.pieces[i]
	return !strings.Contains("*+?", p.text) ||
		!s.follows(headToken, barToken, openToken) && (s.pieces[i-1].end == p.start || s.endsAlternative(i))
}

func (s *style) operator(i int) error {
	p := s.pieces[i]
	switch closing := strings.Index(")]}", p.text); {
	case strings.Contains("*+?", p.text):
		s.add(postfixToken, p.text, p.start)
	case closing < 0 && len(s.open) == maxNesting:
		return s.Source.Errorf(p.start, "groups are nested deeper than the limit of %d", maxNesting)
	case closing < 0:
		s.open = append(s.open, p)
		s.add(openToken, p.text, p.start)
	case len(s.open) == 0 || s.open[len(s.open)-1].text[0] != "([{"[closing]:
		return s.Source.Errorf(p.start, "this %s closes nothing; quote it for a terminal", p.text)
	default:
		s.open = s.open[:len(s.open)-1]
		s.endAlternative(p.start)
		s.add(closeToken, p.text, p.start)
	}
	if s.quoted && !s.bareNames {
		s.Note(p.start, "bare brackets and * + ? are read as EBNF, since the terminals are quoted; for text use --brackets=text")
	}
	return nil
}

// symbols reads bare text as terminals, apart from the capitals in it that are names.
func (s *style) symbols(p piece) {
	if !s.operators && (p.text == "{" || strings.Contains("*+?", p.text) && s.text[p.start-1] == '>' && endsToken(s.text[p.end:])) {
		s.Note(p.start, "bare brackets and * + ? are read as terminals, since terminals are not all quoted; for EBNF use --brackets=ebnf")
	}
	for at := p.start; at < p.end; {
		name := capitalName(s.text[at:p.end])
		if s.capitals && name != "" {
			for len(name) > 1 && !s.defined[name] && name[len(name)-1] < utf8.RuneSelf {
				name = name[:len(name)-1]
			}
			s.add(nameToken, name, at)
			at += len(name)
			continue
		}
		_, size := utf8.DecodeRuneInString(s.text[at:])
		s.character(at, at+size)
		at += size
	}
}

// character adds to the bare terminal that it touches, or starts one.
func (s *style) character(start, end int) {
	if s.bares != nil && s.bareEnd == start {
		last := &s.tokens[len(s.tokens)-1]
		last.Value = s.text[last.Pos.Offset:end]
		if before, _ := utf8.DecodeLastRuneInString(s.text[:start]); s.text[start] == '>' && unicode.IsLetter(before) {
			s.Note(last.Pos.Offset, "%s is read as a terminal; is a < missing?", last.Value)
		} else if s.text[start-1] == '<' && isWord(s.text[start:end]) {
			s.Note(last.Pos.Offset, "this is read as a terminal; is a > missing?")
		}
	} else {
		s.add(terminalToken, s.text[start:end], start)
		s.bares = append(s.bares, start)
	}
	s.bareEnd = end
}
