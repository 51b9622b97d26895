package x509

import (
	"crypto/ecdh"
	"crypto/ecdsa"
	"crypto/ed25519"
	"crypto/rsa"
	"errors"
	"fmt"
	"internal/der"
	"internal/godebug"
	"math/big"
)

// ParsePKCS1PrivateKey parses and validates what PEM calls "RSA PRIVATE KEY".
// Under GODEBUG=x509rsacrt=0 it ignores the precomputed values in it.
func ParsePKCS1PrivateKey(der []byte) (*rsa.PrivateKey, error) {
	r := newReader(der)
	key := readRSAPrivateKey(r)
	if !r.Empty() {
		r.Fail("trailing data after private key")
	}
	if r.Err() != nil {
		return nil, pkcs1PrivateKey.explain(der, r.Err())
	}
	key.Precompute()
	if err := key.Validate(); err != nil {
		return nil, err
	}
	return key, nil
}

// readRSAPrivateKey follows RFC 8017, appendix A.1.2.
func readRSAPrivateKey(r *der.Reader) *rsa.PrivateKey {
	const what = "RSA private key"
	r = r.Enter(der.Sequence, what)
	if r.Int(der.Integer, what) > 1 {
		r.Fail("unsupported private key version")
	}
	key := &rsa.PrivateKey{PublicKey: *readRSANumbers(r), D: readPositive(r, "RSA private exponent")}
	key.Primes = []*big.Int{readPositive(r, "RSA prime"), readPositive(r, "RSA prime")}
	for _, value := range [...]**big.Int{&key.Precomputed.Dp, &key.Precomputed.Dq, &key.Precomputed.Qinv} {
		if r.At(der.Integer) {
			*value = r.BigInteger(what)
		}
	}
	if godebug.Value("x509rsacrt") == "0" {
		key.Precomputed = rsa.PrecomputedValues{}
	}
	if r.At(der.Sequence) {
		for others := r.Enter(der.Sequence, what); !others.Empty(); {
			key.Primes = append(key.Primes, readPositive(others.Enter(der.Sequence, what), "RSA prime"))
		}
	}
	return key
}

// MarshalPKCS1PrivateKey encodes what PEM calls "RSA PRIVATE KEY". It precomputes the key,
// and returns nil if that is not valid.
func MarshalPKCS1PrivateKey(key *rsa.PrivateKey) []byte {
	key.Precompute()
	values := key.Precomputed
	if len(key.Primes) < 2 || values.Dp == nil || values.Dq == nil || values.Qinv == nil || len(values.CRTValues) != len(key.Primes)-2 {
		return nil
	}
	var others []byte
	for i, extra := range values.CRTValues {
		others = append(others, integers(key.Primes[2+i], extra.Exp, extra.Coeff)...)
	}
	fields := [][]byte{der.Int(min(len(others), 1)), der.BigInt(key.N), der.Int(key.E)}
	for _, number := range [...]*big.Int{key.D, key.Primes[0], key.Primes[1], values.Dp, values.Dq, values.Qinv} {
		fields = append(fields, der.BigInt(number))
	}
	return sequence(append(fields, der.Optional(der.Sequence, others))...)
}

func integers(a, b, c *big.Int) []byte { return sequence(der.BigInt(a), der.BigInt(b), der.BigInt(c)) }

// ParseECPrivateKey parses what PEM calls "EC PRIVATE KEY" (RFC 5915).
func ParseECPrivateKey(der []byte) (*ecdsa.PrivateKey, error) { return parseECPrivateKey(der, nil) }

// parseECPrivateKey takes the name of the curve from the key, unless its container has one.
func parseECPrivateKey(data, curveName []byte) (*ecdsa.PrivateKey, error) {
	const what = "EC private key"
	r := newReader(data).Enter(der.Sequence, what)
	version, secret := r.Int(der.Integer, what), r.Bytes(der.OctetString, what)
	if !r.Over(curveName).At(der.ObjectID) && r.At(der.Wrapper|0) {
		curveName = r.Bytes(der.Wrapper|0, what)
	}
	if version != 1 {
		r.Fail(fmt.Sprint("unknown EC private key version ", version))
	}
	if r.Err() != nil {
		return nil, sec1PrivateKey.explain(data, r.Err())
	}
	curve, err := curveNamed(curveName)
	if err != nil {
		return nil, err
	}

	// Some programs have written too many leading zeros, and some too few.
	size := (curve.Params().BitSize + 7) / 8
	for len(secret) > size && secret[0] == 0 {
		secret = secret[1:]
	}
	return ecdsa.ParseRawPrivateKey(curve, append(make([]byte, max(size-len(secret), 0)), secret...))
}

// MarshalECPrivateKey encodes what PEM calls "EC PRIVATE KEY" (RFC 5915).
func MarshalECPrivateKey(key *ecdsa.PrivateKey) ([]byte, error) {
	name, err := curveID(key.Curve)
	if err != nil {
		return nil, err
	}
	return encodeSigningKey(key, name)
}

func encodeSigningKey(key *ecdsa.PrivateKey, curveName []byte) ([]byte, error) {
	secret, err := key.Bytes()
	if err != nil {
		return nil, err
	}
	point, err := key.PublicKey.Bytes()
	return encodeECPrivateKey(secret, curveName, point), err
}

func encodeECPrivateKey(secret, curveName, point []byte) []byte {
	return sequence(der.Int(1), octets(secret), der.Optional(der.Wrapper|0, curveName), der.Element(der.Wrapper|1, bitString(point)))
}

// ParsePKCS8PrivateKey parses what PEM calls "PRIVATE KEY", which is not encrypted. The result is an
// [*rsa.PrivateKey], an [*ecdsa.PrivateKey], an [ed25519.PrivateKey], or for X25519 an [*ecdh.PrivateKey].
func ParsePKCS8PrivateKey(der []byte) (key any, err error) {
	if key, err = parsePKCS8(der); err != nil {
		return nil, pkcs8PrivateKey.explain(der, err)
	}
	return key, nil
}

func parsePKCS8(data []byte) (any, error) {
	const what = "PKCS #8 private key"
	r := newReader(data).Enter(der.Sequence, what)
	r.Int(der.Integer, what)
	algorithm, _ := readAlgorithm(r, what)
	id, parameters, inner := algorithm.Algorithm, algorithm.Parameters.FullBytes, r.Enter(der.OctetString, what)
	switch {
	case r.Err() != nil:
		return nil, r.Err()
	case id.Equal(idRSA):
		return ParsePKCS1PrivateKey(inner.Rest())
	case id.Equal(idEC):
		return parseECPrivateKey(inner.Rest(), parameters)
	case !id.Equal(idEd25519) && !id.Equal(idX25519):
		return nil, fmt.Errorf("x509: PKCS#8 wrapping contained private key with unknown algorithm: %v", id)
	}
	secret := inner.Bytes(der.OctetString, what) // RFC 8410, section 7
	switch {
	case len(secret) != ed25519.SeedSize || len(parameters) > 0:
		return nil, errors.New("x509: invalid private key on Curve25519")
	case id.Equal(idX25519):
		return ecdh.X25519().NewPrivateKey(secret)
	}
	return ed25519.NewKeyFromSeed(secret), nil
}

// MarshalPKCS8PrivateKey encodes what PEM calls "PRIVATE KEY". The key is an [*rsa.PrivateKey], which
// it precomputes, an [*ecdsa.PrivateKey], an [ed25519.PrivateKey] or an [*ecdh.PrivateKey].
func MarshalPKCS8PrivateKey(key any) ([]byte, error) {
	var public any
	var inner []byte
	var err error
	switch key := key.(type) {
	case *rsa.PrivateKey:
		if err = key.Validate(); err == nil {
			public, inner = key.Public(), MarshalPKCS1PrivateKey(key)
		}
	case *ecdsa.PrivateKey:
		public = key.Public()
		inner, err = encodeSigningKey(key, nil)
	case ed25519.PrivateKey:
		public, inner = key.Public(), octets(key.Seed())
	case *ecdh.PrivateKey:
		public, inner = key.Public(), octets(key.Bytes())
		if key.Curve() != ecdh.X25519() {
			inner = encodeECPrivateKey(key.Bytes(), nil, key.PublicKey().Bytes())
		}
	default:
		err = fmt.Errorf("x509: unknown key type while marshaling PKCS#8: %T", key)
	}
	if err != nil {
		return nil, err
	}
	algorithm, _, err := encodePublicKey(public)
	if err != nil {
		return nil, err
	}
	return sequence(der.Int(0), algorithm, octets(inner)), nil
}
