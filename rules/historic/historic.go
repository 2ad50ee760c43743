// Package historic runs six programs of 1968 to 1993 on input in their own notations.
//
// Each program is a library in package rules; this package only feeds it. [Programs] lists them
// (historic.go), each with its paper's cases (cases.go). REEX and COMPARE read a deck of calls
// (deck.go), REXPRO holds a dialogue (rexpro.go), and the others are in feed.go. [Reproduce] runs
// the cases and compares their results with the stored ones (reproduce.go).
package historic

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"reconvert/rewrite"
	"reconvert/rules"
	"reconvert/sexpr"
)

// A Program is a historical program. Only those that [Programs] and [Named] return can run.
type Program struct {
	Name    string // also that of its library
	Paper   string
	Summary string

	hasSteps bool
	feed     func(*run, *sexpr.Source) error
}

var programs = []Program{
	{"reex", "McIntosh 1968", "a regular expression for a finite automaton", false, feedREEX},
	{"compare", "Kanayama and Suzuki 1974", "normal forms, and whether two regular expressions are equivalent", false, feedCOMPARE},
	{"am", "Kanayama and Suzuki 1974", "the automaton of a regular expression, as equations", false, feedAM},
	{"rexpro", "Hartmann 1972", "derivatives of regular expressions with AND and NOT", true, feedREXPRO},
	{"dfa", "Hopkins 1993", "the minimal automaton of a regular expression", false, feedDFA},
	{"earley", "Jones 1971", "whether a grammar derives a string", true, feedEarley},
}

// Programs returns all the programs.
func Programs() []Program { return slices.Clone(programs) }

// Named returns the program of this name, in any case. Its error lists the names.
func Named(name string) (Program, error) {
	var names []string
	for _, p := range programs {
		if strings.EqualFold(p.Name, name) {
			return p, nil
		}
		names = append(names, p.Name)
	}
	return Program{}, fmt.Errorf("there is no historical program %q; there are %s", name, strings.Join(names, ", "))
}

// A Job says how to run a program.
type Job struct {
	Out     io.Writer       // gets what the original printed
	Report  func(error)     // if not nil, is told the place and cause of each fault in the input, and of each doubt
	Steps   bool            // also print REXPRO's passes, or Earley's state sets
	Options rewrite.Options // for each card, line or string
}

// ErrBadInput ends a run that has reported faults in its input.
var ErrBadInput = errors.New("the input has faults")

// maxFaults is how many faults a run reports before it gives up.
const maxFaults = 100

// Run runs the program on source. Like the original, it answers a faulty card or line and goes on,
// and then ends with [ErrBadInput]. Any other error has not been reported.
func (p Program) Run(ctx context.Context, source *sexpr.Source, job Job) error {
	return p.start(ctx, job, func(r *run) error { return p.feed(r, source) })
}

type run struct {
	Job
	ctx     context.Context
	library *rewrite.Program
	faults  int
}

func (p Program) start(ctx context.Context, job Job, work func(*run) error) error {
	if job.Steps && !p.hasSteps {
		return fmt.Errorf("only rexpro and earley have steps to print; to watch %s at work, trace it", p.Name)
	}
	library, err := rules.Loader().Load(sexpr.NewSource(p.Name, "(use "+p.Name+")"))
	if err != nil {
		return err
	}
	r := &run{Job: job, ctx: ctx, library: library}
	if err := work(r); err != nil || r.faults == 0 {
		return err
	}
	return ErrBadInput
}

func (r *run) call(function string, arguments ...sexpr.Value) (sexpr.Value, error) {
	return r.library.Call(r.ctx, function, arguments, r.Options)
}

func (r *run) say(line string) error {
	_, err := io.WriteString(r.Out, line+"\n")
	return err
}

// show writes a value on a line, in some notation.
func (r *run) show(write func(io.Writer, sexpr.Value) error, v sexpr.Value) error {
	if err := write(r.Out, v); err != nil {
		return err
	}
	return r.say("")
}

func (r *run) report(err error) {
	if r.Report != nil {
		r.Report(err)
	}
}

func (r *run) noteIfEmpty(source *sexpr.Source) {
	if strings.TrimSpace(source.Text()) == "" {
		r.report(source.Errorf(0, "note: the input is empty"))
	}
}

// refuse prints the original's answer to a fault, if it had one, and reports the fault.
func (r *run) refuse(answer string, fault error) error {
	if answer != "" {
		if err := r.say(answer); err != nil {
			return err
		}
	}
	r.report(fault)
	if r.faults++; r.faults == maxFaults {
		return fmt.Errorf("stopped after %d faults; is this the right program for this input?", maxFaults)
	}
	return nil
}
