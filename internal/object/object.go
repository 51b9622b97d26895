// Package object defines what the compiler and the assembler hand to the linker.
//
// Producers fill in an [Object], whose symbols refer to each other by name, and
// serialise it with [Encode]. The linker reads that form in place through [File].
package object

// Object is the code and data of one package.
type Object struct {
	Path    string   // import path; "main" for the main package
	Imports []string // paths of the packages to initialise before this one
	Init    string   // the func() that initialises this package alone, or "" if none is needed
	Symbols []*Symbol
	Types   []Type // for debuggers
}

// Kind says where a symbol is placed.
type Kind uint8

const (
	// Text is machine code. The symbol must have a Func.
	Text Kind = iota
	// ReadOnly is constant data. The collector never scans it.
	ReadOnly
	// Data is writable. It takes no room in the file if it is all zero and has no relocations.
	Data
	// Import is a read-only word that the system's loader fills in; see [ImportSymbols].
	Import
)

// Flags are properties of a symbol.
type Flags uint8

const (
	// DupOK lets several objects define the symbol. The definitions must be
	// interchangeable; the first is used, unless another lacks this flag.
	DupOK Flags = 1 << iota
	// Local hides the symbol from other objects, so its name need only be unique in its own.
	Local
	// ListType enters the symbol, if it is reachable anyway, in the runtime's image.types.
	ListType
	// ListItab enters the symbol, if it is reachable anyway, in the runtime's image.itabs.
	ListItab
)

// ABI0Suffix ends the name of a function that takes its arguments on the stack.
const ABI0Suffix = ".abi0"

// Symbol is a named run of code or data: the unit that the linker keeps or drops.
type Symbol struct {
	Name     string
	Kind     Kind
	Flags    Flags
	Align    int32     // a power of two; 0 means 1 for data and the target's FuncAlign for text
	Size     int32     // bytes beyond len(Data) are zero; 0 means len(Data)
	Data     []byte    // contents; the fields that relocations fill are overwritten
	Pointers Bitmap    // kind Data only: the words that the collector must scan
	Relocs   []Reloc   // in any order
	Methods  []Method  // type descriptors only
	Func     *Func     // kind Text only
	Type     TypeIndex // of a variable that debuggers are to see
}

// RelocKind says what a relocation stores, or what a marker means. Below, S is
// the target's address, A the addend and P the address of the field.
type RelocKind uint8

const (
	// Address stores S+A in a pointer-sized field.
	Address RelocKind = iota
	// Address32 stores S+A in 32 bits.
	Address32
	// ImageOffset stores S+A, less the address of the executable's first byte
	// (the runtime's image.base), in 32 bits. It is never 0 for a symbol that is kept.
	ImageOffset
	// PCRelative stores S+A-P in 32 bits.
	PCRelative
	// Call is the operand of a direct call or jump; on amd64, PCRelative with A = -4.
	// On riscv64 the field is the second of its two instructions.
	Call
	// PageAddress fills in two instructions that together reach S+A: an ADRP or AUIPC, and one that adds 12 bits.
	PageAddress

	// The kinds below are markers: they store nothing, and act once the symbol that holds them is kept.

	// Keep keeps the target.
	Keep
	// InInterface keeps the target, a type descriptor, and says that its values may
	// be stored in an interface. So may those of every descriptor that it leads to
	// through read-only data, since reflection can get at elements and fields.
	InInterface
	// CallsMethod says that an interface method may be called. Target is a [Method] key, not a symbol.
	CallsMethod
	// FindsMethod says that reflection may look up the exported method whose name is Target.
	FindsMethod
	// FindsAnyMethod says that reflection may look up any exported method. Target is empty.
	FindsAnyMethod
)

// IsMarker reports whether k only guides reachability.
func (k RelocKind) IsMarker() bool { return k >= Keep }

// Reloc is a reference from one symbol to another.
type Reloc struct {
	Offset int32 // of the field in the symbol
	Kind   RelocKind
	// A Weak reference does not keep its target. If nothing else does, or the target
	// is not defined, the field is zero. A Call cannot be weak.
	Weak   bool
	Addend int32
	Target string
}

// Method says what to keep if a method of a type can be selected at run time: that
// is, once the descriptor is marked InInterface and a kept CallsMethod, FindsMethod or
// FindsAnyMethod marker matches. Method tables and itabs refer to these symbols weakly.
type Method struct {
	Key  string   // equal for a method and the interface methods that it implements: name and signature
	Name string   // the bare name if it is exported, otherwise ""
	Keep []string // code, signature descriptor and so on; descriptors among them count as InInterface
}

// Bitmap is a set of small numbers: i is bit i%8 of byte i/8. Missing bytes are zero.
type Bitmap []byte

// Has reports whether i is in the set.
func (b Bitmap) Has(i int) bool { return i>>3 < len(b) && b[i>>3]>>(i&7)&1 != 0 }

// With adds i to the set, which it grows as append does.
func (b Bitmap) With(i int) Bitmap {
	for i>>3 >= len(b) {
		b = append(b, 0)
	}
	b[i>>3] |= 1 << (i & 7)
	return b
}

// Trimmed returns b without its trailing zero bytes.
func (b Bitmap) Trimmed() Bitmap {
	for len(b) > 0 && b[len(b)-1] == 0 {
		b = b[:len(b)-1]
	}
	return b
}
