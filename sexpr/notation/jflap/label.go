package jflap

import (
	"errors"
	"slices"
	"strings"
	"unicode/utf8"

	"reconvert/sexpr"
	"reconvert/sexpr/internal/typing"
	"reconvert/sexpr/notation/internal/reading"
	"reconvert/sexpr/notation/regex"
)

// labels reads what people type on a transition.
type labels struct {
	reading.Notes
	expressions bool
}

// read returns the alternatives that a label stands for.
func (l *labels) read(label string, at int) ([]sexpr.Value, error) {
	if _, cause := typing.FirstStray(label); cause != "" {
		l.Note(at, "the label %q is read as it stands, but %s", label, cause)
	}
	if label == " " {
		l.Note(at, "the label %q is read as a space, as JFLAP does; leave a label empty for the empty word", label)
	} else if utf8.RuneCountInString(label) > 1 {
		label = strings.TrimSpace(label)
	}
	parts := strings.Split(label, ",")
	for i := range parts {
		parts[i] = strings.TrimSpace(parts[i])
	}
	if len(parts) == 1 || slices.Contains(parts, "") {
		parts = []string{label}
	} else {
		l.Note(at, "the label %q is read as %s; JFLAP itself would read it as one word", label, strings.Join(parts, " or "))
	}
	var alternatives []sexpr.Value
	for _, part := range parts {
		alternative, err := l.alternative(part, at)
		if err != nil {
			return nil, err
		}
		alternatives = append(alternatives, alternative)
	}
	return alternatives, nil
}

func (l *labels) alternative(text string, at int) (sexpr.Value, error) {
	characters := []rune(text)
	switch {
	case regex.IsEmptyWord(text):
		return regex.Word(""), nil
	case len(characters) <= 1 && (text != "∅" || !l.expressions):
	case l.expressions:
		return l.expression(text, at)
	case len(characters) == len("[0-9]") && characters[0] == '[' && characters[2] == '-' && characters[4] == ']':
		l.Note(at, "the label %q is read as a range of letters", text)
		return l.expression(text, at)
	case strings.ContainsAny(text, "+*|("):
		l.Note(at, "the label %q is read as one word, as JFLAP does; to read labels as expressions, use --expression-labels", text)
	default:
		l.Note(at, "the label %q is read as a word of %d letters, as JFLAP does", text, len(characters))
	}
	return regex.Word(text), nil
}

func (l *labels) expression(text string, at int) (sexpr.Value, error) {
	label := sexpr.NewSource("label", text)
	expression, _, err := regex.Read(label, 0, len(label.Text()), regex.Textbook)
	if fault, ok := errors.AsType[*sexpr.Error](err); ok {
		return expression, l.Source.Errorf(at, "in the label %q: %s", text, fault.Message)
	}
	return expression, err
}
