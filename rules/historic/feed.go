package historic

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"reconvert/sexpr"
	"reconvert/sexpr/notation/bnf"
	"reconvert/sexpr/notation/hopkins"
	"reconvert/sexpr/notation/jones"
	"reconvert/sexpr/notation/salomaa"
)

func feedAM(r *run, source *sexpr.Source) error {
	r.noteIfEmpty(source)
	for expression, err := range salomaa.Read(source) {
		if err != nil {
			err = r.refuse("NOT RE", err)
		} else {
			err = r.writeEquations(expression)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (r *run) writeEquations(expression sexpr.Value) error {
	equations, err := r.call("AM", expression)
	if err != nil {
		return err
	}
	for equation := range equations.All() {
		if err := salomaa.WriteEquation(r.Out, equation); err != nil {
			return err
		}
	}
	return nil
}

func feedDFA(r *run, source *sexpr.Source) error {
	expression, notes, err := hopkins.Read(source)
	for _, note := range notes {
		r.report(byLine{note})
	}
	if fault, ok := errors.AsType[*sexpr.Error](err); ok {
		return r.refuse("", byLine{fault})
	}
	equations, err := r.call("DFA", expression)
	if err != nil {
		return err
	}
	return hopkins.Write(r.Out, equations)
}

// A byLine is a fault as Hopkins words it: [line] message.
type byLine struct{ fault *sexpr.Error }

func (e byLine) Unwrap() error { return e.fault }

func (e byLine) Error() string {
	return fmt.Sprintf("[%d]%s", e.fault.Pos.Line, strings.TrimPrefix(e.fault.Error(), e.fault.Pos.String()+":"))
}

func feedEarley(r *run, source *sexpr.Source) error {
	input, err := jones.Read(source)
	if err != nil {
		return err
	}
	failures, err := r.call("INPUT-TEST", input.Grammar)
	if err != nil {
		return err
	}
	for failure := range failures.All() {
		if err := r.refuseRule(source, input, failure.Items()); err != nil {
			return err
		}
	}
	if !failures.IsNil() {
		return nil
	}
	for _, note := range input.Notes {
		r.report(note)
	}
	for _, text := range input.Strings {
		if err := r.recognise(input.Grammar, text); err != nil {
			return err
		}
	}
	return nil
}

// refuseRule answers a failure of INPUT-TEST, which is (TEST RULE [CHARACTER]).
func (r *run) refuseRule(source *sexpr.Source, input *jones.Input, failure []sexpr.Value) error {
	test := failure[0].Text()
	number, _ := strconv.Atoi(failure[1].Text())
	reason := "a right side cannot be empty"
	switch test {
	case "R1":
		reason = fmt.Sprintf("the root can have only one rule; put a new rule first, such as <START> -> %s", input.Grammar.Head().Head().Text())
	case "R3":
		reason = fmt.Sprintf("the look-ahead character is false: a string of this rule can start with %s", failure[2].Text())
	}
	return r.refuse(fmt.Sprintf("%s FAILED FOR r%d", test, number), source.Errorf(input.Offsets[number-1], "%s", reason))
}

func (r *run) recognise(grammar sexpr.Value, text string) error {
	if err := r.say(text); err != nil {
		return err
	}
	function := "EARLEY"
	if r.Steps {
		function = "EARLEY-STEPS"
	}
	answer, err := r.call(function, grammar, bnf.Characters(text))
	if err != nil {
		return err
	}
	if r.Steps {
		if err := jones.WriteSets(r.Out, answer.Tail()); err != nil {
			return err
		}
		answer = answer.Head()
	}
	return r.say(answer.Text())
}
