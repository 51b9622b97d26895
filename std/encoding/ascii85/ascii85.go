// Package ascii85 implements the base 85 encoding of btoa, PostScript and PDF.
//
// Four bytes become five symbols from '!' to 'u', or a lone 'z' if they are all zero.
// The markers "<~" and "~>" that often surround the text are the caller's concern.
package ascii85

import (
	"internal/blockio"
	"io"
	"slices"
	"strconv"
)

const (
	blockBytes, blockSymbols = 4, 5
	firstSymbol, radix       = '!', 85
)

// A CorruptInputError is the offset at which input stops being base 85.
type CorruptInputError int64

// Error gives the offset of the bad byte.
func (e CorruptInputError) Error() string {
	return "illegal ascii85 data at input byte " + strconv.FormatInt(int64(e), 10)
}

// MaxEncodedLen returns the room that [Encode] needs for n bytes.
func MaxEncodedLen(n int) int { return (n + blockBytes - 1) / blockBytes * blockSymbols }

// Encode writes the encoding of src to dst and returns its length.
// A short last block ends the text, so a stream needs [NewEncoder] instead.
func Encode(dst, src []byte) int {
	written := 0
	for len(src) > 0 {
		var block [blockBytes]byte
		size := copy(block[:], src)
		src = src[size:]
		value := uint32(block[0])<<24 | uint32(block[1])<<16 | uint32(block[2])<<8 | uint32(block[3])
		if value == 0 && size == blockBytes {
			dst[written] = 'z'
			written++
			continue
		}
		for i := blockSymbols - 1; i >= 0; i-- {
			dst[written+i] = firstSymbol + byte(value%radix)
			value /= radix
		}
		written += size + 1
	}
	return written
}

func isSpace(b byte) bool { return b <= ' ' }

// Decode decodes whole blocks of src while dst has room for four more bytes, and returns how much of each it used.
// If flush is set, src is the end of the text and may finish with a short block. Spaces and control characters are ignored.
func Decode(dst, src []byte, flush bool) (ndst, nsrc int, err error) {
	var value uint32
	count := 0
	emit := func(size int) {
		for i := range size {
			dst[ndst+i] = byte(value >> uint(24-8*i))
		}
		ndst, value, count = ndst+size, 0, 0
	}
	for at, b := range src {
		switch {
		case len(dst)-ndst < blockBytes:
			return ndst, nsrc, nil
		case isSpace(b):
		case b == 'z' && count == 0:
			count = blockSymbols
		case b-firstSymbol < radix:
			value, count = value*radix+uint32(b-firstSymbol), count+1
		default:
			return 0, 0, CorruptInputError(at)
		}
		if count == blockSymbols {
			emit(blockBytes)
			nsrc = at + 1
		}
	}
	if !flush {
		return ndst, nsrc, nil
	}
	if count == 1 {
		return 0, 0, CorruptInputError(len(src))
	}
	// Encoding dropped the low digits, so the highest that they could have been restores the bytes above them.
	for range blockSymbols - count {
		value = value*radix + radix - 1
	}
	emit(max(count-1, 0))
	return ndst, len(src), nil
}

// NewEncoder returns a writer that sends the encoding of its input to w. Close it to write the last block.
func NewEncoder(w io.Writer) io.WriteCloser {
	encode := func(dst, src []byte) []byte {
		dst = slices.Grow(dst, MaxEncodedLen(len(src)))
		return dst[:len(dst)+Encode(dst[len(dst):cap(dst)], src)]
	}
	return &blockio.Writer{Sink: w, BlockSize: blockBytes, Encode: encode}
}

// NewDecoder returns a reader of what the text from r stands for.
func NewDecoder(r io.Reader) io.Reader {
	decode := func(dst, src []byte, final bool) ([]byte, int, error) {
		dst = slices.Grow(dst, blockBytes*len(src))
		size, used, err := Decode(dst[len(dst):cap(dst)], src, final)
		return dst[:len(dst)+size], used, err
	}
	return &blockio.Reader{Source: r, Ignored: isSpace, Decode: decode}
}
