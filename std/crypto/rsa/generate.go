package rsa

import (
	"crypto/internal/modular"
	"errors"
	"internal/entropy"
	"io"
	"math/big"
	"math/bits"
	"slices"
	"sync"
)

const publicExponent = 65537

// GenerateKey makes a key with a modulus of the given length. It uses the system's randomness, and reads
// random only under GODEBUG=cryptocustomrand=1.
func GenerateKey(random io.Reader, bits int) (*PrivateKey, error) {
	if err := checkLength(bits); err != nil {
		return nil, err
	}
	return GenerateMultiPrimeKey(random, 2, bits)
}

// GenerateMultiPrimeKey is [GenerateKey] with a choice of how many primes the modulus has.
//
// Deprecated: More than two make a key weaker, slower here, and hard to use elsewhere.
func GenerateMultiPrimeKey(random io.Reader, nprimes int, bits int) (*PrivateKey, error) {
	switch {
	case nprimes < 2:
		return nil, errors.New("crypto/rsa: GenerateMultiPrimeKey: nprimes must be >= 2")
	case bits/nprimes < 16 || bits/nprimes < 32 && nprimes > 64:
		return nil, errors.New("crypto/rsa: too few primes of given length to generate an RSA key")
	case bits > maxBits:
		return nil, checkLength(bits)
	}
	random = entropy.Choose(random)
	for {
		key, totient := &PrivateKey{PublicKey: PublicKey{big.NewInt(1), publicExponent}}, big.NewInt(1)
		for left := nprimes; left > 0; left-- {
			length := (bits + 1) / nprimes
			if len(key.Primes) > 0 {
				length = (bits - key.N.BitLen()) / left
			}
			prime, err := randomPrime(random, length)
			if err != nil {
				return nil, err
			}
			key.Primes = append(key.Primes, prime)
			key.N.Mul(key.N, prime)
			totient.Mul(totient, new(big.Int).SetBit(prime, 0, 0))
		}
		// With so small an exponent, only the first division of this involves long numbers.
		key.D = new(big.Int).ModInverse(big.NewInt(publicExponent), totient)
		if key.Precompute(); key.N.BitLen() == bits && key.Precomputed.trapdoor != nil {
			return key, nil
		}
	}
}

// randomPrime returns a prime with its top two bits set, so that a product of two has all its bits.
// Each candidate is drawn afresh, so the time spent on the rejected ones says nothing about the last.
func randomPrime(random io.Reader, length int) (*big.Int, error) {
	drawn := make([]byte, (length+7)/8)
	for {
		if _, err := io.ReadFull(random, drawn); err != nil {
			return nil, err
		}
		drawn[0] &= 0xff >> (-length & 7)
		for _, bit := range [...]int{0, length - 2, length - 1} {
			drawn[len(drawn)-1-bit/8] |= 1 << (bit % 8)
		}
		if candidate := number(drawn); !hasSmallFactor(candidate) && passesMillerRabin(candidate) {
			return candidate, nil
		}
	}
}

var (
	listSmallPrimes sync.Once
	smallPrimes     []uint // odd, and shorter than any candidate
)

func hasSmallFactor(candidate *big.Int) bool {
	listSmallPrimes.Do(func() {
		for n := uint(3); n < 1<<11; n += 2 {
			if !slices.ContainsFunc(smallPrimes, func(p uint) bool { return n%p == 0 }) {
				smallPrimes = append(smallPrimes, n)
			}
		}
	})
	for _, p := range smallPrimes {
		var rest uint
		for _, word := range slices.Backward(candidate.Bits()) {
			_, rest = bits.Div(rest, uint(word), p)
		}
		if rest == 0 {
			return true
		}
	}
	return false
}

// passesMillerRabin runs more rounds than table B.1 of FIPS 186-5 asks for a random candidate.
func passesMillerRabin(candidate *big.Int) bool {
	m, even := modular.Constant(candidate.Bytes()), new(big.Int).SetBit(candidate, 0, 0)
	twos := even.TrailingZeroBits()
	odd, minusOne := new(big.Int).Rsh(even, twos).Bytes(), m.Residue(even.Bytes())
	for rounds := max(6, min(40, 8192/m.Bits())); rounds > 0; {
		x := m.Residue(entropy.Bytes(m.Size() + 8))
		if modular.IsZero(x) == 1 {
			continue
		}
		m.Exp(x, x, odd)
		passed := modular.Equal(x, m.One())
		for range twos {
			passed = modular.Equal(x, minusOne) || passed
			m.Mul(x, x, x)
		}
		if !passed {
			return false
		}
		rounds--
	}
	return true
}
