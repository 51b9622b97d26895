// Package zstd decompresses Zstandard data (RFC 8878) in memory, for the sections of ELF files.
// It supports no dictionaries, and skips checksums.
package zstd

import (
	"errors"
	"internal/objfile"
)

var errCorrupt = errors.New("zstd: corrupt data")

const maxBlockSize = 128 << 10

type decoder struct {
	out     []byte
	limit   int
	recent  [3]int // offsets
	huffman table
	codes   [3]table // for literal lengths, offsets and match lengths
}

// Decode returns the content of the frames in data, which must have exactly size bytes.
func Decode(data []byte, size int) ([]byte, error) {
	d, c := &decoder{limit: size}, &objfile.Cursor{Data: data}
	for c.More() {
		if magic := c.Uint(4); magic&^15 == 0x184d2a50 { // a frame to skip
			c.Bytes(c.Uint(4))
		} else if magic != 0xfd2fb528 || !d.frame(c) {
			return nil, errCorrupt
		}
	}
	if c.Short || len(d.out) != size {
		return nil, errCorrupt
	}
	return d.out, nil
}

func (d *decoder) frame(c *objfile.Cursor) bool {
	flags := c.Byte()
	single := uint64(flags >> 5 & 1)
	c.Bytes(1 - single) // the window's size
	if c.Uint(1<<(flags&3)>>1) != 0 {
		return false
	}
	c.Bytes([...]uint64{single, 2, 4, 8}[flags>>6]) // the content's size
	*d = decoder{out: d.out, limit: d.limit, recent: [3]int{1, 4, 8}}
	for last := false; !last; {
		header := c.Uint(3)
		kind, size := header>>1&3, header>>3
		last = header&1 != 0
		switch {
		case c.Short || size > maxBlockSize || len(d.out) > d.limit || kind == 3:
			return false
		case kind == 0:
			d.out = append(d.out, c.Bytes(size)...)
		case kind == 1:
			d.out = appendRun(d.out, c.Byte(), size)
		case !d.block(&objfile.Cursor{Data: c.Bytes(size)}):
			return false
		}
	}
	c.Bytes(uint64(flags & 4))
	return true
}

func appendRun(out []byte, b byte, n uint64) []byte {
	for range n {
		out = append(out, b)
	}
	return out
}

func (d *decoder) literals(c *objfile.Cursor) (literals []byte, ok bool) {
	first := c.Uint(1)
	kind, format := first&3, first>>2&3
	if kind < 2 {
		size := first >> 3
		if format&1 != 0 {
			size = first>>4 | c.Uint(int(format+1)/2)<<4
		}
		if kind == 0 {
			return c.Bytes(size), true
		}
		return appendRun(nil, c.Byte(), size), true
	}
	width := 6 + 4*max(format, 1)
	sizes := first>>4 | c.Uint(int(max(format, 1))+1)<<4
	size, in := int(sizes&(1<<width-1)), &objfile.Cursor{Data: c.Bytes(sizes >> width)}
	if kind == 2 {
		d.huffman = readHuffman(in)
	}
	var lengths []uint64 // of the streams but the last
	if format > 0 {
		lengths = []uint64{in.Uint(2), in.Uint(2), in.Uint(2)}
	}
	ok, share := d.huffman != nil, (size+len(lengths))/(len(lengths)+1)
	for i := 0; i <= len(lengths) && ok; i++ {
		length := uint64(len(in.Data)) - in.At
		if i < len(lengths) {
			length = lengths[i]
		}
		r := newBackward(in.Bytes(length))
		for range min(share, size-len(literals)) {
			cell := d.huffman[r.peek(d.huffman.width())]
			literals, r.left = append(literals, cell.symbol), r.left-int(cell.bits)
		}
		ok = r.left == 0
	}
	return literals, ok
}

// The bits that follow each code for a length. A code's least length follows on from the one before.
var (
	literalBits = [36]uint8{16: 1, 1, 1, 1, 2, 2, 3, 3, 4, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16}
	matchBits   = [53]uint8{32: 1, 1, 1, 1, 2, 2, 3, 3, 4, 4, 5, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16}
)

func (r *backward) length(extraBits []uint8, code byte) int {
	least := 0
	for _, bits := range extraBits[:code] {
		least += 1 << bits
	}
	return least + r.read(extraBits[code])
}

// predefined holds the default distributions, each count plus one, with their widths.
var predefined = [3]struct {
	counts            string
	width, maxSymbols int
}{
	{"543333333333322233333333343222220000", 6, len(literalBits)},
	{"22222233322222222222222200000", 5, 32},
	{"25433333322222222222222222222222222222222222220000000", 6, len(matchBits)},
}

func (d *decoder) readCodes(c *objfile.Cursor) bool {
	modes := c.Byte()
	for i, p := range predefined {
		switch modes >> (6 - 2*i) & 3 {
		case 0:
			counts := make([]int, len(p.counts))
			for j := range counts {
				counts[j] = int(p.counts[j]) - '1'
			}
			d.codes[i] = spread(counts, p.width)
		case 1:
			d.codes[i] = table{{symbol: min(c.Byte(), byte(p.maxSymbols-1))}}
		case 2:
			d.codes[i] = readDistribution(c, p.maxSymbols)
		}
		if d.codes[i] == nil {
			return false
		}
	}
	return true
}

func (d *decoder) block(c *objfile.Cursor) bool {
	literals, ok := d.literals(c)
	count := c.Uint(1)
	if count == 255 {
		count = c.Uint(2) + 0x7f00
	} else if count >= 128 {
		count = (count-128)<<8 | c.Uint(1)
	}
	if !ok || count > 0 && !d.readCodes(c) || c.Short {
		return false
	}
	r, end := newBackward(c.Data[c.At:]), len(d.out)+maxBlockSize
	var states [3]cell
	for i := 0; i < len(states) && count > 0; i++ {
		states[i] = d.codes[i][r.read(d.codes[i].width())]
	}
	for ; count > 0; count-- {
		offset := 1<<states[1].symbol + r.read(states[1].symbol)
		match, copied := 3+r.length(matchBits[:], states[2].symbol), r.length(literalBits[:], states[0].symbol)
		offset = d.resolve(offset, copied == 0)
		if r.left < 0 || copied > len(literals) || offset <= 0 || offset > len(d.out)+copied || len(d.out)+match > end {
			return false
		}
		d.out, literals = append(d.out, literals[:copied]...), literals[copied:]
		for from := len(d.out) - offset; match > 0; {
			part := d.out[from:min(from+match, len(d.out))]
			d.out, match = append(d.out, part...), match-len(part)
		}
		for _, i := range [...]int{0, 2, 1} {
			if count > 1 {
				states[i] = r.next(d.codes[i], states[i])
			}
		}
	}
	d.out = append(d.out, literals...)
	return true
}

// resolve turns a coded offset into a distance. The first three codes repeat recent ones.
func (d *decoder) resolve(code int, noLiterals bool) int {
	rank, offset := 3, code-3
	if code <= 3 {
		if rank = code - 1; noLiterals {
			rank++
		}
		if offset = d.recent[0] - 1; rank < 3 {
			offset = d.recent[rank]
		}
	}
	copy(d.recent[1:], d.recent[:min(rank, 2)])
	d.recent[0] = offset
	return offset
}
