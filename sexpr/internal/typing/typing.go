// Package typing knows what people and their editors type in place of a notation's own text:
// look-alike characters, the signs of textbooks, and titles. Every reader asks it.
package typing

import (
	"fmt"
	"io"
	"strings"
	"unicode"
)

// Stray describes a character that was most likely not meant, and is "" for any other.
func Stray(c rune) string {
	switch {
	case c == '“' || c == '”' || c == '„':
		return fmt.Sprintf(`%c is a typographic quote; type a plain "`, c)
	case c == '‘' || c == '’':
		return fmt.Sprintf("%c is a typographic quote; type a plain '", c)
	case '！' <= c && c <= '～':
		return fmt.Sprintf("%c is a full-width character; type a plain %c", c, c-'！'+'!')
	case IsInvisible(c):
		return fmt.Sprintf("an invisible character, %U; delete it", c)
	}
	return ""
}

// FirstStray returns the offset and the description of the first such character in text, or "".
func FirstStray(text string) (offset int, cause string) {
	for i, c := range text {
		if cause := Stray(c); cause != "" {
			return i, cause
		}
	}
	return 0, ""
}

// IsInvisible reports whether c is neither white space nor shown.
func IsInvisible(c rune) bool { return unicode.In(c, unicode.Cc, unicode.Cf) && !unicode.IsSpace(c) }

// IsEmptyWord reports whether c is a textbook sign for the empty word.
func IsEmptyWord(c rune) bool { return c == 'ε' || c == 'λ' || c == 'ϵ' }

// IsEmptySet reports whether c is a textbook sign for the empty set.
func IsEmptySet(c rune) bool { return c == '∅' || c == 'Ø' }

// InTitle reports whether an offset is in the first line of text that is not blank,
// that line reads like prose, and more text follows it.
func InTitle(text string, offset int) bool {
	const longest = 1000 // with the blank lines above it; this keeps the test quick on any text
	head := text[:min(len(text), longest)]
	start := len(head) - len(strings.TrimLeftFunc(head, unicode.IsSpace))
	line, _, ended := strings.Cut(head[start:], "\n")
	return ended && start <= offset && offset <= start+len(line) &&
		isProse(line) && strings.TrimSpace(text[start+len(line):]) != ""
}

// isProse reports whether a line has no operators, and a word that is more than a run of a's and b's.
func isProse(line string) bool {
	line = strings.Trim(line, "#=-/% \t")
	if strings.ContainsAny(line, `|*+=[]<>@\&~{}"→`) || strings.HasPrefix(line, "(") {
		return false
	}
	for word := range strings.FieldsFuncSeq(line, func(c rune) bool { return !unicode.IsLetter(c) }) {
		letters := map[rune]bool{}
		spoken := false
		for _, c := range word {
			letters[unicode.ToLower(c)] = true
			spoken = spoken || unicode.IsUpper(c) || strings.ContainsRune("eiouy", c) || c > unicode.MaxASCII && !IsEmptyWord(c)
		}
		if spoken && len(letters) >= 3 {
			return true
		}
	}
	return false
}

// Unfinished marks an error, by %w, as one that more input could mend. It adds nothing to the message.
type Unfinished struct{}

func (Unfinished) Error() string { return "" }
func (Unfinished) Unwrap() error { return io.ErrUnexpectedEOF }
