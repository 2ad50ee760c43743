package sexpr

import (
	"errors"
	"slices"

	"reconvert/sexpr/internal/typing"
)

const (
	maxNesting = 5_000_000
	maxValues  = 20_000_000 // each takes about 100 bytes
)

// A Node is a value as it was written. Treat it as read-only.
type Node struct {
	Value      Value
	Start, End int     // byte offsets in the source's text
	Items      []*Node // a list's elements; (a . (b)) has two
	Tail       *Node   // the atom after a list's last dot, or nil
}

// Read returns the values written in source, up to twenty million atoms and lists nested five million deep.
// A fault is an [*Error]. If more input could mend it, as when a list is still
// open, it also matches [io.ErrUnexpectedEOF] under [errors.Is].
func Read(source *Source) ([]*Node, error) {
	r := reader{scanner: scanner{source: source, text: source.text}}
	for {
		t, err := r.next()
		if err == nil {
			err = r.take(t)
		}
		if err != nil && t.kind != tokenEnd && len(r.open) == 0 && typing.InTitle(r.text, t.start) {
			err = source.Errorf(t.start, "%w; if this line is a title, put ; before it", errors.Unwrap(err))
		}
		if err != nil {
			return nil, err
		}
		if t.kind == tokenEnd {
			return r.nodes, nil
		}
	}
}

// Parse returns the one value that text holds.
func Parse(text string) (Value, error) {
	source := NewSource("text", text)
	nodes, err := Read(source)
	switch {
	case err != nil:
		return Value{}, err
	case len(nodes) == 0:
		return Value{}, source.Errorf(len(text), "a value is expected")
	case len(nodes) > 1:
		return Value{}, source.Errorf(nodes[1].Start, "one value is expected, and this is a second")
	}
	return nodes[0].Value, nil
}

type reader struct {
	scanner
	nodes  []*Node // finished forms, then the elements of each open list
	open   []openList
	values []Value
	begun  int
}

type openList struct {
	start   int  // offset of the parenthesis
	first   int  // index in nodes of the first element
	dot     int  // offset of the dot, or 0
	dotted  int  // index in nodes of the atom after the dot
	spliced bool // it follows a dot, so its elements are the enclosing list's
	ended   bool // its tail has been read
}

func (r *reader) take(t token) error {
	if len(r.open) == 0 {
		return r.takeOutside(t)
	}
	list := &r.open[len(r.open)-1]
	switch {
	case t.kind == tokenEnd:
		return r.unclosed()
	case t.kind == tokenClose && list.dot > 0 && !list.ended:
		return r.source.Errorf(list.dot, "a value must follow this dot")
	case t.kind == tokenClose:
		r.close(t.end)
	case list.ended:
		return r.source.Errorf(t.start, "only one value may follow a dot; put an atom that holds dots in quotes")
	case t.kind == tokenDot && (list.dot > 0 || list.first == len(r.nodes)):
		return r.source.Errorf(t.start, "a value must come before this dot")
	case t.kind == tokenDot:
		list.dot = t.start
	default:
		list.ended = list.dot > 0
		if list.ended && t.kind == tokenAtom {
			list.dotted = len(r.nodes)
		}
		return r.begin(t, list.ended)
	}
	return nil
}

func (r *reader) takeOutside(t token) error {
	switch t.kind {
	case tokenEnd:
		return nil
	case tokenClose:
		return r.unopened(t.start)
	case tokenDot:
		return r.source.Errorf(t.start, "a dot outside a list; put an atom that holds dots in quotes")
	}
	return r.begin(t, false)
}

func (r *reader) begin(t token, afterDot bool) error {
	if r.begun++; r.begun > maxValues {
		return r.source.Errorf(t.start, "there are more atoms and lists than the limit of %d", maxValues)
	}
	if t.kind == tokenAtom {
		r.nodes = append(r.nodes, &Node{Value: Atom(t.spelling), Start: t.start, End: t.end})
		return nil
	}
	if len(r.open) == maxNesting {
		return r.source.Errorf(t.start, "lists are nested deeper than the limit of %d", maxNesting)
	}
	r.open = append(r.open, openList{start: t.start, first: len(r.nodes), spliced: afterDot})
	return nil
}

func (r *reader) close(end int) {
	list := r.open[len(r.open)-1]
	r.open = r.open[:len(r.open)-1]
	if list.spliced {
		r.open[len(r.open)-1].dotted = list.dotted
		return
	}
	node := &Node{Start: list.start, End: end}
	items, tail := r.nodes[list.first:], Value{}
	if list.dotted > 0 {
		node.Tail = r.nodes[list.dotted]
		items, tail = items[:len(items)-1], node.Tail.Value
	}
	r.values = r.values[:0]
	for _, item := range items {
		r.values = append(r.values, item.Value)
	}
	node.Value, node.Items = Join(r.values, tail), slices.Clone(items)
	r.nodes = append(r.nodes[:list.first], node)
}
