package x509

import (
	"bytes"
	"crypto/dsa"
	"crypto/ecdh"
	"crypto/ecdsa"
	"crypto/ed25519"
	"crypto/elliptic"
	"crypto/rsa"
	"encoding/asn1"
	"errors"
	"fmt"
	"internal/der"
	"math"
	"math/big"
)

var (
	idRSA     = objectID{1, 2, 840, 113549, 1, 1, 1}
	idDSA     = objectID{1, 2, 840, 10040, 4, 1}
	idEC      = objectID{1, 2, 840, 10045, 2, 1}
	idX25519  = objectID{1, 3, 101, 110}
	idEd25519 = objectID{1, 3, 101, 112}
)

var namedCurves = [...]struct {
	bits int
	get  func() elliptic.Curve
	id   objectID
}{
	{224, elliptic.P224, objectID{1, 3, 132, 0, 33}},
	{256, elliptic.P256, objectID{1, 2, 840, 10045, 3, 1, 7}},
	{384, elliptic.P384, objectID{1, 3, 132, 0, 34}},
	{521, elliptic.P521, objectID{1, 3, 132, 0, 35}},
}

var errCurve = errors.New("x509: unsupported elliptic curve")

// curveID returns the element that names a curve.
func curveID(curve elliptic.Curve) ([]byte, error) {
	for _, named := range namedCurves {
		if curve != nil && curve.Params().BitSize == named.bits && curve == named.get() {
			return idElement(named.id), nil
		}
	}
	return nil, errCurve
}

func curveNamed(element []byte) (elliptic.Curve, error) {
	for _, named := range namedCurves {
		if bytes.Equal(element, idElement(named.id)) {
			return named.get(), nil
		}
	}
	return nil, errCurve
}

// signingCurve returns the twin of one of crypto/ecdh's NIST curves.
func signingCurve(curve ecdh.Curve) elliptic.Curve {
	switch curve {
	case ecdh.P256():
		return elliptic.P256()
	case ecdh.P384():
		return elliptic.P384()
	case ecdh.P521():
		return elliptic.P521()
	}
	return nil
}

// encodePublicKey returns the two parts of a SubjectPublicKeyInfo.
func encodePublicKey(key any) (algorithm, data []byte, err error) {
	var curve elliptic.Curve
	switch key := key.(type) {
	case *rsa.PublicKey:
		if key.N == nil {
			return nil, nil, errors.New("x509: RSA public key has no modulus")
		}
		return sequence(idElement(idRSA), asn1.NullBytes), MarshalPKCS1PublicKey(key), nil
	case ed25519.PublicKey:
		return sequence(idElement(idEd25519)), key, nil
	case *ecdh.PublicKey:
		if key.Curve() == ecdh.X25519() {
			return sequence(idElement(idX25519)), key.Bytes(), nil
		}
		curve, data = signingCurve(key.Curve()), key.Bytes()
	case *ecdsa.PublicKey:
		curve = key.Curve
		data, err = key.Bytes()
	default:
		return nil, nil, fmt.Errorf("x509: unsupported public key type: %T", key)
	}
	name, unnamed := curveID(curve)
	if unnamed != nil {
		return nil, nil, unnamed
	}
	return sequence(idElement(idEC), name), data, err
}

// MarshalPKIXPublicKey encodes a SubjectPublicKeyInfo, which PEM calls "PUBLIC KEY". The key is an
// [*rsa.PublicKey], an [*ecdsa.PublicKey], an [ed25519.PublicKey] or an [*ecdh.PublicKey].
func MarshalPKIXPublicKey(pub any) ([]byte, error) {
	algorithm, data, err := encodePublicKey(pub)
	if err != nil {
		return nil, err
	}
	return sequence(algorithm, bitString(data)), nil
}

// ParsePKIXPublicKey parses a SubjectPublicKeyInfo, which PEM calls "PUBLIC KEY". The result is an [*rsa.PublicKey],
// a [*dsa.PublicKey], an [*ecdsa.PublicKey], an [ed25519.PublicKey], or for X25519 an [*ecdh.PublicKey].
func ParsePKIXPublicKey(derBytes []byte) (pub any, err error) {
	r := newReader(derBytes)
	key, _, _ := readPublicKey(r)
	switch {
	case r.Err() != nil:
		return nil, pkixPublicKey.explain(derBytes, r.Err())
	case !r.Empty():
		return nil, errors.New("x509: trailing data after ASN.1 of public-key")
	case key == nil:
		return nil, errors.New("x509: unknown public key algorithm")
	}
	return key, nil
}

// readSubjectKey is readPublicKey for keys that sign: any other counts as unknown.
func readSubjectKey(r *der.Reader) (key any, kind PublicKeyAlgorithm, raw []byte) {
	if key, kind, raw = readPublicKey(r); kind == UnknownPublicKeyAlgorithm {
		key = nil
	}
	return key, kind, raw
}

// readPublicKey returns a nil key for an unknown algorithm.
func readPublicKey(r *der.Reader) (key any, kind PublicKeyAlgorithm, raw []byte) {
	fields, raw := r.Whole(der.Sequence, "spki")
	algorithm, _ := readAlgorithm(fields, "public key algorithm identifier")
	id, parameters, data := algorithm.Algorithm, algorithm.Parameters.FullBytes, readAlignedBits(fields, "subjectPublicKey")
	var err error
	switch {
	case id.Equal(idRSA):
		if !bytes.Equal(parameters, asn1.NullBytes) {
			r.Fail("RSA key missing NULL parameters")
		}
		key, kind = readRSAPublicKey(r.Over(data)), RSA
	case id.Equal(idDSA):
		group := r.Over(parameters).Enter(der.Sequence, "DSA parameters")
		public := &dsa.PublicKey{Y: readPositive(r.Over(data), "DSA public key")}
		for _, number := range [...]**big.Int{&public.P, &public.Q, &public.G} {
			*number = readPositive(group, "DSA parameter")
		}
		key, kind = public, DSA
	case id.Equal(idEC):
		var curve elliptic.Curve
		if curve, err = curveNamed(parameters); err == nil {
			key, err = ecdsa.ParseUncompressedPublicKey(curve, data)
		}
		kind = ECDSA
	case (id.Equal(idEd25519) || id.Equal(idX25519)) && len(parameters) > 0:
		r.Fail("key on Curve25519 encoded with illegal parameters")
	case id.Equal(idEd25519):
		if len(data) != ed25519.PublicKeySize {
			r.Fail("wrong Ed25519 public key size")
		}
		key, kind = ed25519.PublicKey(data), Ed25519
	case id.Equal(idX25519):
		key, err = ecdh.X25519().NewPublicKey(data)
	}
	r.Report(err)
	return key, kind, raw
}

func readPositive(r *der.Reader, what string) *big.Int {
	number := r.BigInteger(what)
	if number.Sign() <= 0 {
		r.Fail(what + " is zero or negative")
	}
	return number
}

// readRSANumbers reads the modulus and the exponent.
func readRSANumbers(r *der.Reader) *rsa.PublicKey {
	modulus, exponent := readPositive(r, "RSA modulus"), readPositive(r, "RSA public exponent")
	if !exponent.IsInt64() || exponent.Int64() > math.MaxInt {
		r.Fail("public key contains large public exponent")
	}
	return &rsa.PublicKey{N: modulus, E: int(exponent.Int64())}
}

func readRSAPublicKey(r *der.Reader) *rsa.PublicKey {
	return readRSANumbers(r.Enter(der.Sequence, "RSA public key"))
}

// ParsePKCS1PublicKey parses what PEM calls "RSA PUBLIC KEY".
func ParsePKCS1PublicKey(der []byte) (*rsa.PublicKey, error) {
	r := newReader(der)
	key := readRSAPublicKey(r)
	switch {
	case r.Err() != nil:
		return nil, pkcs1PublicKey.explain(der, r.Err())
	case !r.Empty():
		return nil, asn1.SyntaxError{Msg: "trailing data"}
	case key.E > math.MaxInt32:
		return nil, errors.New("x509: public key contains large public exponent")
	}
	return key, nil
}

// MarshalPKCS1PublicKey encodes what PEM calls "RSA PUBLIC KEY".
func MarshalPKCS1PublicKey(key *rsa.PublicKey) []byte {
	if key.N == nil {
		return nil
	}
	return sequence(der.BigInt(key.N), der.Int(key.E))
}

// A keyFormat is known by the tags of the first fields in its sequence.
type keyFormat struct {
	tags   string
	parser string
}

var (
	pkixPublicKey   = keyFormat{"\x30\x03", "ParsePKIXPublicKey"}
	pkcs1PublicKey  = keyFormat{"\x02\x02", "ParsePKCS1PublicKey"}
	pkcs1PrivateKey = keyFormat{"\x02\x02\x02", "ParsePKCS1PrivateKey"}
	pkcs8PrivateKey = keyFormat{"\x02\x30\x04", "ParsePKCS8PrivateKey"}
	sec1PrivateKey  = keyFormat{"\x02\x04", "ParseECPrivateKey"}
)

// explain returns err, unless data looks like a key in another format. Then it names the parser for that.
func (f keyFormat) explain(data []byte, err error) error {
	var tags []byte
	for fields := newReader(data).Enter(der.Sequence, "key"); !fields.Empty() && len(tags) < 3; {
		tag, _, _ := fields.Any("key")
		tags = append(tags, byte(tag))
	}
	for _, other := range [...]keyFormat{pkcs1PrivateKey, pkcs8PrivateKey, sec1PrivateKey, pkcs1PublicKey, pkixPublicKey} {
		switch {
		case !bytes.HasPrefix(tags, []byte(other.tags)):
		case other == f:
			return err
		default:
			return errors.New("x509: failed to parse key (use " + other.parser + " instead for this key format)")
		}
	}
	return err
}
