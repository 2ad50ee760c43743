package main

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/alecthomas/kong"

	"reconvert/repl/web"
)

// A handoutFlag is --trace-html FILE. Where a rule file follows the flag, the page goes to standard output.
type handoutFlag struct {
	on   bool
	path string
}

func hasExtension(path string, extensions ...string) bool {
	return slices.Contains(extensions, strings.ToLower(filepath.Ext(path)))
}

func (h *handoutFlag) Decode(ctx *kong.DecodeContext) error { //nolint:unparam // kong's signature
	next := ctx.Scan.Peek()
	if h.on = true; next.Type == kong.FlagValueToken || next.IsValue() && !hasExtension(next.String(), ".cvt") {
		h.path = ctx.Scan.Pop().String()
	}
	if h.path == "-" {
		h.path = ""
	}
	return nil
}

// record does work with its evaluations kept for the page, and writes that even if one of them has failed.
func (h *handoutFlag) record(s *shell, e *evaluation, work func(evaluator) error) error {
	if h.path == "" {
		e.stdout = io.Discard // the page has the values
	} else if old, err := os.Stat(h.path); err == nil && old.Mode().IsRegular() && old.Size() > 0 && !hasExtension(h.path, ".html", ".htm") {
		return fmt.Errorf("--trace-html will not write over %s, whose name does not end in .html", h.path)
	}
	var handout web.Handout
	outcome := work(handout.Eval)
	var page bytes.Buffer
	err := handout.Write(&page)
	switch {
	case err != nil && outcome != nil:
		return outcome // nothing has run, and this says why
	case err != nil:
		return err
	case h.path == "":
		_, err = s.stdout.Write(page.Bytes())
	default:
		err = os.WriteFile(h.path, page.Bytes(), 0o666)
	}
	if cause := errors.Unwrap(err); cause != nil && h.path != "" {
		return fmt.Errorf("cannot write %s: %w", h.path, cause)
	}
	return outcome
}
