package bzip2

import "io"

// A bitReader gives the high bits of each byte first, and zeros once it has failed.
type bitReader struct {
	source io.ByteReader
	bits   uint64
	count  uint
	err    error
}

func (b *bitReader) fail(err StructuralError) {
	if b.err == nil {
		b.err = err
	}
}

func (b *bitReader) peek(n uint) uint64 {
	for ; b.count < n; b.count += 8 {
		var c byte
		if b.err == nil {
			if c, b.err = b.source.ReadByte(); b.err == io.EOF {
				b.err = io.ErrUnexpectedEOF
			}
		}
		b.bits = b.bits<<8 | uint64(c)
	}
	return b.bits >> ((b.count - n) & 63) & (1<<(n&63) - 1)
}

func (b *bitReader) read(n uint) uint64 {
	v := b.peek(n)
	b.count -= n
	return v
}

const (
	maxCodeLength = 20
	quickBits     = 8
	groupSize     = 50
)

// A code is a canonical Huffman code.
type code struct {
	limit   [maxCodeLength + 1]int32 // by length: the first longer code, padded to the greatest length
	offset  [maxCodeLength + 1]int32 // by length: from a code to its place in symbols
	atLeast [1 << quickBits]uint8    // the least length of the codes that start with these bits
	symbols []uint16
}

func (r *reader) readCode(symbols int) *code {
	lengths, length := make([]uint8, symbols), r.read(5)
	for i := range lengths {
		for length-1 < maxCodeLength && r.read(1) == 1 {
			length += 1 - 2*r.read(1)
		}
		if lengths[i] = uint8(length); length-1 >= maxCodeLength {
			r.fail("Huffman length out of range")
		}
	}
	c, next := &code{symbols: make([]uint16, 0, symbols)}, int32(0)
	for length := uint8(1); length <= maxCodeLength; length++ {
		next *= 2
		c.offset[length] = int32(len(c.symbols)) - next
		for symbol, n := range lengths {
			if n == length {
				c.symbols, next = append(c.symbols, uint16(symbol)), next+1
			}
		}
		c.limit[length] = next << (maxCodeLength - length)
	}
	shortest := uint8(1)
	for start := range int32(len(c.atLeast)) {
		for shortest < maxCodeLength && start<<(maxCodeLength-quickBits) >= c.limit[shortest] {
			shortest++
		}
		c.atLeast[start] = shortest
	}
	return c
}

// readSymbol may look 20 bits ahead, since a longer mark always follows a block.
func (r *reader) readSymbol(c *code) int {
	window := int32(r.peek(maxCodeLength))
	for length := uint(c.atLeast[window>>(maxCodeLength-quickBits)]); length <= maxCodeLength; length++ {
		if window < c.limit[length] {
			r.count -= length
			return int(c.symbols[window>>(maxCodeLength-length)+c.offset[length]])
		}
	}
	r.fail("invalid Huffman code")
	return 0
}

func moveToFront(list []byte, i int) byte {
	chosen := list[i]
	copy(list[1:], list[:i])
	list[0] = chosen
	return chosen
}

func (r *reader) readAlphabet() (used []byte) {
	rows := r.read(16)
	for row := range 16 {
		if rows<<row&0x8000 == 0 {
			continue
		}
		columns := r.read(16)
		for column := range 16 {
			if columns<<column&0x8000 != 0 {
				used = append(used, byte(row<<4|column))
			}
		}
	}
	if used == nil {
		r.fail("no symbols in input")
	}
	return used
}

// readSelectors returns which code each group of symbols uses.
func (r *reader) readSelectors(codes int) []byte {
	recent, selectors := []byte{0, 1, 2, 3, 4, 5}, make([]byte, r.read(15))
	if codes < 2 || codes > len(recent) {
		r.fail("invalid number of Huffman trees")
	}
	for i := 0; i < len(selectors) && r.err == nil; i++ {
		rank := 0
		for ; r.read(1) == 1; rank++ {
			if rank == codes-1 {
				r.fail("tree index too large")
				return nil
			}
		}
		selectors[i] = moveToFront(recent, rank)
	}
	return selectors
}

func (r *reader) readBlock() {
	if r.read(1) != 0 {
		r.fail("deprecated randomized files")
	}
	origin, alphabet := int(r.read(24)), r.readAlphabet()
	codes := make([]*code, r.read(3))
	selectors := r.readSelectors(len(codes))
	for i := range codes {
		codes[i] = r.readCode(len(alphabet) + 2)
	}
	if r.readSymbols(alphabet, codes, selectors); origin >= len(r.links) {
		r.fail("origPtr out of bounds")
	}
	if r.err != nil {
		return
	}
	// Invert the Burrows-Wheeler transform by a counting sort.
	var place [257]uint32
	for _, c := range r.links {
		place[c+1]++
	}
	for c := range 256 {
		place[c+1] += place[c]
	}
	for i, link := range r.links {
		r.links[place[byte(link)]] |= uint32(i) << 8
		place[byte(link)]++
	}
	r.at, r.left, r.same = r.links[origin]>>8, len(r.links), 0
}

// readSymbols fills links with the bytes of a block, still transformed.
func (r *reader) readSymbols(alphabet []byte, codes []*code, selectors []byte) {
	block, run, weight := r.links[:0], 0, 1
	for i := 0; r.err == nil; i++ {
		if i/groupSize == len(selectors) {
			r.fail("insufficient selector indices for number of symbols")
			return
		}
		symbol := r.readSymbol(codes[selectors[i/groupSize]])
		if symbol < 2 { // a digit of a run's length
			run, weight = run+weight<<symbol, 2*weight
		}
		if len(block)+run > r.blockLimit {
			r.fail("data exceeds block size")
		} else if symbol >= 2 {
			for weight = 1; run > 0; run-- {
				block = append(block, uint32(alphabet[0]))
			}
			if symbol > len(alphabet) {
				break
			}
			block = append(block, uint32(moveToFront(alphabet, symbol-1)))
		}
	}
	r.links = block
}
