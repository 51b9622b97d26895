// Package zip reads and writes ZIP archives, as PKWARE's APPNOTE.TXT defines them.
// It supports ZIP64, but not encryption or archives that span several disks.
package zip

import (
	"encoding/binary"
	"errors"
)

// What reading an archive may find wrong.
var (
	ErrFormat       = errors.New("zip: not a valid zip file")
	ErrChecksum     = errors.New("zip: checksum error")
	ErrAlgorithm    = errors.New("zip: unsupported compression algorithm")
	ErrInsecurePath = errors.New("zip: insecure file path")
)

// Each record has a signature, and a size without its variable parts.
const (
	localSignature, localSize         = "PK\x03\x04", 30
	descriptorSignature               = "PK\x07\x08"
	entrySignature, entrySize         = "PK\x01\x02", 46
	end64Signature, end64Size         = "PK\x06\x06", 56
	locator64Signature, locator64Size = "PK\x06\x07", 20
	endSignature, endSize             = "PK\x05\x06", 22
)

// A field at its greatest value says that the true one is in a ZIP64 record.
const (
	max16 = 1<<16 - 1
	max32 = 1<<32 - 1
)

// Bits of FileHeader.Flags.
const (
	hasDescriptor = 1 << 3 // the checksum and sizes follow the data
	isUTF8        = 1 << 11
)

// Versions of the format, times ten.
const (
	versionDeflate = 20
	versionZip64   = 45
)

// Tags of the fields in FileHeader.Extra.
const (
	zip64Field     = 0x0001
	ntfsField      = 0x000a
	unixField      = 0x000d
	timestampField = 0x5455
	oldUnixField   = 0x5855
)

// A cursor reads little-endian numbers. Past its end it yields zeros.
type cursor []byte

func (c *cursor) bytes(n int) (taken []byte) {
	n = min(n, len(*c))
	taken, *c = (*c)[:n:n], (*c)[n:]
	return taken
}

func (c *cursor) number(size int) uint64 {
	var padded [8]byte
	copy(padded[:], c.bytes(size))
	return binary.LittleEndian.Uint64(padded[:])
}

func (c *cursor) uint16() uint16 { return uint16(c.number(2)) }
func (c *cursor) uint32() uint32 { return uint32(c.number(4)) }
func (c *cursor) uint64() uint64 { return c.number(8) }

// signed consumes a signature, and reports whether it is the one given.
func (c *cursor) signed(signature string) bool { return string(c.bytes(len(signature))) == signature }

// taggedFields yields fields that have a tag and a length, as far as they are whole.
func (c cursor) taggedFields(yield func(tag uint16, field cursor) bool) {
	for len(c) >= 4 {
		if tag, length := c.uint16(), int(c.uint16()); length > len(c) || !yield(tag, c.bytes(length)) {
			return
		}
	}
}

// A record collects little-endian numbers.
type record []byte

// add appends numbers of one size. Those that do not fit become the greatest that does.
func (r record) add(size int, numbers ...uint64) record {
	for _, n := range numbers {
		r = binary.LittleEndian.AppendUint64(r, min(n, ^uint64(0)>>(64-8*size)))[:len(r)+size]
	}
	return r
}

func (r record) add16(numbers ...uint16) record {
	for _, n := range numbers {
		r = binary.LittleEndian.AppendUint16(r, n)
	}
	return r
}
