// Package base32 implements the base 32 encodings of RFC 4648. Decoding ignores \r and \n.
package base32

import (
	"bytes"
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

var (
	// StdEncoding is the usual encoding.
	StdEncoding = NewEncoding("ABCDEFGHIJKLMNOPQRSTUVWXYZ234567")
	// HexEncoding extends the hexadecimal digits, and so keeps the order of its input.
	HexEncoding = NewEncoding("0123456789ABCDEFGHIJKLMNOPQRSTUV")
)

// Five bytes make a block of eight symbols.
const blockBytes, blockSymbols = 5, 8

// An Encoding is a choice of 32 symbols and of padding.
type Encoding struct {
	symbols [32]byte
	values  blockio.Alphabet
	padding rune
}

// NewEncoding returns the encoding, padded with '=', whose symbols are the 32 bytes of encoder.
// It panics if they repeat or include a line break.
func NewEncoding(encoder string) *Encoding {
	if len(encoder) != 32 {
		panic("encoding alphabet is not 32-bytes long")
	}
	return &Encoding{[32]byte([]byte(encoder)), blockio.NewAlphabet(encoder), StdPadding}
}

// WithPadding returns a copy of enc that pads with another byte, or not at all for [NoPadding].
// It panics if that byte is a symbol or a line break.
func (enc Encoding) WithPadding(padding rune) *Encoding {
	enc.values.CheckPadding(padding)
	enc.padding = padding
	return &enc
}

// A CorruptInputError is the offset, not counting line breaks, at which input stops being base 32.
type CorruptInputError int64

// Error gives the offset of the bad byte.
func (e CorruptInputError) Error() string {
	return "illegal base32 data at input byte " + strconv.FormatInt(int64(e), 10)
}

func symbolsFor(n int) int { return n/blockBytes*blockSymbols + (n%blockBytes*8+4)/5 }
func bytesIn(n int) int    { return n/blockSymbols*blockBytes + n%blockSymbols*5/8 }

// EncodedLen returns the length of the encoding of n bytes.
func (enc *Encoding) EncodedLen(n int) int {
	if enc.padding != NoPadding {
		return (symbolsFor(n) + blockSymbols - 1) &^ (blockSymbols - 1)
	}
	return symbolsFor(n)
}

// DecodedLen returns the most bytes that n bytes of input can stand for.
func (enc *Encoding) DecodedLen(n int) int {
	if enc.padding != NoPadding {
		n &^= blockSymbols - 1
	}
	return bytesIn(n)
}

// Encode writes [Encoding.EncodedLen] bytes to dst. It pads, so a stream needs [NewEncoder] instead.
func (enc *Encoding) Encode(dst, src []byte) {
	dst = dst[:enc.EncodedLen(len(src))]
	var bits, held uint
	written := 0
	for _, b := range src {
		for bits, held = bits<<8|uint(b), held+8; held >= 5; written++ {
			held -= 5
			dst[written] = enc.symbols[bits>>(held&15)&31]
		}
	}
	if held > 0 {
		dst[written] = enc.symbols[bits<<(5-held)&31]
		written++
	}
	for ; written < len(dst); written++ {
		dst[written] = byte(enc.padding)
	}
}

// AppendEncode appends the encoding of src.
func (enc *Encoding) AppendEncode(dst, src []byte) []byte {
	start, size := len(dst), enc.EncodedLen(len(src))
	dst = slices.Grow(dst, size)[:start+size]
	enc.Encode(dst[start:], src)
	return dst
}

// EncodeToString returns the encoding of src.
func (enc *Encoding) EncodeToString(src []byte) string { return text.View(enc.AppendEncode(nil, src)) }

// Decode writes at most [Encoding.DecodedLen] bytes to dst, and returns how many.
// With a [CorruptInputError], those are what came before the fault.
func (enc *Encoding) Decode(dst, src []byte) (n int, err error) {
	if bytes.ContainsAny(src, "\r\n") {
		src = slices.DeleteFunc(slices.Clone(src), blockio.IsLineBreak)
	}
	for at, count := 0, blockSymbols; at < len(src) && count == blockSymbols; at += count {
		var bits uint64
		for count = 0; count < blockSymbols && at+count < len(src) && enc.values[src[at+count]] != blockio.Invalid; count++ {
			bits |= uint64(enc.values[src[at+count]]) << uint(59-5*count)
		}
		if count < blockSymbols {
			if fault := enc.checkEnd(src[at:], count); fault >= 0 {
				return n, CorruptInputError(at + fault)
			}
		}
		if size := bytesIn(count); symbolsFor(size) == count {
			for i := range size {
				dst[n+i] = byte(bits >> uint(56-8*i))
			}
			n += size
		}
	}
	return n, nil
}

// checkEnd returns the offset of the fault in a last block that starts with count symbols, or -1.
func (enc *Encoding) checkEnd(block []byte, count int) int {
	switch {
	case count == len(block) && enc.padding == NoPadding:
		return -1
	case count == len(block):
		return 0
	case count < 2 || rune(block[count]) != enc.padding || len(block) > count+blockSymbols:
		return count
	case len(block) < blockSymbols:
		return len(block)
	}
	for i := count + 1; i < blockSymbols; i++ {
		if rune(block[i]) != enc.padding {
			return i - 1
		}
	}
	if symbolsFor(bytesIn(count)) != count {
		return count
	}
	return -1
}

// DecodeString returns what s stands for, or as much as comes before a [CorruptInputError].
func (enc *Encoding) DecodeString(s string) ([]byte, error) {
	return enc.AppendDecode([]byte{}, []byte(s))
}

// AppendDecode appends what src stands for, or as much as comes before a [CorruptInputError].
func (enc *Encoding) AppendDecode(dst, src []byte) ([]byte, error) {
	symbols := len(src)
	for symbols > 0 && rune(src[symbols-1]) == enc.padding {
		symbols--
	}
	start, size := len(dst), bytesIn(symbols)
	dst = slices.Grow(dst, size)
	n, err := enc.Decode(dst[start:start+size], src)
	return dst[:start+n], err
}

// NewEncoder returns a writer that sends the encoding of its input to w. Close it to write the last block.
func NewEncoder(enc *Encoding, w io.Writer) io.WriteCloser {
	return &blockio.Writer{Sink: w, BlockSize: blockBytes, Encode: enc.AppendEncode}
}

// NewDecoder returns a reader of what the text from r stands for.
func NewDecoder(enc *Encoding, r io.Reader) io.Reader {
	padded := false
	decode := func(dst, src []byte, final bool) ([]byte, int, error) {
		used := len(src) &^ (blockSymbols - 1)
		if final && enc.padding == NoPadding {
			used = len(src)
		}
		if used > 0 {
			if padded {
				return dst, 0, CorruptInputError(0)
			}
			padded = rune(src[used-1]) == enc.padding
		}
		dst, err := enc.AppendDecode(dst, src[:used])
		if err == nil && final && used < len(src) {
			err = io.ErrUnexpectedEOF
		}
		return dst, used, err
	}
	return &blockio.Reader{Source: r, Unpadded: enc.padding == NoPadding, Ignored: blockio.IsLineBreak, Decode: decode}
}
