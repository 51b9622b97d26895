package tls

import (
	"crypto/cipher"
	"crypto/rand"
	"crypto/subtle"
	"encoding/binary"
	"hash"
)

const (
	nonceSize = 12
	tagSize   = 16

	// maxExpansion is the most that sealing adds: for CBC, an IV, a MAC and padding.
	maxExpansion = 64
)

// A protection encrypts or decrypts the records of one direction. Neither method allocates.
type protection interface {
	// seal appends the protected content to a record that has its header, and sets
	// the length in that. The record has room for the content and maxExpansion.
	seal(record, content []byte, sequence uint64) []byte

	// open decrypts a record in place, and returns its real type and its content.
	open(record []byte, sequence uint64) (kind byte, content []byte, ok bool)
}

func setLength(record []byte, length int) { binary.BigEndian.PutUint16(record[3:], uint16(length)) }

// pseudoHeader is what is authenticated beside the content up to TLS 1.2.
type pseudoHeader [13]byte

func (h *pseudoHeader) fill(record []byte, sequence uint64, length int) []byte {
	binary.BigEndian.PutUint64(h[:], sequence)
	copy(h[8:], record[:3])
	binary.BigEndian.PutUint16(h[11:], uint16(length))
	return h[:]
}

// aeadProtection is that of TLS 1.2 (RFC 5288, RFC 7905).
type aeadProtection struct {
	aead      cipher.AEAD
	explicit  int // how much of the nonce is sent
	iv, nonce [nonceSize]byte
	header    pseudoHeader
}

func (p *aeadProtection) nonceFor(sequence uint64) []byte {
	p.nonce = p.iv
	binary.BigEndian.PutUint64(p.nonce[4:], binary.BigEndian.Uint64(p.iv[4:])^sequence)
	return p.nonce[:]
}

func (p *aeadProtection) seal(record, content []byte, sequence uint64) []byte {
	nonce := p.nonceFor(sequence)
	setLength(record, p.explicit+len(content)+tagSize)
	return p.aead.Seal(append(record, nonce[nonceSize-p.explicit:]...), nonce, content, p.header.fill(record, sequence, len(content)))
}

func (p *aeadProtection) open(record []byte, sequence uint64) (byte, []byte, bool) {
	body := record[recordHeaderSize:]
	if len(body) < p.explicit+tagSize {
		return 0, nil, false
	}
	nonce := p.nonceFor(sequence)
	body = body[copy(nonce[nonceSize-p.explicit:], body):]
	content, err := p.aead.Open(body[:0], nonce, body, p.header.fill(record, sequence, len(body)-tagSize))
	return record[0], content, err == nil
}

// protection13 is that of TLS 1.3, which hides the type after the content.
type protection13 struct{ aeadProtection }

func (p *protection13) seal(record, content []byte, sequence uint64) []byte {
	inner := append(append(record, content...), record[0])[recordHeaderSize:]
	record[0] = recordData
	setLength(record, len(inner)+tagSize)
	sealed := p.aead.Seal(inner[:0], p.nonceFor(sequence), inner, record)
	return record[:recordHeaderSize+len(sealed)]
}

func (p *protection13) open(record []byte, sequence uint64) (byte, []byte, bool) {
	body := record[recordHeaderSize:]
	inner, err := p.aead.Open(body[:0], p.nonceFor(sequence), body, record[:recordHeaderSize])
	for i := len(inner) - 1; i >= 0; i-- {
		if inner[i] != 0 {
			return inner[i], inner[:i], true
		}
	}
	return 0, nil, err == nil
}

type recordMAC struct {
	hash   hash.Hash
	header pseudoHeader
	sum    [32]byte
}

func (m *recordMAC) of(record, content []byte, sequence uint64) []byte {
	m.hash.Reset()
	m.hash.Write(m.header.fill(record, sequence, len(content)))
	m.hash.Write(content)
	return m.hash.Sum(m.sum[:0])
}

// streamProtection is RC4 with a MAC.
type streamProtection struct {
	recordMAC
	stream cipher.Stream
}

func (p *streamProtection) seal(record, content []byte, sequence uint64) []byte {
	record = append(append(record, content...), p.of(record, content, sequence)...)
	body := record[recordHeaderSize:]
	setLength(record, len(body))
	p.stream.XORKeyStream(body, body)
	return record
}

func (p *streamProtection) open(record []byte, sequence uint64) (byte, []byte, bool) {
	body := record[recordHeaderSize:]
	length := len(body) - p.hash.Size()
	if length < 0 {
		return 0, nil, false
	}
	p.stream.XORKeyStream(body, body)
	return record[0], body[:length], subtle.ConstantTimeCompare(p.of(record, body[:length], sequence), body[length:]) == 1
}

// blockProtection is CBC with a MAC inside. One chain runs through all records. From TLS 1.1 on, each
// starts with a random block, whose encryption is the explicit IV (RFC 4346, section 6.2.3.2).
type blockProtection struct {
	recordMAC
	chain    cipher.BlockMode
	explicit int
}

func (p *blockProtection) seal(record, content []byte, sequence uint64) []byte {
	record = record[:recordHeaderSize+p.explicit]
	rand.Read(record[recordHeaderSize:])
	record = append(append(record, content...), p.of(record, content, sequence)...)
	padding := p.chain.BlockSize() - (len(record)-recordHeaderSize)%p.chain.BlockSize()
	for range padding {
		record = append(record, byte(padding-1))
	}
	body := record[recordHeaderSize:]
	setLength(record, len(body))
	p.chain.CryptBlocks(body, body)
	return record
}

// open must not show how long the padding was, nor whether it or the MAC was wrong (Lucky Thirteen).
func (p *blockProtection) open(record []byte, sequence uint64) (byte, []byte, bool) {
	body, macSize := record[recordHeaderSize:], p.hash.Size()
	if len(body)%p.chain.BlockSize() != 0 || len(body) < p.explicit+macSize+1 {
		return 0, nil, false
	}
	p.chain.CryptBlocks(body, body)
	body = body[p.explicit:]

	longest := len(body) - macSize - 1
	padding := int(body[len(body)-1])
	good := subtle.ConstantTimeLessOrEq(padding, longest)
	for i := 1; i <= min(255, longest); i++ {
		good &= subtle.ConstantTimeByteEq(body[len(body)-1-i], byte(padding)) | subtle.ConstantTimeLessOrEq(padding+1, i)
	}
	length := longest - subtle.ConstantTimeSelect(good, padding, 0)

	var claimed [32]byte
	for start := max(longest-255, 0); start <= longest; start++ {
		subtle.ConstantTimeCopy(subtle.ConstantTimeEq(int32(start), int32(length)), claimed[:macSize], body[start:start+macSize])
	}
	good &= subtle.ConstantTimeCompare(p.of(record, body[:length], sequence), claimed[:macSize])

	// Hash as many more blocks as the longest content would have needed, and one.
	const hashBlock, framing = 64, len(pseudoHeader{}) + 8
	p.hash.Reset()
	p.hash.Write(idleBlocks[:hashBlock*(1+(longest+framing)/hashBlock-(length+framing)/hashBlock)])
	return record[0], body[:length], good == 1
}

var idleBlocks [6 * 64]byte
