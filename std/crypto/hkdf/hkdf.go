// Package hkdf derives keys from a secret that is already hard to guess (RFC 5869).
// For passwords, see crypto/pbkdf2.
package hkdf

import (
	"crypto/hmac"
	"errors"
	"hash"
)

// Extract condenses secret and an optional salt into a key for [Expand].
func Extract[H hash.Hash](h func() H, secret, salt []byte) ([]byte, error) {
	mac := hmac.New(func() hash.Hash { return h() }, salt) // HMAC pads with zeros, as an absent salt requires
	mac.Write(secret)
	return mac.Sum(nil), nil
}

// Expand derives keyLength bytes, at most 255 digests' worth, for the purpose that info names.
func Expand[H hash.Hash](h func() H, pseudorandomKey []byte, info string, keyLength int) ([]byte, error) {
	return expand(hmac.New(func() hash.Hash { return h() }, pseudorandomKey), info, keyLength)
}

func expand(mac hash.Hash, info string, length int) ([]byte, error) {
	size := mac.Size()
	if length < 0 || length > 255*size {
		return nil, errors.New("hkdf: requested key length too large")
	}
	suffix := append(append(make([]byte, 0, len(info)+1), info...), 1)
	key := make([]byte, 0, length+size)
	for ; len(key) < length; suffix[len(info)]++ {
		if len(key) > 0 {
			mac.Reset()
			mac.Write(key[len(key)-size:])
		}
		mac.Write(suffix)
		key = mac.Sum(key)
	}
	return key[:length:length], nil
}

// Key is [Extract] followed by [Expand].
func Key[Hash hash.Hash](h func() Hash, secret, salt []byte, info string, keyLength int) ([]byte, error) {
	condensed, err := Extract(h, secret, salt)
	if err != nil {
		return nil, err
	}
	return Expand(h, condensed, info, keyLength)
}
