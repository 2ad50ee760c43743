package console

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode/utf8"

	"reconvert/sexpr"
)

const (
	briefBytes = 300
	hugeBytes  = 3000 // a result that a terminal shows shortened
	sketchSize = 120  // the values that it then has
	ellipsis   = "…"
)

// A style is the parameter of a terminal's escape sequence.
type style string

const (
	bold     style = "1"
	faint    style = "2"
	reversed style = "7"
	red      style = "31"
	green    style = "32"
	yellow   style = "33"
)

func (c *Console) paint(s style, text string) string {
	if !c.Colour {
		return text
	}
	return "\x1b[" + string(s) + "m" + text + "\x1b[0m"
}

func brief(v sexpr.Value) string { return sexpr.Brief(v, briefBytes) }

func counted[N int | int64](n N, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

// laidOut returns v for a place that starts at a column: fitted to the terminal, or else on one line.
func (c *Console) laidOut(v sexpr.Value, column int) string {
	if c.Width == nil {
		return v.String()
	}
	return strings.ReplaceAll(sexpr.Pretty(v, max(c.Width()-1-column, 20)), "\n", "\n"+strings.Repeat(" ", column))
}

// wrapped breaks a line at spaces to fit the terminal. What is carried over is indented further.
func (c *Console) wrapped(line string) string {
	if c.Width == nil {
		return line
	}
	words := strings.TrimLeft(line, " ")
	indent, width := line[:len(line)-len(words)], c.Width()
	var text strings.Builder
	column := 0
	for i, word := range strings.Split(words, " ") {
		gap, length := " ", visibleLength(word)
		if i == 0 {
			gap = indent
		} else if column+1+length >= width {
			gap, column = "\n   "+indent, -1
		}
		text.WriteString(gap + word)
		column += len(gap) + length
	}
	return text.String()
}

func (c *Console) printWrapped(text string) {
	for line := range strings.SplitSeq(text, "\n") {
		c.Printf("%s", c.wrapped(line))
	}
}

// visibleLength counts the characters that are not part of an escape sequence.
func visibleLength(text string) (n int) {
	for i, part := range strings.Split(text, "\x1b") {
		if i > 0 {
			_, part, _ = strings.Cut(part, "m")
		}
		n += utf8.RuneCountInString(part)
	}
	return n
}

func (c *Console) showValue(ctx context.Context, v sexpr.Value) error {
	switch {
	case c.Width == nil:
		return c.showWhole(ctx, v)
	case len(sexpr.Brief(v, hugeBytes)) < hugeBytes:
		c.Printf("%s", c.laidOut(v, 0))
	default:
		room := sketchSize
		c.Printf("%s", c.laidOut(sketch(v, &room), 0))
		c.Notef("%s", c.paint(faint, "shortened; :show prints it all"))
	}
	return nil
}

// sketch returns the start of v, with an ellipsis for the rest of each list once the room is used up.
func sketch(v sexpr.Value, room *int) sexpr.Value {
	if *room--; v.IsAtom() && len(v.Text()) > briefBytes {
		return sexpr.Atom(strings.ToValidUTF8(v.Text()[:briefBytes], "") + ellipsis)
	} else if !v.IsPair() {
		return v
	}
	var items []sexpr.Value
	for ; v.IsPair(); v = v.Tail() {
		if *room <= 0 {
			return sexpr.List(append(items, sexpr.Atom(ellipsis))...)
		}
		items = append(items, sketch(v.Head(), room))
	}
	return sexpr.Join(items, v)
}

// showWhole prints within the budget, since a value that shares its parts may print far larger than it is.
func (c *Console) showWhole(ctx context.Context, v sexpr.Value) error {
	ctx, _, stop := c.Session.Budget.Start(ctx)
	defer stop()
	out := bufio.NewWriter(stoppable{ctx, c.Out})
	err := sexpr.Write(out, v)
	if err == nil {
		_ = out.WriteByte('\n') // Flush reports its error
		err = out.Flush()
	}
	if err != nil && ctx.Err() != nil {
		c.Printf("")
		return err
	}
	return nil // the writer's owner reports its failure, once
}

type stoppable struct {
	ctx context.Context
	out io.Writer
}

func (s stoppable) Write(p []byte) (int, error) {
	if err := s.ctx.Err(); err != nil {
		return 0, err
	}
	return s.out.Write(p)
}

func show(ctx context.Context, c *Console, a Arguments) error {
	if _, err := a.nodes(0, 0); err != nil {
		return err
	}
	last, known := c.Session.Last()
	if !known {
		return errors.New("there has been no result yet")
	}
	return c.showWhole(ctx, last)
}

// marked returns a term on one line with the part at the end of a path marked. If that takes more than
// about room bytes, what lies beside the path is abridged, and then the outer lists are left out.
func (c *Console) marked(term sexpr.Value, path []int, room int) string {
	lists := []sexpr.Value{term}
	for _, index := range path {
		for range index {
			term = term.Tail()
		}
		if term.IsPair() {
			term = term.Head()
		}
		lists = append(lists, term)
	}
	text := sexpr.Brief(term, room)
	text, room = c.paint(reversed, "«"+text+"»"), max(room, len(text)+room/3)
	for i, index := range slices.Backward(path) {
		around := surround(text, lists[i], index, func(v sexpr.Value) string { return sexpr.Brief(v, room) })
		if len(around) > room {
			around = surround(text, lists[i], index, abridged)
		}
		if len(around) > room+room/3 {
			return ellipsis + " " + text + " " + ellipsis
		}
		text = around
	}
	return text
}

// surround writes a list with inner in the place of one element.
func surround(inner string, list sexpr.Value, index int, write func(sexpr.Value) string) string {
	var parts []string
	for ; list.IsPair(); list = list.Tail() {
		if len(parts) == index {
			parts = append(parts, inner)
		} else {
			parts = append(parts, write(list.Head()))
		}
	}
	if !list.IsNil() {
		parts = append(parts, ".", write(list))
	}
	return "(" + strings.Join(parts, " ") + ")"
}

func abridged(v sexpr.Value) string {
	const short = 16
	if text := sexpr.Brief(v, short); len(text) < short || !v.IsPair() {
		return text
	} else if v.Head().IsPair() {
		return "(" + ellipsis + ")"
	}
	return "(" + sexpr.Brief(v.Head(), short) + " " + ellipsis + ")"
}
