package format

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"reconvert/rewrite"
	"reconvert/rewrite/internal/resolve"
	"reconvert/rewrite/trs/internal/limit"
	"reconvert/rewrite/trs/internal/tree"
	"reconvert/sexpr"
	"reconvert/sexpr/notation/firstorder"
)

// Compile puts the system on the engine, by way of a rule file if it is not one.
func (f *File) Compile() (*rewrite.Program, error) {
	if f.Program != nil {
		return f.Program, nil
	}
	if err := f.CheckRunnable(); err != nil {
		return nil, err
	}
	text, _ := writeRuleFile(f.ruleFileNames().system(&firstorder.System{Rules: f.Rules, Variables: f.Variables}))
	return rewrite.Loader{}.Load(sexpr.NewSource(f.Name+" as cvt", text))
}

// Evaluate normalizes a term by what [File.Compile] has given.
func (f *File) Evaluate(ctx context.Context, program *rewrite.Program, t sexpr.Value, options rewrite.Options) (sexpr.Value, error) {
	if f.isRuleFile() {
		if f.CheckTerm(t) == nil {
			t = quoteVariables(t, f.IsVariable)
		}
		return program.Eval(ctx, t, options)
	}
	names := f.ruleFileNames()
	skeleton, back := tree.Map(t, names.rename), names.inverse()
	var value sexpr.Value
	var err error
	if f.callsOnData(t) {
		value, err = program.Call(ctx, skeleton.Head().Text(), skeleton.Tail().Items(), options)
	} else {
		value, err = program.Eval(ctx, quoteVariables(skeleton, resolve.HasVariableMark), options)
	}
	if stop, isLimit := errors.AsType[*rewrite.LimitError](err); isLimit {
		err = f.retell(stop, back)
	}
	return back.restore(value), err
}

// callsOnData reports whether only the root of t has rules. The engine then need not read the arguments as a program.
func (f *File) callsOnData(t sexpr.Value) bool {
	calls := 0
	for sub := range tree.Subterms(t) {
		if f.defined[tree.Root(sub)] {
			calls++
		}
	}
	return calls == 1 && t.IsPair() && f.defined[tree.Root(t)]
}

// An inverse gives the old symbol for each name that has changed.
type inverse map[string]tree.Symbol

func (r *renaming) inverse() inverse {
	back := inverse{}
	for old, renamed := range r.names {
		if renamed != old {
			back[renamed.Name] = old
		}
	}
	return back
}

func (back inverse) restore(t sexpr.Value) sexpr.Value {
	if len(back) == 0 {
		return t
	}
	return tree.Map(t, func(f tree.Symbol) sexpr.Value {
		if old, changed := back[f.Name]; changed {
			f = old
		}
		return f.Value()
	})
}

// retell puts the engine's report of a limit in the terms of the user's file. The rule file has one rule on each line.
func (f *File) retell(stop *rewrite.LimitError, back inverse) error {
	original := func(compiled rewrite.Rule) string {
		source, start, _ := compiled.Span()
		rule := f.Rules[source.Pos(start).Line-1]
		if rule.Source == nil {
			return "rule " + rule.Name
		}
		return fmt.Sprintf("rule %s (%s:%d)", rule.Name, rule.Source.Name(), rule.Source.Pos(rule.Offset).Line)
	}
	text, _, _ := strings.Cut(stop.Error(), "\n")
	for _, turn := range stop.Turns {
		text += fmt.Sprintf("\n  %s\n    by %s", f.Show(back.restore(turn.Expression)), original(turn.Rule))
	}
	if len(stop.Turns) == 0 && len(stop.Busiest) > 0 {
		text += "\nthe busiest rules, by rewrites:"
		for _, cost := range stop.Busiest {
			text += fmt.Sprintf("\n  %d  %s", cost.Rewrites, original(cost.Rule))
		}
	}
	return limit.Retold(stop, text)
}
