package step

import (
	"math/bits"

	"reconvert/rewrite"
	"reconvert/rewrite/trs/internal/limit"
	"reconvert/rewrite/trs/internal/term"
	"reconvert/rewrite/trs/internal/tree"
	"reconvert/sexpr"
)

// A Strategy picks the redexes to contract: the leftmost of the innermost or outermost ones, or all of those.
// Of the rules that apply at one position it takes the first.
type Strategy struct{ Outermost, Parallel bool }

// An Observer is told the redexes of each step, and the term that results.
type Observer func(redexes []Redex, result sexpr.Value) error

// A walk goes through a term from left to right. It keeps its place after a step, so that a step costs little.
type walk struct {
	*Run
	observe Observer
	focus   sexpr.Value
	path    []frame

	fired   bool
	redexes []Redex // since the last report, if there is an observer

	reports  uint
	landmark sexpr.Value // the term at the last report whose number is a power of two
}

// A frame is a term above the focus.
type frame struct {
	term    sexpr.Value // its argument at index is out of date
	index   int
	watcher int  // the place in the path of the highest watchful symbol so far, or -1
	changed bool // there has been a step below it in this pass
}

// Normalize returns the normal form that the strategy reaches. The observer may be nil.
func (r *Run) Normalize(t sexpr.Value, observe Observer) (sexpr.Value, error) {
	w := walk{Run: r, observe: observe, focus: t, landmark: t}
	for {
		w.fired = false
		err := w.pass()
		if err != nil || !w.Strategy.Parallel || !w.fired {
			return w.focus, err
		}
		if err := w.report(w.focus); err != nil {
			return w.focus, err
		}
	}
}

// pass walks the whole term. It makes one parallel step, or else every step.
func (w *walk) pass() error {
	for entering, changed := true, false; ; {
		if err := w.spend(1); err != nil {
			return err
		}
		if entering == w.Strategy.Outermost && !changed {
			fired, err := w.contract()
			if err != nil {
				return err
			}
			if fired {
				entering, changed = !w.Strategy.Parallel, w.Strategy.Parallel
				continue
			}
		}
		switch {
		case entering && w.focus.Tail().IsPair():
			w.descend()
		case entering:
			entering = false
		case len(w.path) == 0:
			return nil
		default:
			entering, changed = w.advance(changed)
		}
	}
}

func (w *walk) descend() {
	next := frame{term: w.focus, index: 1, watcher: -1}
	if len(w.path) > 0 {
		next.watcher = w.path[len(w.path)-1].watcher
	}
	if next.watcher < 0 && w.watchful[w.focus.Head().Text()] {
		next.watcher = len(w.path)
	}
	w.path, w.focus = append(w.path, next), w.focus.Tail().Head()
}

func (f *frame) rest() sexpr.Value {
	rest := f.term
	for range f.index {
		rest = rest.Tail()
	}
	return rest
}

// around returns the frame's term with its present argument.
func (f *frame) around(argument sexpr.Value) sexpr.Value {
	if f.rest().Head() == argument {
		return f.term
	}
	return withItem(f.term, f.index, argument)
}

// advance moves from a finished argument to the next one, or else up to its parent.
func (w *walk) advance(changed bool) (entering, parentChanged bool) {
	top := &w.path[len(w.path)-1]
	top.term, top.changed = top.around(w.focus), top.changed || changed
	top.index++
	if rest := top.rest(); rest.IsPair() {
		w.focus = rest.Head()
		return true, false
	}
	w.focus, w.path = top.term, w.path[:len(w.path)-1]
	return false, top.changed
}

// first returns the first rule that applies at the root of t. Its Rule is nil if none does.
func (w *walk) first(t sexpr.Value) (Redex, error) {
	for _, rule := range w.byRoot[tree.Root(t).Name] {
		if bindings, ok, err := w.applies(rule, t); ok || err != nil {
			return Redex{Rule: rule, Substitution: bindings}, err
		}
	}
	return Redex{}, nil
}

// contract rewrites the focus if it is a redex, and then any term above that has become the outermost one.
func (w *walk) contract() (fired bool, err error) {
	redex, err := w.first(w.focus)
	for err == nil && redex.Rule != nil {
		fired = true
		if err = w.fire(redex); err != nil || w.Strategy != (Strategy{Outermost: true}) {
			break
		}
		redex, err = w.climb()
	}
	return fired, err
}

func (w *walk) fire(redex Redex) error {
	if w.steps == w.MaxSteps && w.MaxSteps > 0 {
		return limit.Errorf(rewrite.StepLimit, "stopped at the limit of %d steps", w.MaxSteps)
	}
	w.steps++
	w.focus, w.fired = w.instance(redex.Rule.Right, redex.Substitution), true
	if err := w.spend(10); err != nil || w.observe == nil {
		return err
	}
	redex.Position = make(term.Position, len(w.path))
	for i, f := range w.path {
		redex.Position[i] = f.index - 1
	}
	if w.redexes = append(w.redexes, redex); w.Strategy.Parallel {
		return nil
	}
	return w.report(w.enclosing(0)[0])
}

// enclosing returns the terms from a place in the path down to the focus.
func (w *walk) enclosing(from int) []sexpr.Value {
	terms := make([]sexpr.Value, len(w.path)-from+1)
	terms[len(terms)-1] = w.focus
	for i := len(terms) - 2; i >= 0; i-- {
		terms[i] = w.path[from+i].around(terms[i+1])
	}
	w.work += 2 * int64(len(terms))
	return terms
}

// climb moves the focus to the highest term above it that is a redex, if there is one.
func (w *walk) climb() (Redex, error) {
	from := max(len(w.path)-w.reach, 0)
	if from > 0 && w.path[from-1].watcher >= 0 {
		from = w.path[from-1].watcher
	}
	for i, t := range w.enclosing(from)[:len(w.path)-from] {
		if redex, err := w.first(t); redex.Rule != nil || err != nil {
			w.focus, w.path = t, w.path[:from+i]
			return redex, err
		}
	}
	return Redex{}, nil
}

// report tells the observer of a step, and stops if the whole term has been seen before.
func (w *walk) report(whole sexpr.Value) error {
	if w.observe != nil {
		if err := w.observe(w.redexes, whole); err != nil {
			return err
		}
		w.redexes = nil
	}
	if w.reports++; sexpr.Equal(whole, w.landmark) {
		return limit.Errorf(rewrite.Cycle, "stopped in a cycle: step %d gives an earlier term again, so it would never end", w.reports)
	}
	if bits.OnesCount(w.reports) == 1 {
		w.landmark = whole
	}
	return nil
}
