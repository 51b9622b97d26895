package object

// A TypeIndex is 1 + an index in Object.Types. Zero is no type.
type TypeIndex int32

// TypeKind says how a debugger is to read a value.
type TypeKind uint8

// The kinds of types.
const (
	ForeignType TypeKind = iota // another object describes the type of this name
	BoolType
	SignedType
	UnsignedType
	FloatType
	ComplexType
	PointerType // to Elem, if there is one
	ArrayType   // of Length times Elem
	StructType
	AliasType // Elem by another name
)

// Type describes a type for debuggers. Types of one name are the same in every object.
type Type struct {
	Name         string
	Kind         TypeKind
	Size, Length int32
	Elem         TypeIndex
	Fields       []Field
}

// Field is a member of a StructType.
type Field struct {
	Name   string
	Type   TypeIndex
	Offset int32
}

// Variable is a parameter or local variable that has a place in the frame for the whole of a call.
type Variable struct {
	Name           string
	Type           TypeIndex
	Line, LastLine int32 // where it is in scope
	Offset         int32 // in the frame
	Indirect       bool  // the frame holds its address
	Parameter      bool
	Arrival        []Piece // where a parameter is during the prologue, by rising offset
}

// PieceKind says what a Piece's register holds.
type PieceKind uint8

// The kinds of pieces.
const (
	IntPiece   PieceKind = iota
	FloatPiece           // the register is counted among those for floats
	BlockPiece           // the address of the parameter block, in which all of the parameter lies at Offset
)

// Piece is the part of a parameter that arrives in one argument register.
type Piece struct {
	Kind                   PieceKind
	Register, Offset, Size int32
}

func appendNumbers(b []byte, numbers ...int32) []byte {
	for _, n := range numbers {
		b = AppendUnsigned(b, int(n))
	}
	return b
}

func appendText(b []byte, text string) []byte { return append(AppendUnsigned(b, len(text)), text...) }

func (r *Reader) number() int32 { return int32(r.unsigned()) }

// encodeTypes gives each type its name and a section, so that a reader can step over it.
func encodeTypes(types []Type) []byte {
	var out, details []byte
	for i := range types {
		t := &types[i]
		details = details[:0]
		if t.Kind != ForeignType {
			details = appendNumbers(details, int32(t.Kind), t.Size, t.Length, int32(t.Elem), int32(len(t.Fields)))
		}
		for _, field := range t.Fields {
			details = appendNumbers(appendText(details, field.Name), int32(field.Type), field.Offset)
		}
		out = appendSection(appendText(out, t.Name), details)
	}
	return out
}

// EncodedType is a Type of which only the name has been read.
type EncodedType struct {
	Name    string
	details []byte
}

// Types lists the file's types.
func (f *File) Types() []EncodedType {
	var types []EncodedType
	text := string(f.types)
	for r := (&Reader{data: f.types}); r.at < len(r.data); {
		length := len(r.Bytes())
		name := text[r.at-length : r.at]
		types = append(types, EncodedType{name, r.Bytes()})
	}
	return types
}

// IsForeign reports whether the kind is ForeignType.
func (e *EncodedType) IsForeign() bool { return len(e.details) == 0 }

// Decode returns all of the type.
func (e *EncodedType) Decode() *Type {
	t, r := &Type{Name: e.Name}, &Reader{data: e.details}
	if e.IsForeign() {
		return t
	}
	t.Kind, t.Size, t.Length, t.Elem = TypeKind(r.number()), r.number(), r.number(), TypeIndex(r.number())
	for range r.Count() {
		t.Fields = append(t.Fields, Field{string(r.Bytes()), TypeIndex(r.number()), r.number()})
	}
	return t
}

const indirectBit, parameterBit = 1, 2

func appendVariables(b []byte, fn *Func) []byte {
	if b = AppendUnsigned(b, len(fn.Variables)); len(fn.Variables) == 0 {
		return b
	}
	b = appendNumbers(b, fn.BodyPC)
	for i := range fn.Variables {
		v, flags := &fn.Variables[i], int32(0)
		if v.Indirect {
			flags |= indirectBit
		}
		if v.Parameter {
			flags |= parameterBit
		}
		b = appendNumbers(appendText(b, v.Name), int32(v.Type), v.Line, v.LastLine, v.Offset, flags, int32(len(v.Arrival)))
		for _, piece := range v.Arrival {
			b = appendNumbers(b, int32(piece.Kind), piece.Register, piece.Offset, piece.Size)
		}
	}
	return b
}

// Variables reads a function's Variables and BodyPC.
func (r *Reader) Variables() (variables []Variable, bodyPC int32) {
	count := r.Count()
	if count == 0 {
		return nil, 0
	}
	variables, bodyPC = make([]Variable, count), r.number()
	for i := range variables {
		v := &variables[i]
		v.Name, v.Type = string(r.Bytes()), TypeIndex(r.number())
		v.Line, v.LastLine, v.Offset = r.number(), r.number(), r.number()
		flags := r.number()
		v.Indirect, v.Parameter = flags&indirectBit != 0, flags&parameterBit != 0
		for range r.Count() {
			v.Arrival = append(v.Arrival, Piece{PieceKind(r.number()), r.number(), r.number(), r.number()})
		}
	}
	return variables, bodyPC
}
