package object

import (
	"math/bits"

	"tsgo/internal/target"
)

// The serialised form is built for a linker that looks at few of the symbols. Fixed
// numbers are 32 bits, little-endian; the rest are varints, and names are indexes.
//
//	header   magic; the counts of names and symbols; the sizes of text and bodies
//	names    for each, its hash and where it ends in text
//	symbols  for each, its name, kind | flags<<8 | log2(align)<<16, size, and offset in bodies
//	text     the bytes of all names
//	bodies   path, init, imports, types; then per symbol what [Reader] lists
const (
	magic       = "tsgo obj 2\n\x00"
	headerSize  = len(magic) + 4*4
	nameSize    = 2 * 4
	symbolSize  = 4 * 4
	weakKindBit = 0x80
)

type encoder struct {
	indexes  map[string]int32
	names    []byte
	text     []byte
	bodies   []byte
	recorder recorder
}

// Encode serialises an object. Equal objects give equal bytes.
func Encode(obj *Object, t *target.Target) []byte {
	estimate := 0
	for _, sym := range obj.Symbols {
		estimate += len(sym.Data) + len(sym.Data)/3 + 6*len(sym.Relocs) + 8
	}
	e := &encoder{indexes: make(map[string]int32, 2*len(obj.Symbols)), bodies: make([]byte, 0, estimate)}
	e.recorder.wordSize = int32(t.PointerSize)
	e.name(obj.Path)
	e.name(obj.Init)
	e.nameList(obj.Imports)
	e.bodies = appendSection(e.bodies, encodeTypes(obj.Types))

	symbols := make([]byte, 0, symbolSize*len(obj.Symbols))
	for _, sym := range obj.Symbols {
		align := uint32(sym.Align)
		if align == 0 && sym.Kind == Text {
			align = uint32(t.FuncAlign)
		}
		attributes := uint32(sym.Kind) | uint32(sym.Flags)<<8 | uint32(bits.Len32(align>>1))<<16
		symbols = appendFixed(symbols, uint32(e.index(sym.Name)), 4)
		symbols = appendFixed(symbols, attributes, 4)
		symbols = appendFixed(symbols, uint32(max(int(sym.Size), len(sym.Data))), 4)
		symbols = appendFixed(symbols, uint32(len(e.bodies)), 4)
		e.body(sym)
	}

	out := make([]byte, 0, headerSize+len(e.names)+len(symbols)+len(e.text)+len(e.bodies))
	out = append(out, magic...)
	for _, n := range [...]int{len(e.indexes), len(obj.Symbols), len(e.text), len(e.bodies)} {
		out = appendFixed(out, uint32(n), 4)
	}
	out = append(append(out, e.names...), symbols...)
	return append(append(out, e.text...), e.bodies...)
}

func (e *encoder) index(name string) int32 {
	index, ok := e.indexes[name]
	if !ok {
		index = int32(len(e.indexes))
		e.indexes[name] = index
		e.text = append(e.text, name...)
		e.names = appendFixed(appendFixed(e.names, Hash(name), 4), uint32(len(e.text)), 4)
	}
	return index
}

func (e *encoder) number(n int)     { e.bodies = AppendUnsigned(e.bodies, n) }
func (e *encoder) name(name string) { e.number(int(e.index(name))) }

func (e *encoder) nameList(names []string) {
	e.number(len(names))
	for _, name := range names {
		e.name(name)
	}
}

func (e *encoder) body(sym *Symbol) {
	e.number(len(sym.Relocs))
	for i := range sym.Relocs {
		reloc := &sym.Relocs[i]
		kind := byte(reloc.Kind)
		if reloc.Weak {
			kind |= weakKindBit
		}
		e.bodies = append(e.bodies, kind)
		e.name(reloc.Target)
		if !reloc.Kind.IsMarker() {
			e.number(int(reloc.Offset))
			e.bodies = appendSigned(e.bodies, reloc.Addend)
		}
	}

	// Methods are flattened to one entry for each symbol that they keep.
	count := 0
	for i := range sym.Methods {
		count += len(sym.Methods[i].Keep)
	}
	e.number(count)
	for i := range sym.Methods {
		method := &sym.Methods[i]
		for _, keep := range method.Keep {
			e.name(method.Key)
			e.name(method.Name)
			e.name(keep)
		}
	}

	e.bodies = appendSection(e.bodies, Bitmap(sym.Data).Trimmed())
	if sym.Kind != Text {
		e.bodies = appendSection(e.bodies, sym.Pointers.Trimmed())
		e.number(int(sym.Type))
		return
	}
	record, origins := e.recorder.record(sym)
	e.bodies = appendSection(e.bodies, record)
	e.number(len(origins))
	for i := range origins {
		e.name(origins[i].Name)
		e.name(origins[i].File)
		e.number(int(origins[i].Line))
	}
	e.bodies = appendVariables(e.bodies, sym.Func)
}

// Hash is the hash of names that objects carry, so that the linker computes none. It is FNV-1a.
func Hash(name string) uint32 {
	hash := uint32(2166136261)
	for i := range len(name) {
		hash = (hash ^ uint32(name[i])) * 16777619
	}
	return hash ^ hash>>15
}

// AppendUnsigned appends the low 32 bits of n as a varint.
func AppendUnsigned(b []byte, n int) []byte {
	v := uint32(n)
	for ; v >= 0x80; v >>= 7 {
		b = append(b, byte(v)|0x80)
	}
	return append(b, byte(v))
}

func appendSigned(b []byte, n int32) []byte { return AppendUnsigned(b, int(n<<1^n>>31)) }

func appendSection(b, section []byte) []byte {
	return append(AppendUnsigned(b, len(section)), section...)
}

func appendFixed(b []byte, v uint32, width int) []byte {
	for range width {
		b = append(b, byte(v))
		v >>= 8
	}
	return b
}
