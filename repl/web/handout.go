package web

import (
	"context"
	"errors"
	"io"

	"reconvert/repl/web/internal/answer"
	"reconvert/repl/web/internal/page"
	"reconvert/rewrite"
	"reconvert/sexpr"
)

// A Handout collects evaluations for one page, which steps through them with no server and no other file.
// The zero Handout is empty.
type Handout struct{ content answer.Handout }

// Eval returns what [rewrite.Form.Eval] does, and keeps the first steps even if it fails.
func (h *Handout) Eval(ctx context.Context, form rewrite.Form, options rewrite.Options) (sexpr.Value, error) {
	// Recording takes the place of the caller's observer, which then needs a run of its own.
	if recording := h.content.Record(ctx, form, options); recording != nil && options.Observe == nil {
		return recording.Value, recording.Err
	}
	return form.Eval(ctx, options)
}

// Write writes the page.
func (h *Handout) Write(w io.Writer) error {
	if len(h.content.Traces) == 0 {
		return errors.New("there are no steps to show, since the rules have no expression to evaluate")
	}
	return page.WriteHandout(w, h.content.Listing.Sources[0].Name, &h.content)
}
