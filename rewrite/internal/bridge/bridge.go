// Package bridge lets the packages below rewrite see behind its opaque types, without exporting them.
// Package rewrite fills it in; each "any" is the type of that package that the parameter names.
package bridge

import (
	"context"

	"reconvert/rewrite/internal/ir"
	"reconvert/rewrite/internal/machine"
	"reconvert/rewrite/internal/resolve"
	"reconvert/sexpr"
)

// From the public types to what they hold.
var (
	Resolved func(program any) *resolve.Program
	Rule     func(rule any) *ir.Rule
	Skeleton func(form any) *ir.Skeleton
	Event    func(step any) machine.Event
)

// From the engine's types to the public ones.
var (
	NewRule func(*ir.Rule) (rule any)
	NewForm func(program any, resolved *resolve.Form) (form any)
)

// Apply runs any set of a program on an expression, as Program.Call does a function.
var Apply func(ctx context.Context, program, options any, set *ir.Set, expression sexpr.Value) (sexpr.Value, error)
