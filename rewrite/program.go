// Package rewrite loads rule files and evaluates with them.
//
// A [Loader] checks rule files and gives a [Program] (program.go). Evaluation runs
// under a context and [Options] (eval.go), and ends with a value, a fault of the
// program, or a [LimitError] (limit.go). An observer sees each [Step] (step.go);
// [Trace] and [Profile] are two observers.
//
// The stages are in internal: resolve turns text into ir, compile turns ir into
// code, and machine runs code on the values in a store.
package rewrite

import (
	"context"
	"io/fs"
	"slices"

	"reconvert/rewrite/internal/ir"
	"reconvert/rewrite/internal/resolve"
	"reconvert/sexpr"
)

// A Func is a Go function that rules can call. It gets its arguments' values.
// Its error stops the evaluation, which wraps it. It runs on the goroutine that evaluates.
type Func func(ctx context.Context, arguments []sexpr.Value) (sexpr.Value, error)

// A Loader says what rule files can reach. With the zero Loader, they reach nothing outside themselves.
type Loader struct {
	// Libraries holds NAME.cvt for each (use NAME).
	Libraries fs.FS
	// ReadFile reads the file of a (use "path"); [sexpr.ReadFile] will do. If it is nil, files are refused.
	ReadFile func(path string) (*sexpr.Source, error)
	// Funcs can be called from every file that does not define their names.
	Funcs map[string]Func
}

// A Program is loaded rules. It never changes, and is safe to use from several goroutines at once.
type Program struct {
	resolved *resolve.Program
	idle     pool
}

// Load checks the sources and all that they use. Each source sees the functions
// that earlier ones export or use. The error wraps an [*sexpr.Error] for each fault, up to ten.
func (l Loader) Load(sources ...*sexpr.Source) (*Program, error) {
	config := resolve.Config{Libraries: l.Libraries, ReadFile: l.ReadFile, Hosted: map[string]*ir.Set{}}
	for name, f := range l.Funcs {
		config.Hosted[name] = &ir.Set{Name: name, Kind: ir.Hosted, Host: f}
	}
	resolved, err := resolve.Load(config, sources...)
	if err != nil {
		return nil, err
	}
	return &Program{resolved: resolved}, nil
}

// Warnings returns what is allowed in the last source, but probably not meant.
func (p *Program) Warnings() []*sexpr.Error { return slices.Clone(p.resolved.Warnings) }

// A Form is a top-level form that has a value: a skeleton, a deck-style call or an expectation.
type Form struct {
	program *Program
	form    *resolve.Form
}

// Forms returns the last source's forms, in order.
func (p *Program) Forms() []Form {
	forms := make([]Form, len(p.resolved.Forms))
	for i, form := range p.resolved.Forms {
		forms[i] = Form{p, form}
	}
	return forms
}

// Skeleton returns what the form evaluates.
func (f Form) Skeleton() sexpr.Value { return f.form.Written }

// Expected returns the value that an expectation asks for, and false for any other form.
func (f Form) Expected() (sexpr.Value, bool) {
	if f.form.Expected == nil {
		return sexpr.Value{}, false
	}
	return *f.form.Expected, true
}

// Span returns where the form is written, as byte offsets in its source.
func (f Form) Span() (source *sexpr.Source, start, end int) {
	return f.form.At.Source, f.form.At.Start, f.form.At.End
}

// A Rule identifies one rule of a Program. Rules can be compared, and used as map keys.
type Rule struct{ rule *ir.Rule }

// Name returns the rule's :name, or else its set's name and its position there, as in CON#3.
func (r Rule) Name() string { return r.rule.Name }

// Function returns the name of the function that holds the rule, or "" in a top-level form.
func (r Rule) Function() string { return functionOf(r.rule.Set) }

// Written returns the rule as data.
func (r Rule) Written() sexpr.Value { return r.rule.Written }

// Span returns where the rule is written, as byte offsets in its source.
func (r Rule) Span() (source *sexpr.Source, start, end int) {
	return r.rule.At.Source, r.rule.At.Start, r.rule.At.End
}

// String returns the rule's name and place, as in "star-of-empty (reex.cvt:12)".
func (r Rule) String() string { return r.Name() + " (" + r.rule.At.Line() + ")" }

func functionOf(set *ir.Set) string {
	switch {
	case set.Function != nil:
		return set.Function.Name
	case set.Kind == ir.Hosted:
		return set.Name
	}
	return ""
}
