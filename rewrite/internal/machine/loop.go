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

type instruction = code.Instruction

func slot(fp unsafe.Pointer, i code.Operand) *word { return (*word)(unsafe.Add(fp, uintptr(i)*8)) }

func elements(heap unsafe.Pointer, list word) unsafe.Pointer { return unsafe.Add(heap, list>>32*8) }

func fetch(fp, constants unsafe.Pointer, o code.Operand) word {
	if o.IsConstant() {
		return *slot(constants, o&^code.ConstantBit)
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

func distance(from, to unsafe.Pointer) int { return int(uintptr(to) - uintptr(from)) }

// loop runs instructions until it needs something. The compiler has checked
// every index that it uses, and it makes no call, so its variables stay in registers.
func (m *Machine) loop() (why pause) {
	var (
		program   = unsafe.Pointer(unsafe.SliceData(m.Code))
		stack     = unsafe.Pointer(unsafe.SliceData(m.stack.Words))
		heap      = unsafe.Pointer(unsafe.SliceData(m.Store.Heap.Words))
		constants = unsafe.Pointer(unsafe.SliceData(m.Constants.Keys.Words))
		stackEnd  = uintptr(stack) + uintptr(m.stackLimit)*8
		heapEnd   = word(m.Store.Limit)
		top       = word(m.Store.Top)
		ip        = &m.Code[m.pc]
		fp        = unsafe.Add(stack, m.fp*8)
		fuel      = m.fuel
	)
	for {
		ip.Hits++
		switch ip.Op {
		case code.Move:
			*slot(fp, ip.Dst) = fetch(fp, constants, ip.A)
		case code.Jump:
			goto jump
		case code.Mark:
			*slot(fp, ip.Dst) = word(distance(program, unsafe.Pointer(ip))+int(ip.To)) << 32
		case code.JumpVia:
			ip = (*instruction)(unsafe.Add(program, *slot(fp, ip.A)>>32))
			if fuel--; fuel <= 0 {
				goto pause
			}
			continue

		case code.Is:
			if *slot(fp, ip.A) != ip.K {
				goto jump
			}
		case code.Same:
			if fetch(fp, constants, ip.A) != fetch(fp, constants, ip.B) {
				goto jump
			}
		case code.Differ:
			if fetch(fp, constants, ip.A) == fetch(fp, constants, ip.B) {
				goto jump
			}
		case code.HasTag:
			if !fetch(fp, constants, ip.A).In(ip.K) {
				goto jump
			}
		case code.Equal:
			if a, b := fetch(fp, constants, ip.A), fetch(fp, constants, ip.B); a != b {
				if (a & b).IsPointer() {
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
			w := fetch(fp, constants, ip.A)
			if !w.IsPair() {
				goto jump
			}
			*slot(fp, ip.Dst), *slot(fp, ip.Dst+1) = *slot(elements(heap, w), 0), tail(heap, w)
		case code.Advance:
			if w := *slot(fp, ip.Dst); w.IsPair() {
				*slot(fp, ip.Dst), ip = tail(heap, w), skip(ip, ip.To)
				if fuel--; fuel <= 0 {
					goto pause
				}
				continue
			}
		case code.Seek:
			w, wanted := *slot(fp, ip.Dst), fetch(fp, constants, ip.A)
			for ; w.IsPair(); w = tail(heap, w) {
				if head := *slot(elements(heap, w), 0); head == wanted || (head & wanted).IsPointer() {
					break
				}
				fuel--
			}
			if *slot(fp, ip.Dst) = w; !w.IsPair() {
				goto jump
			}
		case code.Take:
			if *slot(fp, ip.Dst)&ip.K != 0 {
				goto jump
			}
			*slot(fp, ip.Dst) |= ip.K

		case code.Build, code.BuildReturn:
			list, cells := top<<32|word(ip.Shape), unsafe.Add(heap, top*8)
			*slot(cells, 0) = ip.K
			for i := range code.Operand(ip.N) {
				*slot(cells, i+1) = fetch(fp, constants, *(*code.Operand)(unsafe.Add(unsafe.Pointer(&ip.A), 4*i)))
			}
			top += word(ip.N) + 1
			if ip.Op == code.BuildReturn {
				link := *(*word)(unsafe.Add(fp, -8))
				ip, fp = (*instruction)(unsafe.Add(program, link>>32)), unsafe.Add(fp, -int(uint32(link)))
			}
			*slot(fp, ip.Dst) = list
			if top > heapEnd {
				ip = next(ip)
				goto pause
			}
		case code.Less:
			a, b := fetch(fp, constants, ip.A), fetch(fp, constants, ip.B)
			if a.Tag() != store.Small || b.Tag() != store.Small {
				goto execute
			}
			*slot(fp, ip.Dst) = store.Nil
			if int64(a) < int64(b) {
				*slot(fp, ip.Dst) = store.True
			}
		case code.Plus, code.Minus:
			a, b := fetch(fp, constants, ip.A), fetch(fp, constants, ip.B)
			n := a.Int() + b.Int()
			if ip.Op == code.Minus {
				n = a.Int() - b.Int()
			}
			if a.Tag() != store.Small || b.Tag() != store.Small || !store.FitsSmall(n) {
				goto execute
			}
			*slot(fp, ip.Dst) = store.Int(n)

		case code.Call:
			size := uintptr(ip.Shape) * 8
			frame := unsafe.Add(fp, size)
			for i := range code.Operand(ip.N) {
				*slot(frame, i) = fetch(fp, constants, *(*code.Operand)(unsafe.Add(unsafe.Pointer(&ip.A), 4*i)))
			}
			*(*word)(unsafe.Add(frame, -8)) = word(distance(program, unsafe.Pointer(ip)))<<32 | word(size)
			ip, fp = skip(ip, ip.To), frame
			if fuel--; fuel <= 0 || uintptr(fp) > stackEnd {
				why = afterCall
				goto pause
			}
			continue
		case code.TailCall:
			a, b, c, d := fetch(fp, constants, ip.A), fetch(fp, constants, ip.B), fetch(fp, constants, ip.C), fetch(fp, constants, ip.D)
			*slot(fp, 0), *slot(fp, 1), *slot(fp, 2), *slot(fp, 3) = a, b, c, d
			if fuel--; fuel <= 0 {
				m.from, why = distance(program, unsafe.Pointer(ip))/code.Size, afterTailCall
				ip = skip(ip, ip.To)
				goto pause
			}
			goto jump
		case code.Return:
			result, link := fetch(fp, constants, ip.A), *(*word)(unsafe.Add(fp, -8))
			ip, fp = (*instruction)(unsafe.Add(program, link>>32)), unsafe.Add(fp, -int(uint32(link)))
			*slot(fp, ip.Dst) = result
		default:
			goto execute
		}
		ip = next(ip)
		continue
	jump:
		ip = skip(ip, ip.To)
	}
execute:
	why = atInstruction
pause:
	m.pc, m.fp = distance(program, unsafe.Pointer(ip))/code.Size, distance(stack, fp)/8
	m.Store.Top, m.fuel = int(top), fuel
	return why
}
