package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"sync/atomic"

	"reconvert/sexpr"
)

// A shell is what a command sees of the world.
type shell struct {
	ctx    context.Context // ends at the first Ctrl-C
	stdin  *os.File
	stdout *output
	stderr *os.File
	given  *sexpr.Source // if set, it stands for standard input
}

// An output keeps its first failure, so that no command ends well after losing a result. It has no buffer.
type output struct {
	file   *os.File
	failed atomic.Pointer[error]
}

func (o *output) Write(p []byte) (int, error) {
	n, err := o.file.Write(p)
	if cause, ok := errors.AsType[*fs.PathError](err); ok {
		err = fmt.Errorf("cannot write the output: %w", cause.Err)
		o.failed.CompareAndSwap(nil, &err)
	}
	return n, err
}

func (o *output) failure() error {
	if err := o.failed.Load(); err != nil {
		return *err
	}
	return nil
}

// printf writes a result. A failure is reported when the command ends.
func (s *shell) printf(format string, args ...any) { _, _ = fmt.Fprintf(s.stdout, format, args...) }

// warn writes a line to standard error.
func (s *shell) warn(message any) { _, _ = fmt.Fprintln(s.stderr, message) }

// read decodes a file, or standard input for "-".
func (s *shell) read(path string) (*sexpr.Source, error) {
	if path != "-" {
		return sexpr.ReadFile(path)
	}
	if s.given != nil {
		return s.given, nil
	}
	return sexpr.Decode("<stdin>", interruptible{s.ctx, s.stdin})
}

// An interruptible reader gives up when its context ends, even while it waits for a terminal.
type interruptible struct {
	ctx    context.Context
	reader io.Reader
}

func (r interruptible) Read(p []byte) (int, error) {
	var n int
	var err error
	done := make(chan struct{})
	go func() {
		n, err = r.reader.Read(p)
		close(done)
	}()
	select {
	case <-done:
		return n, err
	case <-r.ctx.Done():
		return 0, limitReached{errInterrupted}
	}
}
