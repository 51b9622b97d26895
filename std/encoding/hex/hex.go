// Package hex converts between bytes and hexadecimal text. It writes lower case and reads either case.
package hex

import (
	"errors"
	"slices"
	"strconv"
)

const digits = "0123456789abcdef"

// ErrLength means that the text has an odd number of digits.
// The decoder of a stream reports io.ErrUnexpectedEOF instead.
var ErrLength = errors.New("encoding/hex: odd length hex string")

// An InvalidByteError is a byte of the text that is not a digit.
type InvalidByteError byte

// Error names the byte.
func (e InvalidByteError) Error() string {
	const upper = "0123456789ABCDEF"
	text := "encoding/hex: invalid byte: U+00" + string([]byte{upper[e>>4], upper[e&15]})
	if strconv.IsPrint(rune(e)) {
		text += " '" + string(rune(e)) + "'"
	}
	return text
}

// EncodedLen returns the length of the text for n bytes.
func EncodedLen(n int) int { return 2 * n }

// DecodedLen returns the number of bytes in a text of length x.
func DecodedLen(x int) int { return x / 2 }

// Encode writes the text for src to the start of dst, and returns its length.
func Encode(dst, src []byte) int {
	for i, b := range src {
		dst[2*i], dst[2*i+1] = digits[b>>4], digits[b&15]
	}
	return 2 * len(src)
}

// EncodeToString returns the text for src.
func EncodeToString(src []byte) string {
	text := make([]byte, 2*len(src))
	return string(text[:Encode(text, src)])
}

// AppendEncode appends the text for src to dst.
func AppendEncode(dst, src []byte) []byte {
	dst = slices.Grow(dst, 2*len(src))
	return dst[:len(dst)+Encode(dst[len(dst):cap(dst)], src)]
}

// values holds each digit's value plus 16, and 0 for other bytes.
var values = [256]byte{
	'0': 16, 17, 18, 19, 20, 21, 22, 23, 24, 25,
	'A': 26, 27, 28, 29, 30, 31,
	'a': 26, 27, 28, 29, 30, 31,
}

// Decode writes the bytes for the text src to the start of dst.
// It returns how many it wrote, also when it stops at an error.
func Decode(dst, src []byte) (int, error) { return decode(dst, src) }

func decode[Text string | []byte](dst []byte, src Text) (n int, err error) {
	for ; 2*n+1 < len(src); n++ {
		high, low := values[src[2*n]], values[src[2*n+1]]
		if high&low&16 == 0 {
			break
		}
		dst[n] = high<<4 | low&15
	}
	for i := 2 * n; i < len(src); i++ {
		if values[src[i]] == 0 {
			return n, InvalidByteError(src[i])
		}
		err = ErrLength
	}
	return n, err
}

// DecodeString returns the bytes for the text s, as far as it is sound.
func DecodeString(s string) ([]byte, error) {
	data := make([]byte, len(s)/2)
	n, err := decode(data, s)
	return data[:n], err
}

// AppendDecode appends the bytes for the text src to dst, as far as it is sound.
func AppendDecode(dst, src []byte) ([]byte, error) {
	dst = slices.Grow(dst, len(src)/2)
	n, err := decode(dst[len(dst):cap(dst)], src)
	return dst[:len(dst)+n], err
}
