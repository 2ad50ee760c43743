// Package doubt collects a reader's notes on input that could have been meant in another way.
package doubt

import "reconvert/sexpr"

// Notes holds one note for each kind of doubt in a source.
type Notes struct {
	Source *sexpr.Source
	Found  []*sexpr.Error

	formats map[string]bool
}

// Note says how the text at an offset was read, unless a note has had this format.
func (n *Notes) Note(offset int, format string, args ...any) {
	if n.formats[format] {
		return
	}
	if n.formats == nil {
		n.formats = map[string]bool{}
	}
	n.formats[format] = true
	n.Found = append(n.Found, n.Source.Errorf(offset, format, args...))
}
