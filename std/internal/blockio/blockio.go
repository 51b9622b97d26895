// Package blockio turns codings that work on blocks of a few bytes, such as base64, into streams.
package blockio

import (
	"io"
	"slices"
)

const chunkBlocks = 256 // how many blocks are converted at a time

// A Writer encodes whole blocks as they arrive, and the remainder when it is closed.
type Writer struct {
	Sink      io.Writer
	BlockSize int
	Encode    func(dst, src []byte) []byte // appends

	partial, encoded []byte
	err              error
}

func (w *Writer) send(blocks []byte) {
	w.encoded = w.Encode(w.encoded[:0], blocks)
	_, w.err = w.Sink.Write(w.encoded)
}

func (w *Writer) Write(p []byte) (n int, err error) {
	for n < len(p) && w.err == nil {
		rest := p[n:]
		if whole := min(len(rest)/w.BlockSize, chunkBlocks) * w.BlockSize; whole > 0 && len(w.partial) == 0 {
			if w.send(rest[:whole]); w.err == nil {
				n += whole
			}
			continue
		}
		taken := min(len(rest), w.BlockSize-len(w.partial))
		w.partial, n = append(w.partial, rest[:taken]...), n+taken
		if len(w.partial) == w.BlockSize {
			w.Close()
		}
	}
	return n, w.err
}

// Close writes out a partial block. It leaves the sink open.
func (w *Writer) Close() error {
	if len(w.partial) > 0 && w.err == nil {
		w.send(w.partial)
		w.partial = w.partial[:0]
	}
	return w.err
}

// A Reader decodes what it reads from a source.
type Reader struct {
	Source   io.Reader
	Unpadded bool
	Ignored  func(byte) bool // picks the bytes to drop before decoding
	// Decode appends the meaning of the whole blocks of src, and of the rest too if it is final. It says how much it used.
	Decode func(dst, src []byte, final bool) (result []byte, used int, err error)

	encoded, decoded []byte
	next             int // in decoded
	err              error
}

func (r *Reader) Read(p []byte) (int, error) {
	if r.next == len(r.decoded) {
		r.decoded, r.next = r.decoded[:0], 0
		// Without padding, only the end of the input tells that a short block is whole.
		for r.err == nil && (len(r.decoded) == 0 || r.Unpadded && len(r.encoded) > 0 && len(r.decoded) < len(p)) {
			r.fill()
		}
		if len(r.decoded) == 0 {
			return 0, r.err
		}
	}
	n := copy(p, r.decoded[r.next:])
	if r.next += n; r.next == len(r.decoded) && r.err != io.EOF {
		return n, r.err
	}
	return n, nil
}

func (r *Reader) fill() {
	if r.encoded == nil {
		r.encoded = make([]byte, 0, 4*chunkBlocks)
	}
	kept := len(r.encoded)
	n, readErr := r.Source.Read(r.encoded[kept:cap(r.encoded)])
	r.encoded = r.encoded[:kept+len(slices.DeleteFunc(r.encoded[kept:kept+n], r.Ignored))]
	decoded, used, err := r.Decode(r.decoded, r.encoded, readErr == io.EOF)
	r.encoded, r.decoded = append(r.encoded[:0], r.encoded[used:]...), decoded
	if r.err = err; err == nil || readErr != nil && readErr != io.EOF {
		r.err = readErr
	}
}

// IsLineBreak reports whether b is \r or \n.
func IsLineBreak(b byte) bool { return b == '\n' || b == '\r' }

// Invalid is what an Alphabet gives for a byte that is not one of its symbols.
const Invalid = 0xFF

// An Alphabet maps symbols to their values.
type Alphabet [256]byte

// NewAlphabet panics if the symbols repeat or include a line break.
func NewAlphabet(symbols string) (values Alphabet) {
	for i := range values {
		values[i] = Invalid
	}
	for i := range len(symbols) {
		if IsLineBreak(symbols[i]) {
			panic("encoding alphabet contains newline character")
		}
		if values[symbols[i]] != Invalid {
			panic("encoding alphabet includes duplicate symbols")
		}
		values[symbols[i]] = byte(i)
	}
	return values
}

// CheckPadding panics unless padding is -1, for none, or a byte that has no other meaning.
func (values *Alphabet) CheckPadding(padding rune) {
	if padding < -1 || padding > 0xFF || IsLineBreak(byte(padding)) {
		panic("invalid padding")
	}
	if padding >= 0 && values[padding] != Invalid {
		panic("padding contained in alphabet")
	}
}
