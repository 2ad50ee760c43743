package inspect

import (
	"context"
	"errors"

	"reconvert/rewrite"
	"reconvert/rewrite/internal/bridge"
	"reconvert/rewrite/internal/ir"
	"reconvert/sexpr"
)

// A recording ends at a value that prints longer than maxValueBytes, or when all together do.
const (
	maxValueBytes     = 1 << 18
	maxRecordingBytes = 1 << 24
)

// A Recording is the first steps of an evaluation, and how it ended.
type Recording struct {
	Steps []*Step
	Cut   bool        // there were more steps than these
	Value sexpr.Value // the result, unless there is an error
	Err   error       // a fault, or a [*rewrite.LimitError]
}

// A Step is one rewrite.
type Step struct {
	Rule       rewrite.Rule // the zero Rule if the step is Remembered
	Remembered bool         // a :memo function knew the result
	Bindings   []rewrite.Binding
	Before     sexpr.Value // the redex
	After      sexpr.Value // the rule's skeleton filled in, with its calls not yet made
	Depth      int         // how many calls wait for this one
	// Over is the index of the first step after the redex has its value; it may be the number of steps.
	Over int
	// Guarding is the call whose guard is being evaluated, or the empty list. A guard is a term of its own.
	Guarding sexpr.Value

	around *surrounding
}

// Term returns the whole term just before the step, and the path to the redex in it:
// the index of an element for each list on the way, or the list's length for its dotted tail.
func (s *Step) Term() (term sexpr.Value, path []int) { return s.around.fill(s.Before) }

// Record evaluates a form, and keeps at most maxSteps of its steps. It takes the place of options.Observe.
func Record(ctx context.Context, form rewrite.Form, options rewrite.Options, maxSteps int) *Recording {
	r := &recorder{Recording: &Recording{}, maxSteps: maxSteps}
	r.levels = []*level{{skeleton: bridge.Skeleton(form), bound: map[ir.Var]sexpr.Value{}, done: map[*ir.Skeleton]sexpr.Value{}}}
	options.Observe = r.observe
	if r.Value, r.Err = form.Eval(ctx, options); errors.Is(r.Err, errFull) {
		options.Observe, r.Cut = nil, true
		r.Value, r.Err = form.Eval(ctx, options)
	}
	for _, waiting := range r.levels {
		r.close(waiting)
	}
	return r.Recording
}

var errFull = errors.New("the recording is full")

type recorder struct {
	*Recording
	allowance
	maxSteps int
	levels   []*level // the form itself, then each call that waits
}

// A level is a call at work, and the tail calls that have taken its place.
type level struct {
	site     *ir.Skeleton // the call, in the level above
	around   *surrounding
	guarding sexpr.Value
	steps    []*Step
	recalled *Step

	call     sexpr.Value
	skeleton *ir.Skeleton // of the rule that has fired; nil while rules are being tried
	same     sexpr.Value
	bound    map[ir.Var]sexpr.Value
	done     map[*ir.Skeleton]sexpr.Value // the skeleton's calls that have returned
}

func (r *recorder) observe(step *rewrite.Step) error {
	event := bridge.Event(step)
	if step.Depth+1 == len(r.levels) {
		if err := r.descend(event.Caller()); err != nil {
			return err
		}
	}
	l := r.levels[len(r.levels)-1]
	switch step.Kind {
	case rewrite.Called:
		l.call, l.skeleton = step.Before(), nil
		return r.charge(l.call)
	case rewrite.Recalled:
		l.recalled = &Step{Remembered: true, Before: step.Before()}
		return r.add(l, l.recalled)
	case rewrite.Fired:
		l.skeleton, l.same = event.Rule.Skeleton, event.Expression()
		l.bound, l.done = map[ir.Var]sexpr.Value{}, map[*ir.Skeleton]sexpr.Value{}
		for v, value := range event.Bindings {
			l.bound[v] = value
		}
		return r.add(l, &Step{Rule: step.Rule, Bindings: step.Bindings(), Before: step.Before(), After: step.After()})
	case rewrite.Returned:
		result := step.After()
		if l.recalled != nil {
			l.recalled.After = result
		}
		r.close(l)
		if r.levels = r.levels[:len(r.levels)-1]; r.levels[len(r.levels)-1].skeleton != nil {
			r.levels[len(r.levels)-1].done[l.site] = result
		}
		return r.charge(result)
	}
	return nil
}

// descend starts the level for a call that the present one makes.
func (r *recorder) descend(site *ir.Skeleton) error {
	above := r.levels[len(r.levels)-1]
	l := &level{site: site, guarding: above.guarding}
	r.levels = append(r.levels, l)
	if above.skeleton == nil {
		l.guarding = above.call
		return nil
	}
	term, hole := above.withHole(site)
	if err := r.charge(term); err != nil {
		return err
	}
	l.around = above.around
	if path, found := pathTo(hole, term); found {
		l.around = &surrounding{term, path, above.around}
	}
	return nil
}

func (r *recorder) add(l *level, step *Step) error {
	if len(r.Steps) == r.maxSteps {
		return errFull
	}
	if err := errors.Join(r.charge(step.Before), r.charge(step.After)); err != nil {
		return err
	}
	step.Depth, step.Guarding, step.around = len(r.levels)-2, l.guarding, l.around
	r.Steps, l.steps = append(r.Steps, step), append(l.steps, step)
	return nil
}

func (r *recorder) close(l *level) {
	for _, step := range l.steps {
		step.Over = len(r.Steps)
	}
}

// An allowance counts the bytes of the values that are kept.
type allowance struct{ bytes int }

func (a *allowance) charge(v sexpr.Value) error {
	size := len(sexpr.Brief(v, maxValueBytes))
	if a.bytes += size; size >= maxValueBytes || a.bytes > maxRecordingBytes {
		return errFull
	}
	return nil
}
