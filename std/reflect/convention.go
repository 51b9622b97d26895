package reflect

import (
	"internal/abi"
	"math"
	"sync"
	"unsafe"
)

// This file repeats the compiler's calling convention, which docs/abi.md describes.

// registers holds arguments or results. Those that are pointers are kept where the collector sees them.
type registers struct {
	integers [integerRegisters]uintptr
	pointers [integerRegisters]unsafe.Pointer
	floats   [floatRegisters]float64
}

// capture and release move the marked registers between the two arrays. No safe point may come
// between them and the machine's registers: a pointer is invisible while it is only an integer.
//
//go:nosplit
func (r *registers) capture(marked uint32) {
	for i := range r.pointers {
		if marked>>i&1 != 0 {
			r.pointers[i] = *(*unsafe.Pointer)(unsafe.Pointer(&r.integers[i]))
		}
	}
}

//go:nosplit
func (r *registers) release(marked uint32) {
	for i := range r.pointers {
		if marked>>i&1 != 0 {
			r.integers[i] = uintptr(r.pointers[i])
		}
	}
}

type leafClass uint8

const (
	integerLeaf leafClass = iota
	pointerLeaf
	floatLeaf
)

// A leaf is a scalar within a value, and its register.
type leaf struct {
	class                  leafClass
	size, offset, register uint8
}

// A place is where one argument or result travels.
type place struct {
	t       *abi.Type
	leaves  []leaf
	inBlock bool
	offset  uintptr
}

// A transfer is the places of all arguments, or of all results.
type transfer struct {
	places   []place
	block    *abi.Type // nil if everything is in registers
	integers int       // how many such registers the places take
	pointers uint32    // which of them hold pointers
}

// A convention tells how to call functions of one type.
type convention struct {
	in, out                 transfer
	paramBlock, resultBlock int // the registers for the blocks' addresses
}

type conventionKey struct {
	t        *abi.FuncType
	receiver bool
}

var conventions struct {
	sync.RWMutex
	known map[conventionKey]*convention
}

// conventionOf describes calls of a function, or of a method, whose receiver takes the first register.
func conventionOf(t *abi.FuncType, receiver bool) *convention {
	key := conventionKey{t, receiver}
	conventions.RLock()
	c := conventions.known[key]
	conventions.RUnlock()
	if c == nil {
		c = newConvention(t, receiver)
		conventions.Lock()
		if conventions.known == nil {
			conventions.known = map[conventionKey]*convention{}
		}
		conventions.known[key] = c
		conventions.Unlock()
	}
	return c
}

func newConvention(t *abi.FuncType, receiver bool) *convention {
	c, first, limit := &convention{}, 0, integerRegisters
	if receiver {
		first = 1
	}
	if c.out.assign(t.Results(), 0, limit) {
		limit--
	}
	if c.in.assign(t.Params(), first, limit) {
		c.in.assign(t.Params(), first, limit-1)
	}
	c.in.layOutBlock()
	c.out.layOutBlock()
	c.in.pointers |= uint32(first)
	c.paramBlock, c.resultBlock = c.in.integers, c.in.integers
	if c.in.block != nil {
		c.in.pointers |= 1 << c.paramBlock
		c.resultBlock++
	}
	if c.out.block != nil {
		c.in.pointers |= 1 << c.resultBlock
	}
	return c
}

// assign hands out the integer registers from first up to limit, and reports whether anything overflowed.
func (tr *transfer) assign(types []abi.Ref, first, limit int) (overflowed bool) {
	*tr = transfer{places: make([]place, len(types)), integers: first}
	floats := 0
	for i := range types {
		p := &tr.places[i]
		p.t = types[i].Type()
		leaves, small := appendLeaves(nil, p.t, 0)
		nextInteger, nextFloat, pointers := tr.integers, floats, tr.pointers
		for j := range leaves {
			counter := &nextInteger
			if leaves[j].class == floatLeaf {
				counter = &nextFloat
			} else if leaves[j].class == pointerLeaf {
				pointers |= 1 << nextInteger
			}
			leaves[j].register = uint8(*counter)
			*counter++
		}
		if small && nextInteger <= limit && nextFloat <= floatRegisters {
			p.leaves, tr.integers, floats, tr.pointers = leaves, nextInteger, nextFloat, pointers
		} else {
			p.inBlock, overflowed = true, true
		}
	}
	return overflowed
}

func (tr *transfer) layOutBlock() {
	var block record
	for i := range tr.places {
		if p := &tr.places[i]; p.inBlock {
			p.offset = block.add(p.t)
		}
	}
	if block.size > 0 {
		tr.block = block.layout()
	}
}

func appendLeaves(leaves []leaf, t *abi.Type, offset uintptr) (_ []leaf, small bool) {
	add := func(size uintptr, classes ...leafClass) {
		for i, class := range classes {
			leaves = append(leaves, leaf{class: class, size: uint8(size), offset: uint8(offset + uintptr(i)*size)})
		}
	}
	switch kind := kindOf(t); {
	case t.Size == 0:
	case kind == Array && t.Array().Len > 1:
		return leaves, false
	case kind == Array:
		return appendLeaves(leaves, t.Elem(), offset)
	case kind == Struct:
		fields := t.Struct().Fields()
		for i := range fields {
			if leaves, small = appendLeaves(leaves, fields[i].Type(), offset+fields[i].Offset); !small {
				return leaves, false
			}
		}
	case floatKinds.has(kind):
		add(t.Size, floatLeaf)
	case complexKinds.has(kind):
		add(t.Size/2, floatLeaf, floatLeaf)
	case pointerKinds.has(kind):
		add(abi.WordSize, pointerLeaf)
	case kind == String:
		add(abi.WordSize, pointerLeaf, integerLeaf)
	case kind == Slice:
		add(abi.WordSize, pointerLeaf, integerLeaf, integerLeaf)
	case kind == Interface:
		add(abi.WordSize, integerLeaf, pointerLeaf)
	default:
		add(t.Size, integerLeaf)
	}
	return leaves, len(leaves) <= abi.MaxLeaves
}

// put places v, which has the place's type. The block may be on the stack, so its address must not escape.
func (p *place) put(v Value, r *registers, block unsafe.Pointer) {
	keepOffStack(v.ptr)
	from := v.memory()
	if p.inBlock {
		typedMove(p.t, unsafe.Add(block, p.offset), from)
	}
	for _, leaf := range p.leaves {
		switch part := unsafe.Add(from, leaf.offset); leaf.class {
		case pointerLeaf:
			r.pointers[leaf.register] = *(*unsafe.Pointer)(part)
		case integerLeaf:
			r.integers[leaf.register] = uintptr(loadBits(part, uintptr(leaf.size)))
		default:
			// riscv64 reads a float32 as NaN unless the bits above it are ones. Other machines ignore them.
			box := uint64(math.MaxUint64) << (8 * leaf.size)
			r.floats[leaf.register] = math.Float64frombits(box | loadBits(part, uintptr(leaf.size)))
		}
	}
}

// take returns a copy of the value in the place.
func (p *place) take(r *registers, block unsafe.Pointer) Value {
	switch {
	case p.inBlock:
		return copyOf(p.t, unsafe.Add(block, p.offset), 0)
	case p.t.IsDirect():
		return Value{p.t, r.pointers[p.leaves[0].register], flag(p.t.Kind)}
	}
	v := fresh(p.t, 0)
	for _, leaf := range p.leaves {
		switch part := unsafe.Add(v.ptr, leaf.offset); leaf.class {
		case pointerLeaf:
			*(*unsafe.Pointer)(part) = r.pointers[leaf.register]
		case integerLeaf:
			storeBits(part, uintptr(leaf.size), uint64(r.integers[leaf.register]))
		default:
			storeBits(part, uintptr(leaf.size), math.Float64bits(r.floats[leaf.register]))
		}
	}
	return v
}

func (tr *transfer) takeAll(r *registers, block unsafe.Pointer) []Value {
	if len(tr.places) == 0 {
		return nil
	}
	values := make([]Value, len(tr.places))
	for i := range values {
		values[i] = tr.places[i].take(r, block)
	}
	return values
}
