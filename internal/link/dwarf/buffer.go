package dwarf

// wordSize is the size of an address. Every target has 64 bits and is little-endian.
const wordSize = 8

// A buffer is a section, or part of one, that is being written.
type buffer struct{ data []byte }

func (b *buffer) size() int32      { return int32(len(b.data)) }
func (b *buffer) put(v byte)       { b.data = append(b.data, v) }
func (b *buffer) putAll(v ...byte) { b.data = append(b.data, v...) }
func (b *buffer) text(s string)    { b.data = append(append(b.data, s...), 0) }

func (b *buffer) put32(v int32) {
	b.data = append(b.data, byte(v), byte(v>>8), byte(v>>16), byte(v>>24))
}

func (b *buffer) set32(at, v int32) {
	b.data[at], b.data[at+1], b.data[at+2], b.data[at+3] = byte(v), byte(v>>8), byte(v>>16), byte(v>>24)
}

// number appends an unsigned LEB128 number.
func (b *buffer) number(n int32) {
	v := uint32(n)
	for ; v >= 0x80; v >>= 7 {
		b.put(byte(v) | 0x80)
	}
	b.put(byte(v))
}

// signed appends a signed LEB128 number.
func (b *buffer) signed(n int32) {
	for ; n < -0x40 || n >= 0x40; n >>= 7 {
		b.put(byte(n) | 0x80)
	}
	b.put(byte(n) & 0x7f)
}

// counted appends the size of part, and its bytes.
func (b *buffer) counted(part *buffer) {
	b.number(part.size())
	b.putAll(part.data...)
}

// open leaves room for the length of what follows, and returns its place for close.
func (b *buffer) open() int32 {
	b.put32(0)
	return b.size() - 4
}

func (b *buffer) close(start int32) { b.set32(start, b.size()-start-4) }
