// Package utf16 converts between runes and the UTF-16 encoding of RFC 2781.
package utf16

const (
	replacement = '\uFFFD'

	// A surrogate is one of these two marks plus ten bits of payload.
	highMark    = 0xD800
	lowMark     = 0xDC00
	payloadBits = 10
	payloadMask = 1<<payloadBits - 1

	firstPaired = 0x10000
	pairedCount = 1 << (2 * payloadBits)
)

// IsSurrogate reports whether r is either half of a surrogate pair.
func IsSurrogate(r rune) bool { return uint32(r-highMark) < 2<<payloadBits }

// RuneLen returns the number of 16-bit units that encode r, or -1 if it has no encoding.
func RuneLen(r rune) int {
	switch {
	case uint32(r-firstPaired) < pairedCount:
		return 2
	case uint32(r) < firstPaired && !IsSurrogate(r):
		return 1
	}
	return -1
}

// DecodeRune combines a high and a low surrogate. Any other two values give U+FFFD.
func DecodeRune(r1, r2 rune) rune {
	high, low := uint32(r1-highMark), uint32(r2-lowMark)
	if high|low > payloadMask {
		return replacement
	}
	return firstPaired + rune(high<<payloadBits|low)
}

// EncodeRune splits r into a high and a low surrogate. Both are U+FFFD unless r takes two units.
func EncodeRune(r rune) (r1, r2 rune) {
	payload := r - firstPaired
	if uint32(payload) >= pairedCount {
		return replacement, replacement
	}
	return highMark | payload>>payloadBits, lowMark | payload&payloadMask
}

// AppendRune appends r's encoding to a, or U+FFFD if it has none.
func AppendRune(a []uint16, r rune) []uint16 {
	if RuneLen(r) == 1 {
		return append(a, uint16(r))
	}
	high, low := EncodeRune(r)
	if high == replacement {
		return append(a, replacement)
	}
	return append(a, uint16(high), uint16(low))
}

// Encode returns the encoding of s, with U+FFFD for each rune that has none.
func Encode(s []rune) []uint16 {
	size := 0
	for _, r := range s {
		size += max(RuneLen(r), 1)
	}
	units := make([]uint16, 0, size)
	for _, r := range s {
		units = AppendRune(units, r)
	}
	return units
}

// Decode returns the runes that s encodes, with U+FFFD for each unpaired surrogate.
func Decode(s []uint16) []rune {
	// Inlined, this keeps a short result in the caller's frame.
	return appendDecoded(make([]rune, 0, 64), s)
}

func appendDecoded(runes []rune, units []uint16) []rune {
	for len(units) > 0 {
		r := rune(units[0])
		units = units[1:]
		if IsSurrogate(r) {
			if len(units) == 0 {
				r = replacement
			} else if r = DecodeRune(r, rune(units[0])); r != replacement {
				units = units[1:]
			}
		}
		runes = append(runes, r)
	}
	return runes
}
