// Package layout lays out rule files.
//
// Like gofmt, it keeps the author's line breaks and comments, and settles indentation and
// spacing. It adds a break only to a line that is too long. token.go splits the text;
// layout.go places the pieces.
package layout

import (
	"slices"
	"strings"

	"reconvert/sexpr"
)

// fileWidth is the longest line of a rule file, not counting a comment at its end.
const fileWidth = 100

// Format returns source laid out in lines of at most 100 characters, where its atoms allow.
// The result reads as the same values, has the same comments, and is unchanged by formatting again.
func Format(source *sexpr.Source) (string, error) { return format(source, fileWidth) }

func format(source *sexpr.Source, width int) (string, error) {
	nodes, err := sexpr.Read(source)
	if err != nil {
		return "", err
	}
	tokens := tokenize(source.Text(), nodes)
	settleBreaks(tokens)
	// A new break is the author's in the next pass, so the last pass is what a second run would do.
	for {
		p := page{tokens: tokens, width: width}
		if p.placeAll(); p.brokenLine == 0 {
			return p.String(), nil
		}
	}
}

// A page is one pass over the tokens.
type page struct {
	tokens     []token
	width      int
	brokenLine int // the last line that this pass has started by itself, or 0

	lines  []line
	column int
	open   []list
}

type line struct {
	indent, width int
	code          []byte
	remark        string // the comment after the code
}

// A list is one whose ) has not come yet.
type list struct {
	column   int // of its (
	indent   int // of the lines that start inside it
	elements int
	head     string // its first element, if that is an atom
	aligned  bool   // indent is the column of its first argument
	wrapped  bool   // this pass had to break its last element so far
	line     int    // where it starts
}

// hasBody reports whether a form's later lines are indented by two, rather than under its first argument.
func hasBody(head string, depth int) bool {
	if depth == 1 && slices.Contains([]string{"define", "rule", "extend", "amend"}, head) {
		return true
	}
	return slices.Contains([]string{"=EXPR=", "*EXPR*", "=ITER=", "*ITER*", "=WHEN=", "*WHEN*"}, head)
}

func (p *page) placeAll() {
	for i := range p.tokens {
		t := &p.tokens[i]
		if t.breaks == 0 && p.needsBreak(i) {
			t.breaks, p.brokenLine = 1, len(p.lines)
		}
		switch {
		case i == 0 || t.breaks > 0:
			p.startLine(*t)
		case t.kind == comment:
			p.lines[len(p.lines)-1].remark = t.text
			continue
		case spaced(p.tokens[i-1], *t):
			p.write(" ", 1)
		}
		p.place(*t)
	}
}

func (p *page) write(text string, width int) {
	last := &p.lines[len(p.lines)-1]
	last.code = append(last.code, text...)
	p.column += width
	last.width = p.column
}

func (p *page) startLine(first token) {
	if n := len(p.open); n > 0 && p.open[n-1].elements == 0 && p.open[n-1].line == len(p.lines)-1 {
		// A ( that ends its line hangs its elements from that line's start.
		p.open[n-1].indent = p.lines[len(p.lines)-1].indent + 2
	}
	if first.breaks > 1 {
		p.lines = append(p.lines, line{})
	}
	p.column = p.indentOf(first)
	p.lines = append(p.lines, line{indent: p.column})
}

// indentOf says where a line that t starts would begin. It stops growing, so that deep terms take linear space.
func (p *page) indentOf(t token) int {
	if len(p.open) == 0 {
		return 0
	}
	inner := p.open[len(p.open)-1]
	indent := inner.indent
	if inner.aligned && isOption(t) {
		indent = inner.column + 1
	}
	return min(indent, p.width*2/3)
}

func isOption(t token) bool { return t.kind == atom && len(t.text) > 1 && t.text[0] == ':' }

func (p *page) place(t token) {
	if t.kind == atom || t.kind == opening {
		p.countElement(t)
	}
	switch n := len(p.open); t.kind {
	case opening:
		p.open = append(p.open, list{column: p.column, indent: p.column + 1, line: len(p.lines) - 1})
	case closing:
		if n > 1 {
			p.open[n-2].wrapped = p.open[n-1].line < p.brokenLine
		}
		p.open = p.open[:n-1]
	}
	p.write(t.text, t.width())
}

// countElement lets the first two elements of a list decide its indentation.
func (p *page) countElement(t token) {
	if len(p.open) == 0 {
		return
	}
	inner := &p.open[len(p.open)-1]
	inner.elements++
	inner.wrapped = false
	switch {
	case inner.line < len(p.lines)-1:
	case inner.elements == 1 && t.kind == atom:
		if inner.head = t.text; hasBody(inner.head, len(p.open)) {
			inner.indent = inner.column + 2
		}
	case inner.elements == 2 && inner.head != "" && !hasBody(inner.head, len(p.open)):
		inner.indent, inner.aligned = p.column, true
	}
}

// needsBreak reports whether the element that starts at token i must move to a new line.
func (p *page) needsBreak(i int) bool {
	t := p.tokens[i]
	if len(p.open) == 0 || t.kind == closing || t.kind == comment || p.tokens[i-1].kind == opening {
		return false
	}
	inner, indent := p.open[len(p.open)-1], p.indentOf(t)
	length := p.measure(i)
	switch {
	case indent > p.column:
		return false
	case p.column+1+length <= p.width:
		// What follows an element that this pass had to wrap is easily missed at the end of its last line.
		return inner.wrapped && (isOption(t) || t.kind == opening && p.tokens[i+1].breaks == 0)
	case inner.elements == 1 && inner.head != "" && t.kind == opening, isOption(p.tokens[i-1]) && t.kind == opening:
		return p.column >= p.width*2/3 // a first argument stays beside its head while it has room to wrap
	}
	return true
}

// measure returns the width of the element at token i, as far as it stays on its line, with the
// parentheses that close after it. An option is measured with its operands.
func (p *page) measure(i int) (length int) {
	elements, depth := 1, 0
	if t := p.tokens[i]; t.text == ":when" || t.text == ":unless" {
		elements = 3
	} else if isOption(t) || t.kind == dot {
		elements = 2
	}
	for j := i; j < len(p.tokens) && length <= p.width; j++ {
		t := p.tokens[j]
		if t.kind == comment || t.breaks > 0 || (elements <= 0 || depth < 0) && t.kind != closing {
			break
		}
		if j > i && spaced(p.tokens[j-1], t) {
			length++
		}
		length += t.width()
		switch t.kind {
		case opening:
			depth++
		case closing:
			depth--
		}
		if depth == 0 {
			elements--
		}
	}
	return length
}

// String joins the lines, and aligns the comments at the ends of neighbouring ones.
func (p *page) String() string {
	var out strings.Builder
	remarkColumn := 0
	for i, l := range p.lines {
		if l.remark != "" && (i == 0 || p.lines[i-1].remark == "") {
			remarkColumn = 0
			for j := i; j < len(p.lines) && p.lines[j].remark != ""; j++ {
				remarkColumn = max(remarkColumn, min(p.lines[j].width, p.width))
			}
		}
		out.WriteString(strings.Repeat(" ", l.indent))
		out.Write(l.code)
		if l.remark != "" {
			out.WriteString(strings.Repeat(" ", max(remarkColumn-l.width, 0)+1) + l.remark)
		}
		out.WriteByte('\n')
	}
	return out.String()
}
