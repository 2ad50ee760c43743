package sexpr

import (
	"fmt"
	"strings"
	"unicode"
)

// An Error is a fault in the input, with its place.
type Error struct {
	Pos     Pos
	Message string

	excerpt string
	cause   error
}

// Errorf returns an error at a byte offset. The format may wrap an error with %w.
func (s *Source) Errorf(offset int, format string, args ...any) *Error {
	cause := fmt.Errorf(format, args...)
	_, before, after := s.split(offset)
	return &Error{s.Pos(offset), cause.Error(), excerpt(before, after), cause}
}

// Error returns the place and the message, then the source line and a caret.
func (e *Error) Error() string { return fmt.Sprintf("%s: %s%s", e.Pos, e.Message, e.excerpt) }

// Unwrap gives access to an error that the message wraps.
func (e *Error) Unwrap() error { return e.cause }

func excerpt(before, after string) string {
	const reach = 100
	if len(before) > reach {
		before = "..." + strings.ToValidUTF8(before[len(before)-reach/2:], "")
	}
	if len(after) > reach {
		after = strings.ToValidUTF8(after[:reach], "") + "..."
	}
	visible := strings.Map(func(c rune) rune {
		if c != '\t' && unicode.IsControl(c) {
			return unicode.ReplacementChar
		}
		return c
	}, before+after)
	indent := strings.Map(func(c rune) rune {
		if c == '\t' {
			return c
		}
		return ' '
	}, before)
	return fmt.Sprintf("\n    %s\n    %s^", visible, indent)
}
