// Package sha256 implements the hash functions SHA-256 and SHA-224 of FIPS 180-4.
package sha256

import (
	"encoding/binary"
	"errors"
	"hash"
)

// Lengths in bytes.
const (
	Size      = 32 // of a SHA-256 digest
	Size224   = 28 // of a SHA-224 digest
	BlockSize = 64 // of the blocks that both work on
)

// A variant is what tells SHA-256 from SHA-224.
type variant struct {
	size  int
	tag   string // begins a saved state
	start [8]uint32
}

var (
	sha256 = variant{Size, "sha\x03", [8]uint32{
		0x6a09e667, 0xbb67ae85, 0x3c6ef372, 0xa54ff53a, 0x510e527f, 0x9b05688c, 0x1f83d9ab, 0x5be0cd19,
	}}
	sha224 = variant{Size224, "sha\x02", [8]uint32{
		0xc1059ed8, 0x367cd507, 0x3070dd17, 0xf70e5939, 0xffc00b31, 0x68581511, 0x64f98fa7, 0xbefa4fa4,
	}}
)

type digest struct {
	variant *variant
	state   [8]uint32
	length  uint64          // of all input
	partial [BlockSize]byte // the last length%BlockSize bytes of it
}

// New returns a SHA-256 hash. It is also a [hash.Cloner], and can marshal its state.
func New() hash.Hash { return &digest{variant: &sha256, state: sha256.start} }

// New224 is [New] for SHA-224.
func New224() hash.Hash { return &digest{variant: &sha224, state: sha224.start} }

// Sum256 returns the SHA-256 digest of data.
func Sum256(data []byte) [Size]byte {
	d := digest{state: sha256.start}
	d.Write(data)
	return d.finish()
}

// Sum224 returns the SHA-224 digest of data.
func Sum224(data []byte) (sum [Size224]byte) {
	d := digest{state: sha224.start}
	d.Write(data)
	whole := d.finish()
	copy(sum[:], whole[:])
	return sum
}

func (d *digest) Size() int      { return d.variant.size }
func (d *digest) BlockSize() int { return BlockSize }
func (d *digest) Reset()         { d.state, d.length = d.variant.start, 0 }

func (d *digest) Clone() (hash.Cloner, error) {
	clone := *d
	return &clone, nil
}

func (d *digest) waiting() int { return int(d.length % BlockSize) }

func (d *digest) Write(data []byte) (int, error) {
	rest, waiting := data, d.waiting()
	d.length += uint64(len(data))
	if waiting > 0 {
		taken := copy(d.partial[waiting:], rest)
		if waiting+taken < BlockSize {
			return len(data), nil
		}
		compress(&d.state, d.partial[:])
		rest = rest[taken:]
	}
	whole := len(rest) &^ (BlockSize - 1)
	compress(&d.state, rest[:whole])
	copy(d.partial[:], rest[whole:])
	return len(data), nil
}

func (d *digest) Sum(b []byte) []byte {
	sum := d.finish()
	return append(b, sum[:d.variant.size]...)
}

// finish pads the input (section 5.1.1) and returns the resulting state, leaving d as it is.
func (d *digest) finish() (sum [Size]byte) {
	var tail [2 * BlockSize]byte
	n := copy(tail[:], d.partial[:d.waiting()])
	tail[n] = 0x80
	end := (n + 8 + BlockSize) &^ (BlockSize - 1)
	binary.BigEndian.PutUint64(tail[end-8:], d.length*8)
	state := d.state
	compress(&state, tail[:end])
	for i, word := range state {
		binary.BigEndian.PutUint32(sum[4*i:], word)
	}
	return sum
}

// A saved state is the tag, the state, the partial block padded with zeros, and the length.
const savedSize = 4 + Size + BlockSize + 8

func (d *digest) MarshalBinary() ([]byte, error) { return d.AppendBinary(make([]byte, 0, savedSize)) }

func (d *digest) AppendBinary(b []byte) ([]byte, error) {
	b = append(b, d.variant.tag...)
	for _, word := range d.state {
		b = binary.BigEndian.AppendUint32(b, word)
	}
	var block [BlockSize]byte
	copy(block[:], d.partial[:d.waiting()])
	return binary.BigEndian.AppendUint64(append(b, block[:]...), d.length), nil
}

func (d *digest) UnmarshalBinary(saved []byte) error {
	if len(saved) < 4 || string(saved[:4]) != d.variant.tag {
		return errors.New("crypto/sha256: invalid hash state identifier")
	}
	if len(saved) != savedSize {
		return errors.New("crypto/sha256: invalid hash state size")
	}
	for i := range d.state {
		d.state[i] = binary.BigEndian.Uint32(saved[4+4*i:])
	}
	copy(d.partial[:], saved[4+Size:])
	d.length = binary.BigEndian.Uint64(saved[savedSize-8:])
	return nil
}
