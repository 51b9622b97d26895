package strconv

import (
	"errors"
	"math/bits"
)

const (
	digitChars = "0123456789abcdefghijklmnopqrstuvwxyz"
	caseBit    = 'a' ^ 'A'
	notADigit  = 36
)

// digitPairs spells the numbers from 00 to 99.
const digitPairs = "0001020304050607080910111213141516171819202122232425262728293031323334353637383940414243444546474849" +
	"5051525354555657585960616263646566676869707172737475767778798081828384858687888990919293949596979899"

// Itoa returns i in decimal.
func Itoa(i int) string {
	if uint(i) < 100 {
		return belowHundred(i)
	}
	return FormatInt(int64(i), 10)
}

func belowHundred(n int) string {
	if n < 10 {
		return digitChars[n : n+1]
	}
	return digitPairs[2*n : 2*n+2]
}

// FormatInt returns i in a base from 2 to 36, with lower-case letters as the digits after 9.
func FormatInt(i int64, base int) string {
	if i >= 0 {
		return FormatUint(uint64(i), base)
	}
	var room integerRoom
	start := putInteger(&room, -uint64(i), base) - 1
	room[start] = '-'
	return string(room[start:])
}

// FormatUint is [FormatInt] for an unsigned number.
func FormatUint(i uint64, base int) string {
	if i < 100 && base == 10 {
		return belowHundred(int(i))
	}
	var room integerRoom
	return string(room[putInteger(&room, i, base):])
}

// AppendInt appends [FormatInt] of i.
func AppendInt(dst []byte, i int64, base int) []byte {
	if i < 0 {
		return AppendUint(append(dst, '-'), -uint64(i), base)
	}
	return AppendUint(dst, uint64(i), base)
}

// AppendUint appends [FormatUint] of i.
func AppendUint(dst []byte, i uint64, base int) []byte {
	if base == 10 && i < 100 {
		if i < 10 {
			return append(dst, '0'+byte(i))
		}
		return append(dst, '0'+byte(i)/10, '0'+byte(i)%10)
	}
	var room integerRoom
	return append(dst, room[putInteger(&room, i, base):]...)
}

// An integerRoom has space for 64 digits and a sign.
type integerRoom [65]byte

// putInteger writes x at the end of room and returns where it starts.
func putInteger(room *integerRoom, x uint64, base int) int {
	if base == 10 {
		return putDecimal(room[:], x)
	}
	if base < 2 || base > len(digitChars) {
		panic("strconv: illegal AppendInt/FormatInt base")
	}
	shift, radix := uint(bits.TrailingZeros(uint(base))), uint64(base)
	for start := len(room) - 1; ; start-- {
		rest := x >> shift
		if base&(base-1) != 0 {
			rest = x / radix
		}
		room[start] = digitChars[x-rest*radix]
		if x = rest; x == 0 {
			return start
		}
	}
}

// putDecimal is putInteger in base 10. It works on groups of eight digits, which fit 32 bits.
func putDecimal(room []byte, x uint64) int {
	start := len(room)
	for ; x >= 1e8; x /= 1e8 {
		group := uint32(x % 1e8)
		high, low := group/1e4, group%1e4
		start -= 8
		digits := room[start : start+8]
		putPair(digits[0:2], high/100)
		putPair(digits[2:4], high%100)
		putPair(digits[4:6], low/100)
		putPair(digits[6:8], low%100)
	}
	rest := uint32(x)
	for ; rest >= 100; rest /= 100 {
		start -= 2
		putPair(room[start:start+2], rest%100)
	}
	if rest < 10 {
		room[start-1] = '0' + byte(rest)
		return start - 1
	}
	putPair(room[start-2:start], rest)
	return start - 2
}

func putPair(to []byte, n uint32) { to[1], to[0] = digitPairs[2*n+1], digitPairs[2*n] }

// digitValue returns the value of c as a digit in base 36, or notADigit.
func digitValue(c byte) byte {
	switch {
	case c-'0' < 10:
		return c - '0'
	case c|caseBit-'a' < 26:
		return c | caseBit - 'a' + 10
	}
	return notADigit
}

// cutSign removes a leading + or -.
func cutSign(s string) (rest string, negative bool) {
	if s != "" && (s[0] == '+' || s[0] == '-') {
		return s[1:], s[0] == '-'
	}
	return s, false
}

// Atoi is [ParseInt] in base 10 for an int.
func Atoi(s string) (int, error) {
	const safeDigits = IntSize * 9 / 32 // so many cannot overflow
	digits, negative := cutSign(s)
	if digits == "" || len(digits) > safeDigits {
		n, cause := parseSigned(s, 10, IntSize)
		return int(n), failure("Atoi", s, cause)
	}
	n := 0
	for i := range len(digits) {
		digit := digits[i] - '0'
		if digit > 9 {
			return 0, newNumError("Atoi", s, ErrSyntax)
		}
		n = n*10 + int(digit)
	}
	if negative {
		return -n, nil
	}
	return n, nil
}

// ParseInt parses an integer with an optional sign, in a base from 2 to 36.
// Base 0 reads a Go literal: with a prefix 0b, 0o, 0 or 0x, and underscores between digits.
// The number must fit bitSize bits, 0 meaning [IntSize]; otherwise the result is the nearest that does, with [ErrRange].
func ParseInt(s string, base int, bitSize int) (i int64, err error) {
	i, cause := parseSigned(s, base, bitSize)
	return i, failure("ParseInt", s, cause)
}

// ParseUint is [ParseInt] for an unsigned number, which has no sign.
func ParseUint(s string, base int, bitSize int) (uint64, error) {
	n, cause := parseUnsigned(s, base, bitSize)
	return n, failure("ParseUint", s, cause)
}

func parseSigned(s string, base, bitSize int) (int64, error) {
	digits, negative := cutSign(s)
	if bitSize == 0 {
		bitSize = IntSize
	}
	magnitude, cause := parseUnsigned(digits, base, bitSize)
	if cause != nil && cause != ErrRange {
		return 0, cause
	}
	limit := uint64(1) << uint(bitSize-1)
	if !negative {
		limit--
	}
	if magnitude > limit {
		magnitude, cause = limit, ErrRange
	}
	if negative {
		magnitude = -magnitude
	}
	return int64(magnitude), cause
}

func parseUnsigned(s string, base, bitSize int) (uint64, error) {
	digits, literal := s, base == 0
	if literal {
		digits, base = cutBasePrefix(s)
	}
	switch {
	case s == "":
		return 0, ErrSyntax
	case base < 2 || base > len(digitChars):
		return 0, errors.New("invalid base " + Itoa(base))
	case bitSize < 0 || bitSize > 64:
		return 0, errors.New("invalid bit size " + Itoa(bitSize))
	case bitSize == 0:
		bitSize = IntSize
	}
	limit := ^uint64(0) >> uint(64-bitSize)
	var n uint64
	separated := false
	for i := range len(digits) {
		digit := digitValue(digits[i])
		if int(digit) >= base {
			if separated = true; !literal || digits[i] != '_' {
				return 0, ErrSyntax
			}
			continue
		}
		overflow, shifted := bits.Mul64(n, uint64(base))
		if n = shifted + uint64(digit); overflow != 0 || n < shifted || n > limit {
			return limit, ErrRange
		}
	}
	if separated && !separatorsFit(s, base == 16) {
		return 0, ErrSyntax
	}
	return n, nil
}

// cutBasePrefix returns the digits and the base of an integer literal.
func cutBasePrefix(s string) (digits string, base int) {
	if s == "" || s[0] != '0' {
		return s, 10
	}
	if len(s) > 2 {
		switch s[1] | caseBit {
		case 'b':
			return s[2:], 2
		case 'o':
			return s[2:], 8
		case 'x':
			return s[2:], 16
		}
	}
	return s, 8
}

// separatorsFit reports whether each underscore in an unsigned literal has a digit after it, and a digit or the base prefix before.
func separatorsFit(s string, hex bool) bool {
	radix := byte(10)
	if hex {
		radix = 16
	}
	digits, _ := cutBasePrefix(s)
	for i := range len(digits) {
		if digits[i] != '_' {
			continue
		}
		follows := i == 0 && len(digits) < len(s) || i > 0 && digitValue(digits[i-1]) < radix
		if !follows || i+1 == len(digits) || digitValue(digits[i+1]) >= radix {
			return false
		}
	}
	return true
}
