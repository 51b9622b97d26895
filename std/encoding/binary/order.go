// Package binary converts between numbers and bytes, in fixed sizes and as varints.
//
// A value has a fixed size if it is a bool, a number of an explicit width, or an array or struct of such values.
package binary

import "math/bits"

// A ByteOrder reads and writes unsigned integers at the start of a slice, which must be long enough.
type ByteOrder interface {
	Uint16([]byte) uint16
	PutUint16([]byte, uint16)
	Uint32([]byte) uint32
	PutUint32([]byte, uint32)
	Uint64([]byte) uint64
	PutUint64([]byte, uint64)
	String() string
}

// An AppendByteOrder appends unsigned integers to a slice.
type AppendByteOrder interface {
	String() string
	AppendUint16([]byte, uint16) []byte
	AppendUint32([]byte, uint32) []byte
	AppendUint64([]byte, uint64) []byte
}

// The byte orders. Each is a [ByteOrder] and an [AppendByteOrder].
var (
	LittleEndian littleEndian // least significant byte first
	BigEndian    bigEndian    // most significant byte first
	NativeEndian nativeEndian // as the processor has it
)

type (
	littleEndian struct{}
	bigEndian    struct{}
	nativeEndian struct{ hostEndian }
)

func (littleEndian) String() string   { return "LittleEndian" }
func (littleEndian) GoString() string { return "binary.LittleEndian" }

func (bigEndian) String() string   { return "BigEndian" }
func (bigEndian) GoString() string { return "binary.BigEndian" }

func (nativeEndian) String() string   { return "NativeEndian" }
func (nativeEndian) GoString() string { return "binary.NativeEndian" }

// The compiler merges the accesses to neighbouring bytes into one load or store.

func (littleEndian) Uint16(b []byte) uint16 {
	return uint16(b[1])<<8 | uint16(b[0])
}

func (littleEndian) PutUint16(b []byte, v uint16) {
	_ = b[1] // write all or nothing
	b[0], b[1] = byte(v), byte(v>>8)
}

func (littleEndian) AppendUint16(b []byte, v uint16) []byte {
	return append(b, byte(v), byte(v>>8))
}

func (littleEndian) Uint32(b []byte) uint32 {
	return uint32(b[3])<<24 | uint32(b[2])<<16 | uint32(b[1])<<8 | uint32(b[0])
}

func (littleEndian) PutUint32(b []byte, v uint32) {
	_ = b[3] // write all or nothing
	b[0], b[1], b[2], b[3] = byte(v), byte(v>>8), byte(v>>16), byte(v>>24)
}

func (littleEndian) AppendUint32(b []byte, v uint32) []byte {
	return append(b, byte(v), byte(v>>8), byte(v>>16), byte(v>>24))
}

func (littleEndian) Uint64(b []byte) uint64 {
	return uint64(b[7])<<56 | uint64(b[6])<<48 | uint64(b[5])<<40 | uint64(b[4])<<32 |
		uint64(b[3])<<24 | uint64(b[2])<<16 | uint64(b[1])<<8 | uint64(b[0])
}

func (littleEndian) PutUint64(b []byte, v uint64) {
	_ = b[7] // write all or nothing
	b[0], b[1], b[2], b[3] = byte(v), byte(v>>8), byte(v>>16), byte(v>>24)
	b[4], b[5], b[6], b[7] = byte(v>>32), byte(v>>40), byte(v>>48), byte(v>>56)
}

func (littleEndian) AppendUint64(b []byte, v uint64) []byte {
	return append(b, byte(v), byte(v>>8), byte(v>>16), byte(v>>24),
		byte(v>>32), byte(v>>40), byte(v>>48), byte(v>>56))
}

func (bigEndian) Uint16(b []byte) uint16 { return bits.ReverseBytes16(littleEndian{}.Uint16(b)) }

func (bigEndian) PutUint16(b []byte, v uint16) { littleEndian{}.PutUint16(b, bits.ReverseBytes16(v)) }

func (bigEndian) AppendUint16(b []byte, v uint16) []byte {
	return littleEndian{}.AppendUint16(b, bits.ReverseBytes16(v))
}

func (bigEndian) Uint32(b []byte) uint32 { return bits.ReverseBytes32(littleEndian{}.Uint32(b)) }

func (bigEndian) PutUint32(b []byte, v uint32) { littleEndian{}.PutUint32(b, bits.ReverseBytes32(v)) }

func (bigEndian) AppendUint32(b []byte, v uint32) []byte {
	return littleEndian{}.AppendUint32(b, bits.ReverseBytes32(v))
}

func (bigEndian) Uint64(b []byte) uint64 { return bits.ReverseBytes64(littleEndian{}.Uint64(b)) }

func (bigEndian) PutUint64(b []byte, v uint64) { littleEndian{}.PutUint64(b, bits.ReverseBytes64(v)) }

func (bigEndian) AppendUint64(b []byte, v uint64) []byte {
	return littleEndian{}.AppendUint64(b, bits.ReverseBytes64(v))
}
