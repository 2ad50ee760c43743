package machine

import (
	"reconvert/rewrite/internal/code"
	"reconvert/rewrite/internal/ir"
	"reconvert/rewrite/internal/store"
)

// maxChained is how many calls of one chain of tail calls are remembered, so that a longer loop takes no more memory.
const maxChained = 1 << 20

// About what these cost outside the arena.
const (
	conversionBytes = 400 // one word of a program given to CONVERT, once it is resolved
	memoEntryBytes  = 2 * store.IndexEntryBytes
)

// An application is a name as one =APPLY= or =TRY= finds it.
type application struct {
	skeleton *ir.Skeleton
	name     word
}

// callComputed makes the call of =APPLY= or CONVERT. Finding its callee may move the code.
func (m *Machine) callComputed(in instruction, site *code.Site) pause {
	callee, expression := m.computedCallee(site.Skeleton, m.arguments(site))
	why := afterTailCall
	if in.Op == code.CallComputed {
		why, m.fp = afterCall, m.fp+int(in.Shape)
		m.stack.Words[m.fp-1] = word(m.pc*code.Size)<<32 | word(in.Shape)*8
	}
	m.set(0, expression)
	m.from, m.pc = m.pc, callee.Address
	return why
}

func (m *Machine) computedCallee(k *ir.Skeleton, arguments []word) (callee *code.Entry, expression word) {
	if k.Operator.Name == "CONVERT" {
		return m.Computed(m.convert(k, arguments[0], arguments[1], arguments[3]), false), arguments[2]
	}
	name := arguments[0]
	if !name.In(store.Atoms) {
		store.Faultf("%s needs a function's name, and got %s", k.Operator.Name, m.Store.Brief(name))
	}
	if callee = m.applied[application{k, name}]; callee == nil {
		set, err := k.Linker.Function(m.Store.Spelling(name))
		if err != nil {
			panic(store.Halt{Err: err})
		}
		if callee = m.Computed(set, k.Operator.Name == "=TRY=" && set.Kind == ir.Repeated); !name.IsPointer() {
			m.applied[application{k, name}] = callee
		}
	}
	if callee.Tried {
		return callee, arguments[1]
	}
	return callee, m.Store.List(arguments[1:]...)
}

// convert resolves each program once for each place that runs it.
func (m *Machine) convert(k *ir.Skeleton, dictionary, variables, sets word) *ir.Set {
	s := m.Store
	key := s.List(store.Int(int64(m.pc)), dictionary, variables, sets)
	if number, known := m.converted.Find(s, key); known {
		return m.conversion[number]
	}
	s.Charge(conversionBytes * int64(s.Count(key, int((s.Budget-s.Used())/conversionBytes))))
	set, err := k.Linker.Convert(k.At, s.Export(dictionary), s.Export(variables), s.Export(sets))
	if err != nil {
		panic(store.Halt{Err: err})
	}
	m.converted.Add(s, key)
	m.conversion = append(m.conversion, set)
	return set
}

func (m *Machine) recall(in *instruction) bool {
	number, known := m.memo.Find(m.Store, m.value(in.A))
	if known {
		m.set(in.Dst, m.remembered.Words[number])
	}
	return known
}

func (m *Machine) remember(keys, result word) {
	for ; keys.IsPair(); keys = m.Store.Tail(keys) {
		if _, added := m.memo.Add(m.Store, m.Store.Head(keys)); added {
			m.remembered.Words = append(m.remembered.Words, result)
			m.Store.Charge(memoEntryBytes)
			m.Store.Tick(1)
		}
	}
}

// await reports whether this frame must wait for its result. If the one below does, it takes the key too.
func (m *Machine) await(in *instruction) bool {
	key := []word{m.value(in.A)}
	call, fp := m.caller(m.fp)
	if below := &m.Code[call+1]; below.Op == code.Remember {
		if waiting := m.stack.Words[fp+int(below.A):]; waiting[1].Int() < maxChained {
			waiting[0], waiting[1] = m.Store.Join(key, waiting[0]), store.Int(waiting[1].Int()+1)
		}
		return false
	}
	m.set(in.Dst, m.Store.List(key...))
	m.set(in.Dst+1, store.Int(1))
	return true
}

// caller returns the instruction that made a frame, and the frame that it ran in.
func (m *Machine) caller(fp int) (call, callerFP int) {
	link := m.stack.Words[fp-1]
	return int(link>>32) / code.Size, fp - int(uint32(link))/8
}
