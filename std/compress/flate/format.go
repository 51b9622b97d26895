// Package flate reads and writes the DEFLATE format of RFC 1951, which gzip, zlib and zip build on.
package flate

import "math/bits"

const (
	windowSize   = 1 << 15 // the greatest distance
	minLength    = 3
	maxLength    = 258
	maxStored    = 1<<16 - 1 // bytes in a stored block
	maxCodeWidth = 15

	endOfBlock  = 256
	firstLength = 257

	// The sizes of the three alphabets. The fixed codes have two more symbols each, which must not occur.
	literalSymbols  = 286
	distanceSymbols = 30
	widthSymbols    = 19
)

// The types of block.
const (
	storedBlock = iota
	fixedBlock
	dynamicBlock
)

// Symbols that describe runs of code widths.
const (
	repeatPrevious = 16
	fewZeros       = 17
	manyZeros      = 18
)

// runKinds gives the shortest run and the number of extra bits of those symbols.
var runKinds = [widthSymbols]struct{ least, extra uint8 }{repeatPrevious: {3, 2}, fewZeros: {3, 3}, manyZeros: {11, 7}}

// widthOrder is the order in which a block lists the widths of the code for widths.
var widthOrder = [widthSymbols]uint8{16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15}

// Lengths and distances are coded like floating-point numbers: the symbol holds the position of the
// top bit and the next few bits, two for a length and one for a distance, and the rest follow as they are.

// lengthRange returns the least length of a symbol, counted from firstLength, and its number of extra bits.
func lengthRange(symbol int) (least, extra int) {
	if symbol == literalSymbols-firstLength-1 {
		return maxLength, 0
	}
	extra = max(symbol/4-1, 0)
	return minLength + (symbol-4*extra)<<extra, extra
}

func distanceRange(symbol int) (least, extra int) {
	extra = max(symbol/2-1, 0)
	return 1 + (symbol-2*extra)<<extra, extra
}

// splitLength returns the symbol for a length, and the value and number of its extra bits.
func splitLength(length uint32) (symbol, rest, extra uint32) {
	if length == maxLength {
		return literalSymbols - 1, 0, 0
	}
	length -= minLength
	extra = uint32(bits.Len32(length|4)-3) & 31
	return firstLength + 4*extra + length>>extra, length & (1<<extra - 1), extra
}

func splitDistance(distance uint32) (symbol, rest, extra uint32) {
	distance--
	extra = uint32(bits.Len32(distance|2)-2) & 31
	return 2*extra + distance>>extra, distance & (1<<extra - 1), extra
}

// fixedWidths returns the widths of the two codes of section 3.2.6.
func fixedWidths() (literals [literalSymbols + 2]uint8, distances [distanceSymbols + 2]uint8) {
	for symbol := range literals {
		switch {
		case symbol < 144 || symbol >= 280:
			literals[symbol] = 8
		case symbol < 256:
			literals[symbol] = 9
		default:
			literals[symbol] = 7
		}
	}
	for symbol := range distances {
		distances[symbol] = 5
	}
	return literals, distances
}

// firstCodes counts the symbols of each width, and returns the first canonical code of each.
func firstCodes(widths []uint8) (counts, first [maxCodeWidth + 1]int) {
	for _, width := range widths {
		counts[width&maxCodeWidth]++
	}
	counts[0] = 0
	for width := 1; width <= maxCodeWidth; width++ {
		first[width] = (first[width-1] + counts[width-1]) * 2
	}
	return counts, first
}

// mirror returns a code in the order of the stream, which begins with its top bit.
func mirror(code int, width uint8) uint16 { return bits.Reverse16(uint16(code)) >> (16 - width) }
