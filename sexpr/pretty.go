package sexpr

import (
	"bytes"
	"unicode/utf8"
)

// Pretty lays v out in lines of at most width characters, where its atoms allow.
// A list that does not fit gets a line for each sublist, aligned under its first
// argument; atoms fill their lines. The result reads back as v.
func Pretty(v Value, width int) string {
	p := layout{width: max(width, 8)}
	p.place(v, 0)
	for len(p.open) > 0 {
		p.advance()
	}
	return string(p.out)
}

type layout struct {
	printer
	width, column int
	open          []brokenList
}

type brokenList struct {
	rest    Value
	indent  int
	closers int  // parentheses that follow this list's own
	placed  int  // elements written so far
	hangs   bool // the first argument shares the head's line
	filling bool // the last element was an atom
}

// flat returns v on one line, if that takes at most room characters.
func flat(v Value, room int) (text string, fits bool) {
	text = Brief(v, utf8.UTFMax*max(room, 0))
	return text, utf8.RuneCountInString(text) <= room
}

func (p *layout) write(text string) {
	p.out = append(p.out, text...)
	p.column += utf8.RuneCountInString(text)
}

func (p *layout) newLine(indent int) {
	p.out = append(append(p.out, '\n'), bytes.Repeat([]byte{' '}, indent)...)
	p.column = indent
}

// place writes v here, or opens it if it is a list too long for the line.
func (p *layout) place(v Value, closers int) {
	if !v.IsPair() {
		p.write(v.String())
		return
	}
	if text, fits := flat(v, p.width-p.column-min(closers, p.width/4)); fits {
		p.write(text)
		return
	}
	p.write("(")
	list := brokenList{rest: v, indent: p.column, closers: closers}
	if head, short := flat(v.Head(), p.width/6); v.Head().IsAtom() && short {
		list.indent += utf8.RuneCountInString(head) + 1
		list.hangs = list.indent <= p.width/2
	}
	// Indentation stops growing, so that deep terms take linear space.
	list.indent = min(list.indent, p.width/2)
	p.open = append(p.open, list)
}

// advance writes the next element of the innermost open list, or closes it.
func (p *layout) advance() {
	list := &p.open[len(p.open)-1]
	if !list.rest.IsPair() {
		p.finish(*list)
		p.open = p.open[:len(p.open)-1]
		return
	}
	item, closers := list.rest.Head(), 0
	if list.rest = list.rest.Tail(); list.rest.IsNil() {
		closers = list.closers + 1
	}
	_, fits := flat(item, p.width-p.column-1-min(closers, p.width/4))
	switch {
	case list.placed == 0:
		if p.column >= p.width {
			p.newLine(list.indent)
		}
	case list.placed == 1 && list.hangs, list.filling && !item.IsPair() && fits:
		p.write(" ")
	default:
		p.newLine(list.indent)
	}
	list.placed++
	list.filling = !item.IsPair()
	p.place(item, closers)
}

func (p *layout) finish(list brokenList) {
	end := ")"
	if !list.rest.IsNil() {
		end = ". " + list.rest.String() + ")"
	}
	if p.column+utf8.RuneCountInString(end) > p.width-min(len(end)-1, 1) {
		p.newLine(list.indent)
	} else if len(end) > 1 {
		p.write(" ")
	}
	p.write(end)
}
