// Package limit makes the errors of work that stops at a limit outside the engine.
package limit

import (
	"context"
	"errors"
	"fmt"

	"reconvert/rewrite"
)

// A stop has its own words, and is a [*rewrite.LimitError] to errors.As, so that callers know one kind of limit.
type stop struct {
	message string
	causes  []error
}

func (s stop) Error() string   { return s.message }
func (s stop) Unwrap() []error { return s.causes }

// Errorf returns the error for a limit.
func Errorf(limit rewrite.Limit, format string, args ...any) error {
	return stop{fmt.Sprintf(format, args...), []error{&rewrite.LimitError{Limit: limit}}}
}

// Context returns the error for a context that has ended, and nil for any other.
func Context(ctx context.Context) error {
	switch err := ctx.Err(); {
	case err == nil:
		return nil
	case errors.Is(err, context.DeadlineExceeded):
		return stop{"stopped at the time limit", []error{&rewrite.LimitError{Limit: rewrite.TimeLimit}, err}}
	default:
		return stop{"interrupted", []error{&rewrite.LimitError{Limit: rewrite.Interrupted}, err}}
	}
}

// Size returns the error for a fixed limit on the size of terms, which no option raises.
func Size(format string, args ...any) error { return Errorf(0, format, args...) }

// Retold returns an error of the engine in other words.
func Retold(cause error, message string) error { return stop{message, []error{cause}} }
