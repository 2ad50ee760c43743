package sexpr

import (
	"fmt"
	"io"
	"unicode"
	"unicode/utf8"

	"reconvert/sexpr/internal/typing"
)

// String returns v on one line, in the shortest form that reads back as v.
func (v Value) String() string {
	var p printer
	p.print(v, func() bool { return true })
	return string(p.out)
}

// Write writes what [Value.String] returns, a piece at a time, and stops at w's first error.
func Write(w io.Writer, v Value) error {
	var p printer
	var err error
	p.print(v, func() bool {
		if len(p.out) >= 32<<10 {
			_, err = w.Write(p.out)
			p.out = p.out[:0]
		}
		return err == nil
	})
	if err == nil {
		_, err = w.Write(p.out)
	}
	return err
}

// Brief returns v on one line, cut after about limit bytes and then marked with "...".
// Its work is bounded by limit, however large v is.
func Brief(v Value, limit int) string {
	limit = max(limit, 0)
	p := printer{atomLimit: limit + 1}
	p.print(v, func() bool { return len(p.out) <= limit })
	if len(p.out) <= limit {
		return string(p.out)
	}
	for limit > 0 && !utf8.RuneStart(p.out[limit]) {
		limit--
	}
	return string(p.out[:limit]) + "..."
}

type printer struct {
	out       []byte
	atomLimit int // if not 0, longer atoms are cut
}

// print appends v to p.out for as long as more, asked before each element, agrees.
func (p *printer) print(v Value, more func() bool) {
	// A list whose last element is being printed needs only its ")", so it is counted and not stacked.
	type openList struct {
		rest    Value
		closers int
	}
	var open []openList
	for closers := 0; more(); {
		if v.IsPair() {
			p.out = append(p.out, '(')
		} else {
			p.leaf(v)
			for v = (Value{}); !v.IsPair(); {
				p.close(closers)
				if len(open) == 0 {
					return
				}
				v, closers, open = open[len(open)-1].rest, open[len(open)-1].closers, open[:len(open)-1]
				if !v.IsPair() {
					p.out = append(p.out, " . "...)
					p.leaf(v)
					closers++
				}
			}
			p.out = append(p.out, ' ')
		}
		if rest := v.Tail(); rest.IsNil() {
			closers++
		} else {
			open, closers = append(open, openList{rest, closers}), 0
		}
		v = v.Head()
	}
}

func (p *printer) close(lists int) {
	for range lists {
		p.out = append(p.out, ')')
	}
}

func (p *printer) leaf(v Value) {
	text := v.Text()
	if p.atomLimit > 0 && len(text) > p.atomLimit+utf8.UTFMax {
		end := p.atomLimit + utf8.UTFMax
		for end > p.atomLimit && !utf8.RuneStart(text[end]) {
			end--
		}
		text = text[:end]
	}
	switch {
	case v.IsNil():
		p.out = append(p.out, "()"...)
	case text != "" && bareLength(text) == len(text):
		p.out = append(p.out, text...)
	default:
		p.quote(text)
	}
}

func (p *printer) quote(text string) {
	p.out = append(p.out, '|')
	for text != "" {
		c, size := utf8.DecodeRuneInString(text)
		switch {
		case c == '|' || c == '\\':
			p.out = append(p.out, '\\', byte(c))
		case c != ' ' && unicode.IsSpace(c) || typing.IsInvisible(c) || isDamaged(c, size):
			for _, b := range []byte(text[:size]) {
				p.out = fmt.Appendf(p.out, `\x%02x;`, b)
			}
		default:
			p.out = append(p.out, text[:size]...)
		}
		text = text[size:]
	}
	p.out = append(p.out, '|')
}
