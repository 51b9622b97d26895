package hpke

import (
	"crypto/hkdf"
	"crypto/sha256"
	"crypto/sha3"
	"crypto/sha512"
	"errors"
	"hash"
	"math"
	"slices"
)

// A KDF is the function with which a suite derives its keys.
type KDF interface {
	// ID returns the number in IANA's registry.
	ID() uint16

	derive(suite, shared, info []byte, sizes cipherSizes) (schedule, error)
}

// A schedule is what a KDF makes of the shared secret.
type schedule struct {
	key, nonce []byte
	export     func(context []byte, length int) ([]byte, error)
}

const (
	version  = "HPKE-v1"
	baseMode = 0
)

// HKDFSHA256 returns HKDF with SHA-256.
func HKDFSHA256() KDF { return &hkdf256 }

// HKDFSHA384 returns HKDF with SHA-384.
func HKDFSHA384() KDF { return &hkdf384 }

// HKDFSHA512 returns HKDF with SHA-512.
func HKDFSHA512() KDF { return &hkdf512 }

// SHAKE128 returns the derivation in one stage by SHAKE128.
func SHAKE128() KDF { return &shake128 }

// SHAKE256 returns the derivation in one stage by SHAKE256.
func SHAKE256() KDF { return &shake256 }

// NewKDF returns the function with a number from IANA's registry.
func NewKDF(id uint16) (KDF, error) {
	return byID("KDF", id, HKDFSHA256(), HKDFSHA384(), HKDFSHA512(), SHAKE128(), SHAKE256())
}

type twoStage struct {
	id   uint16
	size int
	hash func() hash.Hash
}

var (
	hkdf256 = twoStage{1, sha256.Size, sha256.New}
	hkdf384 = twoStage{2, sha512.Size384, sha512.New384}
	hkdf512 = twoStage{3, sha512.Size, sha512.New}
)

func (f *twoStage) ID() uint16 { return f.id }

// extract and expand are the labeled forms of section 4.
func (f *twoStage) extract(suite, salt []byte, label string, secret []byte) []byte {
	key, _ := hkdf.Extract(f.hash, slices.Concat([]byte(version), suite, []byte(label), secret), salt)
	return key
}

// expand returns nil if the length is too much for HKDF.
func (f *twoStage) expand(suite, key []byte, label string, info []byte, length int) []byte {
	output, _ := hkdf.Expand(f.hash, key, string(twoBytes(length))+version+string(suite)+label+string(info), length)
	return output
}

func (f *twoStage) derive(suite, shared, info []byte, sizes cipherSizes) (schedule, error) {
	binding := slices.Concat([]byte{baseMode}, f.extract(suite, nil, "psk_id_hash", nil), f.extract(suite, nil, "info_hash", info))
	secret := f.extract(suite, shared, "secret", nil)
	exporter := f.expand(suite, secret, "exp", binding, f.size)
	return schedule{
		key:   f.expand(suite, secret, "key", binding, sizes.key),
		nonce: f.expand(suite, secret, "base_nonce", binding, sizes.nonce),
		export: func(context []byte, length int) ([]byte, error) {
			if output := f.expand(suite, exporter, "sec", context, length); output != nil {
				return output, nil
			}
			return nil, errors.New("hpke: requested length too large for HKDF")
		},
	}, nil
}

type oneStage struct {
	id    uint16
	size  int
	shake func(data []byte, length int) []byte
}

var (
	shake128 = oneStage{0x10, 32, sha3.SumSHAKE128}
	shake256 = oneStage{0x11, 64, sha3.SumSHAKE256}
)

func (f *oneStage) ID() uint16 { return f.id }

func counted(data []byte) []byte { return append(twoBytes(len(data)), data...) }

func (f *oneStage) labeled(suite, secret []byte, label string, context []byte, length int) []byte {
	return f.shake(slices.Concat(secret, []byte(version), suite, counted([]byte(label)), twoBytes(length), context), length)
}

func (f *oneStage) derive(suite, shared, info []byte, sizes cipherSizes) (schedule, error) {
	if len(info) > math.MaxUint16 {
		return schedule{}, errors.New("hpke: info is longer than 65,535 bytes")
	}
	noPSK, both := counted(nil), sizes.key+sizes.nonce
	all := f.labeled(suite, slices.Concat(noPSK, counted(shared)), "secret", slices.Concat([]byte{baseMode}, noPSK, counted(info)), both+f.size)
	return schedule{all[:sizes.key], all[sizes.key:both], func(context []byte, length int) ([]byte, error) {
		return f.labeled(suite, all[both:], "sec", context, length), nil
	}}, nil
}
