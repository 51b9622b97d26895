package ecdsa

import (
	"bytes"
	"crypto"
	"crypto/elliptic"
	"crypto/hmac"
	"crypto/internal/modular"
	"crypto/internal/weierstrass"
	"crypto/sha3"
	"errors"
	"internal/der"
	"internal/entropy"
	"io"
	"math/big"
	"slices"
)

// A group is a curve with the arithmetic for its scalars.
type group struct {
	curve    elliptic.Curve
	standard *weierstrass.Curve // nil for a program's own curve
	order    *modular.Modulus
}

func groupOf(curve elliptic.Curve) (group, error) {
	if c := standard(curve); c != nil {
		return group{curve, c, c.Order}, nil
	}
	if curve == nil {
		return group{}, errCurve
	}
	order, err := modular.New(curve.Params().N.Bytes())
	if err != nil {
		return group{}, errCurve
	}
	return group{curve, nil, order}, nil
}

// leftmost returns as many of the first bits of data as the order has.
func (g group) leftmost(data []byte) []byte {
	if len(data) < g.order.Size() {
		return data
	}
	kept, shift := make([]byte, g.order.Size()), -g.order.Bits()&7
	var window uint16
	for i := range kept {
		window = window<<8 | uint16(data[i])
		kept[i] = byte(window >> shift)
	}
	return kept
}

// A nonceSource is set up with the key and the digest, and then yields a candidate for each call.
type nonceSource func(g group, secret, digest []byte) (next func() []byte, err error)

// hedged draws nonces from a hash of the key, the digest and fresh randomness.
func hedged(random io.Reader) nonceSource {
	return func(g group, secret, digest []byte) (func() []byte, error) {
		fresh := make([]byte, 32)
		if _, err := io.ReadFull(entropy.Choose(random), fresh); err != nil {
			return nil, err
		}
		stream := sha3.NewSHAKE256()
		stream.Write(slices.Concat([]byte("ECDSA nonce"), secret, fresh, digest))
		return func() []byte {
			candidate := make([]byte, len(secret))
			stream.Read(candidate)
			return g.leftmost(candidate)
		}, nil
	}
}

// deterministic follows RFC 6979, section 3.2.
func deterministic(function crypto.Hash) nonceSource {
	return func(g group, secret, digest []byte) (func() []byte, error) {
		key, value := make([]byte, function.Size()), bytes.Repeat([]byte{1}, function.Size())
		mac := func(suffix []byte) []byte {
			h := hmac.New(function.New, key)
			h.Write(slices.Concat(value, suffix))
			return h.Sum(nil)
		}
		stir := func(material ...[]byte) {
			key = mac(slices.Concat(material...))
			value = mac(nil)
		}
		stir([]byte{0}, secret, digest)
		stir([]byte{1}, secret, digest)
		return func() []byte {
			var candidate []byte
			for len(candidate) < len(secret) {
				value = mac(nil)
				candidate = append(candidate, value...)
			}
			stir([]byte{0})
			return g.leftmost(candidate)
		}, nil
	}
}

// sign follows section 6.4.1 of FIPS 186-5.
func sign(key *PrivateKey, digest []byte, nonces nonceSource) (r, s []byte, err error) {
	g, err := groupOf(key.Curve)
	if err != nil {
		return nil, nil, err
	}
	n := g.order
	secret := fixed(key.D, n.Size())
	if !weierstrass.IsScalar(n, secret) {
		return nil, nil, errPrivateKey
	}
	if len(digest) == 0 {
		return nil, nil, errors.New("ecdsa: hash cannot be empty")
	}
	message := n.Residue(g.leftmost(digest))
	next, err := nonces(g, secret, n.Bytes(message))
	if err != nil {
		return nil, nil, err
	}
	for {
		nonce := next()
		if !weierstrass.IsScalar(n, nonce) {
			continue
		}
		x, inverse, proof := n.Residue(g.baseX(nonce)), n.Residue(nonce), n.Residue(secret)
		n.Invert(inverse, inverse)
		n.Mul(proof, proof, x)
		n.Add(proof, proof, message)
		n.Mul(proof, proof, inverse)
		if modular.IsZero(x)|modular.IsZero(proof) == 0 {
			return n.Bytes(x), n.Bytes(proof), nil
		}
	}
}

// baseX returns the first coordinate of k × G.
func (g group) baseX(k []byte) []byte {
	if g.standard != nil {
		return g.standard.MultiplyBase(k)[1 : 1+len(k)]
	}
	x, _ := g.curve.ScalarBaseMult(k)
	return x.Bytes()
}

// combinedX returns the first coordinate of j × G + k × key. It is zero at infinity, and for a bad key.
func (g group) combinedX(j, k []byte, key *PublicKey) []byte {
	if g.standard == nil {
		if !g.curve.IsOnCurve(key.X, key.Y) {
			return nil
		}
		x1, y1 := g.curve.ScalarBaseMult(j)
		x2, y2 := g.curve.ScalarMult(key.X, key.Y, k)
		x, _ := g.curve.Add(x1, y1, x2, y2)
		return x.Bytes()
	}
	point, err := key.Bytes()
	if err == nil {
		point, err = g.standard.Combine(j, k, point)
	}
	if err != nil {
		return nil
	}
	return point[1 : 1+len(point)/2]
}

// Verify reports whether r and s are a signature of hash. Its timing may reveal all its arguments.
func Verify(pub *PublicKey, hash []byte, r, s *big.Int) bool {
	g, err := groupOf(pub.Curve)
	if err != nil || len(hash) == 0 {
		return false
	}
	n, order := g.order, pub.Params().N
	if r.Sign() <= 0 || s.Sign() <= 0 || r.Cmp(order) >= 0 || s.Cmp(order) >= 0 {
		return false
	}
	inverse := new(big.Int).ModInverse(s, order)
	if inverse == nil {
		return false
	}
	divided := func(x []byte) []byte {
		quotient := n.Residue(inverse.Bytes())
		n.Mul(quotient, quotient, n.Residue(x))
		return n.Bytes(quotient)
	}
	x := g.combinedX(divided(g.leftmost(hash)), divided(r.Bytes()), pub)
	return modular.Equal(n.Residue(x), n.Residue(r.Bytes()))
}

// VerifyASN1 is [Verify] for a signature in DER.
func VerifyASN1(pub *PublicKey, hash, sig []byte) bool {
	input := der.NewReader(sig, "ecdsa")
	pair := input.Enter(der.Sequence, "signature")
	r, s := pair.BigInteger("r"), pair.BigInteger("s")
	return input.Err() == nil && input.Empty() && pair.Empty() && Verify(pub, hash, r, s)
}

// Sign signs the digest of a message, cut to the length of the curve's order. It uses the
// system's randomness, and reads rand only under GODEBUG=cryptocustomrand=1.
func Sign(rand io.Reader, priv *PrivateKey, hash []byte) (r, s *big.Int, err error) {
	first, second, err := sign(priv, hash, hedged(rand))
	if err != nil {
		return nil, nil, err
	}
	return number(first), number(second), nil
}

// SignASN1 is [Sign] with the signature in DER.
func SignASN1(r io.Reader, priv *PrivateKey, hash []byte) ([]byte, error) {
	return encodeSignature(sign(priv, hash, hedged(r)))
}

func encodeSignature(r, s []byte, err error) ([]byte, error) {
	if err != nil {
		return nil, err
	}
	return der.Element(der.Sequence, der.Unsigned(r), der.Unsigned(s)), nil
}

// Sign is [SignASN1], unless random is nil. Then it makes the deterministic signature of
// RFC 6979, for which opts must name the hash that made digest.
func (priv *PrivateKey) Sign(random io.Reader, digest []byte, opts crypto.SignerOpts) ([]byte, error) {
	switch {
	case random != nil:
		return SignASN1(random, priv, digest)
	case opts == nil:
		return nil, errors.New("ecdsa: Sign called with nil opts")
	case !opts.HashFunc().Available():
		return nil, errors.New("ecdsa: requested hash function unavailable: " + opts.HashFunc().String())
	case opts.HashFunc().Size() != len(digest):
		return nil, errors.New("ecdsa: hash length does not match hash function")
	case standard(priv.Curve) == nil:
		return nil, errors.New("ecdsa: curve not supported by deterministic signatures")
	}
	return encodeSignature(sign(priv, digest, deterministic(opts.HashFunc())))
}
