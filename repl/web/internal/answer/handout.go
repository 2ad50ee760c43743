package answer

import (
	"context"
	"slices"

	"reconvert/rewrite"
	"reconvert/rewrite/inspect"
)

const maxHandoutTraces = 100

// A Handout is traces, and the rules that fire in them.
type Handout struct {
	Listing Listing  `json:"listing"`
	Traces  []*Trace `json:"traces"`

	plain int // how many traces are not of expectations; they come first
}

// Record evaluates a form and adds its trace. It does neither, and returns nil, if the handout is full.
func (h *Handout) Record(ctx context.Context, form rewrite.Form, options rewrite.Options) *inspect.Recording {
	_, isTest := form.Expected()
	if h.plain == maxHandoutTraces || isTest && len(h.Traces) >= maxHandoutTraces {
		return nil
	}
	if h.Traces == nil {
		h.Listing.Rules = []Rule{}
	}
	source, _, _ := form.Span()
	h.Listing.source(source)
	trace, recording := record(ctx, &h.Listing, form, options)
	if isTest {
		h.Traces = append(h.Traces, trace)
	} else {
		h.Traces, h.plain = slices.Insert(h.Traces, h.plain, trace), h.plain+1
	}
	return recording
}
