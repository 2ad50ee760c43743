package console

import "strings"

// A balance follows parentheses and quotes a line at a time, so that a long input is read only once it is whole.
type balance struct {
	depth int
	quote byte
}

func (b *balance) isOpen() bool { return b.depth > 0 || b.quote != 0 }

// add takes a line, and returns it without its comment.
func (b *balance) add(line string) (code string) {
	for i := 0; i < len(line); i++ {
		switch c := line[i]; {
		case b.quote != 0 && c == '\\':
			i++
		case b.quote != 0 && c == b.quote:
			b.quote = 0
		case b.quote != 0:
		case c == ';':
			return line[:i]
		case c == '(':
			b.depth++
		case c == ')':
			b.depth--
		case (c == '"' || c == '|') && (i == 0 || strings.IndexByte(" \t,().", line[i-1]) >= 0):
			b.quote = c
		}
	}
	return line
}

// OnOneLine returns an input as one line that means the same, for the history.
func OnOneLine(input string) string {
	if !strings.Contains(input, "\n") {
		return input
	}
	var b balance
	var joined strings.Builder
	for line := range strings.SplitSeq(input, "\n") {
		if b.quote == 0 {
			line = " " + strings.TrimLeft(line, " \t")
		} else {
			line = `\x0a;` + line
		}
		if line = b.add(line); b.quote == 0 {
			line = strings.TrimRight(line, " \t")
		}
		joined.WriteString(line)
	}
	return strings.TrimSpace(joined.String())
}
