package jpeg

import "io"

// An input reads bytes and, within a scan, bits. Its first error sticks, and it then gives zeros.
type input struct {
	source io.Reader
	buffer [4096]byte
	unread []byte
	err    error

	bits   uint64 // the next bit is the highest
	count  int    // how many of them are real; negative if too many were taken
	marker byte   // that ended the bits, and is yet to be handled
}

func (in *input) fail(err error) {
	if in.err == nil {
		in.err = err
	}
}

func (in *input) refill() bool {
	if len(in.unread) == 0 && in.err == nil {
		n, err := io.ReadAtLeast(in.source, in.buffer[:], 1)
		if in.unread, in.err = in.buffer[:n], err; err == io.EOF {
			in.err = io.ErrUnexpectedEOF
		}
	}
	return len(in.unread) > 0
}

func (in *input) readByte() (c byte) {
	if in.refill() {
		c, in.unread = in.unread[0], in.unread[1:]
	}
	return c
}

func (in *input) readWord() int { return int(in.readByte())<<8 | int(in.readByte()) }

func (in *input) appendBytes(out []byte, n int) []byte {
	for n > 0 && in.refill() {
		part := in.unread[:min(n, len(in.unread))]
		out, in.unread, n = append(out, part...), in.unread[len(part):], n-len(part)
	}
	return out
}

// readCodedByte returns a byte of a scan, unless it finds a marker.
func (in *input) readCodedByte() byte {
	c := in.readByte()
	if c == 0xff {
		for in.marker = c; in.marker == 0xff; {
			in.marker = in.readByte()
		}
	}
	return c
}

// nextMarker drops whatever comes before the next marker.
func (in *input) nextMarker() byte {
	for in.marker == 0 && in.err == nil {
		in.readCodedByte()
	}
	marker := in.marker
	in.marker, in.bits, in.count = 0, 0, 0
	return marker
}

func (in *input) loadBits() {
	for in.count <= 56 && in.marker == 0 && in.err == nil {
		var c byte
		if len(in.unread) > 0 && in.unread[0] != 0xff {
			c, in.unread = in.unread[0], in.unread[1:]
		} else if c = in.readCodedByte(); in.marker != 0 {
			return
		}
		in.bits |= uint64(c) << (uint(56-in.count) & 63)
		in.count += 8
	}
}

// take consumes up to 16 bits, which must have been loaded.
func (in *input) take(n uint8) int32 {
	v := int32(in.bits >> 32 >> ((32 - n) & 63))
	in.bits <<= n & 63
	in.count -= int(n)
	return v
}

func (in *input) readBit() int32 {
	if in.count < 1 {
		in.loadBits()
	}
	return in.take(1)
}

// takeSigned consumes a number whose magnitude has size bits.
func (in *input) takeSigned(size uint8) int32 {
	negative := int32(int64(^in.bits) >> 63)
	return in.take(size) + negative&(-1<<(size&31)+1)
}

const quickBits = 9

// A huffman is a canonical code of up to 16 bits.
type huffman struct {
	quick   [1 << quickBits]struct{ symbol, length uint8 } // for the short codes
	limit   [17]int32                                      // by length: the first code that is not assigned
	offset  [17]int32                                      // by length: from a code to its place in symbols
	symbols []byte
}

func (d *decoder) parseCodes(data []byte) error {
	for len(data) > 0 {
		if len(data) < 17 {
			return FormatError("DHT has wrong length")
		}
		class, slot, counts, total := data[0]>>4, data[0]&15, data[1:17], 0
		for _, n := range counts {
			total += int(n)
		}
		switch data = data[17:]; {
		case class > 1:
			return FormatError("bad Tc value")
		case slot > 3:
			return FormatError("bad Th value")
		case total == 0 || total > 256:
			return FormatError("Huffman table has zero or excessive length")
		case total > len(data):
			return FormatError("DHT has wrong length")
		}
		d.codes[class][slot].define(counts, data[:total])
		data = data[total:]
	}
	return nil
}

func (h *huffman) define(counts, symbols []byte) {
	*h = huffman{symbols: append(h.symbols[:0], symbols...)}
	code, index := int32(0), int32(0)
	for length := uint8(1); length <= 16; length, code = length+1, 2*code {
		h.offset[length] = index - code
		for range counts[length-1] {
			for i := int32(0); length <= quickBits && code < 1<<length && i < 1<<(quickBits-length); i++ {
				entry := &h.quick[code<<(quickBits-length)+i]
				entry.symbol, entry.length = symbols[index], length
			}
			code, index = code+1, index+1
		}
		h.limit[length] = code
	}
}

// readSymbol leaves 16 more bits loaded, for the number that may follow.
func (in *input) readSymbol(h *huffman) byte {
	if in.count < 32 {
		in.loadBits()
	}
	if entry := h.quick[in.bits>>(64-quickBits)]; entry.length != 0 {
		in.take(entry.length)
		return entry.symbol
	}
	for length := uint8(quickBits + 1); length <= 16; length++ {
		if code := int32(in.bits >> (64 - length)); code < h.limit[length] {
			return h.symbols[in.take(length)+h.offset[length]]
		}
	}
	in.fail(FormatError("bad Huffman code"))
	return 0
}
