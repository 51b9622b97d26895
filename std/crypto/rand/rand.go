// Package rand makes random values that are fit to be secrets. They come from the operating system.
package rand

import (
	"errors"
	"internal/seeded"
	"io"
	"math/big"
)

// Reader is an endless source of random bytes, safe for concurrent use.
var Reader io.Reader = systemReader{}

func init() { seeded.System = systemReader{} }

type systemReader struct{}

func (systemReader) Read(b []byte) (int, error) {
	if err := fill(b); err != nil {
		return 0, err
	}
	return len(b), nil
}

func fill(b []byte) error {
	standIn := seeded.Fill.Load()
	if standIn == nil {
		return fillFromSystem(b)
	}
	fresh := make([]byte, len(b)) // so that b may live on the stack
	(*standIn)(fresh)
	copy(b, fresh)
	return nil
}

// Read fills b from [Reader]. It never returns an error: should Reader fail, it ends the program.
func Read(b []byte) (n int, err error) {
	if _, isSystem := Reader.(systemReader); isSystem {
		err = fill(b)
	} else {
		err = readCopy(Reader, b)
	}
	if err != nil {
		go fail(err) // out of reach of the caller's recover
		select {}
	}
	return len(b), nil
}

func fail(err error) { panic("crypto/rand: failed to read random data: " + err.Error()) }

// readCopy keeps b away from an unknown reader, so that it may live on the stack.
func readCopy(r io.Reader, b []byte) error {
	fresh := make([]byte, len(b))
	_, err := io.ReadFull(r, fresh)
	copy(b, fresh)
	return err
}

// Text returns 26 random characters of the base32 alphabet, which hold 130 bits.
func Text() string {
	var text [26]byte
	Read(text[:])
	for i, b := range text {
		text[i] = "ABCDEFGHIJKLMNOPQRSTUVWXYZ234567"[b%32]
	}
	return string(text[:])
}

// randomBits sets z to a number below 2^length.
func randomBits(z *big.Int, r io.Reader, length int) error {
	data := make([]byte, (length+7)/8)
	_, err := io.ReadFull(r, data)
	data[0] &= 0xff >> (-length & 7)
	z.SetBytes(data)
	return err
}

// Int returns a number in [0, max), all equally likely, from the bytes of rand. It panics unless max is positive.
func Int(rand io.Reader, max *big.Int) (n *big.Int, err error) {
	if max.Sign() <= 0 {
		panic("crypto/rand: argument to Int is <= 0")
	}
	n = new(big.Int).Sub(max, big.NewInt(1))
	for length := n.BitLen(); length > 0; {
		if err := randomBits(n, rand, length); err != nil {
			return nil, err
		}
		if n.Cmp(max) < 0 {
			break
		}
	}
	return n, nil
}

// Prime returns a probable prime of exactly the given number of bits, at least 2. Its top two bits
// are set, so a product of two has twice the bits. It ignores r and uses the system's source.
func Prime(r io.Reader, bits int) (*big.Int, error) {
	if bits < 2 {
		return nil, errors.New("crypto/rand: prime size must be at least 2-bit")
	}
	for candidate := new(big.Int); ; {
		if err := randomBits(candidate, systemReader{}, bits); err != nil {
			return nil, err
		}
		for _, bit := range [...]int{0, bits - 2, bits - 1} {
			candidate.SetBit(candidate, bit, 1)
		}
		if candidate.ProbablyPrime(20) {
			return candidate, nil
		}
	}
}
