package sexpr

import (
	"strings"
	"unicode/utf8"

	"reconvert/sexpr/internal/typing"
)

// unclosed reports a missing parenthesis at the list that the indentation blames.
func (r *reader) unclosed() error {
	from := r.open[0].start
	if list, outdent, found := r.firstOutdent(from); found {
		return r.source.Errorf(list, "this list is missing a ): by the indentation it ends before line %d%w",
			r.source.Pos(outdent).Line, typing.Unfinished{})
	}
	return r.source.Errorf(r.open[len(r.open)-1].start, "this list is missing a )%w", typing.Unfinished{})
}

// firstOutdent finds the first line that starts too far left to be inside a list that is still open.
// A list opened in mid-line may hang its elements to its left, but not as far as its line's start.
func (r *reader) firstOutdent(from int) (list, outdent int, found bool) {
	type opened struct{ start, indent int }
	var open []opened
	s := scanner{source: r.source, text: r.text, at: from}
	indent, previous := r.indentAt(from), from
	for {
		t, err := s.next()
		if err != nil || t.kind == tokenEnd {
			return 0, 0, false
		}
		if strings.Contains(r.text[previous:t.start], "\n") {
			indent = r.indentAt(t.start)
			if n := len(open); n > 0 && t.kind != tokenClose && indent <= open[n-1].indent {
				return open[n-1].start, t.start, true
			}
		}
		previous = t.end
		if t.kind == tokenOpen {
			open = append(open, opened{t.start, indent})
		} else if t.kind == tokenClose && len(open) > 0 {
			open = open[:len(open)-1]
		}
	}
}

func (r *reader) indentAt(offset int) int {
	_, before, _ := r.source.split(offset)
	blanks := before[:len(before)-len(strings.TrimLeft(before, " \t"))]
	return utf8.RuneCountInString(blanks) + 7*strings.Count(blanks, "\t")
}

// unopened reports a parenthesis too many. Indented forms before it show where a list closed early.
func (r *reader) unopened(at int) error {
	i := len(r.nodes) - 1
	for i > 0 && r.indentAt(r.nodes[i].Start) > 0 {
		i--
	}
	if i >= 0 && i+1 < len(r.nodes) && !r.nodes[i].Value.IsAtom() && r.indentAt(r.nodes[i].Start) == 0 {
		return r.source.Errorf(r.nodes[i].End-1, "by the indentation this ) closes its list too early, which leaves one too many on line %d",
			r.source.Pos(at).Line)
	}
	return r.source.Errorf(at, "this ) closes nothing")
}
