// Package pbkdf2 derives keys from passwords by repeated HMAC (RFC 8018, section 5.2).
package pbkdf2

import (
	"crypto/hmac"
	"crypto/subtle"
	"encoding/binary"
	"errors"
	"hash"
	"math"
)

// Key derives keyLength bytes from password. The salt should be random and at least 8 bytes long.
// A higher iter makes every guess at the password cost more.
func Key[Hash hash.Hash](h func() Hash, password string, salt []byte, iter, keyLength int) ([]byte, error) {
	mac := hmac.New(func() hash.Hash { return h() }, []byte(password))
	switch {
	case keyLength <= 0:
		return nil, errors.New("pbkdf2: keyLength must be larger than 0")
	case uint64((keyLength-1)/mac.Size()) >= math.MaxUint32:
		return nil, errors.New("pbkdf2: keyLength too long")
	}
	key, link := make([]byte, keyLength), make([]byte, 0, mac.Size())
	for index, rest := uint32(1), key; len(rest) > 0; index++ {
		link = binary.BigEndian.AppendUint32(append(link[:0], salt...), index)
		for range max(iter, 1) {
			mac.Reset()
			mac.Write(link)
			link = mac.Sum(link[:0])
			subtle.XORBytes(rest, rest, link)
		}
		rest = rest[min(len(rest), len(link)):]
	}
	return key, nil
}
