package bnf

import (
	"strings"
	"unicode/utf8"
)

var (
	closingQuotes = map[rune]string{'"': `"`, '\'': "'", '“': "”", '‘': "’"}
	escapes       = map[byte]byte{'n': '\n', 't': '\t', 'r': '\r', '\\': '\\', '"': '"', '\'': '\''}
)

// unquote returns the terminal that text starts with and its written length, which is 0 if
// there is none. A terminal ends on its line, unless all that it holds is the line's end.
func unquote(text string) (terminal string, length int) {
	opening, at := utf8.DecodeRuneInString(text)
	closing := closingQuotes[opening]
	if closing == "" {
		return "", 0
	}
	if blanks := strings.TrimLeft(text[at:], " \t"); strings.HasPrefix(blanks, "\n") {
		if after, closed := strings.CutPrefix(strings.TrimLeft(blanks, " \t\n"), closing); closed && endsToken(after) {
			return "\n", len(text) - len(after)
		}
	}
	// Grammars without escapes write a backslash as "\", and some write a quote as """.
	for _, alone := range []string{`\`, closing} {
		if after, found := strings.CutPrefix(text[at:], alone+closing); found && endsToken(after) {
			return alone, len(text) - len(after)
		}
	}
	var inside strings.Builder
	for ; at < len(text) && text[at] != '\n'; at++ {
		c := text[at]
		if strings.HasPrefix(text[at:], closing) {
			return inside.String(), at + len(closing)
		}
		if c == '\\' && at+1 < len(text) && escapes[text[at+1]] != 0 {
			at++
			c = escapes[text[at]]
		}
		inside.WriteByte(c)
	}
	return "", 0
}

func endsToken(after string) bool { return after == "" || strings.ContainsAny(after[:1], " \t\n|;)") }
