package machine

import (
	"unsafe"

	"reconvert/rewrite/internal/code"
	"reconvert/rewrite/internal/store"
)

// A pause says why the inner loop came back.
type pause int

const (
	between       pause = iota // two instructions, for fuel or memory
	atInstruction              // one that it does not run itself
	afterCall
	afterTailCall
)

// longRun is the length from which a search is worth leaving the loop for.
const longRun = 12

type instruction = code.Instruction

// The bases are what the loop needs now and then. As variables they would crowd its others out of the registers.
type bases struct {
	program, constants, operands unsafe.Pointer
	lastFrame                    uintptr
	heapEnd                      word
}

func slot(fp unsafe.Pointer, i code.Operand) *word { return (*word)(unsafe.Add(fp, uintptr(i)*8)) }

func elements(heap unsafe.Pointer, list word) unsafe.Pointer { return unsafe.Add(heap, list>>32*8) }

func (b *bases) fetch(fp unsafe.Pointer, o code.Operand) word {
	if o.IsConstant() {
		return *slot(b.constants, o&^code.ConstantBit)
	}
	return *slot(fp, o)
}

func tail(heap unsafe.Pointer, pair word) word {
	switch {
	case pair.Len() > 1:
		return pair + store.Next
	case pair.Tag() == store.Flat:
		return store.Nil
	}
	return *slot(elements(heap, pair), 1)
}

func next(ip *instruction) *instruction { return skip(ip, code.Size) }

func skip(ip *instruction, bytes int32) *instruction {
	return (*instruction)(unsafe.Add(unsafe.Pointer(ip), bytes))
}

func (b *bases) listed(ip *instruction, i code.Operand) code.Operand {
	return *(*code.Operand)(unsafe.Add(b.operands, 4*uintptr(ip.A+i)))
}

// leave follows the link below a frame: the call's address, and in the low half the size of the caller's frame.
func (b *bases) leave(fp unsafe.Pointer) (*instruction, unsafe.Pointer) {
	link := *(*word)(unsafe.Add(fp, -8))
	return (*instruction)(unsafe.Add(b.program, link>>32)), unsafe.Add(fp, -int(uint32(link)))
}

// differ reports whether a glance at two pointers shows that their values are not equal.
func differ(heap unsafe.Pointer, a, b word) bool {
	x, y := *slot(elements(heap, a), 0), *slot(elements(heap, b), 0)
	return x != y && !(x&y).IsPointer() || a.Tag() == store.Flat && b.Tag() == store.Flat && a.Len() != b.Len()
}

func (b *bases) address(ip *instruction) int {
	return int(uintptr(unsafe.Pointer(ip)) - uintptr(b.program))
}

// loop runs instructions until it needs something. The compiler has checked
// every index that it uses, and it makes no call, so its variables stay in registers.
func (m *Machine) loop() (why pause) {
	m.bases = bases{
		program:   unsafe.Pointer(unsafe.SliceData(m.Code)),
		constants: unsafe.Pointer(unsafe.SliceData(m.Constants.Keys.Words)),
		operands:  unsafe.Pointer(unsafe.SliceData(m.Operands)),
		lastFrame: uintptr(unsafe.Pointer(&m.stack.Words[m.stackLimit])),
		heapEnd:   word(m.Store.Limit),
	}
	ip, fp := &m.Code[m.pc], unsafe.Pointer(&m.stack.Words[m.fp])
	heap, top := unsafe.Pointer(unsafe.SliceData(m.Store.Heap.Words)), word(m.Store.Top)
	for {
		ip.Hits++
		switch ip.Op {
		case code.Move:
			*slot(fp, ip.Dst) = m.fetch(fp, ip.A)
		case code.Jump:
			goto jump
		case code.Mark:
			*slot(fp, ip.Dst) = word(m.address(ip)+int(ip.To)) << 32
		case code.JumpVia:
			ip = (*instruction)(unsafe.Add(m.program, *slot(fp, ip.A)>>32))
			if m.fuel--; m.fuel <= 0 {
				goto pause
			}
			continue

		case code.Is:
			if *slot(fp, ip.A) != ip.K {
				goto jump
			}
		case code.Same:
			if m.fetch(fp, ip.A) != m.fetch(fp, ip.B) {
				goto jump
			}
		case code.Differ:
			if m.fetch(fp, ip.A) == m.fetch(fp, ip.B) {
				goto jump
			}
		case code.HasTag:
			if !m.fetch(fp, ip.A).In(ip.K) {
				goto jump
			}
		case code.Equal:
			if a, b := m.fetch(fp, ip.A), m.fetch(fp, ip.B); a != b {
				if (a & b).IsPointer() && !differ(heap, a, b) {
					goto execute
				}
				goto jump
			}
		case code.Term:
			w := *slot(fp, ip.A)
			if uint32(w) != ip.Shape || *slot(elements(heap, w), 0) != ip.K {
				goto jump
			}
			for i := range code.Operand(ip.N) {
				*slot(fp, ip.Dst+i) = *slot(elements(heap, w), i+1)
			}
		case code.Term1:
			// These come in chains, as for (s (s ?x)), and a test here is quicker than the switch.
			for ; ; ip.Hits++ {
				w := *slot(fp, ip.A)
				if uint32(w) != ip.Shape || *slot(elements(heap, w), 0) != ip.K {
					goto jump
				}
				*slot(fp, ip.Dst) = *slot(elements(heap, w), 1)
				if ip = next(ip); ip.Op != code.Term1 {
					break
				}
			}
			continue
		case code.Term2:
			w := *slot(fp, ip.A)
			if uint32(w) != ip.Shape || *slot(elements(heap, w), 0) != ip.K {
				goto jump
			}
			to, from := unsafe.Pointer(slot(fp, ip.Dst)), elements(heap, w)
			*slot(to, 0), *slot(to, 1) = *slot(from, 1), *slot(from, 2)
		case code.Tuple:
			w := *slot(fp, ip.A)
			if uint32(w) != ip.Shape {
				goto jump
			}
			for i := range code.Operand(ip.N) {
				*slot(fp, ip.Dst+i) = *slot(elements(heap, w), i)
			}
		case code.Switch:
			w := *slot(fp, ip.A)
			if w.Tag() == store.Flat {
				w = *slot(elements(heap, w), 0) + word(uint32(w))
			}
			ip = skip(ip, *(*int32)(unsafe.Add(unsafe.Pointer(unsafe.SliceData(m.Tables)), 4*uintptr(ip.B+code.Key(w)&ip.C))))
			continue
		case code.Split:
			w := m.fetch(fp, ip.A)
			if !w.IsPair() {
				goto jump
			}
			*slot(fp, ip.Dst), *slot(fp, ip.Dst+1) = *slot(elements(heap, w), 0), tail(heap, w)
		case code.Advance:
			if w := *slot(fp, ip.Dst); w.IsPair() {
				*slot(fp, ip.Dst), ip = tail(heap, w), skip(ip, ip.To)
				if m.fuel--; m.fuel <= 0 {
					goto pause
				}
				continue
			}
		case code.Seek:
			w, wanted := *slot(fp, ip.Dst), m.fetch(fp, ip.A)
			if !w.IsPair() {
				goto jump
			}
			if head := *slot(elements(heap, w), 0); head == wanted {
				break
			} else if w.Len() >= longRun || (head & wanted).IsPointer() {
				goto execute
			}
			*slot(fp, ip.Dst) = tail(heap, w)
			m.fuel--
			continue
		case code.Take:
			if *slot(fp, ip.Dst)&ip.K != 0 {
				goto jump
			}
			*slot(fp, ip.Dst) |= ip.K

		case code.Build1:
			cells := unsafe.Add(heap, top*8)
			*slot(cells, 0), *slot(cells, 1) = ip.K, *slot(fp, ip.A)
			*slot(fp, ip.Dst), top = top<<32|word(ip.Shape), top+2
			goto built
		case code.Build2:
			cells := unsafe.Add(heap, top*8)
			*slot(cells, 0), *slot(cells, 1), *slot(cells, 2) = ip.K, *slot(fp, ip.A), *slot(fp, ip.B)
			*slot(fp, ip.Dst), top = top<<32|word(ip.Shape), top+3
			goto built
		case code.Pack:
			for i := range code.Operand(ip.N) {
				*slot(unsafe.Add(heap, top*8), i) = m.fetch(fp, m.listed(ip, i))
			}
			*slot(fp, ip.Dst), top = top<<32|word(ip.Shape), top+word(ip.N)
			goto built
		case code.Cons:
			*slot(unsafe.Add(heap, top*8), 0) = m.fetch(fp, ip.A)
			rest := m.fetch(fp, ip.B)
			if rest != store.Nil && (rest.Tag() != store.Flat || rest.Len() >= store.MaxFlat) {
				*slot(unsafe.Add(heap, top*8), 1), *slot(fp, ip.Dst) = rest, top<<32|1<<3|store.Dotted
				if top += 2; rest.In(store.Lists) {
					*slot(fp, ip.Dst) ^= store.Dotted ^ store.Linked
				}
				goto built
			}
			*slot(fp, ip.Dst) = top<<32 | (word(uint32(rest)) + 1<<3) | store.Flat
			for top++; rest.Len() > 0; rest, top = rest+store.Next, top+1 {
				*slot(unsafe.Add(heap, top*8), 0) = *slot(elements(heap, rest), 0)
			}
			goto built
		case code.BuildReturn1:
			cells, list := unsafe.Add(heap, top*8), top<<32|word(ip.Shape)
			*slot(cells, 0), *slot(cells, 1) = ip.K, *slot(fp, ip.A)
			ip, fp = m.leave(fp)
			*slot(fp, ip.Dst), top = list, top+2
			goto built
		case code.BuildReturn2:
			cells, list := unsafe.Add(heap, top*8), top<<32|word(ip.Shape)
			*slot(cells, 0), *slot(cells, 1), *slot(cells, 2) = ip.K, *slot(fp, ip.A), *slot(fp, ip.B)
			ip, fp = m.leave(fp)
			*slot(fp, ip.Dst), top = list, top+3
			goto built
		case code.Less:
			a, b := m.fetch(fp, ip.A), m.fetch(fp, ip.B)
			if a.Tag() != store.Small || b.Tag() != store.Small {
				goto execute
			}
			*slot(fp, ip.Dst) = store.Nil
			if int64(a) < int64(b) {
				*slot(fp, ip.Dst) = store.True
			}
		case code.Plus, code.Minus:
			a, b := m.fetch(fp, ip.A), m.fetch(fp, ip.B)
			n := a.Int() + b.Int()
			if ip.Op == code.Minus {
				n = a.Int() - b.Int()
			}
			if a.Tag() != store.Small || b.Tag() != store.Small || !store.FitsSmall(n) {
				goto execute
			}
			*slot(fp, ip.Dst) = store.Int(n)

		case code.Call:
			for i := range code.Operand(ip.N) {
				*slot(fp, code.Operand(ip.Shape)+i) = m.fetch(fp, m.listed(ip, i))
			}
			goto call
		case code.Call3:
			*slot(fp, code.Operand(ip.Shape)+2) = *slot(fp, ip.C)
			fallthrough
		case code.Call2:
			*slot(fp, code.Operand(ip.Shape)+1) = *slot(fp, ip.B)
			fallthrough
		case code.Call1:
			*slot(fp, code.Operand(ip.Shape)) = *slot(fp, ip.A)
			goto call
		case code.TailCall:
			for i := range code.Operand(ip.N) {
				*slot(fp, code.Operand(ip.Shape)+i) = m.fetch(fp, m.listed(ip, i))
			}
			for i := range code.Operand(ip.N) {
				*slot(fp, i) = *slot(fp, code.Operand(ip.Shape)+i)
			}
			goto tailCall
		case code.TailCall1:
			*slot(fp, 0) = *slot(fp, ip.A)
			goto tailCall
		case code.TailCall2:
			*slot(fp, 0), *slot(fp, 1) = *slot(fp, ip.A), *slot(fp, ip.B)
			goto tailCall
		case code.TailCall3:
			*slot(fp, 0), *slot(fp, 1), *slot(fp, 2) = *slot(fp, ip.A), *slot(fp, ip.B), *slot(fp, ip.C)
			goto tailCall
		case code.Return:
			result := m.fetch(fp, ip.A)
			ip, fp = m.leave(fp)
			*slot(fp, ip.Dst) = result
		default:
			goto execute
		}
		ip = next(ip)
		continue
	built:
		if ip = next(ip); top > m.heapEnd {
			goto pause
		}
		continue
	call:
		fp = unsafe.Add(fp, uintptr(ip.Shape)*8)
		*(*word)(unsafe.Add(fp, -8)) = word(m.address(ip))<<32 | word(ip.Shape)*8
		ip = skip(ip, ip.To)
		if m.fuel--; m.fuel <= 0 || uintptr(fp) > m.lastFrame {
			why = afterCall
			goto pause
		}
		continue
	tailCall:
		if m.fuel--; m.fuel <= 0 {
			m.from, why = m.address(ip)/code.Size, afterTailCall
			ip = skip(ip, ip.To)
			goto pause
		}
	jump:
		ip = skip(ip, ip.To)
	}
execute:
	why = atInstruction
pause:
	m.pc, m.fp = m.address(ip)/code.Size, int(uintptr(fp)-uintptr(unsafe.Pointer(unsafe.SliceData(m.stack.Words))))/8
	m.Store.Top = int(top)
	return why
}
