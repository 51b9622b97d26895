package rsa

import (
	"bytes"
	"crypto"
	"crypto/subtle"
	"errors"
	"internal/der"
	"internal/entropy"
	"io"
)

// pkcs1Overhead counts the two first bytes, the least padding, and the zero after it.
const pkcs1Overhead = 11

// PKCS1v15DecryptOptions choose PKCS #1 v1.5 in [PrivateKey.Decrypt].
//
// Deprecated: The scheme is open to padding oracles. Use OAEP.
type PKCS1v15DecryptOptions struct {
	// SessionKeyLen, if set, is the length to expect. Bad padding then yields random bytes rather than an error.
	SessionKeyLen int
}

// EncryptPKCS1v15 encrypts a message at least 11 bytes shorter than the key. It uses the system's
// randomness, and reads random only under GODEBUG=cryptocustomrand=1.
//
// Deprecated: The scheme is open to padding oracles. Use [EncryptOAEP].
func EncryptPKCS1v15(random io.Reader, pub *PublicKey, msg []byte) ([]byte, error) {
	if err := pub.usable(); err != nil {
		return nil, err
	}
	if len(msg) > pub.Size()-pkcs1Overhead {
		return nil, ErrMessageTooLong
	}
	random = entropy.Choose(random)
	block := append(make([]byte, 0, pub.Size()), 0, 2)
	for end := pub.Size() - len(msg) - 1; len(block) < end; {
		drawn := make([]byte, end-len(block))
		if _, err := io.ReadFull(random, drawn); err != nil {
			return nil, err
		}
		for _, b := range drawn {
			if b != 0xff { // the padding may have no zero; this way a source of zeros still ends
				block = append(block, ^b)
			}
		}
	}
	return pub.apply(append(append(block, 0), msg...))
}

// openPKCS1 decrypts, and finds where the message starts. In constant time, valid becomes 1 if the padding is right.
func openPKCS1(priv *PrivateKey, ciphertext []byte) (block []byte, start, valid int, err error) {
	if err := priv.usable(); err != nil {
		return nil, 0, 0, err
	}
	if priv.Size() < pkcs1Overhead {
		return nil, 0, 0, ErrDecryption
	}
	if block, err = priv.invert(ciphertext); err != nil {
		return nil, 0, 0, err
	}
	for i := len(block) - 1; i >= 2; i-- {
		start = subtle.ConstantTimeSelect(subtle.ConstantTimeByteEq(block[i], 0), i+1, start)
	}
	valid = subtle.ConstantTimeByteEq(block[0]|block[1]^2, 0) & subtle.ConstantTimeLessOrEq(pkcs1Overhead, start)
	return block, start, valid, nil
}

// DecryptPKCS1v15 decrypts. It ignores random.
//
// Deprecated: Whoever learns which ciphertexts fail can decrypt and sign with the key. Use [DecryptOAEP].
func DecryptPKCS1v15(random io.Reader, priv *PrivateKey, ciphertext []byte) ([]byte, error) {
	block, start, valid, err := openPKCS1(priv, ciphertext)
	switch {
	case err != nil:
		return nil, err
	case valid == 0:
		return nil, ErrDecryption
	}
	return block[start:], nil
}

// DecryptPKCS1v15SessionKey decrypts a message as long as key into key, which the caller has filled with
// random bytes. If the padding or length is wrong, key stays, and neither an error nor the timing
// says so (RFC 3218, section 2.3.2). It ignores random.
//
// Deprecated: The protection is lost if anything later reveals which happened. Use [DecryptOAEP].
func DecryptPKCS1v15SessionKey(random io.Reader, priv *PrivateKey, ciphertext []byte, key []byte) error {
	block, start, valid, err := openPKCS1(priv, ciphertext)
	if err != nil {
		return err
	}
	expected := len(block) - len(key)
	if expected < pkcs1Overhead {
		return ErrDecryption
	}
	subtle.ConstantTimeCopy(valid&subtle.ConstantTimeEq(int32(start), int32(expected)), key, block[expected:])
	return nil
}

const nistHashes = "\x60\x86\x48\x01\x65\x03\x04\x02"

// hashIdentifiers are the contents of the hashes' object identifiers.
var hashIdentifiers = [...]string{
	crypto.MD5: "\x2a\x86\x48\x86\xf7\x0d\x02\x05", crypto.SHA1: "\x2b\x0e\x03\x02\x1a",
	crypto.SHA256: nistHashes + "\x01", crypto.SHA384: nistHashes + "\x02", crypto.SHA512: nistHashes + "\x03",
	crypto.SHA224: nistHashes + "\x04", crypto.SHA512_224: nistHashes + "\x05", crypto.SHA512_256: nistHashes + "\x06",
	crypto.SHA3_224: nistHashes + "\x07", crypto.SHA3_256: nistHashes + "\x08",
	crypto.SHA3_384: nistHashes + "\x09", crypto.SHA3_512: nistHashes + "\x0a",
	crypto.RIPEMD160: "\x28\xcf\x06\x03\x00\x31",
}

var errNotDigest = errors.New("crypto/rsa: input must be hashed message")

// signedBlock is EMSA-PKCS1-v1_5 (section 9.2).
func signedBlock(pub *PublicKey, hash crypto.Hash, digest []byte) ([]byte, error) {
	if err := pub.usable(); err != nil {
		return nil, err
	}
	if hash != 0 && len(digest) != hash.Size() {
		return nil, errNotDigest
	}
	if hash != 0 && hash != crypto.MD5SHA1 {
		if int(hash) >= len(hashIdentifiers) || hashIdentifiers[hash] == "" {
			return nil, errors.New("crypto/rsa: unsupported hash function")
		}
		algorithm := der.Element(der.ObjectID, []byte(hashIdentifiers[hash]))
		if hash != crypto.RIPEMD160 { // ISO's identifier takes no parameters
			algorithm = append(algorithm, der.Element(der.Null)...)
		}
		digest = der.Element(der.Sequence, der.Element(der.Sequence, algorithm), der.Element(der.OctetString, digest))
	}
	start := pub.Size() - len(digest)
	if start < pkcs1Overhead {
		return nil, ErrMessageTooLong
	}
	block := bytes.Repeat([]byte{0xff}, start)
	block[0], block[1], block[start-1] = 0, 1, 0
	return append(block, digest...), nil
}

// SignPKCS1v15 signs the digest that hash made, or with a hash of zero any short data.
// The signature is always the same, and random is ignored.
func SignPKCS1v15(random io.Reader, priv *PrivateKey, hash crypto.Hash, hashed []byte) ([]byte, error) {
	block, err := signedBlock(&priv.PublicKey, hash, hashed)
	if err != nil {
		return nil, err
	}
	return priv.invert(block)
}

// VerifyPKCS1v15 returns nil if sig is what [SignPKCS1v15] makes of the digest.
func VerifyPKCS1v15(pub *PublicKey, hash crypto.Hash, hashed []byte, sig []byte) error {
	want, err := signedBlock(pub, hash, hashed)
	if err == ErrMessageTooLong {
		return ErrVerification
	} else if err != nil {
		return err
	}
	got, err := pub.apply(sig)
	if err == nil && !bytes.Equal(got, want) {
		return ErrVerification
	}
	return err
}
