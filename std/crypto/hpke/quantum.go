package hpke

import (
	"bytes"
	"crypto"
	"crypto/ecdh"
	"crypto/mlkem"
	"crypto/sha3"
	"errors"
	"internal/entropy"
	"slices"
)

// A quantumKEM is ML-KEM, alone or as a hybrid with a curve. A hybrid's keys and ciphertexts are those of both in a row.
type quantumKEM struct {
	id    uint16
	large bool              // ML-KEM-1024
	curve func() ecdh.Curve // nil if alone
	label string
}

var quantumKEMs = [...]quantumKEM{
	{0x41, false, nil, ""},
	{0x42, true, nil, ""},
	{0x647a, false, ecdh.X25519, `\.//^\`},
	{0x50, false, ecdh.P256, "MLKEM768-P256"},
	{0x51, true, ecdh.P384, "MLKEM1024-P384"},
}

// MLKEM768 returns ML-KEM-768.
func MLKEM768() KEM { return &quantumKEMs[0] }

// MLKEM1024 returns ML-KEM-1024.
func MLKEM1024() KEM { return &quantumKEMs[1] }

// MLKEM768X25519 returns the hybrid of ML-KEM-768 and X25519, also called X-Wing.
func MLKEM768X25519() KEM { return &quantumKEMs[2] }

// MLKEM768P256 returns the hybrid of ML-KEM-768 and P-256.
func MLKEM768P256() KEM { return &quantumKEMs[3] }

// MLKEM1024P384 returns the hybrid of ML-KEM-1024 and P-384.
func MLKEM1024P384() KEM { return &quantumKEMs[4] }

// quantumKEMOf finds the mechanism for a key of crypto/mlkem and a curve, which may be nil.
func quantumKEMOf(lattice crypto.Encapsulator, curve ecdh.Curve) (*quantumKEM, error) {
	_, small := lattice.(*mlkem.EncapsulationKey768)
	_, large := lattice.(*mlkem.EncapsulationKey1024)
	for i := range quantumKEMs {
		m := &quantumKEMs[i]
		if small != large && m.large == large && (m.curve == nil && curve == nil || m.curve != nil && m.curve() == curve) {
			return m, nil
		}
	}
	return nil, errors.New("hpke: no KEM has this kind of key")
}

func (m *quantumKEM) ID() uint16 { return m.id }

func (m *quantumKEM) pointSize() int {
	if m.curve == nil {
		return 0
	}
	return dhKEMOf(m.curve()).pointSize
}

func (m *quantumKEM) encapsulatedSize() int {
	if m.large {
		return mlkem.CiphertextSize1024 + m.pointSize()
	}
	return mlkem.CiphertextSize768 + m.pointSize()
}

func (m *quantumKEM) seedSize() int {
	if m.curve == nil {
		return mlkem.SeedSize
	}
	return 32
}

func (m *quantumKEM) GenerateKey() (PrivateKey, error) {
	return m.NewPrivateKey(entropy.Bytes(m.seedSize()))
}

func (m *quantumKEM) DeriveKeyPair(ikm []byte) (PrivateKey, error) {
	return m.NewPrivateKey(shake256.labeled(kemSuite(m), ikm, "DeriveKeyPair", nil, m.seedSize()))
}

func (m *quantumKEM) NewPrivateKey(seed []byte) (_ PrivateKey, err error) {
	if len(seed) != m.seedSize() {
		return nil, errors.New("hpke: invalid private key size")
	}
	k := &quantumPrivateKey{kem: m, seed: bytes.Clone(seed)}
	if m.curve != nil {
		stream := sha3.NewSHAKE256()
		stream.Write(seed)
		seed = make([]byte, mlkem.SeedSize)
		stream.Read(seed)
		for scalar := make([]byte, dhKEMOf(m.curve()).scalarSize); k.classic == nil; {
			stream.Read(scalar)
			if key, err := m.curve().NewPrivateKey(scalar); err == nil {
				k.classic = key
			}
		}
	}
	if m.large {
		k.lattice, err = mlkem.NewDecapsulationKey1024(seed)
	} else {
		k.lattice, err = mlkem.NewDecapsulationKey768(seed)
	}
	return k, err
}

func (m *quantumKEM) NewPublicKey(data []byte) (_ PublicKey, err error) {
	k, cut := &quantumPublicKey{kem: m}, max(len(data)-m.pointSize(), 0)
	if m.large {
		k.lattice, err = mlkem.NewEncapsulationKey1024(data[:cut])
	} else {
		k.lattice, err = mlkem.NewEncapsulationKey768(data[:cut])
	}
	if err == nil && m.curve != nil {
		k.classic, err = m.curve().NewPublicKey(data[cut:])
	}
	if err != nil {
		return nil, err
	}
	return k, nil
}

func (m *quantumKEM) combine(latticeSecret, agreed, ephemeral []byte, recipient *ecdh.PublicKey) []byte {
	digest := sha3.Sum256(slices.Concat(latticeSecret, agreed, ephemeral, recipient.Bytes(), []byte(m.label)))
	return digest[:]
}

type quantumPublicKey struct {
	kem     *quantumKEM
	lattice crypto.Encapsulator
	classic *ecdh.PublicKey // nil unless a hybrid
}

func (k quantumPublicKey) complete(curve ecdh.Curve) (_ PublicKey, err error) {
	if k.kem, err = quantumKEMOf(k.lattice, curve); err != nil {
		return nil, err
	}
	return &k, nil
}

// NewMLKEMPublicKey returns an encapsulation key of crypto/mlkem as a key for [MLKEM768] or [MLKEM1024].
func NewMLKEMPublicKey(pub crypto.Encapsulator) (PublicKey, error) {
	return quantumPublicKey{lattice: pub}.complete(nil)
}

// NewHybridPublicKey joins an encapsulation key of crypto/mlkem and a point, if there is a hybrid of their kinds.
func NewHybridPublicKey(pq crypto.Encapsulator, t *ecdh.PublicKey) (PublicKey, error) {
	return quantumPublicKey{lattice: pq, classic: t}.complete(t.Curve())
}

func (k *quantumPublicKey) KEM() KEM { return k.kem }

func (k *quantumPublicKey) Bytes() []byte {
	if k.classic == nil {
		return k.lattice.Bytes()
	}
	return append(k.lattice.Bytes(), k.classic.Bytes()...)
}

func (k *quantumPublicKey) encapsulate() (shared, enc []byte, err error) {
	shared, enc = k.lattice.Encapsulate()
	if k.classic == nil {
		return shared, enc, nil
	}
	agreed, ephemeral, err := offer(k.classic)
	return k.kem.combine(shared, agreed, ephemeral, k.classic), append(enc, ephemeral...), err
}

type quantumPrivateKey struct {
	kem     *quantumKEM
	seed    []byte // nil if unknown
	lattice crypto.Decapsulator
	classic ecdh.KeyExchanger // nil unless a hybrid
}

func (k quantumPrivateKey) complete(curve ecdh.Curve) (_ PrivateKey, err error) {
	if k.kem, err = quantumKEMOf(k.lattice.Encapsulator(), curve); err != nil {
		return nil, err
	}
	return &k, nil
}

// NewMLKEMPrivateKey returns priv, which may live in hardware, as a key for [MLKEM768] or [MLKEM1024].
// Its Encapsulator must be a key of crypto/mlkem.
func NewMLKEMPrivateKey(priv crypto.Decapsulator) (PrivateKey, error) {
	k := quantumPrivateKey{lattice: priv}
	if open, ok := priv.(interface{ Bytes() []byte }); ok {
		k.seed = open.Bytes()
	}
	return k.complete(nil)
}

// NewHybridPrivateKey joins two private keys, as [NewHybridPublicKey] does public ones. The result cannot be encoded.
func NewHybridPrivateKey(pq crypto.Decapsulator, t ecdh.KeyExchanger) (PrivateKey, error) {
	return quantumPrivateKey{lattice: pq, classic: t}.complete(t.Curve())
}

func (k *quantumPrivateKey) KEM() KEM { return k.kem }

func (k *quantumPrivateKey) Bytes() ([]byte, error) {
	if k.seed == nil {
		return nil, errHidden
	}
	return bytes.Clone(k.seed), nil
}

func (k *quantumPrivateKey) PublicKey() PublicKey {
	public := &quantumPublicKey{kem: k.kem, lattice: k.lattice.Encapsulator()}
	if k.classic != nil {
		public.classic = k.classic.PublicKey()
	}
	return public
}

func (k *quantumPrivateKey) decapsulate(enc []byte) ([]byte, error) {
	cut := len(enc) - k.kem.pointSize()
	shared, err := k.lattice.Decapsulate(enc[:cut])
	if err != nil || k.classic == nil {
		return shared, err
	}
	agreed, err := accept(k.classic, enc[cut:])
	return k.kem.combine(shared, agreed, enc[cut:], k.classic.PublicKey()), err
}
