package x509

import (
	"bytes"
	"crypto"
	"crypto/ecdsa"
	"crypto/ed25519"
	"crypto/elliptic"
	"crypto/rsa"
	_ "crypto/sha1" // the hashes register themselves
	_ "crypto/sha256"
	_ "crypto/sha512"
	"crypto/x509/pkix"
	"encoding/asn1"
	"errors"
	"fmt"
	"internal/der"
	"io"
	"strconv"
)

// A PublicKeyAlgorithm is a kind of key.
type PublicKeyAlgorithm int

// The kinds of key. DSA keys can only be parsed.
const (
	UnknownPublicKeyAlgorithm PublicKeyAlgorithm = iota
	RSA
	DSA
	ECDSA
	Ed25519
)

// String returns the constant's name, or the number of an unknown kind.
func (algo PublicKeyAlgorithm) String() string {
	if algo < RSA || algo > Ed25519 {
		return strconv.Itoa(int(algo))
	}
	return [...]string{RSA: "RSA", DSA: "DSA", ECDSA: "ECDSA", Ed25519: "Ed25519"}[algo]
}

// A SignatureAlgorithm is a kind of key with a hash and a padding.
type SignatureAlgorithm int

// The signature algorithms. Those with MD2, MD5 or DSA are never verified, nor is SHA-1 on a certificate.
const (
	UnknownSignatureAlgorithm SignatureAlgorithm = iota
	MD2WithRSA
	MD5WithRSA
	SHA1WithRSA
	SHA256WithRSA
	SHA384WithRSA
	SHA512WithRSA
	DSAWithSHA1
	DSAWithSHA256
	ECDSAWithSHA1
	ECDSAWithSHA256
	ECDSAWithSHA384
	ECDSAWithSHA512
	SHA256WithRSAPSS
	SHA384WithRSAPSS
	SHA512WithRSAPSS
	PureEd25519
)

type scheme struct {
	name string
	key  PublicKeyAlgorithm
	hash crypto.Hash
	id   objectID
}

var (
	idPSS        = objectID{1, 2, 840, 113549, 1, 1, 10}
	idMGF1       = objectID{1, 2, 840, 113549, 1, 1, 8}
	idISOSHA1RSA = objectID{1, 3, 14, 3, 2, 29} // an old synonym that some tools write
)

var schemes = [...]scheme{
	MD5WithRSA:       {"MD5-RSA", RSA, crypto.MD5, objectID{1, 2, 840, 113549, 1, 1, 4}},
	SHA1WithRSA:      {"SHA1-RSA", RSA, crypto.SHA1, objectID{1, 2, 840, 113549, 1, 1, 5}},
	SHA256WithRSA:    {"SHA256-RSA", RSA, crypto.SHA256, objectID{1, 2, 840, 113549, 1, 1, 11}},
	SHA384WithRSA:    {"SHA384-RSA", RSA, crypto.SHA384, objectID{1, 2, 840, 113549, 1, 1, 12}},
	SHA512WithRSA:    {"SHA512-RSA", RSA, crypto.SHA512, objectID{1, 2, 840, 113549, 1, 1, 13}},
	DSAWithSHA1:      {"DSA-SHA1", DSA, crypto.SHA1, objectID{1, 2, 840, 10040, 4, 3}},
	DSAWithSHA256:    {"DSA-SHA256", DSA, crypto.SHA256, objectID{2, 16, 840, 1, 101, 3, 4, 3, 2}},
	ECDSAWithSHA1:    {"ECDSA-SHA1", ECDSA, crypto.SHA1, objectID{1, 2, 840, 10045, 4, 1}},
	ECDSAWithSHA256:  {"ECDSA-SHA256", ECDSA, crypto.SHA256, objectID{1, 2, 840, 10045, 4, 3, 2}},
	ECDSAWithSHA384:  {"ECDSA-SHA384", ECDSA, crypto.SHA384, objectID{1, 2, 840, 10045, 4, 3, 3}},
	ECDSAWithSHA512:  {"ECDSA-SHA512", ECDSA, crypto.SHA512, objectID{1, 2, 840, 10045, 4, 3, 4}},
	SHA256WithRSAPSS: {"SHA256-RSAPSS", RSA, crypto.SHA256, nil},
	SHA384WithRSAPSS: {"SHA384-RSAPSS", RSA, crypto.SHA384, nil},
	SHA512WithRSAPSS: {"SHA512-RSAPSS", RSA, crypto.SHA512, nil},
	PureEd25519:      {"Ed25519", Ed25519, 0, objectID{1, 3, 101, 112}},
}

// scheme returns the zero value for an unknown algorithm.
func (algo SignatureAlgorithm) scheme() scheme {
	if algo < 0 || int(algo) >= len(schemes) {
		return scheme{}
	}
	return schemes[algo]
}

// String returns a name such as "SHA256-RSA", or the number of an unknown algorithm.
func (algo SignatureAlgorithm) String() string {
	if name := algo.scheme().name; name != "" {
		return name
	}
	return strconv.Itoa(int(algo))
}

func (algo SignatureAlgorithm) isPSS() bool {
	return algo >= SHA256WithRSAPSS && algo <= SHA512WithRSAPSS
}

// pssHashID names the hash of an algorithm with PSS.
func (algo SignatureAlgorithm) pssHashID() objectID {
	return objectID{2, 16, 840, 1, 101, 3, 4, 2, 1 + int(algo-SHA256WithRSAPSS)}
}

// identifier encodes the AlgorithmIdentifier.
func (algo SignatureAlgorithm) identifier() []byte {
	s := algo.scheme()
	switch {
	case algo.isPSS(): // RFC 4055, section 3.1
		hash := sequence(idElement(algo.pssHashID()), asn1.NullBytes)
		return sequence(idElement(idPSS), sequence(
			der.Element(der.Wrapper|0, hash),
			der.Element(der.Wrapper|1, sequence(idElement(idMGF1), hash)),
			der.Element(der.Wrapper|2, der.Int(s.hash.Size())),
		))
	case s.key == RSA:
		return sequence(idElement(s.id), asn1.NullBytes)
	}
	return sequence(idElement(s.id))
}

func readAlgorithm(r *der.Reader, what string) (a pkix.AlgorithmIdentifier, whole []byte) {
	fields, whole := r.Whole(der.Sequence, what)
	a.Algorithm = fields.ObjectID(what)
	if !fields.Empty() {
		_, _, a.Parameters.FullBytes = fields.Any(what)
	}
	return a, whole
}

func signatureAlgorithmOf(a pkix.AlgorithmIdentifier) SignatureAlgorithm {
	switch {
	case a.Algorithm.Equal(idPSS):
		return pssAlgorithmOf(a.Parameters.FullBytes)
	case a.Algorithm.Equal(idISOSHA1RSA):
		return SHA1WithRSA
	}
	for algo, s := range schemes {
		if s.id != nil && s.id.Equal(a.Algorithm) && (s.key != Ed25519 || len(a.Parameters.FullBytes) == 0) {
			return SignatureAlgorithm(algo)
		}
	}
	return UnknownSignatureAlgorithm
}

// pssAlgorithmOf knows only the choices where the mask has the message's hash, and the salt that hash's length.
func pssAlgorithmOf(parameters []byte) SignatureAlgorithm {
	const what = "PSS parameters"
	r := newReader(parameters).Enter(der.Sequence, what)
	hash, _ := readAlgorithm(r.Enter(der.Wrapper|0, what), what)
	mask, _ := readAlgorithm(r.Enter(der.Wrapper|1, what), what)
	maskHash, _ := readAlgorithm(r.Over(mask.Parameters.FullBytes), what)
	saltLength := r.Enter(der.Wrapper|2, what).Int(der.Integer, what)
	usualTrailer := r.Empty() || r.Enter(der.Wrapper|3, what).Int(der.Integer, what) == 1
	for algo := SHA256WithRSAPSS; algo.isPSS() && r.Err() == nil; algo++ {
		fits := func(a pkix.AlgorithmIdentifier) bool {
			rest := a.Parameters.FullBytes
			return a.Algorithm.Equal(algo.pssHashID()) && (len(rest) == 0 || bytes.Equal(rest, asn1.NullBytes))
		}
		if fits(hash) && fits(maskHash) && mask.Algorithm.Equal(idMGF1) && saltLength == algo.scheme().hash.Size() && usualTrailer {
			return algo
		}
	}
	return UnknownSignatureAlgorithm
}

// signingKind returns the kind of a public key whose signatures can be verified.
func signingKind(key any) PublicKeyAlgorithm {
	switch key.(type) {
	case *rsa.PublicKey:
		return RSA
	case *ecdsa.PublicKey:
		return ECDSA
	case ed25519.PublicKey:
		return Ed25519
	}
	return UnknownPublicKeyAlgorithm
}

func (algo SignatureAlgorithm) verify(key any, message, signature []byte) error {
	s, kind := algo.scheme(), signingKind(key)
	switch {
	case s.hash == crypto.MD5:
		return InsecureAlgorithmError(algo)
	case s.key == UnknownPublicKeyAlgorithm || kind == UnknownPublicKeyAlgorithm:
		return ErrUnsupportedAlgorithm
	case s.key != kind:
		return fmt.Errorf("x509: signature algorithm specifies an %v public key, but have public key of type %T", s.key, key)
	case s.hash != 0:
		h := s.hash.New()
		h.Write(message)
		message = h.Sum(nil)
	}
	switch {
	case algo.isPSS():
		return rsa.VerifyPSS(key.(*rsa.PublicKey), s.hash, message, signature, &rsa.PSSOptions{SaltLength: s.hash.Size()})
	case kind == RSA:
		return rsa.VerifyPKCS1v15(key.(*rsa.PublicKey), s.hash, message, signature)
	case kind == ECDSA && ecdsa.VerifyASN1(key.(*ecdsa.PublicKey), message, signature):
		return nil
	case kind == Ed25519 && ed25519.Verify(key.(ed25519.PublicKey), message, signature):
		return nil
	}
	return errors.New("x509: " + kind.String() + " verification failure")
}

// A signer is a private key with the algorithm that it is to use.
type signer struct {
	key       crypto.Signer
	algorithm SignatureAlgorithm
}

// newSigner checks that the algorithm suits the key, or picks one if it is zero.
func newSigner(private any, algorithm SignatureAlgorithm) (signer, error) {
	key, ok := private.(crypto.Signer)
	if !ok {
		return signer{}, errors.New("x509: certificate private key does not implement crypto.Signer")
	}
	var usual SignatureAlgorithm
	switch public := key.Public().(type) {
	case *rsa.PublicKey:
		usual = SHA256WithRSA
	case ed25519.PublicKey:
		usual = PureEd25519
	case *ecdsa.PublicKey:
		if _, err := curveID(public.Curve); err != nil {
			return signer{}, err
		}
		usual = ecdsaAlgorithm(public.Curve)
	default:
		return signer{}, errors.New("x509: only RSA, ECDSA and Ed25519 keys supported")
	}
	switch s := algorithm.scheme(); {
	case algorithm == UnknownSignatureAlgorithm:
		algorithm = usual
	case s.name == "":
		return signer{}, errors.New("x509: unknown SignatureAlgorithm")
	case s.key != usual.scheme().key:
		return signer{}, errors.New("x509: requested SignatureAlgorithm does not match private key type")
	case s.hash == crypto.MD5:
		return signer{}, errors.New("x509: signing with MD5 is not supported")
	}
	return signer{key, algorithm}, nil
}

func ecdsaAlgorithm(curve elliptic.Curve) SignatureAlgorithm {
	switch curve.Params().BitSize {
	case 384:
		return ECDSAWithSHA384
	case 521:
		return ECDSAWithSHA512
	}
	return ECDSAWithSHA256
}

// seal returns the signed structure around body. It checks the signature, since the key may be anyone's code.
func (s signer) seal(rand io.Reader, body []byte) ([]byte, error) {
	var opts crypto.SignerOpts = s.algorithm.scheme().hash
	if s.algorithm.isPSS() {
		opts = &rsa.PSSOptions{SaltLength: rsa.PSSSaltLengthEqualsHash, Hash: opts.HashFunc()}
	}
	signature, err := crypto.SignMessage(s.key, rand, body, opts)
	if err != nil {
		return nil, err
	}
	if err := s.algorithm.verify(s.key.Public(), body, signature); err != nil {
		return nil, fmt.Errorf("x509: signature returned by signer is invalid: %w", err)
	}
	return sequence(body, s.algorithm.identifier(), bitString(signature)), nil
}
