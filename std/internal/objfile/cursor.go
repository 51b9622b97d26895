package objfile

import (
	"bytes"
	"encoding/binary"
)

// A Cursor reads numbers from memory. Once it has run past the end, it gives zeros.
type Cursor struct {
	Data  []byte
	At    uint64
	Order binary.ByteOrder
	Short bool // it has run past the end
}

// More reports whether there are bytes left.
func (c *Cursor) More() bool { return !c.Short && c.At < uint64(len(c.Data)) }

// Bytes consumes n bytes, or returns nil.
func (c *Cursor) Bytes(n uint64) []byte {
	if size := uint64(len(c.Data)); c.Short || c.At > size || n > size-c.At {
		c.Short = true
		return nil
	}
	c.At += n
	return c.Data[c.At-n : c.At : c.At]
}

// Uint consumes an unsigned number of size bytes.
func (c *Cursor) Uint(size int) (v uint64) {
	data := c.Bytes(uint64(size))
	if c.Order == binary.BigEndian {
		for _, b := range data {
			v = v<<8 | uint64(b)
		}
		return v
	}
	for i, b := range data {
		v |= uint64(b) << (8 * i)
	}
	return v
}

// Byte consumes one byte.
func (c *Cursor) Byte() byte { return byte(c.Uint(1)) }

func (c *Cursor) varint() (v uint64, bits uint) {
	for more := true; more; bits += 7 {
		b := c.Byte()
		v, more = v|uint64(b&0x7f)<<bits, b >= 0x80
	}
	return v, bits
}

// Unsigned consumes an unsigned LEB128 number.
func (c *Cursor) Unsigned() uint64 {
	v, _ := c.varint()
	return v
}

// Signed consumes a signed LEB128 number.
func (c *Cursor) Signed() int64 {
	v, bits := c.varint()
	unused := 64 - min(bits, 64)
	return int64(v) << unused >> unused
}

// Text consumes a string and the zero that ends it.
func (c *Cursor) Text() string {
	length := -1
	if c.More() {
		length = bytes.IndexByte(c.Data[c.At:], 0)
	}
	text := string(c.Bytes(uint64(length)))
	c.Byte()
	return text
}
