package zstd

import (
	"internal/objfile"
	"math/bits"
)

// bitsAt returns n bits from a position, the lowest first. Beyond either end they are zero.
func bitsAt(data []byte, position int, n uint8) int {
	var window uint64
	for i := range (position&7 + int(n) + 7) / 8 {
		if at := position>>3 + i; uint(at) < uint(len(data)) {
			window |= uint64(data[at]) << (8 * i)
		}
	}
	return int(window >> (position & 7) & (1<<n - 1))
}

// A backward reads bits from the end of its data, below the highest one that is set.
type backward struct {
	data []byte
	left int
}

func newBackward(data []byte) *backward {
	if len(data) == 0 {
		return &backward{left: -1}
	}
	return &backward{data, 8*len(data) - 1 - bits.LeadingZeros8(data[len(data)-1])}
}

func (r *backward) peek(n uint8) int { return bitsAt(r.data, r.left-int(n), n) }

func (r *backward) read(n uint8) int {
	r.left -= int(n)
	return bitsAt(r.data, r.left, n)
}

func (r *backward) next(t table, from cell) cell { return t[int(from.base)+r.read(from.bits)] }

// A table decodes a Huffman code by the next bits, or a finite-state one by its state. Its length is a power of two.
type table []cell

type cell struct {
	symbol, bits uint8
	base         uint16 // of the next state
}

func (t table) width() uint8 { return uint8(bits.TrailingZeros(uint(len(t)))) }

// readDistribution returns nil if the description is not valid.
func readDistribution(c *objfile.Cursor, maxSymbols int) table {
	data := c.Data[c.At:]
	width, position := 5+bitsAt(data, 0, 4), 4
	var counts []int
	left := 1 << width
	for left > 0 && len(counts) < maxSymbols {
		n := uint8(bits.Len(uint(left + 1)))
		value, short := bitsAt(data, position, n), 1<<n-left-2 // so many values take a bit less
		if low := value & (1<<(n-1) - 1); low < short {
			value, n = low, n-1
		} else if value != low {
			value -= short
		}
		counts, position, left = append(counts, value-1), position+int(n), left-max(value-1, 1-value)
		for repeat := 3; value == 1 && repeat == 3; position += 2 {
			repeat = bitsAt(data, position, 2)
			counts = append(counts, make([]int, repeat)...)
		}
	}
	if c.Bytes(uint64(position+7) / 8); c.Short || left != 0 || width > 9 {
		return nil
	}
	return spread(counts, width)
}

// spread builds the table for counts that add up to 1<<width, where -1 is a rare symbol that counts as 1.
func spread(counts []int, width int) table {
	t := make(table, 1<<width)
	end, at := len(t), 0
	for symbol, count := range counts {
		if count < 0 {
			end--
			t[end].symbol = byte(symbol)
		}
	}
	for symbol, count := range counts {
		for range count {
			t[at].symbol = byte(symbol)
			for moved := false; !moved || at >= end; moved = true {
				at = (at + len(t)/2 + len(t)/8 + 3) % len(t)
			}
		}
		counts[symbol] = max(count, -count)
	}
	for i := range t {
		state := counts[t[i].symbol]
		counts[t[i].symbol]++
		t[i].bits = uint8(width + 1 - bits.Len(uint(state)))
		t[i].base = uint16(state<<t[i].bits - len(t))
	}
	return t
}

func readWeights(c *objfile.Cursor) (weights []byte) {
	header := c.Uint(1)
	if header >= 128 {
		for _, pair := range c.Bytes((header - 126) / 2) {
			weights = append(weights, pair>>4, pair&15)
		}
		return weights[:min(len(weights), int(header-127))]
	}
	in := &objfile.Cursor{Data: c.Bytes(header)}
	t := readDistribution(in, 13)
	if t == nil {
		return nil
	}
	r := newBackward(in.Data[in.At:])
	state, other := t[r.read(t.width())], t[r.read(t.width())]
	for r.left >= 0 && len(weights) < 256 {
		weights = append(weights, state.symbol)
		state, other = other, r.next(t, state)
	}
	return append(weights, state.symbol)
}

// readHuffman returns nil if the description is not valid.
func readHuffman(c *objfile.Cursor) (t table) {
	weights, total := readWeights(c), uint(0)
	for _, weight := range weights {
		total += 1 << weight >> 1
	}
	width := bits.Len(total)
	missing := 1<<width - total // the last symbol's share
	if total == 0 || width > 11 || bits.OnesCount(missing) != 1 || len(weights) > 255 {
		return nil
	}
	weights = append(weights, byte(bits.Len(missing)))
	for weight := 1; weight <= width; weight++ {
		for symbol, w := range weights {
			for i := 0; int(w) == weight && i < 1<<weight>>1; i++ {
				t = append(t, cell{symbol: byte(symbol), bits: uint8(width + 1 - weight)})
			}
		}
	}
	return t
}
