package layout

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"reconvert/sexpr"
)

type kind int

const (
	atom kind = iota
	opening
	closing
	dot
	comment
)

// A token is a piece of the text, with the line ends that came before it.
type token struct {
	kind   kind
	text   string
	breaks int // 0 on the same line, 1 on the next, 2 after a blank line
}

func (t token) width() int { return utf8.RuneCountInString(t.text) }

// tokenize takes the atoms from the reader, so that only punctuation and comments lie between them.
func tokenize(text string, nodes []*sexpr.Node) []token {
	var s splitter
	at := 0
	pending := slices.Clone(nodes)
	slices.Reverse(pending)
	for len(pending) > 0 {
		node := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		if node.Value.IsAtom() {
			s.between(text[at:node.Start])
			s.add(atom, text[node.Start:node.End])
			at = node.End
		}
		if node.Tail != nil {
			pending = append(pending, node.Tail)
		}
		for _, item := range slices.Backward(node.Items) {
			pending = append(pending, item)
		}
	}
	s.between(text[at:])
	return s.tokens
}

type splitter struct {
	tokens []token
	breaks int
}

func (s *splitter) add(k kind, text string) {
	s.tokens = append(s.tokens, token{k, text, min(s.breaks, 2)})
	s.breaks = 0
}

func (s *splitter) between(text string) {
	for i := 0; i < len(text); i++ {
		switch text[i] {
		case '\n':
			s.breaks++
		case '(':
			s.add(opening, "(")
		case ')':
			s.add(closing, ")")
		case '.':
			s.add(dot, ".")
		case ';':
			line, _, _ := strings.Cut(text[i:], "\n")
			s.add(comment, strings.TrimRightFunc(line, unicode.IsSpace))
			i += len(line) - 1
		}
	}
}

// settleBreaks overrules the line breaks that no style allows: a ) stays with what it closes,
// and each top-level form starts a line, but for the arguments in NAME (ARG ...).
func settleBreaks(tokens []token) {
	depth := 0
	for i := range tokens {
		t := &tokens[i]
		switch {
		case i == 0:
			t.breaks = 0
		case t.kind == closing && tokens[i-1].kind == comment:
			t.breaks = 1
		case t.kind == closing:
			t.breaks = 0
		case tokens[i-1].kind == opening:
			t.breaks = min(t.breaks, 1)
		case depth == 0 && t.kind != comment && (t.kind != opening || tokens[i-1].kind != atom):
			t.breaks = max(t.breaks, 1)
		}
		switch t.kind {
		case opening:
			depth++
		case closing:
			depth--
		}
	}
}

// spaced reports whether a space separates two tokens on one line.
func spaced(before, after token) bool {
	return after.kind == comment || before.kind != opening && after.kind != closing
}
