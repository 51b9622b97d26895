package flate

import (
	"encoding/binary"
	"math/bits"
)

// An effort says how hard a level looks for matches.
type effort struct {
	probes    int // candidates tried at one position
	enough    int // a match this long ends the search
	lazyBelow int // a shorter match gives way to a longer one at the next byte
	indexUpTo int // the inside of a longer match is not indexed
}

var efforts = [BestCompression + 1]effort{
	1: {1, 8, 0, 0},
	2: {3, 16, 0, 16},
	3: {8, 32, 0, 32},
	4: {8, 32, 8, 64},
	5: {20, 64, 16, maxLength},
	6: {64, 128, 24, maxLength},
	7: {160, maxLength, 64, maxLength},
	8: {600, maxLength, maxLength, maxLength},
	9: {3000, maxLength, maxLength, maxLength},
}

const (
	hashedBytes = 4 // also the shortest match looked for
	hashBits    = 16

	// A match of hashedBytes that lies further back costs about as much as its literals.
	worthwhileShortDistance = 4096

	rewindAt = 1 << 30
)

// A matcher finds repetitions through chains of the positions that share a hash.
// A position is an index into the text plus base, so sliding the text leaves the chains valid.
type matcher struct {
	base    int
	indexed int // the text before this index is in the chains, or was passed over
	found   []match

	latest   [1 << hashBits]int32
	previous [windowSize]uint16 // how far back the next position of the chain is; too far if there is none
}

// slide notes that the first n bytes of the text are gone. Enough of them make everything unreachable.
func (m *matcher) slide(n int) {
	m.base, m.indexed = m.base+n, max(m.indexed-n, 0)
	if m.base > rewindAt { // by a multiple of windowSize, which keeps the places in previous
		const step = rewindAt - 2*windowSize
		for i, position := range &m.latest {
			m.latest[i] = max(position-step, 0)
		}
		m.base -= step
	}
}

func load32(text []byte, i int) uint32 { return binary.LittleEndian.Uint32(text[i : i+4]) }

// index puts text[i:] at the head of its chain, and returns the distance to the old head.
func (m *matcher) index(text []byte, i int) int {
	hash, position := load32(text, i)*0x9e3779b1>>(32-hashBits), m.base+i
	distance := min(position-int(m.latest[hash]), windowSize)
	m.latest[hash], m.previous[position&(windowSize-1)] = int32(position), uint16(distance)
	return distance
}

// commonPrefix compares a with b, which is no longer.
func commonPrefix(a, b []byte) (n int) {
	for ; n+8 <= len(b); n += 8 {
		if difference := binary.LittleEndian.Uint64(a[n:n+8]) ^ binary.LittleEndian.Uint64(b[n:n+8]); difference != 0 {
			return n + bits.TrailingZeros64(difference)>>3
		}
	}
	for n < len(b) && a[n] == b[n] {
		n++
	}
	return n
}

// longest follows the chain of text[i:] from the given distance on. It returns the best match that is
// longer than best, with a distance of 0 if there is none.
func (m *matcher) longest(text []byte, i, distance, best, probes, enough int) (length, bestDistance int) {
	wanted := text[i:min(len(text), i+maxLength)]
	if enough = min(enough, len(wanted)); best >= enough {
		return best, 0
	}
	// Only a candidate that agrees just past the best length can beat it.
	tail := load32(wanted, best-3)
	for reach := min(i, windowSize-1); distance <= reach && probes > 0; probes-- {
		candidate := i - distance
		if load32(text, candidate+best-3) == tail {
			n := commonPrefix(text[candidate:], wanted)
			if n > best && (n > hashedBytes || distance <= worthwhileShortDistance) {
				if best, bestDistance = n, distance; n >= enough {
					break
				}
				tail = load32(wanted, best-3)
			}
		}
		distance += int(m.previous[(m.base+candidate)&(windowSize-1)])
	}
	return best, bestDistance
}

// find returns the matches in text[start:], which may reach back before start.
func (m *matcher) find(text []byte, start int, e effort) []match {
	found, limit := m.found[:0], len(text)-hashedBytes+1
	for ; m.indexed < min(start, limit); m.indexed++ {
		m.index(text, m.indexed)
	}
	for i, misses := start, 0; i < limit; {
		length, distance := 0, m.index(text, i)
		if distance < windowSize {
			length, distance = m.longest(text, i, distance, hashedBytes-1, e.probes, e.enough)
		}
		if length < hashedBytes {
			// Without lazy matching speed comes first, so data that does not repeat is sampled ever more thinly.
			if i, misses = i+1, misses+1; e.lazyBelow == 0 {
				i += misses >> 5
			}
			continue
		}
		next := i + 1 // the first position not indexed
		for length < e.lazyBelow && next < limit {
			longer, other := m.longest(text, next, m.index(text, next), length, e.probes/2, e.enough)
			if next++; other == 0 {
				break
			}
			i, length, distance = i+1, longer, other
		}
		found = append(found, match{uint16(i - start), uint16(length), uint16(distance)})
		if i, misses = i+length, 0; length > e.indexUpTo {
			next = i - 1
		}
		for ; next < min(i, limit); next++ {
			m.index(text, next)
		}
	}
	m.found, m.indexed = found, max(m.indexed, limit)
	return found
}
