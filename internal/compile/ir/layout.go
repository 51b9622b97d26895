package ir

// MaxLeaves is the most scalars that a Small value has.
const MaxLeaves = 6

// ShortArraySize is the frame space for a slice that does not escape, and whose capacity is not constant.
const ShortArraySize = 64

// TooLarge caps every size, so that sizes never overflow. No real type is this large.
const TooLarge = 1 << 50

type layout struct {
	known        bool
	small        bool
	comparable   bool
	hasPointers  bool
	align        int32
	leaves       int32 // meaningful if small
	size         int64
	pointerBytes int64
	offsets      []int64
}

// Size returns the size of t in bytes. This and the other layout methods need a type that is not generic.
func (t *Type) Size() int64 { return t.laidOut().size }

// Align returns the alignment of t in bytes.
func (t *Type) Align() int { return int(t.laidOut().align) }

// Offset returns the offset of a struct's field.
func (t *Type) Offset(field int) int64 { return t.laidOut().offsets[field] }

// PointerBytes returns the length of the prefix of t that can hold pointers.
func (t *Type) PointerBytes() int64 { return t.laidOut().pointerBytes }

// HasPointers reports whether the collector must look into a t.
func (t *Type) HasPointers() bool { return t.laidOut().hasPointers }

// IsSmall reports whether a t can live in registers: it has size zero, or at
// most MaxLeaves scalars and no array of two or more elements.
func (t *Type) IsSmall() bool { return t.laidOut().small }

// IsComparable reports whether == is defined on t.
func (t *Type) IsComparable() bool { return t.laidOut().comparable }

// IsDirect reports whether a t is just one pointer, which an interface holds in its data word.
func (t *Type) IsDirect() bool {
	l := t.laidOut()
	return l.hasPointers && l.size == int64(t.unit.PointerSize)
}

func (t *Type) laidOut() *layout {
	t = t.Underlying()
	if !t.layout.known {
		t.layOut()
	}
	return &t.layout
}

func (t *Type) layOut() {
	l, word := &t.layout, int32(t.unit.PointerSize)
	l.comparable = t.kind != Slice && t.kind != Map && t.kind != Function
	switch t.kind {
	case Bool, Int8, Uint8:
		l.scalars(1, 1, 0, word)
	case Int16, Uint16:
		l.scalars(1, 2, 0, word)
	case Int32, Uint32, Float32:
		l.scalars(1, 4, 0, word)
	case Int64, Uint64, Float64:
		l.scalars(1, 8, 0, word)
	case Int, Uint, Uintptr:
		l.scalars(1, word, 0, word)
	case Complex64:
		l.scalars(2, 4, 0, word)
	case Complex128:
		l.scalars(2, 8, 0, word)
	case Pointer, UnsafePointer, Map, Chan, Function:
		l.scalars(1, word, 1, word)
	case String:
		l.scalars(2, word, 1, word)
	case Interface:
		l.scalars(2, word, 2, word)
	case Slice:
		l.scalars(3, word, 1, word)
	case Array:
		l.array(t.elem.laidOut(), t.length)
	case Struct:
		l.structure(t.fields)
	default:
		panic("no layout for " + t.LinkName())
	}
	l.known, l.hasPointers = true, l.pointerBytes > 0
	if l.size == 0 {
		l.small, l.leaves = true, 0
	}
}

func (l *layout) scalars(count, size, pointerPrefix, word int32) {
	l.small, l.leaves, l.align = true, count, min(size, word)
	l.size, l.pointerBytes = int64(count*size), int64(pointerPrefix*size)
}

func (l *layout) array(elem *layout, length int64) {
	l.align, l.comparable = elem.align, elem.comparable
	l.small, l.leaves = length == 1 && elem.small, elem.leaves
	l.size = TooLarge
	if elem.size == 0 || length <= TooLarge/elem.size {
		l.size = elem.size * length
	}
	if length > 0 && elem.hasPointers {
		l.pointerBytes = l.size - elem.size + elem.pointerBytes
	}
}

func (l *layout) structure(fields []Field) {
	l.small, l.align, l.offsets = true, 1, make([]int64, len(fields))
	endsEmpty := false
	for i := range fields {
		field := fields[i].Type.laidOut()
		l.align = max(l.align, field.align)
		l.offsets[i] = roundUp(l.size, field.align)
		l.size = min(l.offsets[i]+field.size, TooLarge)
		if field.hasPointers {
			l.pointerBytes = l.offsets[i] + field.pointerBytes
		}
		l.leaves = min(l.leaves+field.leaves, MaxLeaves+1)
		l.small = l.small && field.small && l.leaves <= MaxLeaves
		l.comparable = l.comparable && field.comparable
		endsEmpty = field.size == 0
	}
	if endsEmpty && l.size > 0 {
		l.size++ // the address of the last field must stay inside the object
	}
	l.size = roundUp(l.size, l.align)
}

func roundUp(size int64, align int32) int64 { return (size + int64(align-1)) &^ int64(align-1) }
