package object

import "errors"

// File reads a serialised object in place. Opening one decodes almost nothing.
type File struct {
	Path    string
	Init    Name
	Imports []string

	names   []byte
	symbols []byte
	text    string
	bodies  []byte
	types   []byte
}

// Name is an index into a file's names.
type Name int32

// Open prepares to read what [Encode] returned. It checks the outline, and trusts the rest.
func Open(data []byte) (*File, error) {
	if len(data) < headerSize || string(data[:len(magic)]) != magic {
		return nil, errors.New("not an object file of this version of tsgo")
	}
	var parts [4][]byte
	rest := data[headerSize:]
	for i, unit := range [...]int{nameSize, symbolSize, 1, 1} {
		count := fixed(data, len(magic)+4*i)
		if count > uint32(len(rest)/unit) {
			return nil, errors.New("truncated object file")
		}
		parts[i], rest = rest[:int(count)*unit], rest[int(count)*unit:]
	}
	f := &File{names: parts[0], symbols: parts[1], text: string(parts[2]), bodies: parts[3]}
	r := Reader{data: f.bodies}
	f.Path = f.Text(r.Name())
	f.Init = r.Name()
	for range r.Count() {
		f.Imports = append(f.Imports, f.Text(r.Name()))
	}
	f.types = r.Bytes()
	return f, nil
}

func fixed(b []byte, at int) uint32 {
	return uint32(b[at+3])<<24 | uint32(b[at+2])<<16 | uint32(b[at+1])<<8 | uint32(b[at])
}

// NameCount returns the number of names.
func (f *File) NameCount() int { return len(f.names) / nameSize }

// Text returns the text of a name.
func (f *File) Text(n Name) string {
	at, start := int(n)*nameSize, uint32(0)
	if n > 0 {
		start = fixed(f.names, at-4)
	}
	return f.text[start:fixed(f.names, at+4)]
}

// Hash returns Hash(f.Text(n)).
func (f *File) Hash(n Name) uint32 { return fixed(f.names, int(n)*nameSize) }

// SymbolCount returns the number of symbols.
func (f *File) SymbolCount() int { return len(f.symbols) / symbolSize }

// SymbolName returns the name of symbol i.
func (f *File) SymbolName(i int32) Name { return Name(fixed(f.symbols, int(i)*symbolSize)) }

// Kind returns the kind of symbol i.
func (f *File) Kind(i int32) Kind { return Kind(f.symbols[int(i)*symbolSize+4]) }

// Flags returns the flags of symbol i.
func (f *File) Flags(i int32) Flags { return Flags(f.symbols[int(i)*symbolSize+5]) }

// Align returns the alignment of symbol i.
func (f *File) Align(i int32) int { return 1 << f.symbols[int(i)*symbolSize+6] }

// Size returns the size of symbol i.
func (f *File) Size(i int32) int { return int(fixed(f.symbols, int(i)*symbolSize+8)) }

// Read points r at the body of symbol i.
func (f *File) Read(r *Reader, i int32) {
	r.data, r.at = f.bodies, int(fixed(f.symbols, int(i)*symbolSize+12))
}

// Reader decodes the body of a symbol, which has these parts in order:
//
//   - a Count of relocations, each read with Reloc;
//   - a Count of method entries, each three Names: key, bare name, and one symbol to keep;
//   - the data as Bytes, without trailing zeros;
//   - for text, the record as Bytes, a Count of origins, each Name, file Name and line Count, and the Variables;
//     for the rest, the pointer bitmap as Bytes and the TypeIndex as a Count.
type Reader struct {
	data []byte
	at   int
}

// EncodedReloc is a [Reloc] as a [Reader] decodes it.
type EncodedReloc struct {
	Offset int32
	Addend int32
	Target Name
	Kind   RelocKind
	Weak   bool
}

func (r *Reader) unsigned() uint32 {
	v := uint32(0)
	for shift := uint32(0); ; shift += 7 {
		b := r.data[r.at]
		r.at++
		v |= uint32(b&0x7f) << (shift & 31)
		if b < 0x80 {
			return v
		}
	}
}

// Count reads a number.
func (r *Reader) Count() int { return int(r.unsigned()) }

// Name reads a name.
func (r *Reader) Name() Name { return Name(r.unsigned()) }

// Bytes reads a run of bytes, which the caller must not change.
func (r *Reader) Bytes() []byte {
	length := r.Count()
	r.at += length
	return r.data[r.at-length : r.at]
}

// Reloc reads a relocation.
func (r *Reader) Reloc(reloc *EncodedReloc) {
	kind := r.data[r.at]
	r.at++
	reloc.Kind, reloc.Weak = RelocKind(kind&^weakKindBit), kind&weakKindBit != 0
	reloc.Target = r.Name()
	if !reloc.Kind.IsMarker() {
		reloc.Offset = int32(r.unsigned())
		reloc.Addend = r.signed()
	}
}
