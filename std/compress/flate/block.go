package flate

import (
	"encoding/binary"
	"slices"
	"sync"
)

// A match says that the bytes from start on, within a block, repeat earlier ones.
type match struct{ start, length, distance uint16 }

// A blockEncoder turns data and its matches into blocks of the cheapest type.
type blockEncoder struct {
	out   []byte // whole bytes not yet written
	bits  uint64 // and the bits after them
	count uint   // under 8

	literalCounts  [literalSymbols]uint32
	distanceCounts [distanceSymbols]uint32
	codes
	widthCode code
	runs      []widthRun
}

// codes are the two codes of a block.
type codes struct{ literals, distances code }

var (
	fixedCodesOnce sync.Once
	fixedCodes     *codes
)

func buildFixedCodes() {
	literals, distances := fixedWidths()
	fixedCodes = new(codes)
	fixedCodes.literals.assignBits(copy(fixedCodes.literals.widths[:], literals[:]))
	fixedCodes.distances.assignBits(copy(fixedCodes.distances.widths[:], distances[:]))
}

func (e *blockEncoder) put(value int, width uint8) {
	e.bits |= uint64(value) << e.count
	for e.count += uint(width); e.count >= 8; e.count -= 8 {
		e.out, e.bits = append(e.out, byte(e.bits)), e.bits>>8
	}
}

func (e *blockEncoder) putSymbol(c *code, symbol int) { e.put(int(c.bits[symbol]), c.widths[symbol]) }

func (e *blockEncoder) stored(data []byte, final bool) {
	header := storedBlock << 1
	if final {
		header |= 1
	}
	e.put(header, 3)
	e.put(0, uint8(-e.count&7))
	e.put(len(data), 16)
	e.put(len(data)^0xffff, 16)
	e.out = append(e.out, data...)
}

// encode adds a block that is not final.
func (e *blockEncoder) encode(data []byte, matches []match) {
	fixedCodesOnce.Do(buildFixedCodes)
	extra := e.countSymbols(data, matches)
	e.literals.fit(e.literalCounts[:], maxCodeWidth)
	e.distances.fit(e.distanceCounts[:], maxCodeWidth)
	header := e.describeCodes()
	cost := func(c *codes) int {
		return extra + c.literals.cost(e.literalCounts[:]) + c.distances.cost(e.distanceCounts[:])
	}
	switch fixed, dynamic := cost(fixedCodes), header.cost+cost(&e.codes); {
	case 8*(len(data)+5) < min(fixed, dynamic):
		e.stored(data, false)
	case fixed <= dynamic:
		e.put(fixedBlock<<1, 3)
		e.putBody(fixedCodes, data, matches, fixed)
	default:
		e.put(dynamicBlock<<1, 3)
		e.putDescription(header)
		e.putBody(&e.codes, data, matches, dynamic)
	}
}

// countSymbols fills the counts, and returns the number of extra bits.
func (e *blockEncoder) countSymbols(data []byte, matches []match) int {
	clear(e.literalCounts[:])
	clear(e.distanceCounts[:])
	done, extra := 0, uint32(0)
	for _, m := range matches {
		for _, b := range data[done:m.start] {
			e.literalCounts[b]++
		}
		length, _, lengthExtra := splitLength(uint32(m.length))
		distance, _, distanceExtra := splitDistance(uint32(m.distance))
		e.literalCounts[length]++
		e.distanceCounts[distance]++
		done, extra = int(m.start)+int(m.length), extra+lengthExtra+distanceExtra
	}
	for _, b := range data[done:] {
		e.literalCounts[b]++
	}
	e.literalCounts[endOfBlock] = 1
	return int(extra)
}

// A widthRun is a symbol of the code for widths, with the value of its extra bits.
type widthRun struct{ symbol, rest uint8 }

// A description says how many widths of each code a block lists, and what that costs in bits.
type description struct{ literals, distances, widths, cost int }

func usedSymbols(widths []uint8) int {
	n := len(widths)
	for widths[n-1] == 0 {
		n--
	}
	return n
}

// describeCodes fills runs and widthCode.
func (e *blockEncoder) describeCodes() description {
	d := description{
		literals:  usedSymbols(e.literals.widths[:literalSymbols]),
		distances: usedSymbols(e.distances.widths[:distanceSymbols]),
		widths:    widthSymbols,
	}
	var space [literalSymbols + distanceSymbols]uint8
	widths := append(append(space[:0], e.literals.widths[:d.literals]...), e.distances.widths[:d.distances]...)

	var counts [widthSymbols]uint32
	e.runs = e.runs[:0]
	for done := 0; done < len(widths); {
		symbol, same := widths[done], 1
		for done+same < len(widths) && widths[done+same] == symbol {
			same++
		}
		switch {
		case symbol == 0 && same >= int(runKinds[manyZeros].least):
			symbol = manyZeros
		case symbol == 0 && same >= 3:
			symbol = fewZeros
		case same >= 3 && done > 0 && widths[done-1] == symbol:
			symbol = repeatPrevious
		}
		least := max(int(runKinds[symbol].least), 1)
		rest := min(same-least, 1<<runKinds[symbol].extra-1)
		e.runs = append(e.runs, widthRun{symbol, uint8(rest)})
		counts[symbol]++
		done, d.cost = done+least+rest, d.cost+int(runKinds[symbol].extra)
	}
	e.widthCode.fit(counts[:], 7)
	for d.widths > 4 && e.widthCode.widths[widthOrder[d.widths-1]] == 0 {
		d.widths--
	}
	d.cost += 5 + 5 + 4 + 3*d.widths + e.widthCode.cost(counts[:])
	return d
}

func (e *blockEncoder) putDescription(d description) {
	e.put(d.literals-firstLength, 5)
	e.put(d.distances-1, 5)
	e.put(d.widths-4, 4)
	for _, symbol := range widthOrder[:d.widths] {
		e.put(int(e.widthCode.widths[symbol]), 3)
	}
	for _, run := range e.runs {
		e.putSymbol(&e.widthCode, int(run.symbol))
		e.put(int(run.rest), runKinds[run.symbol].extra)
	}
}

// putBody adds the symbols of a block, which take at most cost bits. After each literal
// or match it stores a whole word, and moves on by the bytes that are complete.
func (e *blockEncoder) putBody(c *codes, data []byte, matches []match, cost int) {
	out := slices.Grow(e.out, cost/8+16)
	out, at := out[:cap(out)], len(out)
	bits, count := e.bits, e.count
	for done := 0; ; matches = matches[1:] {
		end := len(data)
		if len(matches) > 0 {
			end = int(matches[0].start)
		}
		for _, b := range data[done:end] {
			bits |= uint64(c.literals.bits[b]) << (count & 63)
			count += uint(c.literals.widths[b])
			binary.LittleEndian.PutUint64(out[at:at+8], bits)
			at, bits, count = at+int(count>>3), bits>>(count&56), count&7
		}
		if len(matches) == 0 {
			break
		}
		symbol, rest, extra := splitLength(uint32(matches[0].length))
		bits, count = c.literals.add(bits, count, symbol, rest, extra)
		symbol, rest, extra = splitDistance(uint32(matches[0].distance))
		bits, count = c.distances.add(bits, count, symbol, rest, extra)
		binary.LittleEndian.PutUint64(out[at:at+8], bits)
		at, bits, count = at+int(count>>3), bits>>(count&56), count&7
		done = end + int(matches[0].length)
	}
	e.out, e.bits, e.count = out[:at], bits, count
	e.putSymbol(&c.literals, endOfBlock)
}

// add puts a symbol and its extra bits above the count bits in a word.
func (c *code) add(bits uint64, count uint, symbol, rest, extra uint32) (uint64, uint) {
	width := uint(c.widths[symbol])
	return bits | uint64(uint32(c.bits[symbol])|rest<<(width&31))<<(count&63), count + width + uint(extra)
}
