package grammar

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"reconvert/sexpr"
)

// maxIndent keeps the outline of a deep tree linear in its size; a deeper line shows its depth as a number.
const maxIndent = 60

// String returns "yes" and an outline of the tree, or "no" with the place and what was expected there.
func (r *Result) String() string {
	if r.Tree.IsNil() {
		return "no\n" + r.input.Errorf(r.Offset, "%s", r.complaint()).Error()
	}
	var out strings.Builder
	out.WriteString("yes")
	outline(&out, r.Tree, 0)
	return out.String()
}

func (r *Result) complaint() string {
	var expected []string
	for _, terminal := range r.Expected {
		expected = append(expected, strconv.Quote(terminal))
	}
	if r.MayEnd {
		expected = append(expected, "the end")
	}
	found := "the end"
	if text := r.ahead(); text != "" {
		found = strconv.Quote(text)
	}
	switch last := len(expected) - 1; last {
	case -1:
		return "the grammar has no sentence at all: its start never leads to terminals alone"
	case 0:
		return fmt.Sprintf("found %s; expected %s", found, expected[0])
	default:
		return fmt.Sprintf("found %s; expected %s or %s", found, strings.Join(expected[:last], ", "), expected[last])
	}
}

// ahead returns the character at the fault, or as much as was read of a terminal that starts to match and then one more.
func (r *Result) ahead() string {
	rest, matched := r.input.Text()[r.Offset:], 0
	for _, terminal := range r.Expected {
		for at := range terminal {
			if strings.HasPrefix(rest, terminal[:at]) {
				matched = max(matched, at)
			}
		}
	}
	_, size := utf8.DecodeRuneInString(rest[matched:])
	return rest[:matched+size]
}

// outline gives each part a line, except that terminals without a tree among them share their name's.
func outline(out *strings.Builder, part sexpr.Value, depth int) {
	out.WriteString("\n" + strings.Repeat("  ", min(depth, maxIndent)))
	if depth > maxIndent {
		fmt.Fprintf(out, "[%d] ", depth)
	}
	if part.IsAtom() {
		out.WriteString(strconv.Quote(part.Text()))
		return
	}
	out.WriteString(part.Head().Text())
	parts := part.Tail().Items()
	if len(parts) == 0 {
		out.WriteString(" ε")
	}
	nested := slices.ContainsFunc(parts, sexpr.Value.IsPair)
	for _, inner := range parts {
		if nested {
			outline(out, inner, depth+1)
		} else {
			out.WriteString(" " + strconv.Quote(inner.Text()))
		}
	}
}
