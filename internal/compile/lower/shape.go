package lower

import (
	"math"

	"tsgo/internal/compile/ir"
	"tsgo/internal/compile/ssa"
	"tsgo/internal/object"
)

// word is the machine type of int and uintptr.
const word = ssa.I64

// A leaf is one scalar of a small value.
type leaf struct {
	typ    ssa.Type
	traced bool // a pointer that the collector follows; an interface's first word is not
	offset int32
}

// A shape is what lowering has worked out about a type.
type shape struct {
	t        *ir.Type
	size     int32 // saturated: what is larger is only ever pointed to
	small    bool
	pointers bool
	plain    bool // == compares the bytes
	leaves   []leaf

	// The rest is filled in on demand.
	mask               object.Bitmap
	descriptor, layout string
	mapLayout          *mapLayout
	plan, methodPlan   *plan
	methodKeys         []string
	itabs              map[*ir.Type]string
	scratch            ssa.SlotID
	scratchOwner       int32 // the serial number of the function that has the slot
	markedIn           int32 // likewise, of the last to put the type in an interface
}

// width is the number of parts of a value: its leaves, or else its address.
func (s *shape) width() int {
	if s.small {
		return len(s.leaves)
	}
	return 1
}

func (l *Lowerer) shape(t *ir.Type) *shape {
	if int(t.ID) < len(l.shapes) {
		if s := l.shapes[t.ID]; s != nil {
			return s
		}
	}
	s := &shape{t: t, size: int32(min(t.Size(), math.MaxInt32)), small: t.IsSmall(), pointers: t.HasPointers()}
	s.plain = l.isPlain(t)
	if s.small && s.size > 0 {
		s.leaves = l.leavesOf(t, s.size)
	}
	for len(l.shapes) <= int(t.ID) {
		l.shapes = append(l.shapes, nil)
	}
	l.shapes[t.ID] = s
	return s
}

func (l *Lowerer) basicShape(kind ir.Kind) *shape { return l.shape(l.unit.Basic(kind)) }

// record returns the shape of a struct with fields of the given types.
func (l *Lowerer) record(types ...*ir.Type) *shape {
	fields := make([]ir.Field, len(types))
	for i, t := range types {
		fields[i] = ir.Field{Name: ir.Name{Name: "F"}, Type: t}
	}
	return l.shape(l.unit.Struct(fields))
}

func (l *Lowerer) arrayShape(elem *ir.Type, length int) *shape {
	return l.shape(l.unit.Array(elem, int64(length)))
}

// words returns the shape of a record of the runtime's: some pointers, then some integers.
func (l *Lowerer) words(pointers, integers int) *shape {
	return l.record(l.arrayShape(l.unit.Basic(ir.UnsafePointer), pointers).t, l.arrayShape(l.unit.Basic(ir.Uintptr), integers).t)
}

func (s *shape) offset(field int) int32 { return int32(s.t.Offset(field)) }

func (l *Lowerer) leavesOf(t *ir.Type, size int32) []leaf {
	pointer, length := leaf{ssa.Ptr, true, 0}, leaf{word, false, l.wordSize}
	switch t.Kind() {
	case ir.Float32:
		return []leaf{{typ: ssa.F32}}
	case ir.Float64:
		return []leaf{{typ: ssa.F64}}
	case ir.Complex64:
		return []leaf{{typ: ssa.F32}, {typ: ssa.F32, offset: 4}}
	case ir.Complex128:
		return []leaf{{typ: ssa.F64}, {typ: ssa.F64, offset: 8}}
	case ir.Pointer, ir.UnsafePointer, ir.Map, ir.Chan, ir.Function:
		return []leaf{pointer}
	case ir.String:
		return []leaf{pointer, length}
	case ir.Slice:
		return []leaf{pointer, length, {word, false, 2 * l.wordSize}}
	case ir.Interface:
		return []leaf{{typ: ssa.Ptr}, {ssa.Ptr, true, l.wordSize}}
	case ir.Array:
		return l.shape(t.Elem()).leaves
	case ir.Struct:
		var leaves []leaf
		for i, field := range t.Fields() {
			for _, inner := range l.shape(field.Type).leaves {
				inner.offset += int32(t.Offset(i))
				leaves = append(leaves, inner)
			}
		}
		return leaves
	}
	return []leaf{{typ: ssa.IntType(size)}}
}

func (l *Lowerer) isPlain(t *ir.Type) bool {
	switch kind := t.Kind(); kind {
	case ir.Bool, ir.Pointer, ir.UnsafePointer, ir.Chan:
		return true
	case ir.Array:
		return l.shape(t.Elem()).plain || t.Len() == 0 && t.IsComparable()
	case ir.Struct:
		covered := int64(0)
		for _, field := range t.Fields() {
			if !l.shape(field.Type).plain {
				return false
			}
			if field.Name.Name != "_" {
				covered += field.Type.Size()
			}
		}
		return covered == t.Size()
	default:
		return kind.IsInteger()
	}
}

// mask returns the bitmap of the words of s that the collector follows.
func (l *Lowerer) mask(s *shape) object.Bitmap {
	switch {
	case !s.pointers || s.mask != nil:
	case s.t.PointerBytes() >= math.MaxInt32:
		l.Errors = append(l.Errors, Error{l.function.pos, "type " + s.t.String() + " is too large: it has pointers beyond 2 GB"})
		s.mask = object.Bitmap{1}
	default:
		s.mask = l.markPointers(nil, s, 0)
	}
	return s.mask
}

func (l *Lowerer) markPointers(mask object.Bitmap, s *shape, offset int32) object.Bitmap {
	switch {
	case !s.pointers:
	case s.small:
		for _, leaf := range s.leaves {
			if leaf.traced {
				mask = mask.With(int((offset + leaf.offset) / l.wordSize))
			}
		}
	case s.t.Kind() == ir.Array:
		elem := l.shape(s.t.Elem())
		for i := range int32(s.t.Len()) {
			mask = l.markPointers(mask, elem, offset+i*elem.size)
		}
	default:
		for i, field := range s.t.Fields() {
			mask = l.markPointers(mask, l.shape(field.Type), offset+s.offset(i))
		}
	}
	return mask
}

// shortMask returns the mask of a type of at most 32 words as a number.
func (l *Lowerer) shortMask(s *shape) (bits uint32) {
	for i, b := range l.mask(s) {
		bits |= uint32(b) << (8 * i)
	}
	return bits
}

// containsKind reports whether a comparison of two values of type t reaches one whose kind passes the test.
func containsKind(t *ir.Type, test func(ir.Kind) bool) bool {
	switch t.Kind() {
	case ir.Array:
		return t.Len() > 0 && containsKind(t.Elem(), test)
	case ir.Struct:
		for _, field := range t.Fields() {
			if field.Name.Name != "_" && containsKind(field.Type, test) {
				return true
			}
		}
		return false
	}
	return test(t.Kind())
}
