// Package hpke encrypts to a public key by Hybrid Public Key Encryption (RFC 9180), in its base mode.
// A suite is a [KEM], which comes with the key, a [KDF] and an [AEAD]. The post-quantum KEMs and the
// SHAKE functions follow draft-ietf-hpke-pq.
package hpke

import (
	"bytes"
	"crypto/cipher"
	"crypto/subtle"
	"encoding/binary"
	"encoding/hex"
	"errors"
	"math"
	"slices"
)

// A session is what both sides derive: the context of section 5.1.
type session struct {
	schedule
	cipher cipher.AEAD // nil if the suite only exports
	count  uint64      // of messages so far
}

func newSession(shared []byte, kem KEM, kdf KDF, aead AEAD, info []byte) (s session, err error) {
	suite := slices.Concat([]byte("HPKE"), twoBytes(int(kem.ID())), twoBytes(int(kdf.ID())), twoBytes(int(aead.ID())))
	if s.schedule, err = kdf.derive(suite, shared, info, aead.sizes()); err == nil && len(s.key) > 0 {
		s.cipher, err = aead.keyed(s.key)
	}
	return s, err
}

func twoBytes(n int) []byte { return binary.BigEndian.AppendUint16(nil, uint16(n)) }

func (s *session) nextNonce() ([]byte, error) {
	if s.cipher == nil {
		return nil, errors.New("hpke: an export-only suite cannot encrypt or decrypt")
	}
	nonce := binary.BigEndian.AppendUint64(make([]byte, len(s.nonce)-8), s.count)
	subtle.XORBytes(nonce, nonce, s.nonce)
	return nonce, nil
}

func (s *session) exportSecret(context string, length int) ([]byte, error) {
	if length < 0 || length > math.MaxUint16 {
		return nil, errors.New("hpke: invalid length")
	}
	return s.export([]byte(context), length)
}

// A Sender encrypts a series of messages for one recipient. It is not safe for concurrent use.
type Sender struct{ session session }

// NewSender starts a series for the owner of pk, who will need enc and the same info.
func NewSender(pk PublicKey, kdf KDF, aead AEAD, info []byte) (enc []byte, s *Sender, err error) {
	shared, enc, err := pk.encapsulate()
	if err != nil {
		return nil, nil, err
	}
	started, err := newSession(shared, pk.KEM(), kdf, aead, info)
	if err != nil {
		return nil, nil, err
	}
	return enc, &Sender{started}, nil
}

// Seal encrypts the next message, and binds it to aad. Messages must be opened in the same order.
func (s *Sender) Seal(aad, plaintext []byte) ([]byte, error) {
	nonce, err := s.session.nextNonce()
	if err != nil {
		return nil, err
	}
	s.session.count++
	return s.session.cipher.Seal(nil, nonce, plaintext, aad), nil
}

// Export derives a secret of up to 65,535 bytes that the recipient can derive too.
func (s *Sender) Export(exporterContext string, length int) ([]byte, error) {
	return s.session.exportSecret(exporterContext, length)
}

// A Recipient decrypts the messages of one [Sender]. It is not safe for concurrent use.
type Recipient struct{ session session }

// NewRecipient joins the series that enc and info belong to.
func NewRecipient(enc []byte, k PrivateKey, kdf KDF, aead AEAD, info []byte) (*Recipient, error) {
	if len(enc) != k.KEM().encapsulatedSize() {
		return nil, errors.New("hpke: invalid encapsulated key size")
	}
	shared, err := k.decapsulate(enc)
	if err != nil {
		return nil, err
	}
	joined, err := newSession(shared, k.KEM(), kdf, aead, info)
	if err != nil {
		return nil, err
	}
	return &Recipient{joined}, nil
}

// Open decrypts the next message. After a failure it still expects that message.
func (r *Recipient) Open(aad, ciphertext []byte) ([]byte, error) {
	nonce, err := r.session.nextNonce()
	if err != nil {
		return nil, err
	}
	plaintext, err := r.session.cipher.Open(nil, nonce, ciphertext, aad)
	if err == nil {
		r.session.count++
	}
	return plaintext, err
}

// Export derives a secret of up to 65,535 bytes that the sender can derive too.
func (r *Recipient) Export(exporterContext string, length int) ([]byte, error) {
	return r.session.exportSecret(exporterContext, length)
}

// Seal encrypts a single message, and returns the encapsulated key followed by the ciphertext.
func Seal(pk PublicKey, kdf KDF, aead AEAD, info, plaintext []byte) ([]byte, error) {
	enc, sender, err := NewSender(pk, kdf, aead, info)
	if err != nil {
		return nil, err
	}
	sealed, err := sender.Seal(nil, plaintext)
	if err != nil {
		return nil, err
	}
	return bytes.Join([][]byte{enc, sealed}, nil), nil
}

// Open decrypts what [Seal] returned.
func Open(k PrivateKey, kdf KDF, aead AEAD, info, ciphertext []byte) ([]byte, error) {
	cut := min(k.KEM().encapsulatedSize(), len(ciphertext))
	recipient, err := NewRecipient(ciphertext[:cut], k, kdf, aead, info)
	if err != nil {
		return nil, err
	}
	return recipient.Open(nil, ciphertext[cut:])
}

// byID picks the algorithm with an identifier.
func byID[T interface{ ID() uint16 }](kind string, id uint16, all ...T) (none T, err error) {
	for _, candidate := range all {
		if candidate.ID() == id {
			return candidate, nil
		}
	}
	return none, errors.New("hpke: unsupported " + kind + " 0x" + hex.EncodeToString(twoBytes(int(id))))
}
