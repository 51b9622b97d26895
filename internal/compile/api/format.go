// Package api is the export data of the type checker: a description of one package's
// declarations from which an importer decodes only what it uses.
//
// The data has no positions and nothing from function bodies, so it changes only when the
// declarations do. It holds every exported object and every package-level type, exported
// or not. Other packages' types appear as a path and a name.
//
//	data    = count(u32) entry* heap     entries are sorted by name
//	entry   = name(u32) object(u32)      offsets in the data
//	heap    = the package's name, then strings and objects
//	string  = length(n) bytes            stored once; elsewhere it is its offset(n)
//	object  = objectConst type value
//	        | objectVar type
//	        | objectFunc typeParams signature
//	        | objectAlias typeParams type
//	        | objectType typeParams underlying(offset) count(n) {name method(offset)}
//	method  = pointerReceiver(n) receiverName count(n) {typeParamName} signature
//
// A u32 is little-endian, and n is an unsigned varint. A type is a tag and its parts, in line.
package api

const (
	objectConst = iota
	objectVar
	objectFunc
	objectAlias
	objectType
)

// The tags of types. From tagBasic on, a tag is that plus a types.BasicKind.
const (
	tagDeclared    = iota // package name arguments
	tagPredeclared        // name
	tagTypeParam          // index in the enclosing declaration's list
	tagPointer            // elem
	tagSlice              // elem
	tagArray              // length elem
	tagMap                // key elem
	tagChan               // direction elem
	tagStruct             // count {member embedded tag type}
	tagSignature          // variadic params results, each count {name type}
	tagInterface          // implicit count {member signature} count {type}
	tagUnion              // count {tilde type}
	tagByte
	tagRune
	tagBasic
)

// The forms of a constant's value.
const (
	valueFalse = iota
	valueTrue
	valueString   // string
	valueInteger  // negative magnitude(string, little-endian)
	valueFraction // numerator denominator, each an integer
	valueHuge     // a float too large or small for a fraction, as a hexadecimal literal
	valueComplex  // real imaginary
)

const (
	headerSize = 4
	entrySize  = 8
)
