package types

// Sizes gives the layout of types in memory, in bytes, for package unsafe.
// A negative size or offset means that the type is too large.
type Sizes interface {
	// Alignof returns the alignment of a variable of type T, at least 1.
	Alignof(T Type) int64

	// Offsetsof returns where each field lies in a struct of those fields.
	Offsetsof(fields []*Var) []int64

	// Sizeof returns the size of a variable of type T.
	Sizeof(T Type) int64
}

// StdSizes is a simple layout: scalars are aligned to their size up to MaxAlign, strings and
// interfaces take two words and slices three, and nothing is padded at its end.
// For the layout that the compiler uses, see [SizesFor].
type StdSizes struct {
	WordSize int64 // at least 4
	MaxAlign int64 // at least 1
}

func (s *StdSizes) layout() *layout { return &layout{word: s.WordSize, maxAlign: s.MaxAlign} }

// Alignof returns the alignment of a variable of type T.
func (s *StdSizes) Alignof(T Type) int64 { return s.layout().Alignof(T) }

// Offsetsof returns where each field lies in a struct of those fields.
func (s *StdSizes) Offsetsof(fields []*Var) []int64 { return s.layout().Offsetsof(fields) }

// Sizeof returns the size of a variable of type T.
func (s *StdSizes) Sizeof(T Type) int64 { return s.layout().Sizeof(T) }

// SizesFor returns the layout that a compiler, "gc" or "gccgo", uses for an architecture,
// or nil if the pair is unknown. This toolchain lays types out as "gc".
func SizesFor(compiler, arch string) Sizes {
	var word, maxAlign int64
	gccgo := compiler == "gccgo"
	switch arch {
	case "amd64", "arm64", "loong64", "mips64", "mips64le", "ppc64", "ppc64le", "riscv64", "s390x", "sparc64", "wasm":
		word, maxAlign = 8, 8
	case "386":
		word, maxAlign = 4, 4
	case "arm", "mips", "mipsle":
		if word, maxAlign = 4, 4; gccgo {
			maxAlign = 8
		}
	case "amd64p32":
		word, maxAlign = 4, 8
	default:
		return nil
	}
	switch {
	case compiler == "gc":
		return &layout{word: word, maxAlign: maxAlign, padded: true}
	case gccgo:
		return &StdSizes{word, maxAlign}
	}
	return nil
}

type layout struct {
	word, maxAlign int64
	padded         bool // sizes are multiples of alignments, and no field's address lies past its struct
}

const (
	tooLarge = -1
	maxInt64 = 1<<63 - 1
)

func (l *layout) Sizeof(t Type) int64 {
	size, _ := l.measure(t)
	return size
}

func (l *layout) Alignof(t Type) int64 {
	_, align := l.measure(t)
	return align
}

func (l *layout) Offsetsof(fields []*Var) []int64 {
	offsets := make([]int64, len(fields))
	l.place(fields, offsets)
	return offsets
}

func (l *layout) measure(t Type) (size, align int64) {
	size, align = l.word, l.word
	switch u := t.Underlying().(type) {
	case *Basic:
		switch {
		case u.info&IsString != 0:
			size *= 2
		case u.info&IsComplex != 0:
			size, align = int64(u.size), int64(u.size/2)
		case u.size != 0:
			size, align = int64(u.size), int64(u.size)
		}
	case *Interface:
		size *= 2
	case *Slice:
		size *= 3
	case *Array:
		return l.measureArray(u)
	case *Struct:
		size, align = l.place(u.fields, nil)
		if isAlign64(t) {
			align = 8
		}
		if l.padded {
			size = roundUp(size, align)
		}
		return size, align
	}
	return size, max(1, min(align, l.maxAlign))
}

func (l *layout) measureArray(t *Array) (size, align int64) {
	size, align = l.measure(t.elem)
	if t.length <= 0 || size == 0 {
		return 0, align
	}
	stride := roundUp(size, align)
	if stride < 0 || t.length-1 > (maxInt64-size)/stride {
		return tooLarge, align
	}
	return stride*(t.length-1) + size, align
}

// place lays out fields, storing their offsets unless offsets is nil, and returns where they end.
func (l *layout) place(fields []*Var, offsets []int64) (end, align int64) {
	align = 1
	for i, field := range fields {
		size, fieldAlign := l.measure(field.typ)
		align = max(align, fieldAlign)
		end = roundUp(end, fieldAlign)
		if offsets != nil {
			offsets[i] = end
		}
		if l.padded && size == 0 && end > 0 && i == len(fields)-1 {
			size = 1
		}
		if end < 0 || size < 0 || size > maxInt64-end {
			end = tooLarge
		} else {
			end += size
		}
	}
	return end, align
}

func roundUp(size, align int64) int64 {
	if size < 0 || size > maxInt64-(align-1) {
		return tooLarge
	}
	return (size + align - 1) / align * align
}

// isAlign64 recognizes the empty marker that aligns 64-bit atomic values on every target.
func isAlign64(t Type) bool {
	named := asNamed(t)
	if named == nil || named.obj.name != "align64" || named.obj.pkg == nil {
		return false
	}
	return named.obj.pkg.path == "sync/atomic" || named.obj.pkg.path == "internal/runtime/atomic"
}
