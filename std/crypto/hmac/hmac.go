// Package hmac authenticates messages with a hash function and a key (RFC 2104).
// Compare codes with [Equal], which does not reveal where they differ.
package hmac

import (
	"crypto/internal/blockhash"
	"crypto/subtle"
	"errors"
	"hash"
)

// A keyed is a hash whose input always begins with one block made from the key.
type keyed struct {
	hash.Hash
	block   []byte
	started bool
	primed  hash.Hash // a copy that has absorbed just the block, once there is a use for it
}

// restart discards all input but the block.
func (k *keyed) restart() {
	if k.primed != nil {
		blockhash.Restore(k.Hash, k.primed)
		return
	}
	k.Reset()
	k.Write(k.block)
	if k.started {
		k.primed = blockhash.Snapshot(k.Hash)
	}
	k.started = true
}

type mac struct{ inner, outer keyed }

// New returns a running HMAC. Each call of h must return a new hash.
// The result is a [hash.Cloner], whose Clone succeeds if that of the hash does.
func New(h func() hash.Hash, key []byte) hash.Hash {
	inner, outer := h(), h()
	if identical(inner, outer) {
		panic("crypto/hmac: hash generation function does not produce unique values")
	}
	size := inner.BlockSize()
	if len(key) > size {
		outer.Write(key)
		key = outer.Sum(nil)
	}
	blocks := make([]byte, 2*size)
	copy(blocks[:size], key)
	for i, b := range blocks[:size] {
		blocks[i], blocks[size+i] = b^0x36, b^0x5c
	}
	m := &mac{keyed{Hash: inner, block: blocks[:size]}, keyed{Hash: outer, block: blocks[size:]}}
	m.Reset()
	return m
}

// identical is a == b, but false for types that cannot be compared.
func identical(a, b hash.Hash) bool {
	defer func() { recover() }()
	return a == b
}

func (m *mac) Size() int                      { return m.outer.Size() }
func (m *mac) BlockSize() int                 { return m.inner.BlockSize() }
func (m *mac) Reset()                         { m.inner.restart() }
func (m *mac) Write(data []byte) (int, error) { return m.inner.Write(data) }

func (m *mac) Sum(b []byte) []byte {
	extended := m.inner.Sum(b)
	m.outer.restart()
	m.outer.Write(extended[len(b):])
	return m.outer.Sum(extended[:len(b)])
}

type cloneError struct{}

func (cloneError) Error() string { return "crypto/hmac: hash does not support hash.Cloner" }
func (cloneError) Unwrap() error { return errors.ErrUnsupported }

func (m *mac) Clone() (hash.Cloner, error) {
	clone := *m
	for _, half := range [...]*keyed{&clone.inner, &clone.outer} {
		original, ok := half.Hash.(hash.Cloner)
		if !ok {
			return nil, cloneError{}
		}
		var err error
		if half.Hash, err = original.Clone(); err != nil {
			return nil, err
		}
	}
	return &clone, nil
}

// Equal reports whether two codes are the same, in a time that depends on their lengths alone.
func Equal(mac1, mac2 []byte) bool { return subtle.ConstantTimeCompare(mac1, mac2) == 1 }
