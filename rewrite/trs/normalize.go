package trs

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"slices"
	"strings"

	"reconvert/rewrite"
	"reconvert/rewrite/trs/internal/limit"
	"reconvert/rewrite/trs/internal/step"
	"reconvert/rewrite/trs/internal/tree"
	"reconvert/sexpr"
)

// A Strategy says which redexes a step contracts. Of the rules that apply at a position, each takes the first.
type Strategy string

// The strategies. The first two take the leftmost redex of their kind, the others all of them at once.
const (
	Innermost         Strategy = "innermost"
	Outermost         Strategy = "outermost"
	ParallelInnermost Strategy = "parallel-innermost"
	ParallelOutermost Strategy = "parallel-outermost"
)

// maxTraced keeps the trace of a term that grows for ever from filling a disk.
const maxTraced = 10_000

// Options say how to normalize. The zero value is innermost, with the engine's default limit on memory.
type Options struct {
	Strategy Strategy
	// MaxSteps and MaxMemory are as in [rewrite.Options]. Without MaxSteps, a trace stops
	// after 10,000 steps, and an outermost strategy after some millions.
	MaxSteps, MaxMemory int64
	// Trace, if not nil, gets the term and then each step: position, rule, substitution and result.
	Trace io.Writer
}

// Normalize returns the normal form that a strategy reaches. A variable in the term stands for itself.
// Without a trace, the innermost strategies run on the compiled engine.
func (s *System) Normalize(ctx context.Context, term sexpr.Value, options Options) (sexpr.Value, error) {
	strategy := cmp.Or(options.Strategy, Innermost)
	if !slices.Contains([]Strategy{Innermost, Outermost, ParallelInnermost, ParallelOutermost}, strategy) {
		return sexpr.Value{}, fmt.Errorf("there is no strategy %q; the strategies are innermost, outermost, parallel-innermost and parallel-outermost", strategy)
	}
	outermost := strategy == Outermost || strategy == ParallelOutermost
	if !outermost && options.Trace == nil {
		program, err := s.compiled()
		if err != nil {
			return sexpr.Value{}, err
		}
		return s.file.Evaluate(ctx, program, term, rewrite.Options{MaxSteps: options.MaxSteps, MaxMemory: options.MaxMemory})
	}
	run, err := s.newRun(ctx, term, options)
	if err != nil {
		return sexpr.Value{}, err
	}
	run.Strategy = step.Strategy{Outermost: outermost, Parallel: strategy == ParallelInnermost || strategy == ParallelOutermost}
	if options.Trace == nil {
		return run.Normalize(term, nil)
	}
	if _, err := fmt.Fprintln(options.Trace, s.Show(term)); err != nil {
		return sexpr.Value{}, err
	}
	return run.Normalize(term, s.tracer(options))
}

func (s *System) newRun(ctx context.Context, term sexpr.Value, options Options) (*step.Run, error) {
	if err := cmp.Or(s.file.Fault, s.file.CheckRunnable(), s.file.CheckTerm(term)); err != nil {
		return nil, err
	}
	memory := cmp.Or(max(options.MaxMemory, 0), rewrite.DefaultMaxMemory)
	return &step.Run{Rules: step.New(s.file.System), Context: ctx, MaxSteps: max(options.MaxSteps, 0), MaxMemory: memory}, nil
}

func (s *System) tracer(options Options) step.Observer {
	steps := 0
	return func(redexes []step.Redex, result sexpr.Value) error {
		if steps++; steps > maxTraced && options.MaxSteps <= 0 {
			return limit.Errorf(rewrite.StepLimit, "stopped at the limit of %d steps for a trace", maxTraced)
		}
		var text strings.Builder
		for _, redex := range redexes {
			text.WriteString(s.traced(redex))
		}
		_, err := fmt.Fprintf(options.Trace, "%s-> %s\n", text.String(), s.Show(result))
		return err
	}
}

// traced returns a redex's line in a trace: its position, rule and substitution.
func (s *System) traced(redex step.Redex) string {
	rule := redex.Rule
	line := fmt.Sprintf("    at %s by rule %s: %s -> %s", redex.Position, rule.Name, s.Show(rule.Left), s.Show(rule.Right))
	separator := " if "
	for _, condition := range rule.Conditions {
		relation := " = "
		if condition.Negated {
			relation = " <> "
		}
		line += separator + s.Show(condition.Left) + relation + s.Show(condition.Right)
		separator = " and "
	}
	var bindings []string
	for _, b := range redex.Substitution {
		bindings = append(bindings, s.Show(sexpr.Atom(b.Variable))+" := "+s.Show(b.Value))
	}
	if len(bindings) > 0 {
		line += " with {" + strings.Join(bindings, ", ") + "}"
	}
	return line + "\n"
}

// A Redex is one way to rewrite a term.
type Redex struct {
	Path     []int       // from the root, the arguments that lead to it, counting from 1
	Position string      // the path as textbooks write it: ε, 1, 2.1
	Rule     string      // the rule's name or number
	Result   sexpr.Value // the whole term after the step
}

// maxExplored bounds the size of a term whose every redex is listed, each with its whole result.
const maxExplored = 1000

// Redexes returns every rule that applies at every position of a term of up to 1000 symbols,
// outermost first and left to right. A normal form has none.
func (s *System) Redexes(ctx context.Context, term sexpr.Value) ([]Redex, error) {
	if tree.Exceeds(term, maxExplored) {
		return nil, limit.Size("the term has more than the limit of %d symbols for listing its redexes", maxExplored)
	}
	run, err := s.newRun(ctx, term, Options{})
	if err != nil {
		return nil, err
	}
	var redexes []Redex
	err = run.Redexes(term, func(found step.Redex, result sexpr.Value) {
		path := make([]int, len(found.Position))
		for i, index := range found.Position {
			path[i] = index + 1
		}
		redexes = append(redexes, Redex{path, found.Position.String(), found.Rule.Name, result})
	})
	return redexes, err
}
