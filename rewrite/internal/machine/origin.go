package machine

import (
	"reconvert/rewrite/internal/code"
	"reconvert/rewrite/internal/ir"
	"reconvert/sexpr"
)

// Caller returns the skeleton whose call began this level, for the level's first event.
func (e Event) Caller() *ir.Skeleton {
	m := e.machine
	for fp := m.fp; fp > 1; {
		var call int
		// A set that remembers its results calls its own rules from no skeleton.
		if call, fp = m.caller(fp); m.Sites[call].Skeleton != nil {
			return m.Sites[call].Skeleton
		}
	}
	return nil
}

// Passed yields the bindings that =CONT= or =REPT= has carried into a set that is Called.
func (e Event) Passed(yield func(ir.Var, sexpr.Value) bool) {
	e.site = &code.Site{Extra: &code.Extra{Bindings: e.site.Entry.Passed}}
	e.Bindings(yield)
}
