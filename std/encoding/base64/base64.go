// Package base64 implements the base 64 encodings of RFC 4648. Decoding ignores \r and \n.
package base64

import (
	"internal/blockio"
	"internal/text"
	"io"
	"slices"
	"strconv"
)

// The arguments of [Encoding.WithPadding] that have names.
const (
	StdPadding rune = '='
	NoPadding  rune = -1
)

const alphanumerics = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789"

var (
	// StdEncoding is the usual encoding, as in MIME and PEM.
	StdEncoding = NewEncoding(alphanumerics + "+/")
	// URLEncoding is the variant that is safe in URLs and file names.
	URLEncoding = NewEncoding(alphanumerics + "-_")
	// RawStdEncoding is [StdEncoding] without padding.
	RawStdEncoding = StdEncoding.WithPadding(NoPadding)
	// RawURLEncoding is [URLEncoding] without padding.
	RawURLEncoding = URLEncoding.WithPadding(NoPadding)
)

// An Encoding is a choice of 64 symbols and of padding.
type Encoding struct {
	symbols [64]byte
	values  blockio.Alphabet
	padding rune
	strict  bool
}

// NewEncoding returns the encoding, padded with '=', whose symbols are the 64 bytes of encoder.
// It panics if they repeat or include a line break.
func NewEncoding(encoder string) *Encoding {
	if len(encoder) != 64 {
		panic("encoding alphabet is not 64-bytes long")
	}
	return &Encoding{symbols: [64]byte([]byte(encoder)), values: blockio.NewAlphabet(encoder), padding: StdPadding}
}

// WithPadding returns a copy of enc that pads with another byte, or not at all for [NoPadding].
// It panics if that byte is a symbol or a line break.
func (enc Encoding) WithPadding(padding rune) *Encoding {
	enc.values.CheckPadding(padding)
	enc.padding = padding
	return &enc
}

// Strict returns a copy of enc that refuses input whose unused last bits are not zero.
func (enc Encoding) Strict() *Encoding {
	enc.strict = true
	return &enc
}

// A CorruptInputError is the offset at which input stops being base 64.
type CorruptInputError int64

// Error gives the offset of the bad byte.
func (e CorruptInputError) Error() string {
	return "illegal base64 data at input byte " + strconv.FormatInt(int64(e), 10)
}

// EncodedLen returns the length of the encoding of n bytes.
func (enc *Encoding) EncodedLen(n int) int {
	rest := n % 3
	if rest > 0 && enc.padding != NoPadding {
		rest = 3
	}
	return n/3*4 + rest + min(rest, 1)
}

// DecodedLen returns the most bytes that n bytes of input can stand for.
func (enc *Encoding) DecodedLen(n int) int {
	if enc.padding != NoPadding {
		return n / 4 * 3
	}
	return n/4*3 + max(n%4-1, 0)
}

// Encode writes [Encoding.EncodedLen] bytes to dst. It pads, so a stream needs [NewEncoder] instead.
func (enc *Encoding) Encode(dst, src []byte) {
	for ; len(src) >= 3; src, dst = src[3:], dst[4:] {
		bits, out := uint32(src[0])<<16|uint32(src[1])<<8|uint32(src[2]), dst[:4]
		out[0], out[1], out[2], out[3] = enc.symbols[bits>>18&63], enc.symbols[bits>>12&63], enc.symbols[bits>>6&63], enc.symbols[bits&63]
	}
	if len(src) == 0 {
		return
	}
	var block [3]byte
	var last [4]byte
	copy(block[:], src)
	enc.Encode(last[:], block[:])
	for i := len(src) + 1; i < len(last); i++ {
		last[i] = byte(enc.padding)
	}
	copy(dst[:enc.EncodedLen(len(src))], last[:])
}

// AppendEncode appends the encoding of src.
func (enc *Encoding) AppendEncode(dst, src []byte) []byte {
	start, size := len(dst), enc.EncodedLen(len(src))
	dst = slices.Grow(dst, size)[:start+size]
	enc.Encode(dst[start:], src)
	return dst
}

// EncodeToString returns the encoding of src.
func (enc *Encoding) EncodeToString(src []byte) string {
	encoded := make([]byte, enc.EncodedLen(len(src)))
	enc.Encode(encoded, src)
	return text.View(encoded)
}

// Decode writes at most [Encoding.DecodedLen] bytes to dst, and returns how many.
// With a [CorruptInputError], those are what came before the fault.
func (enc *Encoding) Decode(dst, src []byte) (n int, err error) {
	return enc.decode(dst, text.View(src))
}

// DecodeString returns what s stands for, or as much as comes before a [CorruptInputError].
func (enc *Encoding) DecodeString(s string) ([]byte, error) {
	decoded := make([]byte, enc.DecodedLen(len(s)))
	n, err := enc.decode(decoded, s)
	return decoded[:n], err
}

// AppendDecode appends what src stands for, or as much as comes before a [CorruptInputError].
func (enc *Encoding) AppendDecode(dst, src []byte) ([]byte, error) {
	symbols := len(src)
	for symbols > 0 && rune(src[symbols-1]) == enc.padding {
		symbols--
	}
	start, size := len(dst), symbols/4*3+max(symbols%4-1, 0)
	dst = slices.Grow(dst, size)
	n, err := enc.Decode(dst[start:start+size], src)
	return dst[:start+n], err
}

func (enc *Encoding) decode(dst []byte, src string) (n int, err error) {
	for at := 0; at < len(src) && err == nil; {
		if at+4 <= len(src) {
			in := src[at : at+4]
			a, b, c, d := enc.values[in[0]], enc.values[in[1]], enc.values[in[2]], enc.values[in[3]]
			if a|b|c|d < 64 {
				out := dst[n : n+3]
				out[0], out[1], out[2] = a<<2|b>>4, b<<4|c>>2, c<<6|d
				at, n = at+4, n+3
				continue
			}
		}
		var size int
		size, at, err = enc.decodeIrregular(dst[n:], src, at)
		n += size
	}
	return n, err
}

// decodeIrregular decodes one block that has line breaks, padding or a fault, or is cut short.
func (enc *Encoding) decodeIrregular(dst []byte, src string, at int) (size, next int, err error) {
	skipBreaks := func() {
		for at < len(src) && blockio.IsLineBreak(src[at]) {
			at++
		}
	}
	var bits uint32
	count := 0
	for skipBreaks(); count < 4 && at < len(src) && enc.values[src[at]] != blockio.Invalid; skipBreaks() {
		bits |= uint32(enc.values[src[at]]) << uint(18-6*count)
		count, at = count+1, at+1
	}
	switch {
	case count == 4:
	case at == len(src) && count == 0:
		return 0, at, nil
	case at == len(src) && (count == 1 || enc.padding != NoPadding):
		return 0, at, CorruptInputError(at - count)
	case at < len(src):
		if count < 2 || rune(src[at]) != enc.padding {
			return 0, at, CorruptInputError(at)
		}
		if at++; count == 2 {
			if skipBreaks(); at == len(src) {
				return 0, at, CorruptInputError(at)
			}
			if rune(src[at]) != enc.padding {
				return 0, at, CorruptInputError(at - 1)
			}
			at++
		}
		if skipBreaks(); at < len(src) {
			err = CorruptInputError(at)
		}
	}
	size = count - 1
	if enc.strict && bits<<uint(8+8*size) != 0 {
		return 0, at, CorruptInputError(at - (4 - count))
	}
	for i := range size {
		dst[i] = byte(bits >> uint(16-8*i))
	}
	return size, at, err
}

// NewEncoder returns a writer that sends the encoding of its input to w. Close it to write the last block.
func NewEncoder(enc *Encoding, w io.Writer) io.WriteCloser {
	return &blockio.Writer{Sink: w, BlockSize: 3, Encode: enc.AppendEncode}
}

// NewDecoder returns a reader of what the text from r stands for.
func NewDecoder(enc *Encoding, r io.Reader) io.Reader {
	decode := func(dst, src []byte, final bool) ([]byte, int, error) {
		used := len(src) &^ 3
		if final && enc.padding == NoPadding {
			used = len(src)
		}
		dst, err := enc.AppendDecode(dst, src[:used])
		if err == nil && final && used < len(src) {
			err = io.ErrUnexpectedEOF
		}
		return dst, used, err
	}
	return &blockio.Reader{Source: r, Unpadded: enc.padding == NoPadding, Ignored: blockio.IsLineBreak, Decode: decode}
}
