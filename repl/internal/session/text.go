package session

import (
	"errors"
	"slices"
	"strings"
	"unicode/utf8"

	"reconvert/sexpr"
)

// forms returns the top-level forms of a text that has been loaded.
func forms(text string) []*sexpr.Node {
	nodes, _ := sexpr.Read(sexpr.NewSource("", text))
	return nodes
}

func keyword(form *sexpr.Node) string { return form.Value.Head().Text() }

// appended returns text with one more paragraph.
func appended(text, paragraph string) string {
	if text = strings.TrimRight(text, " \t\n"); text != "" {
		text += "\n\n"
	}
	return text + paragraph + "\n"
}

// withCommentsAbove puts lines of comment before a text's last line.
func withCommentsAbove(text, comments string) string {
	lineStart := strings.LastIndexByte(text, '\n') + 1
	if strings.ContainsAny(text[lineStart:], `|"`) {
		lineStart = len(text) // the line may start inside a quoted atom
	}
	return text[:lineStart] + comments + text[lineStart:]
}

// without cuts out a form. If it has its lines to itself they go too, with the comments just above it and beside it.
func without(text string, start, end int) string {
	lineStart := strings.LastIndexByte(text[:start], '\n') + 1
	if strings.TrimSpace(text[lineStart:start]) != "" {
		return text[:start] + text[end:]
	}
	for lineStart > 0 {
		above := strings.LastIndexByte(text[:lineStart-1], '\n') + 1
		if !strings.HasPrefix(strings.TrimSpace(text[above:lineStart]), ";") {
			break
		}
		lineStart = above
	}
	if lineStart == 0 && strings.TrimSpace(text[end:]) != "" {
		lineStart = strings.LastIndexByte(text[:start], '\n') + 1 // a file's first comment is about the whole file
	}
	rest, next, _ := strings.Cut(text[end:], "\n")
	if rest = strings.TrimSpace(rest); rest == "" || rest[0] == ';' {
		return text[:lineStart] + next
	}
	return text[:lineStart] + text[end:]
}

// withoutForms cuts out the top-level forms that drop picks.
func withoutForms(text string, drop func(*sexpr.Node) bool) string {
	for _, form := range slices.Backward(forms(text)) {
		if drop(form) {
			text = without(text, form.Start, form.End)
		}
	}
	return text
}

// withUseForm puts a use form at the top of a text, after its first comment if that stands apart.
func withUseForm(text, form string) string {
	if form == "" {
		return text
	}
	title, body, found := strings.Cut(text, "\n\n")
	if nodes, err := sexpr.Read(sexpr.NewSource("", title)); found && err == nil && len(nodes) == 0 {
		return title + "\n\n" + form + "\n\n" + body
	}
	return form + "\n\n" + text
}

// A graft is a stretch of what the user typed, put into the session's text at an offset.
type graft struct {
	input      *sexpr.Source
	start, end int
	at         int
}

func (g graft) text() string { return g.input.Text()[g.start:g.end] }

// holds reports whether an offset of the session's text is in the graft.
func (g graft) holds(offset int) bool { return g.at <= offset && offset < g.at+g.end-g.start }

// blame points the faults that lie in the graft at the input, where the user can see them.
func (g graft) blame(err error, w workspace) error {
	joined, ok := err.(interface{ Unwrap() []error })
	if !ok {
		return err
	}
	faults, source := slices.Clone(joined.Unwrap()), w.loadable()
	for i, fault := range faults {
		if placed, ok := errors.AsType[*sexpr.Error](fault); ok && placed.Pos.File == source.Name() {
			if offset := offsetOf(source.Text(), placed.Pos); g.holds(offset) {
				faults[i] = g.input.Errorf(offset-g.at+g.start, "%s", placed.Message)
			}
		}
	}
	return errors.Join(faults...)
}

func offsetOf(text string, pos sexpr.Pos) (offset int) {
	for range pos.Line - 1 {
		offset += strings.IndexByte(text[offset:], '\n') + 1
	}
	for range pos.Column - 1 {
		_, size := utf8.DecodeRuneInString(text[offset:])
		offset += size
	}
	return offset
}
