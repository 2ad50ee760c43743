package rewrite

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"reconvert/rewrite/internal/machine"
	"reconvert/rewrite/internal/store"
	"reconvert/rewrite/internal/wording"
	"reconvert/sexpr"
)

const (
	maxBusiest = 5
	deepStack  = 1000 // calls waiting that are worth a mention
	briefBytes = 200
)

// A Limit is a reason to stop an evaluation that has no fault.
type Limit int

// The limits.
const (
	StepLimit   Limit = iota + 1 // Options.MaxSteps
	MemoryLimit                  // Options.MaxMemory
	TimeLimit                    // the context's deadline
	Interrupted                  // the context was cancelled
	Cycle                        // a loop of tail calls came back to the same expression
)

// A LimitError says why an evaluation was stopped, and what it was doing.
// For TimeLimit and Interrupted it wraps the context's error.
type LimitError struct {
	Limit   Limit
	Steps   int64  // how many rules had fired
	Busiest []Cost // the few rules that fired most, without times
	Turns   []Turn // one round of a Cycle, or its first twelve steps

	job     machine.Job
	cause   error
	length  int // of the cycle
	waiting int
	stalled bool
	running Rule
}

// A Turn is one step of a cycle: a rule and the expression that it rewrites, cut short if it is large.
type Turn struct {
	Rule       Rule
	Expression sexpr.Value
}

// limitError describes a limit that m has met. It returns any other error as it is.
func limitError(err error, m *machine.Machine, job machine.Job) error {
	e := &LimitError{job: job}
	switch cycle, isCycle := errors.AsType[*machine.Cycle](err); {
	case isCycle:
		e.Limit, e.length = Cycle, cycle.Length
		for _, turn := range cycle.Turns {
			e.Turns = append(e.Turns, Turn{Rule{turn.Rule}, turn.Expression})
		}
		if len(e.Turns) == e.length {
			e.Turns = fromLeast(e.Turns)
		}
	case errors.Is(err, machine.ErrSteps):
		e.Limit = StepLimit
	case errors.Is(err, store.ErrWork):
		e.Limit, e.stalled = StepLimit, true
	case errors.Is(err, store.ErrMemory):
		e.Limit = MemoryLimit
	case !errors.Is(err, store.ErrInterrupted):
		return err
	case errors.Is(job.Context.Err(), context.DeadlineExceeded):
		e.Limit, e.cause = TimeLimit, job.Context.Err()
	default:
		e.Limit, e.cause = Interrupted, job.Context.Err()
	}
	e.waiting, e.running = m.Depth(), Rule{m.Running()}
	for rule, count := range m.Counts() {
		e.Steps += count
		e.Busiest = append(e.Busiest, Cost{Rule: Rule{rule}, Rewrites: count})
	}
	slices.SortFunc(e.Busiest, busierFirst)
	e.Busiest = e.Busiest[:min(len(e.Busiest), maxBusiest)]
	return e
}

// fromLeast starts a cycle at its least expression, so that the report does not depend on when it was noticed.
func fromLeast(turns []Turn) []Turn {
	first := 0
	for i, turn := range turns {
		if sexpr.Brief(turn.Expression, briefBytes) < sexpr.Brief(turns[first].Expression, briefBytes) {
			first = i
		}
	}
	return slices.Concat(turns[first:], turns[:first])
}

func busierFirst(a, b Cost) int {
	x, y := a.Rule.rule, b.Rule.rule
	return cmp.Or(cmp.Compare(b.Rewrites, a.Rewrites), cmp.Compare(x.At.Source.Name(), y.At.Source.Name()),
		cmp.Compare(x.At.Start, y.At.Start), cmp.Compare(x.Name, y.Name))
}

// Unwrap returns the context's error, if that is what stopped the evaluation.
func (e *LimitError) Unwrap() error { return e.cause }

// Error says on its first line which limit was met, and then lists the cycle or the busiest rules.
func (e *LimitError) Error() string {
	var text strings.Builder
	text.WriteString(e.headline())
	if e.Limit == Cycle {
		e.writeCycle(&text)
		return text.String()
	}
	if e.waiting >= deepStack {
		fmt.Fprintf(&text, ", with %d calls waiting for a result", e.waiting)
	}
	if e.stalled {
		text.WriteString(": one match or operator has taken more work than that allows")
	}
	if e.running.rule != nil && (e.Limit != StepLimit || e.stalled) {
		fmt.Fprintf(&text, "\nit was in rule %s", e.running)
	}
	if len(e.Busiest) > 0 {
		text.WriteString("\nthe busiest rules, by rewrites:")
	}
	for _, cost := range e.Busiest {
		fmt.Fprintf(&text, "\n  %*d  %s", len(fmt.Sprint(e.Busiest[0].Rewrites)), cost.Rewrites, cost.Rule)
	}
	return text.String()
}

func (e *LimitError) headline() string {
	switch e.Limit {
	case StepLimit:
		return "stopped at the limit of " + wording.Counted(e.job.MaxSteps, "step")
	case MemoryLimit:
		return fmt.Sprintf("stopped at the memory limit of %s after %s", byteSize(e.job.MaxMemory), wording.Counted(e.Steps, "step"))
	case TimeLimit:
		return "stopped at the time limit after " + wording.Counted(e.Steps, "step")
	case Cycle:
		return fmt.Sprintf("stopped in a cycle: the same expression comes back after %s, so it would never end", wording.Counted(e.length, "step"))
	}
	return "interrupted after " + wording.Counted(e.Steps, "step")
}

func (e *LimitError) writeCycle(text *strings.Builder) {
	for _, turn := range e.Turns {
		fmt.Fprintf(text, "\n  %s\n    by %s", sexpr.Brief(turn.Expression, briefBytes), turn.Rule)
	}
	if more := e.length - len(e.Turns); more > 0 {
		fmt.Fprintf(text, "\n  ... and %d more, back to", more)
	}
	if len(e.Turns) > 0 {
		fmt.Fprintf(text, "\n  %s", sexpr.Brief(e.Turns[0].Expression, briefBytes))
	}
}

func byteSize(n int64) string {
	unit, larger := "B", []string{"KiB", "MiB", "GiB", "TiB"}
	for ; n%1024 == 0 && len(larger) > 0; n /= 1024 {
		unit, larger = larger[0], larger[1:]
	}
	return fmt.Sprint(n, unit)
}
