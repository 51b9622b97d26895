// Package blockhash is what MD5, SHA-1 and SHA-2 share: it cuts input into blocks of
// sixteen words, pads the last, and saves and restores the state.
package blockhash

import (
	"hash"
	"internal/hashstate"
	"math/bits"
)

// MaxSize is the length of the longest digest.
const MaxSize = 64

const maxBlockSize = 128

// A Word is the unit of a hash's arithmetic.
type Word interface{ uint32 | uint64 }

// A Compressor mixes whole blocks into a state. It is a type, not a func value,
// so that the call is direct and its arguments can stay on the stack.
type Compressor[W Word] interface {
	Compress(state *[8]W, blocks []byte)
}

// A Variant describes one hash function.
type Variant[W Word] struct {
	Package      string // for errors
	Tag          string // begins a saved state
	Size         int    // of the digest, in bytes
	BlockSize    int
	Words        int // of the state that are in use
	LittleEndian bool
	Start        [8]W
}

// A Digest is a running hash. It implements hash.Cloner and the binary marshaling interfaces.
type Digest[W Word, C Compressor[W]] struct {
	variant *Variant[W]
	state   [8]W
	length  uint64             // of all input
	partial [maxBlockSize]byte // the input after the last whole block
}

// New returns a hash without input.
func New[W Word, C Compressor[W]](v *Variant[W]) *Digest[W, C] {
	return &Digest[W, C]{variant: v, state: v.Start}
}

// Sum fills sum with the digest of data.
func Sum[W Word, C Compressor[W]](v *Variant[W], sum, data []byte) {
	d := Digest[W, C]{variant: v, state: v.Start}
	d.Write(data)
	d.finish(sum)
}

func (d *Digest[W, C]) Size() int      { return d.variant.Size }
func (d *Digest[W, C]) BlockSize() int { return d.variant.BlockSize }
func (d *Digest[W, C]) Reset()         { d.state, d.length = d.variant.Start, 0 }

func (d *Digest[W, C]) Clone() (hash.Cloner, error) {
	clone := *d
	return &clone, nil
}

func (d *Digest[W, C]) waiting() int  { return int(uint8(d.length)) & (d.BlockSize() - 1) }
func (d *Digest[W, C]) wordSize() int { return d.BlockSize() / 16 }

func (d *Digest[W, C]) Write(data []byte) (int, error) {
	var c C
	rest, waiting, block := data, d.waiting(), d.partial[:d.BlockSize()]
	d.length += uint64(len(data))
	if waiting > 0 {
		taken := copy(block[waiting:], rest)
		if waiting+taken < len(block) {
			return len(data), nil
		}
		c.Compress(&d.state, block)
		rest = rest[taken:]
	}
	if whole := len(rest) &^ (len(block) - 1); whole > 0 {
		c.Compress(&d.state, rest[:whole])
		rest = rest[whole:]
	}
	copy(block, rest)
	return len(data), nil
}

func (d *Digest[W, C]) Sum(b []byte) []byte {
	var sum [MaxSize]byte
	d.finish(sum[:d.Size()])
	return append(b, sum[:d.Size()]...)
}

// finish pads the input with a one, zeros and its length in bits as two words. It leaves d as it is.
func (d *Digest[W, C]) finish(sum []byte) {
	var tail [2 * maxBlockSize]byte
	n, width := copy(tail[:], d.partial[:d.waiting()]), d.wordSize()
	tail[n] = 0x80
	end := (n + 2*width + d.BlockSize()) &^ (d.BlockSize() - 1)
	d.put(tail[end-8:], d.length<<3, 8)

	var c C
	state := d.state
	c.Compress(&state, tail[:end])
	for i, word := range state[:d.variant.Words] {
		d.put(tail[i*width:], uint64(word), width)
	}
	copy(sum, tail[:])
}

// put stores a number of width bytes in the variant's order, and then zeros up to eight bytes.
func (d *Digest[W, C]) put(b []byte, x uint64, width int) {
	if !d.variant.LittleEndian {
		x = bits.ReverseBytes64(x) >> (uint(64-8*width) & 63)
	}
	b = b[:8]
	b[0], b[1], b[2], b[3] = byte(x), byte(x>>8), byte(x>>16), byte(x>>24)
	b[4], b[5], b[6], b[7] = byte(x>>32), byte(x>>40), byte(x>>48), byte(x>>56)
}

// A saved state is the tag, the words, the partial block padded with zeros, and the length.
func (d *Digest[W, C]) savedSize() int { return d.variant.Words*d.wordSize() + d.BlockSize() + 8 }

func (d *Digest[W, C]) MarshalBinary() ([]byte, error) {
	return d.AppendBinary(make([]byte, 0, hashstate.TagSize+d.savedSize()))
}

func (d *Digest[W, C]) AppendBinary(b []byte) ([]byte, error) {
	b = append(b, d.variant.Tag...)
	for _, word := range d.state[:d.variant.Words] {
		b = hashstate.Append(b, uint64(word), d.wordSize())
	}
	var block [maxBlockSize]byte
	copy(block[:], d.partial[:d.waiting()])
	return hashstate.Append(append(b, block[:d.BlockSize()]...), d.length, 8), nil
}

func (d *Digest[W, C]) UnmarshalBinary(saved []byte) error {
	rest, err := hashstate.Open(saved, d.variant.Package, d.variant.Tag, d.savedSize())
	if err != nil {
		return err
	}
	for i := range d.variant.Words {
		d.state[i], rest = W(hashstate.Number(rest[:d.wordSize()])), rest[d.wordSize():]
	}
	d.length = hashstate.Number(rest[copy(d.partial[:d.BlockSize()], rest):])
	return nil
}

// restorer is unexported so that programs find no extra method on a hash.
type restorer interface {
	snapshot() hash.Hash
	restore(snapshot hash.Hash)
}

func (d *Digest[W, C]) snapshot() hash.Hash {
	clone := *d
	return &clone
}

func (d *Digest[W, C]) restore(snapshot hash.Hash) {
	from := snapshot.(*Digest[W, C])
	d.state, d.length = from.state, from.length
}

// Snapshot copies a hash whose input so far is whole blocks. It returns nil unless h is itself a [Digest].
func Snapshot(h hash.Hash) hash.Hash {
	if r, ok := h.(restorer); ok {
		return r.snapshot()
	}
	return nil
}

// Restore takes h back to its [Snapshot].
func Restore(h, snapshot hash.Hash) { h.(restorer).restore(snapshot) }
