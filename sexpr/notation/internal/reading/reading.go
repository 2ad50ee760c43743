// Package reading holds what the notations' readers do alike with a source: they check
// its size, go through its lines, and note what could have been meant in another way.
package reading

import (
	"iter"
	"strings"
	"unicode"

	"reconvert/sexpr"
	"reconvert/sexpr/internal/typing"
)

// CheckSize refuses a source above a limit in MiB. The message calls it what.
func CheckSize(source *sexpr.Source, what string, limit int) error {
	if len(source.Text()) > limit<<20 {
		return source.Errorf(0, "%s is larger than the limit of %d MiB", what, limit)
	}
	return nil
}

// Lines yields each line of a source with its offset, without the blanks at either end.
func Lines(source *sexpr.Source) iter.Seq2[int, string] {
	return func(yield func(int, string) bool) {
		offset := 0
		for line := range strings.Lines(source.Text()) {
			rest := strings.TrimLeftFunc(line, unicode.IsSpace)
			if !yield(offset+len(line)-len(rest), strings.TrimSpace(rest)) {
				return
			}
			offset += len(line)
		}
	}
}

// Fault returns an error at an offset. In a line that looks like a title it names that cause too.
func Fault(source *sexpr.Source, offset int, message string) *sexpr.Error {
	if typing.InTitle(source.Text(), offset) {
		message += "; if this line is a title, delete it"
	}
	return source.Errorf(offset, "%s", message)
}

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

// NoteCodePage notes, between two offsets, what ε or λ becomes if a file in a Greek code page is taken for Windows-1252.
func (n *Notes) NoteCodePage(from, to int) {
	if !n.Source.IsWindows1252() {
		return
	}
	if i := strings.IndexAny(n.Source.Text()[from:to], "åë"); i >= 0 {
		n.Note(from+i, "the file is not Unicode, so this is read as the letter %.1s of Windows-1252; if it is ε or λ, save the file as UTF-8",
			n.Source.Text()[from+i:to])
	}
}
