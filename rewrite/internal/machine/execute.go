package machine

import (
	"slices"

	"reconvert/rewrite/internal/builtin"
	"reconvert/rewrite/internal/code"
	"reconvert/rewrite/internal/ir"
	"reconvert/rewrite/internal/store"
)

func (m *Machine) value(o code.Operand) word {
	if o.IsConstant() {
		return m.Constants.Keys.Words[o&^code.ConstantBit]
	}
	return m.stack.Words[m.fp+int(o)]
}

func (m *Machine) set(slot code.Operand, w word) { m.stack.Words[m.fp+int(slot)] = w }

func (m *Machine) jump(in *instruction) { m.pc += int(in.To) / code.Size }

// execute runs an instruction that the inner loop has left to it.
func (m *Machine) execute() pause {
	in, site := &m.Code[m.pc], m.Sites[m.pc]
	passed := true
	switch in.Op {
	case code.Equal:
		passed = m.Store.Equal(m.value(in.A), m.value(in.B))
	case code.Seek:
		found := m.Store.Seek(m.value(in.Dst), m.value(in.A))
		m.set(in.Dst, found)
		passed = found.IsPair()
	case code.EqualRun:
		passed = m.equalRun(in)
	case code.Last:
		passed = m.last(in)
	case code.Join:
		m.set(in.Dst, m.join(site.Pieces, m.value(in.A)))
	case code.Without:
		m.set(in.Dst, m.without(m.value(in.A), site.Args))
	case code.Need:
		if m.value(in.A) == store.Unbound {
			store.Faultf("%s has no value: the part of the pattern that binds it did not take part in this match", site.Skeleton.Var.Name)
		}
	case code.Operate, code.Less, code.Plus, code.Minus:
		m.set(in.Dst, site.Func(builtin.Call{Store: m.Store, Name: site.Name, Args: m.arguments(site)}))
	case code.Host:
		m.set(in.Dst, m.host(site.Entry.Set, m.value(in.A)))
	case code.Recall:
		passed = m.recall(in)
	case code.Await:
		passed = m.await(in)
	case code.Remember:
		m.remember(m.value(in.A), m.value(in.B))
	case code.Observe:
		m.observe(site, m.value(in.A))
	case code.Enter, code.Leave, code.Abandon, code.Reenter:
		m.routine(in, site.Routine)
		return between
	case code.Compile:
		m.Entry(site.Entry)
		m.pc = site.Entry.Address
		m.growStack()
		return between
	default:
		return m.callComputed(*in, site)
	}
	if passed {
		m.pc++
	} else {
		m.jump(in)
	}
	return between
}

func (m *Machine) equalRun(in *instruction) bool {
	s, rest := m.Store, m.value(in.C)
	for at, end := m.value(in.A), m.value(in.B); at != end; at, rest = s.Tail(at), s.Tail(rest) {
		if s.Work++; !rest.IsPair() || !s.Equal(s.Head(at), s.Head(rest)) {
			return false
		}
	}
	m.set(in.Dst, rest)
	return true
}

func (m *Machine) last(in *instruction) bool {
	list := m.value(in.A)
	if !list.In(store.Lists) {
		return false
	}
	before := m.Store.Length(list) - int(in.Shape)
	if before >= 0 {
		m.set(in.Dst, m.Store.Drop(list, before))
	}
	return before >= 0
}

// gather returns the elements that the pieces give. They last until it is called again.
func (m *Machine) gather(pieces []code.Piece) []word {
	items := m.items[:0]
	for i := range pieces {
		if piece := &pieces[i]; piece.Spliced {
			items = m.Store.AppendRange(items, m.spliced(piece), m.value(piece.End))
		} else {
			items = append(items, m.value(piece.At))
		}
	}
	m.items = items
	return items
}

func (m *Machine) spliced(piece *code.Piece) word {
	list := m.value(piece.At)
	if piece.Check != nil && !list.In(store.Lists) {
		what := "only a list can be spliced"
		if piece.Check.Kind == ir.Iterate && !piece.Check.Splice {
			what = "=ITER= needs a list"
		}
		panic(store.Halt{Err: piece.Check.At.Errorf("%s, and this is %s", what, m.Store.Brief(list))})
	}
	return list
}

// join shares the last piece if that runs to the end of its list.
func (m *Machine) join(pieces []code.Piece, tail word) word {
	first := m.Store.Top
	for i := range pieces {
		switch piece := &pieces[i]; {
		case !piece.Spliced:
			m.Store.Put(m.value(piece.At))
		case i == len(pieces)-1 && tail == store.Nil && m.value(piece.End) == store.Nil:
			tail = m.spliced(piece)
		default:
			m.Store.PutRange(m.spliced(piece), m.value(piece.End))
		}
	}
	return m.Store.Finish(first, tail)
}

func (m *Machine) without(list word, picked []code.Operand) word {
	items := m.items[:0]
	for left := len(picked); left > 0; list = m.Store.Tail(list) {
		if slices.ContainsFunc(picked, func(o code.Operand) bool { return m.value(o) == list }) {
			left--
		} else {
			items = append(items, m.Store.Head(list))
		}
	}
	m.items = items
	return m.Store.Join(items, list)
}

// arguments gathers an operator's arguments, whose number a splice may have hidden from the loader.
func (m *Machine) arguments(site *code.Site) []word {
	arguments := m.gather(site.Pieces)
	if site.Skeleton != nil && len(arguments) != site.Skeleton.Operator.Min {
		if err := site.Skeleton.Operator.CheckCount(len(arguments)); err != nil {
			panic(store.Halt{Err: err})
		}
	}
	return arguments
}

func (m *Machine) host(function *ir.Set, arguments word) word {
	if !arguments.In(store.Lists) {
		store.Faultf("%s needs a list of arguments, and got %s", function.Name, m.Store.Brief(arguments))
	}
	m.snapshotEntry = nil // the same call may give another result next time
	result, err := function.Host(m.job.Context, m.Store.Export(arguments).Items())
	if err != nil && m.job.Context.Err() != nil {
		panic(store.Halt{Err: store.ErrInterrupted})
	} else if err != nil {
		store.Faultf("%s: %w", function.Name, err)
	}
	return m.Store.Import(result)
}
