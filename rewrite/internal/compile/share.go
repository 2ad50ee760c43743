package compile

import "slices"

// maxRecalled is how many earlier computations are searched for one that repeats.
const maxRecalled = 256

// A computation is a call, an operator or (with no what) a list, of operands that never change.
type computation struct {
	what     any
	operands []operand
}

// known lists the computations whose results are in slots, newest first.
type known struct {
	computation
	result operand
	older  *known
}

func (c *Compiler) learn(done computation, result operand) { c.known = &known{done, result, c.known} }

// once returns the slot that holds a computation's result, emitting it only if no slot does.
// So a subterm that a skeleton repeats, or a guard that neighbouring rules share, is evaluated once.
func (c *Compiler) once(wanted computation, emit func() operand) operand {
	if result, ok := c.recall(wanted); ok {
		return result
	}
	result := emit()
	c.learn(wanted, result)
	return result
}

func (c *Compiler) recall(wanted computation) (operand, bool) {
	if wanted.what != nil && (c.Observed || c.Impure) {
		return 0, false
	}
	for k, n := c.known, 0; k != nil && n < maxRecalled; k, n = k.older, n+1 {
		if k.what == wanted.what && slices.Equal(k.operands, wanted.operands) {
			return k.result, true
		}
	}
	return 0, false
}
