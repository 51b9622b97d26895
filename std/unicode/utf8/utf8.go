// Package utf8 converts between runes and the UTF-8 encoding of RFC 3629.
//
// A byte that does not begin a shortest-form encoding of a Unicode scalar value
// decodes as [RuneError] with width 1.
package utf8

const (
	RuneError = '\uFFFD'     // stands in for undecodable input
	RuneSelf  = 0x80         // smaller runes are encoded as one byte of the same value
	MaxRune   = '\U0010FFFF' // the last code point
	UTFMax    = 4            // the longest encoding, in bytes
)

const (
	firstSurrogate = 0xD800
	surrogateCount = 0x800

	trailMark = 0b10_000000
	trailBits = 0b00_111111
)

type text interface{ string | []byte }

// RuneStart reports whether b is anything but a continuation byte.
func RuneStart(b byte) bool { return b&^trailBits != trailMark }

// ValidRune reports whether r is a code point other than a surrogate, and so has an encoding.
func ValidRune(r rune) bool {
	return uint32(r) <= MaxRune && uint32(r-firstSurrogate) >= surrogateCount
}

// RuneLen returns the length of r's encoding, or -1 if it has none.
func RuneLen(r rune) int {
	switch {
	case uint32(r) < RuneSelf:
		return 1
	case uint32(r) < 1<<11:
		return 2
	case !ValidRune(r):
		return -1
	case r < 1<<16:
		return 3
	}
	return 4
}

// DecodeRune returns the first rune of p and its width.
// The result is (RuneError, 0) if p is empty and (RuneError, 1) if it starts with invalid UTF-8.
func DecodeRune(p []byte) (r rune, size int) {
	if len(p) > 0 && p[0] < RuneSelf {
		return rune(p[0]), 1
	}
	return decodeWide(p)
}

// DecodeRuneInString is [DecodeRune] for a string.
func DecodeRuneInString(s string) (r rune, size int) {
	if len(s) > 0 && s[0] < RuneSelf {
		return rune(s[0]), 1
	}
	return decodeWide(s)
}

// decodeWide decodes text that does not start with ASCII. It assembles the value
// first, and then refuses it unless it needs exactly that many bytes.
func decodeWide[T text](s T) (rune, int) {
	if len(s) < 2 {
		return RuneError, len(s)
	}
	// With its mark flipped away, a continuation byte is at most trailBits.
	lead, second := rune(s[0]), rune(s[1]^trailMark)
	switch {
	case lead < 0xE0:
		if lead >= 0xC2 && second <= trailBits {
			return lead&0x1F<<6 | second, 2
		}
	case lead < 0xF0 && len(s) >= 3:
		third := rune(s[2] ^ trailMark)
		r := lead&0x0F<<12 | second<<6 | third
		if second|third <= trailBits && r >= 1<<11 && uint32(r-firstSurrogate) >= surrogateCount {
			return r, 3
		}
	case len(s) >= 4:
		third, fourth := rune(s[2]^trailMark), rune(s[3]^trailMark)
		r := lead&0x0F<<18 | second<<12 | third<<6 | fourth
		if second|third|fourth <= trailBits && r >= 1<<16 && r <= MaxRune {
			return r, 4
		}
	}
	return RuneError, 1
}

// DecodeLastRune returns the last rune of p and its width.
// The result is (RuneError, 0) if p is empty and (RuneError, 1) if it ends with invalid UTF-8.
func DecodeLastRune(p []byte) (r rune, size int) { return decodeLast(p) }

// DecodeLastRuneInString is [DecodeLastRune] for a string.
func DecodeLastRuneInString(s string) (r rune, size int) { return decodeLast(s) }

func decodeLast[T text](s T) (rune, int) {
	if len(s) == 0 {
		return RuneError, 0
	}
	if last := s[len(s)-1]; last < RuneSelf {
		return rune(last), 1
	}
	for width := 2; width <= min(UTFMax, len(s)); width++ {
		if tail := s[len(s)-width:]; RuneStart(tail[0]) {
			if r, size := decodeWide(tail); size == width {
				return r, size
			}
			break
		}
	}
	return RuneError, 1
}

// FullRune reports whether further bytes could not change what [DecodeRune] makes of p:
// it starts with a whole encoding, or with bytes that are already invalid.
func FullRune(p []byte) bool { return decided(p) }

// FullRuneInString is [FullRune] for a string.
func FullRuneInString(s string) bool { return decided(s) }

func decided[T text](s T) bool {
	if len(s) == 0 {
		return false
	}
	if len(s) >= UTFMax || s[0] < 0xC2 || s[0] > 0xF4 {
		return true
	}
	if len(s) == 1 {
		return false
	}
	// From the third byte on, any continuation byte is as good as another.
	padded := [UTFMax]byte{2: trailMark, 3: trailMark}
	copy(padded[:], s)
	_, size := decodeWide(padded[:])
	return size <= len(s)
}

// EncodeRune stores r's encoding at the start of p, which must have room, and returns its length.
// A rune with no encoding is written as [RuneError].
func EncodeRune(p []byte, r rune) int {
	if uint32(r) < RuneSelf {
		p[0] = byte(r)
		return 1
	}
	return encodeWide(p, r)
}

func trail(r rune) byte { return trailMark | byte(r)&trailBits }

// encodeWide writes from the end, so that a short p panics unchanged.
func encodeWide(p []byte, r rune) int {
	if uint32(r) < 1<<11 {
		p[1], p[0] = trail(r), 0xC0|byte(r>>6)
		return 2
	}
	if !ValidRune(r) {
		r = RuneError
	}
	if r < 1<<16 {
		p[2], p[1], p[0] = trail(r), trail(r>>6), 0xE0|byte(r>>12)
		return 3
	}
	p[3], p[2], p[1], p[0] = trail(r), trail(r>>6), trail(r>>12), 0xF0|byte(r>>18)
	return 4
}

// AppendRune appends r's encoding to p. A rune with no encoding is appended as [RuneError].
func AppendRune(p []byte, r rune) []byte {
	if uint32(r) < RuneSelf {
		return append(p, byte(r))
	}
	return appendWide(p, r)
}

func appendWide(p []byte, r rune) []byte {
	var encoded [UTFMax]byte
	switch encodeWide(encoded[:], r) {
	case 2:
		return append(p, encoded[0], encoded[1])
	case 3:
		return append(p, encoded[0], encoded[1], encoded[2])
	}
	return append(p, encoded[0], encoded[1], encoded[2], encoded[3])
}

// RuneCount returns the number of runes in p. Each invalid byte counts as one.
func RuneCount(p []byte) int {
	count, _ := survey(p, false)
	return count
}

// RuneCountInString is [RuneCount] for a string.
func RuneCountInString(s string) (n int) {
	n, _ = survey(s, false)
	return n
}

// Valid reports whether all of p is well-formed UTF-8.
func Valid(p []byte) bool {
	_, valid := survey(p, true)
	return valid
}

// ValidString is [Valid] for a string.
func ValidString(s string) bool {
	_, valid := survey(s, true)
	return valid
}

// survey counts runes. If strict, it gives up at the first invalid byte.
func survey[T text](s T, strict bool) (count int, finished bool) {
	count = len(s)
	for len(s) > 0 {
		switch {
		case s[0] >= RuneSelf:
			_, size := decodeWide(s)
			if size == 1 && strict {
				return 0, false
			}
			s, count = s[size:], count-(size-1)
		case len(s) >= 8 && (fourBytes(s)|fourBytes(s[4:]))&0x80808080 == 0:
			if s = s[8:]; len(s) >= asciiBlock {
				s = s[asciiBlocks(s):]
			}
		default:
			s = s[1:]
		}
	}
	return count, true
}

func fourBytes[T text](s T) uint32 {
	s = s[:4]
	return uint32(s[0]) | uint32(s[1])<<8 | uint32(s[2])<<16 | uint32(s[3])<<24
}
