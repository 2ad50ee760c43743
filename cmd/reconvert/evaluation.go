package main

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"time"

	"reconvert/rewrite"
	"reconvert/sexpr"
)

// grace is how long work may take to notice that it must stop. Reading and loading never do.
const grace = 500 * time.Millisecond

// Printing is held to --max-steps as one long match is; see docs/language.md.
const (
	freeBytes    = 100_000_000
	bytesPerStep = 1000
)

var errInterrupted = errors.New("interrupted")

// limitFlags are embedded in each command that evaluates.
type limitFlags struct {
	MaxSteps positive `placeholder:"N" group:"Limits" help:"Stop an evaluation after N rewrites."`
	Timeout  duration `placeholder:"TIME" group:"Limits" help:"Stop the command after this long, as in 1s or 2m."`
	memoryFlag
}

// evaluationFlags are the limits, with --trace and --stats.
type evaluationFlags struct {
	Trace traceFlag `help:"Show each rule that fires, on standard error. --trace=CON,ITR shows only those functions' rules."`
	Stats bool      `help:"Show rewrites and time by rule, on standard error."`
	limitFlags
}

// An evaluation is a command's work under its flags. Writing to it gives results, and stops at the limits.
type evaluation struct {
	ctx     context.Context
	options rewrite.Options

	stdout  io.Writer
	log     *bufio.Writer // the trace, which comes before the result that it leads to
	printed int64         // since the last end of a line
}

// evaluate runs work under the limits. A limit's error says how to raise it.
func (f *limitFlags) evaluate(s *shell, work func(*evaluation) error) error {
	ctx := s.ctx
	if f.Timeout > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, time.Duration(f.Timeout))
		defer cancel()
	}
	e := &evaluation{ctx: ctx, options: rewrite.Options{MaxSteps: int64(f.MaxSteps), MaxMemory: int64(f.MaxMemory)}, stdout: s.stdout}
	done := make(chan error, 1)
	go func() { done <- work(e) }()
	ticker := time.NewTicker(memoryPeriod)
	defer ticker.Stop()
	var abandoned <-chan time.Time
	for ended := ctx.Done(); ; {
		select {
		case err := <-done:
			return f.advised(err)
		case <-ended:
			ended, abandoned = nil, time.After(grace)
		case <-abandoned:
			return f.advised(ctx.Err())
		case <-ticker.C:
			if memoryInUse() > f.ceiling() {
				return errOutOfMemory
			}
		}
	}
}

func (f *limitFlags) advised(err error) error {
	limit, _ := errors.AsType[*rewrite.LimitError](err)
	switch timedOut := errors.Is(err, context.DeadlineExceeded); {
	case timedOut && limit == nil:
		return limitReached{fmt.Errorf("stopped at the time limit\nto allow more than %s, raise --timeout", time.Duration(f.Timeout))}
	case timedOut:
		return fmt.Errorf("%w\nto allow more than %s, raise --timeout", err, time.Duration(f.Timeout))
	case limit == nil && errors.Is(err, context.Canceled):
		return limitReached{errInterrupted}
	case limit == nil:
	case limit.Limit == rewrite.StepLimit:
		return fmt.Errorf("%w\nto allow more, raise --max-steps", err)
	case limit.Limit == rewrite.MemoryLimit:
		return fmt.Errorf("%w\nto allow more, raise --max-memory", err)
	}
	return err
}

// evaluate runs work under the limits, with the trace and the statistics that the flags ask for.
func (f *evaluationFlags) evaluate(s *shell, work func(*evaluation) error) error {
	return f.limitFlags.evaluate(s, func(e *evaluation) error {
		e.log = bufio.NewWriter(s.stderr)
		defer func() { _ = e.log.Flush() }()
		if f.Stats {
			var profile rewrite.Profile
			e.observe(profile.Observe)
			defer func() { _, _ = e.log.WriteString(profile.String()) }()
		}
		if f.Trace.on {
			defer f.Trace.start(e)()
		}
		return work(e)
	})
}

// observe adds an observer to those that the evaluation has.
func (e *evaluation) observe(observer func(*rewrite.Step) error) {
	earlier := e.options.Observe
	e.options.Observe = func(step *rewrite.Step) error {
		if earlier != nil {
			if err := earlier(step); err != nil {
				return err
			}
		}
		return observer(step)
	}
}

// Write holds each line to the limits, since a value that shares its parts may print far larger than it is.
func (e *evaluation) Write(p []byte) (int, error) {
	if e.log != nil {
		_ = e.log.Flush()
	}
	if err := e.checkPrinting(); err != nil {
		_, _ = io.WriteString(e.stdout, "\n")
		return 0, err
	}
	if e.printed += int64(len(p)); len(p) > 0 && p[len(p)-1] == '\n' {
		e.printed = 0
	}
	return e.stdout.Write(p)
}

func (e *evaluation) checkPrinting() error {
	switch steps := e.options.MaxSteps; {
	case e.printed == 0:
		return nil
	case e.printed > e.options.MaxMemory:
		return limitReached{errors.New("stopped while printing a result that is longer than the memory limit\nto allow more, raise --max-memory")}
	case steps > 0 && (e.printed-freeBytes)/bytesPerStep > steps:
		return limitReached{errors.New("stopped at the limit on steps while printing a very long result\nto allow more, raise --max-steps")}
	}
	return e.ctx.Err()
}

// print writes a value on a line.
func (e *evaluation) print(v sexpr.Value) error {
	w := bufio.NewWriter(e)
	if err := sexpr.Write(w, v); err != nil {
		return err
	}
	_ = w.WriteByte('\n') // Flush reports its error
	return w.Flush()
}
