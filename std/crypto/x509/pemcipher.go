package x509

import (
	"bytes"
	"crypto/aes"
	"crypto/cipher"
	"crypto/des"
	"crypto/md5"
	"encoding/hex"
	"encoding/pem"
	"errors"
	"io"
	"slices"
	"strings"
)

// A PEMCipher is a cipher for [EncryptPEMBlock], used in CBC mode.
type PEMCipher int

// The ciphers of PEM's own encryption.
const (
	PEMCipherDES PEMCipher = iota + 1
	PEMCipher3DES
	PEMCipherAES128
	PEMCipherAES192
	PEMCipherAES256
)

// IncorrectPasswordError says that decrypted data has no valid padding.
var IncorrectPasswordError = errors.New("x509: decryption password incorrect")

var errPEMCipher = errors.New("x509: unknown encryption mode")

type pemScheme struct {
	name               string
	keySize, blockSize int
	newCipher          func(key []byte) (cipher.Block, error)
}

// pemSchemes is indexed by PEMCipher less one.
var pemSchemes = []pemScheme{
	{"DES-CBC", 8, des.BlockSize, des.NewCipher},
	{"DES-EDE3-CBC", 24, des.BlockSize, des.NewTripleDESCipher},
	{"AES-128-CBC", 16, aes.BlockSize, aes.NewCipher},
	{"AES-192-CBC", 24, aes.BlockSize, aes.NewCipher},
	{"AES-256-CBC", 32, aes.BlockSize, aes.NewCipher},
}

// keyed derives the key as OpenSSL does: a chain of MD5 digests, salted with the start of the IV.
func (s pemScheme) keyed(password, iv []byte) cipher.Block {
	var key, previous []byte
	for len(key) < s.keySize {
		digest := md5.Sum(slices.Concat(previous, password, iv[:8]))
		key, previous = append(key, digest[:]...), digest[:]
	}
	block, _ := s.newCipher(key[:s.keySize])
	return block
}

const cipherHeader = "DEK-Info"

// IsEncryptedPEMBlock reports whether b is encrypted as in RFC 1423.
//
// Deprecated: That encryption does not authenticate, and is open to padding oracles.
func IsEncryptedPEMBlock(b *pem.Block) bool {
	_, found := b.Headers[cipherHeader]
	return found
}

// DecryptPEMBlock decrypts a block as in RFC 1423. A wrong password usually yields
// [IncorrectPasswordError], but sometimes noise.
//
// Deprecated: That encryption does not authenticate, and is open to padding oracles.
func DecryptPEMBlock(b *pem.Block, password []byte) ([]byte, error) {
	if !IsEncryptedPEMBlock(b) {
		return nil, errors.New("x509: no DEK-Info header in block")
	}
	name, digits, _ := strings.Cut(b.Headers[cipherHeader], ",")
	index := slices.IndexFunc(pemSchemes, func(s pemScheme) bool { return s.name == name })
	if index < 0 {
		return nil, errPEMCipher
	}
	scheme := pemSchemes[index]
	iv, err := hex.DecodeString(digits)
	if err != nil || len(iv) != scheme.blockSize {
		return nil, errors.New("x509: malformed IV in DEK-Info header")
	}
	if len(b.Bytes) == 0 || len(b.Bytes)%scheme.blockSize != 0 {
		return nil, errors.New("x509: encrypted PEM data is not a multiple of the block size")
	}
	padded := make([]byte, len(b.Bytes))
	cipher.NewCBCDecrypter(scheme.keyed(password, iv), iv).CryptBlocks(padded, b.Bytes)
	count := int(padded[len(padded)-1])
	data, isPadded := bytes.CutSuffix(padded, padding(count))
	if !isPadded || count == 0 || count > scheme.blockSize {
		return nil, IncorrectPasswordError
	}
	return data, nil
}

func padding(count int) []byte { return bytes.Repeat([]byte{byte(count)}, count) }

// EncryptPEMBlock returns a block with data encrypted as in RFC 1423.
//
// Deprecated: That encryption does not authenticate, and is open to padding oracles.
func EncryptPEMBlock(rand io.Reader, blockType string, data, password []byte, alg PEMCipher) (*pem.Block, error) {
	if alg < PEMCipherDES || alg > PEMCipherAES256 {
		return nil, errPEMCipher
	}
	scheme := pemSchemes[alg-1]
	iv := make([]byte, scheme.blockSize)
	if _, err := io.ReadFull(rand, iv); err != nil {
		return nil, errors.New("x509: cannot generate IV: " + err.Error())
	}
	padded := slices.Concat(data, padding(len(iv)-len(data)%len(iv)))
	cipher.NewCBCEncrypter(scheme.keyed(password, iv), iv).CryptBlocks(padded, padded)
	headers := map[string]string{"Proc-Type": "4,ENCRYPTED", cipherHeader: scheme.name + "," + hex.EncodeToString(iv)}
	return &pem.Block{Type: blockType, Headers: headers, Bytes: padded}, nil
}
