package reflect

import (
	"internal/abi"
	"math/bits"
	"sync"
	"sync/atomic"
	"unsafe"
)

// The arena holds the descriptors made at run time. They use 32-bit references, so they have to lie
// in or near the program's image. Nothing in it is ever freed.
const arenaWords = 128 << 20 / 8

// maxMaskedBytes is the compiler's limit on the part of a type that a pointer mask covers.
const maxMaskedBytes = 64 << 20

var (
	constructing sync.Mutex // guards arenaUsed, mapLayouts and additions to unnamedTypes
	arenaUsed    uintptr    // in elements
	mapLayouts   []*abi.MapLayout

	// unnamedTypes finds the one descriptor of each unnamed type, whether compiled or constructed.
	unnamedTypes atomic.Pointer[typeTable]
	listTypes    sync.Once
)

// A typeTable is a hash table that needs no lock to read. A full one is replaced.
type typeTable struct {
	buckets []atomic.Pointer[typeEntry]
	count   int
}

type typeEntry struct {
	t    *abi.Type
	next *typeEntry
}

// reserve returns zeroed memory directly after what it returned last.
func reserve(size uintptr) unsafe.Pointer {
	start, words := arenaUsed, (size+7)/8
	if words >= arenaWords-start {
		panic("reflect: the types made at run time, which are never freed, exceed their limit of 128 MB")
	}
	arenaUsed += words
	return unsafe.Pointer(&arenaUpTo(arenaUsed)[start])
}

func mixAddress(hash uintptr, t *abi.Type) uintptr {
	return (hash + uintptr(unsafe.Pointer(t))) * 0x9e3779b1 >> 7
}

func mixText(hash uintptr, text string) uintptr {
	for i := range len(text) {
		hash = (hash + uintptr(text[i])) * 0x9e3779b1
		hash ^= hash >> 15
	}
	return hash
}

func (table *typeTable) bucket(hash uintptr) *atomic.Pointer[typeEntry] {
	return &table.buckets[hash&uintptr(len(table.buckets)-1)]
}

// candidates lists the known types that may have the given hash.
func candidates(hash uintptr) *typeEntry {
	if table := unnamedTypes.Load(); table != nil {
		return table.bucket(hash).Load()
	}
	return nil
}

func hashStructure(t *abi.Type) uintptr {
	hash := uintptr(t.Kind)
	switch t.Kind {
	case abi.Interface:
	case abi.Func:
		for _, list := range [...][]abi.Ref{t.Func().Params(), t.Func().Results()} {
			for i := range list {
				hash = mixAddress(hash, list[i].Type())
			}
		}
	case abi.Struct:
		for i := range t.Struct().Fields() {
			field := &t.Struct().Fields()[i]
			name := field.NameRef.Name()
			hash = mixAddress(mixText(mixText(hash, name.Text()), name.Tag()), field.Type())
		}
	case abi.Array:
		hash = mixAddress(hash+t.Array().Len<<7, t.Elem())
	case abi.Map:
		hash = mixAddress(mixAddress(hash, t.Map().KeyRef.Type()), t.Elem())
	default:
		hash = mixAddress(hash, t.Elem())
	}
	return hash
}

func (table *typeTable) add(t *abi.Type) {
	bucket := table.bucket(hashStructure(t))
	bucket.Store(&typeEntry{t, bucket.Load()})
	table.count++
}

func register(t *abi.Type) {
	table := unnamedTypes.Load()
	if table.add(t); table.count <= 2*len(table.buckets) {
		return
	}
	larger := &typeTable{buckets: make([]atomic.Pointer[typeEntry], 4*len(table.buckets))}
	for i := range table.buckets {
		for entry := table.buckets[i].Load(); entry != nil; entry = entry.next {
			larger.add(entry.t)
		}
	}
	unnamedTypes.Store(larger)
}

// construct returns the descriptor that build writes, or else an equal one that exists already.
func construct(build func() *abi.Type) *abi.Type {
	listTypes.Do(func() {
		unnamedTypes.Store(&typeTable{buckets: make([]atomic.Pointer[typeEntry], 1024)})
		for _, t := range listedTypes() {
			register(t)
		}
	})
	constructing.Lock()
	keptArena, keptLayouts := arenaUsed, len(mapLayouts)
	defer func() {
		clear(arenaUpTo(arenaUsed)[keptArena:arenaUsed])
		arenaUsed, mapLayouts = keptArena, mapLayouts[:keptLayouts]
		constructing.Unlock()
	}()
	t := build()
	for entry := candidates(hashStructure(t)); entry != nil; entry = entry.next {
		if withTags.sameUnderlying(entry.t, t) {
			return entry.t
		}
	}
	t.Hash = uint32(mixAddress(0, t))
	register(t)
	keptArena, keptLayouts = arenaUsed, len(mapLayouts)
	return t
}

// newDescriptor starts a descriptor of the given size, for a type that is represented like model.
func newDescriptor(size uintptr, model *abi.Type) *abi.Type {
	t := (*abi.Type)(reserve(size))
	*t = abi.Type{
		Size: model.Size, PtrBytes: model.PtrBytes, Flags: model.Flags,
		Align: model.Align, FieldAlign: model.FieldAlign, Kind: model.Kind,
	}
	t.MaskRef.Set(model.MaskRef.Pointer())
	return t
}

func newName(flags abi.Name, text, tag string) unsafe.Pointer {
	if text == "" {
		return nil
	}
	encoded := appendCounted([]byte{byte(flags)}, text)
	if tag != "" {
		encoded[0] |= byte(abi.NameHasTag)
		encoded = appendCounted(encoded, tag)
	}
	p := reserve(uintptr(len(encoded)))
	copy(unsafe.Slice((*byte)(p), len(encoded)), encoded)
	return p
}

func appendCounted(b []byte, text string) []byte {
	length := len(text)
	for ; length >= 0x80; length >>= 7 {
		b = append(b, byte(length)|0x80)
	}
	return append(append(b, byte(length)), text...)
}

// A record works out the memory layout of a struct or array.
type record struct {
	size, pointerBytes uintptr
	align              uint8
	runs               []run // those with pointers
	lacking            abi.Flags
	overflowed         bool
}

// A run is count adjacent values of one type.
type run struct {
	t             *abi.Type
	offset, count uintptr
}

// add appends a field and returns its offset.
func (r *record) add(t *abi.Type) uintptr { return r.addRun(t, 1) }

func (r *record) addRun(t *abi.Type, count uintptr) uintptr {
	r.pad(t.Align)
	offset := r.size
	high, size := bits.Mul(uint(t.Size), uint(count))
	r.size += uintptr(size)
	r.overflowed = r.overflowed || high != 0 || r.size < offset
	r.lacking |= ^t.Flags
	if t.HasPointers() && count > 0 {
		r.pointerBytes = r.size - t.Size + t.PtrBytes
		r.runs = append(r.runs, run{t, offset, count})
	}
	return offset
}

func (r *record) pad(align uint8) {
	r.align = max(r.align, align, 1)
	if spare := -r.size & uintptr(max(align, 1)-1); spare > 0 {
		r.size += spare
		r.lacking |= abi.PlainMemory
		r.overflowed = r.overflowed || r.size < spare
	}
}

// describe fills in the common part of a descriptor. The caller holds constructing.
func (r *record) describe(t *abi.Type, kind abi.Kind) *abi.Type {
	r.pad(r.align)
	*t = abi.Type{
		Size: r.size, PtrBytes: r.pointerBytes, Flags: (abi.Comparable | abi.PlainMemory) &^ r.lacking,
		Align: r.align, FieldAlign: r.align, Kind: kind,
	}
	if r.size == abi.WordSize && r.pointerBytes > 0 {
		t.Flags |= abi.Direct
	}
	if r.pointerBytes > 0 && r.pointerBytes <= maxMaskedBytes {
		setMask(t, r.runs)
	}
	return t
}

func setMask(t *abi.Type, runs []run) {
	size := (t.PtrBytes/abi.WordSize + 7) / 8
	mask := unsafe.Slice((*byte)(reserve(size)), size)
	for _, run := range runs {
		run.mark(mask)
	}
	t.MaskRef.Set(unsafe.Pointer(&mask[0]))
}

func (r run) mark(mask []byte) {
	for word := range r.t.PtrBytes / abi.WordSize {
		if *(*byte)(unsafe.Add(unsafe.Pointer(r.t.Mask()), word/8))>>(word%8)&1 == 0 {
			continue
		}
		for i := range r.count {
			bit := (r.offset+i*r.t.Size)/abi.WordSize + word
			mask[bit/8] |= 1 << (bit % 8)
		}
	}
}

// newLayout returns a descriptor that is good only for allocating and copying. The caller holds constructing.
func (r *record) newLayout() *abi.Type {
	return r.describe((*abi.Type)(reserve(unsafe.Sizeof(abi.Type{}))), abi.Invalid)
}

func (r *record) layout() *abi.Type {
	constructing.Lock()
	defer constructing.Unlock()
	return r.newLayout()
}
