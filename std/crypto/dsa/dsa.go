// Package dsa implements the Digital Signature Algorithm of FIPS 186-3.
//
// Deprecated: The standard has withdrawn it. Use crypto/ed25519.
package dsa

import (
	"crypto/internal/modular"
	"crypto/internal/weierstrass"
	"errors"
	"internal/entropy"
	"io"
	"math/big"
)

// Parameters are a group, which many keys may share: G has the prime order Q modulo the prime P.
type Parameters struct {
	P, Q, G *big.Int
}

// A PublicKey has Y = Gˣ mod P.
type PublicKey struct {
	Parameters
	Y *big.Int
}

// A PrivateKey adds the secret exponent.
type PrivateKey struct {
	PublicKey
	X *big.Int
}

// ErrInvalidPublicKey says that a key's numbers are not fit for use.
var ErrInvalidPublicKey = errors.New("crypto/dsa: invalid public key")

// ParameterSizes are the lengths of P and Q.
type ParameterSizes int

// The lengths that the standard allows: L bits for P, and N for Q.
const (
	L1024N160 ParameterSizes = iota
	L2048N224
	L2048N256
	L3072N256
)

var lengths = [...]struct{ p, q int }{{1024, 160}, {2048, 224}, {2048, 256}, {3072, 256}}

// findPrime draws numbers of exactly length bits, each 1 above a multiple of step, until one is prime.
func findPrime(rand io.Reader, length int, step *big.Int) (*big.Int, error) {
	for drawn := make([]byte, length/8); ; {
		if _, err := io.ReadFull(rand, drawn); err != nil {
			return nil, err
		}
		drawn[0] |= 0x80
		p := new(big.Int).SetBytes(drawn)
		p.Quo(p, step).Mul(p, step).SetBit(p, 0, 1)
		if p.BitLen() == length && p.ProbablyPrime(20) {
			return p, nil
		}
	}
}

// GenerateParameters makes a new group, which can take many seconds.
func GenerateParameters(params *Parameters, rand io.Reader, sizes ParameterSizes) error {
	if sizes < 0 || int(sizes) >= len(lengths) {
		return errors.New("crypto/dsa: invalid ParameterSizes")
	}
	q, err := findPrime(rand, lengths[sizes].q, big.NewInt(2))
	if err != nil {
		return err
	}
	p, err := findPrime(rand, lengths[sizes].p, new(big.Int).Lsh(q, 1))
	if err != nil {
		return err
	}
	cofactor, g := new(big.Int).Quo(p, q), new(big.Int)
	for base := int64(2); g.BitLen() < 2; base++ {
		g.Exp(big.NewInt(base), cofactor, p)
	}
	*params = Parameters{p, q, g}
	return nil
}

// moduli prepares P and Q, and reports whether the parameters are usable.
func (params *Parameters) moduli() (p, q *modular.Modulus, ok bool) {
	if params.P.Sign() <= 0 || params.Q.Sign() <= 0 || params.G.Sign() <= 0 || params.Q.BitLen()%8 != 0 {
		return nil, nil, false
	}
	p, _ = modular.New(params.P.Bytes())
	q, _ = modular.New(params.Q.Bytes())
	return p, q, p != nil && q != nil
}

func power(p *modular.Modulus, base *big.Int, exponent []byte) modular.Residue {
	z := p.Residue(base.Bytes())
	p.Exp(z, z, exponent)
	return z
}

func number(m *modular.Modulus, x modular.Residue) *big.Int { return new(big.Int).SetBytes(m.Bytes(x)) }

// GenerateKey sets X and Y of a key whose Parameters are set.
func GenerateKey(priv *PrivateKey, rand io.Reader) error {
	if priv.P == nil || priv.Q == nil || priv.G == nil {
		return errors.New("crypto/dsa: parameters not set up before generating key")
	}
	p, q, ok := priv.moduli()
	if !ok {
		return ErrInvalidPublicKey
	}
	x, err := weierstrass.RandomScalar(q, rand)
	if err == nil {
		priv.X, priv.Y = new(big.Int).SetBytes(x), number(p, power(p, priv.G, x))
	}
	return err
}

// Sign signs a digest, which the caller must have cut to the length of Q. It uses the system's
// randomness, and reads random only under GODEBUG=cryptocustomrand=1.
func Sign(random io.Reader, priv *PrivateKey, hash []byte) (r, s *big.Int, err error) {
	p, q, ok := priv.moduli()
	if !ok || priv.X.Sign() <= 0 {
		return nil, nil, ErrInvalidPublicKey
	}
	for range 10 { // a sound key as good as never needs a second try
		nonce, err := weierstrass.RandomScalar(q, entropy.Choose(random))
		if err != nil {
			return nil, nil, err
		}
		commitment := q.Residue(p.Bytes(power(p, priv.G, nonce)))
		inverse, proof := q.Residue(nonce), q.Residue(priv.X.Bytes())
		q.Invert(inverse, inverse)
		q.Mul(proof, proof, commitment)
		q.Add(proof, proof, q.Residue(hash))
		q.Mul(proof, proof, inverse)
		if modular.IsZero(commitment)|modular.IsZero(proof) == 0 {
			return number(q, commitment), number(q, proof), nil
		}
	}
	return nil, nil, ErrInvalidPublicKey
}

// Verify reports whether r and s are a signature of a digest, cut as for [Sign].
func Verify(pub *PublicKey, hash []byte, r, s *big.Int) bool {
	p, _, ok := pub.moduli()
	if !ok || r.Sign() <= 0 || s.Sign() <= 0 || r.Cmp(pub.Q) >= 0 || s.Cmp(pub.Q) >= 0 {
		return false
	}
	inverse := new(big.Int).ModInverse(s, pub.Q)
	if inverse == nil {
		return false
	}
	divided := func(x *big.Int) []byte { return x.Mul(x, inverse).Mod(x, pub.Q).Bytes() }
	product := power(p, pub.G, divided(new(big.Int).SetBytes(hash)))
	p.Mul(product, product, power(p, pub.Y, divided(new(big.Int).Set(r))))
	v := number(p, product)
	return v.Mod(v, pub.Q).Cmp(r) == 0
}
