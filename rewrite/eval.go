package rewrite

import (
	"cmp"
	"context"
	"sync"

	"reconvert/rewrite/internal/ir"
	"reconvert/rewrite/internal/machine"
	"reconvert/sexpr"
)

// DefaultMaxMemory is the limit on an evaluation's memory when [Options] gives none.
const DefaultMaxMemory = 2 << 30

// Options limit and observe one evaluation. The zero value has only the default limit on memory.
type Options struct {
	// MaxSteps is how many rules may fire; 0 means any number. So that it ends every evaluation,
	// it also bounds the work between two steps: about half a second's, and more for a larger limit.
	MaxSteps int64
	// MaxMemory bounds, in bytes, the values, the stack, the remembered results and the code.
	MaxMemory int64
	// Observe is told of each step, on the goroutine that evaluates. An error from it ends
	// the evaluation, which returns that error. An observed evaluation takes every step that
	// the rules define; another may evaluate a call once where a rule writes it twice.
	Observe func(*Step) error
}

// Eval returns the value of a skeleton, which sees the functions that the last source sees.
//
// A limit, a cycle or the end of ctx gives a [*LimitError]. Any other error is a
// fault of the program; it names the rule and the calls that led there.
func (p *Program) Eval(ctx context.Context, skeleton sexpr.Value, options Options) (sexpr.Value, error) {
	k, err := p.resolved.Expression(skeleton)
	if err != nil {
		return sexpr.Value{}, err
	}
	return p.evaluate(ctx, k, options)
}

// Eval returns the form's value, as [Program.Eval] does.
func (f Form) Eval(ctx context.Context, options Options) (sexpr.Value, error) {
	return f.program.evaluate(ctx, f.form.Skeleton, options)
}

// Call applies a function to arguments that are taken literally. It ends as [Program.Eval] does.
func (p *Program) Call(ctx context.Context, function string, arguments []sexpr.Value, options Options) (sexpr.Value, error) {
	k, err := p.resolved.Call(function, sexpr.List(arguments...))
	if err != nil {
		return sexpr.Value{}, err
	}
	return p.run(ctx, options, func(m *machine.Machine, job machine.Job) (sexpr.Value, error) {
		return m.Apply(job, k.Set, k.Parts[0].Value)
	})
}

func (p *Program) evaluate(ctx context.Context, k *ir.Skeleton, options Options) (sexpr.Value, error) {
	return p.run(ctx, options, func(m *machine.Machine, job machine.Job) (sexpr.Value, error) { return m.Evaluate(job, k) })
}

func (p *Program) run(ctx context.Context, options Options, work func(*machine.Machine, machine.Job) (sexpr.Value, error)) (sexpr.Value, error) {
	job := machine.Job{Context: ctx, MaxSteps: max(options.MaxSteps, 0), MaxMemory: cmp.Or(max(options.MaxMemory, 0), DefaultMaxMemory)}
	var m *machine.Machine
	if options.Observe != nil {
		job.Observe = func(event machine.Event) error { return options.Observe(newStep(event)) }
	} else {
		m = p.idle.take(job.MaxMemory / 4)
	}
	if m == nil {
		m = machine.New(options.Observe != nil, len(p.resolved.Hosted) > 0)
	}
	value, err := work(m, job)
	if err != nil {
		err = limitError(err, m, job)
	}
	if err != nil || m.Observed || !p.idle.keep(m) {
		m.Release()
	}
	return value, err
}

const (
	maxIdle      = 8
	maxIdleBytes = 64 << 20
)

// A pool keeps machines, with their compiled code and remembered results, for later evaluations.
// It is not a sync.Pool, so that one goroutine's evaluations take the same steps on every run.
type pool struct {
	mutex    sync.Mutex
	machines []*machine.Machine
}

// take returns the machine that was used last, or nil if there is none within the size.
func (p *pool) take(maxBytes int64) *machine.Machine {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	last := len(p.machines) - 1
	if last < 0 || p.machines[last].Size() > maxBytes {
		return nil
	}
	m := p.machines[last]
	p.machines[last], p.machines = nil, p.machines[:last]
	return m
}

func (p *pool) keep(m *machine.Machine) bool {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if len(p.machines) == maxIdle || m.Size() > maxIdleBytes {
		return false
	}
	p.machines = append(p.machines, m)
	return true
}
