package flate

import (
	"math/bits"
	"sync"
)

// An entry is a decoded symbol. From the bottom: a byte for the width of its code,
// four bits for the number of extra bits, four for its kind, and its value.
type entry uint32

const (
	isLiteral entry = 1 << (12 + iota) // or a symbol of the code for widths
	isRange                            // a length or a distance; the value is the least
	isEnd
	isLong // the code is wider than the table's index
)

func (e entry) width() uint { return uint(e & 63) }
func (e entry) extra() uint { return uint(e >> 8 & 15) }
func (e entry) value() int  { return int(e >> 16) }

func rangeEntry(least, extra int) entry { return isRange | entry(least<<16|extra<<8) }

// These give the entry for a symbol of each alphabet, without a width. A forbidden symbol has no kind.

func widthEntry(symbol int) entry { return isLiteral | entry(symbol<<16) }

func literalEntry(symbol int) entry {
	switch {
	case symbol < endOfBlock:
		return widthEntry(symbol)
	case symbol == endOfBlock:
		return isEnd
	case symbol < literalSymbols:
		return rangeEntry(lengthRange(symbol - firstLength))
	}
	return 0
}

func distanceEntry(symbol int) entry {
	if symbol >= distanceSymbols {
		return 0
	}
	return rangeEntry(distanceRange(symbol))
}

const (
	indexBits = 10
	indexMask = 1<<indexBits - 1
)

// A table decodes one Huffman code. Short codes index it directly. The rare long ones
// are found from the fact that canonical codes ascend with their width.
type table struct {
	direct [1 << indexBits]entry
	long   [literalSymbols]entry // in the order of their codes

	// For each width: the first code past those of that width, and what turns a code into a place in long.
	limit, offset [maxCodeWidth + 1]int
}

// build fills the table, and reports whether the widths make a code. Beside complete codes,
// the format allows an empty one, and one with a single symbol of one bit.
func (t *table) build(widths []uint8, meaning func(symbol int) entry) bool {
	counts, next := firstCodes(widths)
	switch used := next[maxCodeWidth] + counts[maxCodeWidth]; {
	case used == 1<<maxCodeWidth:
	case used == counts[1]<<(maxCodeWidth-1) && counts[1] <= 1:
		for i := range t.direct {
			t.direct[i] = entry(counts[1])
		}
	default:
		return false
	}
	for width, place := indexBits+1, 0; width <= maxCodeWidth; width++ {
		t.limit[width], t.offset[width] = next[width]+counts[width], place-next[width]
		place += counts[width]
	}
	for symbol, width := range widths {
		if width == 0 {
			continue
		}
		code, e := next[width], meaning(symbol)|entry(width)
		next[width]++
		if width > indexBits {
			t.long[code+t.offset[width]] = e
			t.direct[mirror(code, width)&indexMask] = isLong
			continue
		}
		for i := int(mirror(code, width)); i < len(t.direct); i += 1 << width {
			t.direct[i] = e
		}
	}
	return true
}

// lookUp decodes the symbol at the bottom of stream.
func (t *table) lookUp(stream uint64) entry {
	e := t.direct[stream&indexMask]
	if e == isLong {
		e = t.lookUpLong(uint16(stream))
	}
	return e
}

func (t *table) lookUpLong(stream uint16) entry {
	code := int(bits.Reverse16(stream))
	width := indexBits + 1
	for code>>(16-width) >= t.limit[width] {
		width++
	}
	return t.long[code>>(16-width)+t.offset[width]]
}

// tables are the two codes of a block.
type tables struct{ literals, distances table }

var (
	fixedTablesOnce sync.Once
	fixedTables     *tables
)

func buildFixedTables() {
	literals, distances := fixedWidths()
	fixedTables = new(tables)
	fixedTables.literals.build(literals[:], literalEntry)
	fixedTables.distances.build(distances[:], distanceEntry)
}
