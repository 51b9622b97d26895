// Package fnv implements the Fowler-Noll-Vo hashes FNV-1 and FNV-1a, which are not cryptographic.
// Each one's Sum is big-endian. Each is also a [hash.Cloner], and can marshal its state.
package fnv

import (
	"hash"
	"internal/hashstate"
	"math/bits"
)

const (
	start32, prime32 = 0x811c9dc5, 1<<24 + 0x193
	start64, prime64 = 0xcbf29ce484222325, 1<<40 + 0x1b3

	start128High, start128Low = 0x6c62272e07bb0142, 0x62b821756295c58d
	prime128High, prime128Low = 1 << 24, 0x13b
)

// New32 returns a running FNV-1 hash of 32 bits.
func New32() hash.Hash32 { return &digest32{digest{low: start32, size: 4}} }

// New32a returns a running FNV-1a hash of 32 bits.
func New32a() hash.Hash32 { return &digest32{digest{low: start32, size: 4, xorFirst: true}} }

// New64 returns a running FNV-1 hash of 64 bits.
func New64() hash.Hash64 { return &digest64{digest{low: start64, size: 8}} }

// New64a returns a running FNV-1a hash of 64 bits.
func New64a() hash.Hash64 { return &digest64{digest{low: start64, size: 8, xorFirst: true}} }

// New128 returns a running FNV-1 hash of 128 bits.
func New128() hash.Hash { return &digest128{digest{start128High, start128Low, 16, false}} }

// New128a returns a running FNV-1a hash of 128 bits.
func New128a() hash.Hash { return &digest128{digest{start128High, start128Low, 16, true}} }

// A digest is a hash of any size. Bits beyond that size mean nothing.
type digest struct {
	high, low uint64
	size      int
	xorFirst  bool // FNV-1a
}

type (
	digest32  struct{ digest }
	digest64  struct{ digest }
	digest128 struct{ digest }
)

func (d *digest32) Sum32() uint32 { return uint32(d.low) }
func (d *digest64) Sum64() uint64 { return d.low }

func (d *digest32) Clone() (hash.Cloner, error)  { return &digest32{d.digest}, nil }
func (d *digest64) Clone() (hash.Cloner, error)  { return &digest64{d.digest}, nil }
func (d *digest128) Clone() (hash.Cloner, error) { return &digest128{d.digest}, nil }

func (d *digest32) Reset()  { d.low = start32 }
func (d *digest64) Reset()  { d.low = start64 }
func (d *digest128) Reset() { d.high, d.low = start128High, start128Low }

func (d *digest32) Write(data []byte) (int, error) { return d.writeNarrow(data, prime32), nil }
func (d *digest64) Write(data []byte) (int, error) { return d.writeNarrow(data, prime64), nil }

func (d *digest) writeNarrow(data []byte, prime uint64) int {
	sum := d.low
	if d.xorFirst {
		for _, b := range data {
			sum = (sum ^ uint64(b)) * prime
		}
	} else {
		for _, b := range data {
			sum = sum*prime ^ uint64(b)
		}
	}
	d.low = sum
	return len(data)
}

func (d *digest128) Write(data []byte) (int, error) {
	for _, b := range data {
		before, after := uint64(0), uint64(b)
		if d.xorFirst {
			before, after = after, before
		}
		carry, low := bits.Mul64(d.low^before, prime128Low)
		d.high, d.low = d.high*prime128Low+(d.low^before)*prime128High+carry, low^after
	}
	return len(data), nil
}

func (d *digest) Size() int      { return d.size }
func (d *digest) BlockSize() int { return 1 }

func (d *digest) Sum(b []byte) []byte {
	return hashstate.Append(hashstate.Append(b, d.high, d.size-8), d.low, min(d.size, 8))
}

// tag numbers the six hashes from 1, in the order of their constructors.
func (d *digest) tag() string {
	number := rune(d.size/8*2 + 1)
	if d.xorFirst {
		number++
	}
	return "fnv" + string(number)
}

func (d *digest) MarshalBinary() ([]byte, error) { return d.AppendBinary(nil) }

func (d *digest) AppendBinary(b []byte) ([]byte, error) { return d.Sum(append(b, d.tag()...)), nil }

func (d *digest) UnmarshalBinary(saved []byte) error {
	state, err := hashstate.Open(saved, "hash/fnv", d.tag(), d.size)
	if split := max(d.size-8, 0); err == nil {
		d.high, d.low = hashstate.Number(state[:split]), hashstate.Number(state[split:])
	}
	return err
}
