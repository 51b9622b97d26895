package hpke

import (
	"crypto/ecdh"
	"crypto/internal/curve25519"
	"errors"
	"slices"
)

// A KEM is a way to agree on the secret of a session with the owner of a key.
type KEM interface {
	// ID returns the number in IANA's registry.
	ID() uint16
	// GenerateKey makes a random key.
	GenerateKey() (PrivateKey, error)
	// NewPublicKey parses what [PublicKey.Bytes] returns.
	NewPublicKey([]byte) (PublicKey, error)
	// NewPrivateKey parses what [PrivateKey.Bytes] returns.
	NewPrivateKey([]byte) (PrivateKey, error)
	// DeriveKeyPair returns the key that follows from secret material.
	DeriveKeyPair(ikm []byte) (PrivateKey, error)

	encapsulatedSize() int
}

// A PublicKey is what a sender needs.
type PublicKey interface {
	// KEM returns the mechanism that the key is for.
	KEM() KEM
	// Bytes returns the encoding.
	Bytes() []byte

	encapsulate() (shared, enc []byte, err error)
}

// A PrivateKey is what a recipient needs.
type PrivateKey interface {
	// KEM returns the mechanism that the key is for.
	KEM() KEM
	// Bytes returns the encoding, which for X25519 is clamped. It fails if the key was assembled from parts that hide it.
	Bytes() ([]byte, error)
	// PublicKey returns the other half.
	PublicKey() PublicKey

	decapsulate(enc []byte) (shared []byte, err error)
}

// NewKEM returns the mechanism with a number from IANA's registry.
func NewKEM(id uint16) (KEM, error) {
	all := []KEM{MLKEM768(), MLKEM1024(), MLKEM768X25519(), MLKEM768P256(), MLKEM1024P384()}
	for i := range dhKEMs {
		all = append(all, &dhKEMs[i])
	}
	return byID("KEM", id, all...)
}

func kemSuite(kem KEM) []byte { return append([]byte("KEM"), twoBytes(int(kem.ID()))...) }

var (
	errCurve  = errors.New("hpke: unsupported curve")
	errHidden = errors.New("hpke: the private key cannot be encoded")
)

// A dhKEM is the mechanism of section 4.1.
type dhKEM struct {
	id                    uint16
	curve                 func() ecdh.Curve
	kdf                   *twoStage
	scalarSize, pointSize int
	topBits               byte // those of a scalar's first byte that may be set
}

var dhKEMs = [...]dhKEM{
	{0x10, ecdh.P256, &hkdf256, 32, 65, 0xff},
	{0x11, ecdh.P384, &hkdf384, 48, 97, 0xff},
	{0x12, ecdh.P521, &hkdf512, 66, 133, 0x01},
	{0x20, ecdh.X25519, &hkdf256, 32, 32, 0xff},
}

// dhKEMOf returns nil for an unknown curve.
func dhKEMOf(curve ecdh.Curve) *dhKEM {
	for i := range dhKEMs {
		if dhKEMs[i].curve() == curve {
			return &dhKEMs[i]
		}
	}
	return nil
}

// DHKEM returns Diffie-Hellman on one of crypto/ecdh's curves, with the HKDF that the RFC gives it.
// It panics for any other curve.
func DHKEM(curve ecdh.Curve) KEM {
	kem := dhKEMOf(curve)
	if kem == nil {
		panic(errCurve)
	}
	return kem
}

func (m *dhKEM) ID() uint16            { return m.id }
func (m *dhKEM) encapsulatedSize() int { return m.pointSize }

func (m *dhKEM) private(key *ecdh.PrivateKey, err error) (PrivateKey, error) {
	if err != nil {
		return nil, err
	}
	return &dhPrivateKey{m, key}, nil
}

func (m *dhKEM) GenerateKey() (PrivateKey, error) { return m.private(m.curve().GenerateKey(nil)) }

func (m *dhKEM) NewPrivateKey(data []byte) (PrivateKey, error) {
	return m.private(m.curve().NewPrivateKey(data))
}

func (m *dhKEM) NewPublicKey(data []byte) (PublicKey, error) {
	key, err := m.curve().NewPublicKey(data)
	if err != nil {
		return nil, err
	}
	return &dhPublicKey{m, key}, nil
}

// DeriveKeyPair follows section 7.1.3.
func (m *dhKEM) DeriveKeyPair(ikm []byte) (key PrivateKey, err error) {
	suite := kemSuite(m)
	condensed := m.kdf.extract(suite, nil, "dkp_prk", ikm)
	if m.curve() == ecdh.X25519() {
		return m.NewPrivateKey(m.kdf.expand(suite, condensed, "sk", nil, m.scalarSize))
	}
	for attempt := 0; attempt < 256 && key == nil; attempt++ {
		candidate := m.kdf.expand(suite, condensed, "candidate", []byte{byte(attempt)}, m.scalarSize)
		candidate[0] &= m.topBits
		key, err = m.NewPrivateKey(candidate)
	}
	return key, err
}

func (m *dhKEM) sharedSecret(agreed, enc []byte, recipient *ecdh.PublicKey) []byte {
	suite := kemSuite(m)
	condensed := m.kdf.extract(suite, nil, "eae_prk", agreed)
	return m.kdf.expand(suite, condensed, "shared_secret", slices.Concat(enc, recipient.Bytes()), m.kdf.size)
}

// offer agrees on a secret with a key made for the occasion, whose encoding it returns too.
func offer(recipient *ecdh.PublicKey) (agreed, enc []byte, err error) {
	ephemeral, err := recipient.Curve().GenerateKey(nil)
	if err != nil {
		return nil, nil, err
	}
	agreed, err = ephemeral.ECDH(recipient)
	return agreed, ephemeral.PublicKey().Bytes(), err
}

// accept is the other side of offer.
func accept(key ecdh.KeyExchanger, enc []byte) (agreed []byte, err error) {
	ephemeral, err := key.Curve().NewPublicKey(enc)
	if err != nil {
		return nil, err
	}
	return key.ECDH(ephemeral)
}

type dhPublicKey struct {
	kem *dhKEM
	key *ecdh.PublicKey
}

// NewDHKEMPublicKey returns pub as a key for the [DHKEM] of its curve.
func NewDHKEMPublicKey(pub *ecdh.PublicKey) (PublicKey, error) {
	if kem := dhKEMOf(pub.Curve()); kem != nil {
		return &dhPublicKey{kem, pub}, nil
	}
	return nil, errCurve
}

func (k *dhPublicKey) KEM() KEM      { return k.kem }
func (k *dhPublicKey) Bytes() []byte { return k.key.Bytes() }

func (k *dhPublicKey) encapsulate() (shared, enc []byte, err error) {
	agreed, enc, err := offer(k.key)
	return k.kem.sharedSecret(agreed, enc, k.key), enc, err
}

type dhPrivateKey struct {
	kem *dhKEM
	key ecdh.KeyExchanger
}

// NewDHKEMPrivateKey returns priv, which may live in hardware, as a key for the [DHKEM] of its curve.
func NewDHKEMPrivateKey(priv ecdh.KeyExchanger) (PrivateKey, error) {
	if kem := dhKEMOf(priv.Curve()); kem != nil {
		return &dhPrivateKey{kem, priv}, nil
	}
	return nil, errCurve
}

func (k *dhPrivateKey) KEM() KEM             { return k.kem }
func (k *dhPrivateKey) PublicKey() PublicKey { return &dhPublicKey{k.kem, k.key.PublicKey()} }

func (k *dhPrivateKey) Bytes() ([]byte, error) {
	key, ok := k.key.(*ecdh.PrivateKey)
	switch {
	case !ok:
		return nil, errHidden
	case key.Curve() == ecdh.X25519():
		clamped := curve25519.Clamp([32]byte(key.Bytes()))
		return clamped[:], nil
	}
	return key.Bytes(), nil
}

func (k *dhPrivateKey) decapsulate(enc []byte) ([]byte, error) {
	agreed, err := accept(k.key, enc)
	return k.kem.sharedSecret(agreed, enc, k.key.PublicKey()), err
}
