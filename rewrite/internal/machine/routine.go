package machine

import (
	"reconvert/rewrite/internal/code"
	"reconvert/rewrite/internal/store"
)

// routine runs the instructions that call a pattern and come back from it.
func (m *Machine) routine(in *instruction, r *code.Routine) {
	slots := m.stack.Words[m.fp+r.First:][:r.Size]
	switch in.Op {
	case code.Enter:
		input, saved := m.value(in.A), m.Store.List(slots...)
		slots[code.RoutineInput], slots[code.RoutineCaller], slots[code.RoutineSaved] = input, store.Int(int64(m.pc)), saved
		m.jump(in)
	case code.Leave:
		rest, own := m.value(in.A), m.Store.List(slots...)
		enter := m.restoreCaller(slots)
		m.set(m.Code[enter].Dst, own)
		m.set(m.Code[enter].Dst+1, rest)
		m.pc = enter + 2
	case code.Abandon:
		m.pc = m.restoreCaller(slots) + 1
	default:
		copy(slots, m.Store.Run(m.value(in.A)))
		m.jump(in)
	}
}

func (m *Machine) restoreCaller(slots []word) (enter int) {
	enter = int(slots[code.RoutineCaller].Int())
	copy(slots, m.Store.Run(slots[code.RoutineSaved]))
	return enter
}
