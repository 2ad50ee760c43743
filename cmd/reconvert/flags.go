package main

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/alecthomas/kong"

	"reconvert/rewrite"
)

// A positive is a count above zero. It may be written as 1_000_000 or 1e6.
type positive int64

func (n *positive) UnmarshalText(text []byte) error {
	value, err := strconv.ParseFloat(strings.ReplaceAll(string(text), "_", ""), 64)
	if err != nil || value < 1 || value != math.Floor(value) {
		return fmt.Errorf("%q is not a whole number above zero", text)
	}
	*n = positive(min(value, 1<<62))
	return nil
}

// A duration is a time above zero. A bare number counts seconds.
type duration time.Duration

func (d *duration) UnmarshalText(text []byte) error {
	value, err := time.ParseDuration(string(text))
	if err != nil {
		value, err = time.ParseDuration(string(text) + "s")
	}
	if err != nil || value <= 0 {
		return fmt.Errorf("%q is not a time above zero, such as 500ms, 1s or 2m", text)
	}
	*d = duration(value)
	return nil
}

// A byteSize is written as 256MiB, 1.5G or 500MB.
type byteSize int64

var units = map[string]float64{
	"": 1, "B": 1, "KB": 1e3, "MB": 1e6, "GB": 1e9, "TB": 1e12,
	"K": 1 << 10, "M": 1 << 20, "G": 1 << 30, "T": 1 << 40, "KIB": 1 << 10, "MIB": 1 << 20, "GIB": 1 << 30, "TIB": 1 << 40,
}

func (b *byteSize) UnmarshalText(text []byte) error {
	written := strings.ToUpper(string(text))
	number := strings.TrimRight(written, "KMGTIB")
	value, err := strconv.ParseFloat(strings.TrimSpace(number), 64)
	if value *= units[written[len(number):]]; err != nil || value < 1 || math.IsNaN(value) {
		return fmt.Errorf("%q is not a size, such as 256MiB or 4GiB", text)
	}
	*b = byteSize(min(value, 1<<60))
	return nil
}

// A traceFlag is --trace, or --trace=F,G for some functions.
type traceFlag struct {
	on        bool
	functions []string
}

// IsBool keeps the next argument from being taken for the flag's value.
func (*traceFlag) IsBool() bool { return true }

func (t *traceFlag) Decode(ctx *kong.DecodeContext) error {
	if t.on = true; ctx.Scan.Peek().Type == kong.FlagValueToken {
		names := strings.FieldsFunc(ctx.Scan.Pop().String(), func(r rune) bool { return r == ',' || r == ' ' })
		if len(names) == 0 {
			return errors.New("name some functions after =, as in --trace=CON,ITR")
		}
		t.functions = append(t.functions, names...)
	}
	return nil
}

// start adds the trace to an evaluation. What it returns notes each function that was named in vain.
func (t *traceFlag) start(e *evaluation) (finish func()) {
	silent := slices.Clone(t.functions)
	e.observe(rewrite.Trace(e.log, t.functions...))
	e.observe(func(step *rewrite.Step) error {
		if step.Kind == rewrite.Fired {
			silent = slices.DeleteFunc(silent, func(name string) bool { return name == step.Function() })
		}
		return nil
	})
	return func() {
		for _, name := range silent {
			_, _ = fmt.Fprintf(e.log, "trace: no rule of a function named %s fired\n", name)
		}
	}
}
