package regex

import (
	"errors"
	"regexp"
	"regexp/syntax"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"reconvert/sexpr"
)

// The patterns find where a piece ends; regexp/syntax says what a class or an escape holds.
var (
	countPattern  = lazyPattern(`^\{(\d+(,\d*)?|,\d+)\}`)
	classPattern  = lazyPattern(`^\[\^?\]?(\[:\^?\w+:\]|\\.|[^\]\\])*\]`)
	escapePattern = lazyPattern(`^\\([xpP]\{[^}]*\}|x..|[pP].|.)`)
)

func lazyPattern(pattern string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(pattern) })
}

func (s *scanner) class(start int) error {
	if strings.HasPrefix(s.text[start:], "[^]") {
		s.at = start + len("[^]")
		s.operand(form("NO"), start)
		return nil
	}
	written := classPattern().FindString(s.text[start:])
	if written == "" {
		return s.Source.Errorf(start, `this [ is never closed; write \[ for the letter`)
	}
	return s.set(written, written, start)
}

func (s *scanner) escape(start int) error {
	c, size := utf8.DecodeRuneInString(s.text[s.at:])
	switch {
	case size == 0:
		return s.Source.Errorf(start, `a backslash needs a character after it; write \\ for the letter`)
	case c >= '1' && c <= '9', c == 'k', c == 'g':
		return s.Source.Errorf(start, "backreferences are not supported: they describe languages that are not regular")
	case strings.ContainsRune("bBAzZG", c):
		return s.Source.Errorf(start, "anchors and word boundaries are not supported; an expression always matches a whole word")
	case c < utf8.RuneSelf && (unicode.IsLetter(c) || c == '0'):
		written := escapePattern().FindString(s.text[start:])
		return s.set(written, "["+written+"]", start)
	}
	s.at += size
	s.operand(letterAtom(c), start)
	return nil
}

// set reads a class as the union of its letters, or as all letters but some.
func (s *scanner) set(written, class string, start int) error {
	s.at = start + len(written)
	parsed, err := syntax.Parse(class, syntax.Perl)
	if fault, ok := errors.AsType[*syntax.Error](err); ok {
		return s.Source.Errorf(start, "%s: %s", fault.Code, written)
	}
	ranges := rangesOf(parsed)
	negated := len(ranges) > 0 && ranges[len(ranges)-1] == unicode.MaxRune
	if negated {
		ranges = gaps(ranges)
	}
	var letters []sexpr.Value
	for i := 0; i < len(ranges); i += 2 {
		if len(letters)+int(ranges[i+1]-ranges[i]) >= maxClass {
			return s.Source.Errorf(start, "this class lists more letters than the limit of %d", maxClass)
		}
		for c := ranges[i]; c <= ranges[i+1]; c++ {
			letters = append(letters, letterAtom(c))
		}
	}
	if s.listed += len(letters); s.listed > maxLength {
		return s.Source.Errorf(start, "the classes up to here list more letters than the limit of %d", maxLength)
	}
	if negated {
		s.operand(form("NO", letters...), start)
	} else {
		s.operand(combine("UN", letters), start)
	}
	return nil
}

// rangesOf undoes the shortcuts that regexp/syntax takes for special classes.
func rangesOf(class *syntax.Regexp) []rune {
	switch class.Op {
	case syntax.OpAnyChar:
		return []rune{0, unicode.MaxRune}
	case syntax.OpAnyCharNotNL:
		return gaps([]rune{'\n', '\n'})
	case syntax.OpLiteral:
		c := class.Rune[0]
		if class.Flags&syntax.FoldCase != 0 {
			return []rune{c, c, unicode.SimpleFold(c), unicode.SimpleFold(c)}
		}
		return []rune{c, c}
	}
	return class.Rune
}

func gaps(ranges []rune) (others []rune) {
	next := rune(0)
	for i := 0; i < len(ranges); i += 2 {
		if ranges[i] > next {
			others = append(others, next, ranges[i]-1)
		}
		next = ranges[i+1] + 1
	}
	if next <= unicode.MaxRune {
		others = append(others, next, unicode.MaxRune)
	}
	return others
}
