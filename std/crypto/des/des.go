// Package des implements DES and Triple DES (FIPS 46-3). Both are too weak for new uses.
package des

import (
	"crypto/cipher"
	"crypto/internal/buffer"
	"encoding/binary"
	"math/bits"
	"slices"
	"strconv"
)

// BlockSize is the length of a block in bytes.
const BlockSize = 8

const rounds = 16

// A KeySizeError is the length of a key that does not suit the cipher.
type KeySizeError int

// Error names the length.
func (k KeySizeError) Error() string { return "crypto/des: invalid key size " + strconv.Itoa(int(k)) }

// A network is one or three passes of sixteen rounds. Each round has a key of 48 bits.
type network struct{ forward, backward []uint64 }

// NewCipher returns DES with a key of 8 bytes.
func NewCipher(key []byte) (cipher.Block, error) { return newNetwork(key, 1) }

// NewTripleDESCipher returns Triple DES with a key of 24 bytes.
func NewTripleDESCipher(key []byte) (cipher.Block, error) { return newNetwork(key, 3) }

func newNetwork(key []byte, passes int) (cipher.Block, error) {
	if len(key) != 8*passes {
		return nil, KeySizeError(len(key))
	}
	var keys []uint64
	for pass := range passes {
		halves := choose(binary.BigEndian.Uint64(key[8*pass:]), 64, keyChoice1[:])
		for round := range rounds {
			halves = rotateHalves(halves)
			if round > 1 && round != 8 && round != 15 {
				halves = rotateHalves(halves)
			}
			keys = append(keys, choose(halves, 56, keyChoice2[:]))
		}
		if pass == 1 { // the middle pass decrypts
			slices.Reverse(keys[rounds:])
		}
	}
	n := &network{keys, slices.Clone(keys)}
	slices.Reverse(n.backward)
	return n, nil
}

// rotateHalves rotates two numbers of 28 bits to the left.
func rotateHalves(x uint64) uint64 {
	const tops = 1<<55 | 1<<27
	return x&^tops<<1 | x&tops>>27
}

// choose gathers bits from a number of the given width. The standard counts them from 1, at the top.
func choose(x uint64, width byte, positions []byte) (chosen uint64) {
	for _, position := range positions {
		chosen = chosen<<1 | x>>((width-position)&63)&1
	}
	return chosen
}

func (n *network) BlockSize() int          { return BlockSize }
func (n *network) Encrypt(dst, src []byte) { crypt(n.forward, dst, src) }
func (n *network) Decrypt(dst, src []byte) { crypt(n.backward, dst, src) }

func crypt(keys []uint64, dst, src []byte) {
	switch {
	case len(src) < BlockSize:
		panic("crypto/des: input not full block")
	case len(dst) < BlockSize:
		panic("crypto/des: output not full block")
	}
	dst = buffer.Output("crypto/des", dst, src[:BlockSize])
	t := derivedTables()
	block := choose(binary.BigEndian.Uint64(src), 64, t.initial[:])
	left, right := uint32(block>>32), uint32(block)
	for pass := range slices.Chunk(keys, rounds) {
		for _, key := range pass {
			left, right = right, left^t.scramble(right, key)
		}
		left, right = right, left
	}
	binary.BigEndian.PutUint64(dst, choose(uint64(left)<<32|uint64(right), 64, t.final[:]))
}

// scramble is the function f. A secret selects a bit of a word here, never an address.
func (t *tables) scramble(half uint32, key uint64) (result uint32) {
	for box := range t.boxes {
		input := int(bits.RotateLeft32(half, 4*box+5)^uint32(key>>(42-6*box))) & 63
		for _, output := range &t.boxes[box] {
			result |= uint32(bits.RotateLeft64(output.truth, -input)) & output.place
		}
	}
	return result
}
