package rewrite

import (
	"context"

	"reconvert/rewrite/internal/bridge"
	"reconvert/rewrite/internal/ir"
	"reconvert/rewrite/internal/machine"
	"reconvert/rewrite/internal/resolve"
	"reconvert/sexpr"
)

func init() {
	bridge.Resolved = func(program any) *resolve.Program { return program.(*Program).resolved }
	bridge.Rule = func(rule any) *ir.Rule { return rule.(Rule).rule }
	bridge.Skeleton = func(form any) *ir.Skeleton { return form.(Form).form.Skeleton }
	bridge.Event = func(step any) machine.Event { return step.(*Step).event }
	bridge.NewRule = func(rule *ir.Rule) any { return Rule{rule} }
	bridge.NewForm = func(program any, form *resolve.Form) any { return Form{program.(*Program), form} }
	bridge.Apply = func(ctx context.Context, program, options any, set *ir.Set, expression sexpr.Value) (sexpr.Value, error) {
		return program.(*Program).run(ctx, options.(Options), func(m *machine.Machine, job machine.Job) (sexpr.Value, error) {
			return m.Apply(job, set, expression)
		})
	}
}
