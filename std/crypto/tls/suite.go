package tls

import (
	"cmp"
	"crypto"
	"crypto/aes"
	"crypto/cipher"
	"crypto/des"
	"crypto/hmac"
	"crypto/internal/aescore"
	"crypto/internal/chacha20poly1305"
	"crypto/internal/ghash"
	"crypto/rc4"
	"fmt"
	"internal/godebug"
	"slices"
	"strings"
)

// The cipher suites, by their registered names.
const (
	TLS_AES_128_GCM_SHA256       uint16 = 0x1301
	TLS_AES_256_GCM_SHA384       uint16 = 0x1302
	TLS_CHACHA20_POLY1305_SHA256 uint16 = 0x1303

	TLS_ECDHE_ECDSA_WITH_AES_128_GCM_SHA256       uint16 = 0xc02b
	TLS_ECDHE_ECDSA_WITH_AES_256_GCM_SHA384       uint16 = 0xc02c
	TLS_ECDHE_ECDSA_WITH_CHACHA20_POLY1305_SHA256 uint16 = 0xcca9
	TLS_ECDHE_ECDSA_WITH_AES_128_CBC_SHA          uint16 = 0xc009
	TLS_ECDHE_ECDSA_WITH_AES_256_CBC_SHA          uint16 = 0xc00a
	TLS_ECDHE_ECDSA_WITH_AES_128_CBC_SHA256       uint16 = 0xc023
	TLS_ECDHE_ECDSA_WITH_RC4_128_SHA              uint16 = 0xc007

	TLS_ECDHE_RSA_WITH_AES_128_GCM_SHA256       uint16 = 0xc02f
	TLS_ECDHE_RSA_WITH_AES_256_GCM_SHA384       uint16 = 0xc030
	TLS_ECDHE_RSA_WITH_CHACHA20_POLY1305_SHA256 uint16 = 0xcca8
	TLS_ECDHE_RSA_WITH_AES_128_CBC_SHA          uint16 = 0xc013
	TLS_ECDHE_RSA_WITH_AES_256_CBC_SHA          uint16 = 0xc014
	TLS_ECDHE_RSA_WITH_AES_128_CBC_SHA256       uint16 = 0xc027
	TLS_ECDHE_RSA_WITH_3DES_EDE_CBC_SHA         uint16 = 0xc012
	TLS_ECDHE_RSA_WITH_RC4_128_SHA              uint16 = 0xc011

	TLS_RSA_WITH_AES_128_GCM_SHA256 uint16 = 0x009c
	TLS_RSA_WITH_AES_256_GCM_SHA384 uint16 = 0x009d
	TLS_RSA_WITH_AES_128_CBC_SHA    uint16 = 0x002f
	TLS_RSA_WITH_AES_256_CBC_SHA    uint16 = 0x0035
	TLS_RSA_WITH_AES_128_CBC_SHA256 uint16 = 0x003c
	TLS_RSA_WITH_3DES_EDE_CBC_SHA   uint16 = 0x000a
	TLS_RSA_WITH_RC4_128_SHA        uint16 = 0x0005
)

// TLS_FALLBACK_SCSV is no suite. A client lists it when it tries again with an older version (RFC 7507).
const TLS_FALLBACK_SCSV uint16 = 0x5600

// Earlier names of two suites.
const (
	TLS_ECDHE_ECDSA_WITH_CHACHA20_POLY1305 = TLS_ECDHE_ECDSA_WITH_CHACHA20_POLY1305_SHA256
	TLS_ECDHE_RSA_WITH_CHACHA20_POLY1305   = TLS_ECDHE_RSA_WITH_CHACHA20_POLY1305_SHA256
)

// An exchange is a suite's way to agree on keys and to authenticate the server.
type exchange uint8

const (
	exchangeTLS13  exchange = iota // not the suite's concern
	exchangeECDSA                  // ephemeral keys, signed with ECDSA or Ed25519
	exchangeRSA                    // ephemeral keys, signed with RSA
	exchangeStatic                 // a secret encrypted with RSA
)

// A bulk is a way to protect records.
type bulk struct {
	name    string
	mode    mode
	keySize int
	hash    crypto.Hash // of key derivation from TLS 1.2 on
	mac     crypto.Hash // 0 for an AEAD
	weak    bool
}

type mode uint8

const (
	modeGCM mode = iota
	modeChaCha
	modeCBC
	mode3DES
	modeRC4
)

var (
	aes128GCM    = bulk{"AES_128_GCM_SHA256", modeGCM, 16, crypto.SHA256, 0, false}
	aes256GCM    = bulk{"AES_256_GCM_SHA384", modeGCM, 32, crypto.SHA384, 0, false}
	chaCha       = bulk{"CHACHA20_POLY1305_SHA256", modeChaCha, 32, crypto.SHA256, 0, false}
	aes128CBC    = bulk{"AES_128_CBC_SHA", modeCBC, 16, crypto.SHA256, crypto.SHA1, false}
	aes256CBC    = bulk{"AES_256_CBC_SHA", modeCBC, 32, crypto.SHA256, crypto.SHA1, false}
	aes128CBC256 = bulk{"AES_128_CBC_SHA256", modeCBC, 16, crypto.SHA256, crypto.SHA256, true}
	tripleDES    = bulk{"3DES_EDE_CBC_SHA", mode3DES, 24, crypto.SHA256, crypto.SHA1, true}
	rc4Stream    = bulk{"RC4_128_SHA", modeRC4, 16, crypto.SHA256, crypto.SHA1, true}
)

type suite struct {
	id       uint16
	exchange exchange
	*bulk
}

// allSuites has the best first, for a machine that has instructions for AES.
var allSuites = [...]suite{
	{TLS_AES_128_GCM_SHA256, exchangeTLS13, &aes128GCM},
	{TLS_AES_256_GCM_SHA384, exchangeTLS13, &aes256GCM},
	{TLS_CHACHA20_POLY1305_SHA256, exchangeTLS13, &chaCha},
	{TLS_ECDHE_ECDSA_WITH_AES_128_GCM_SHA256, exchangeECDSA, &aes128GCM},
	{TLS_ECDHE_RSA_WITH_AES_128_GCM_SHA256, exchangeRSA, &aes128GCM},
	{TLS_ECDHE_ECDSA_WITH_AES_256_GCM_SHA384, exchangeECDSA, &aes256GCM},
	{TLS_ECDHE_RSA_WITH_AES_256_GCM_SHA384, exchangeRSA, &aes256GCM},
	{TLS_ECDHE_ECDSA_WITH_CHACHA20_POLY1305_SHA256, exchangeECDSA, &chaCha},
	{TLS_ECDHE_RSA_WITH_CHACHA20_POLY1305_SHA256, exchangeRSA, &chaCha},
	{TLS_ECDHE_ECDSA_WITH_AES_128_CBC_SHA, exchangeECDSA, &aes128CBC},
	{TLS_ECDHE_RSA_WITH_AES_128_CBC_SHA, exchangeRSA, &aes128CBC},
	{TLS_ECDHE_ECDSA_WITH_AES_256_CBC_SHA, exchangeECDSA, &aes256CBC},
	{TLS_ECDHE_RSA_WITH_AES_256_CBC_SHA, exchangeRSA, &aes256CBC},
	{TLS_RSA_WITH_AES_128_GCM_SHA256, exchangeStatic, &aes128GCM},
	{TLS_RSA_WITH_AES_256_GCM_SHA384, exchangeStatic, &aes256GCM},
	{TLS_RSA_WITH_AES_128_CBC_SHA, exchangeStatic, &aes128CBC},
	{TLS_RSA_WITH_AES_256_CBC_SHA, exchangeStatic, &aes256CBC},
	{TLS_ECDHE_RSA_WITH_3DES_EDE_CBC_SHA, exchangeRSA, &tripleDES},
	{TLS_RSA_WITH_3DES_EDE_CBC_SHA, exchangeStatic, &tripleDES},
	{TLS_ECDHE_ECDSA_WITH_AES_128_CBC_SHA256, exchangeECDSA, &aes128CBC256},
	{TLS_ECDHE_RSA_WITH_AES_128_CBC_SHA256, exchangeRSA, &aes128CBC256},
	{TLS_RSA_WITH_AES_128_CBC_SHA256, exchangeStatic, &aes128CBC256},
	{TLS_ECDHE_ECDSA_WITH_RC4_128_SHA, exchangeECDSA, &rc4Stream},
	{TLS_ECDHE_RSA_WITH_RC4_128_SHA, exchangeRSA, &rc4Stream},
	{TLS_RSA_WITH_RC4_128_SHA, exchangeStatic, &rc4Stream},
}

func suiteByID(id uint16) *suite {
	for i := range allSuites {
		if allSuites[i].id == id {
			return &allSuites[i]
		}
	}
	return nil
}

func (s *suite) fullName() string {
	return [...]string{"TLS_", "TLS_ECDHE_ECDSA_WITH_", "TLS_ECDHE_RSA_WITH_", "TLS_RSA_WITH_"}[s.exchange] + s.name
}

func (s *suite) insecure() bool { return s.weak || s.exchange == exchangeStatic }

func (s *suite) worksWith(version uint16) bool {
	if s.exchange == exchangeTLS13 || version == VersionTLS13 {
		return s.exchange == exchangeTLS13 && version == VersionTLS13
	}
	return version == VersionTLS12 || strings.HasSuffix(s.name, "_SHA")
}

func (c *Config) allows(s *suite) bool {
	switch {
	case s.exchange == exchangeTLS13:
		return true
	case c.CipherSuites != nil:
		return slices.Contains(c.CipherSuites, s.id)
	case s.exchange == exchangeStatic && godebug.Value("tlsrsakex") != "1":
		return false
	}
	return !s.weak || s.mode == mode3DES && godebug.Value("tls3des") == "1"
}

// suites returns those allowed, the best first. ChaCha20 leads unless both sides seem to be fast at AES:
// this one by its processor, the other by what it lists first.
func (c *Config) suites(peers []uint16) (allowed []*suite) {
	fastAES := aescore.Accelerated() && ghash.Accelerated()
	if i := slices.IndexFunc(peers, func(id uint16) bool { return suiteByID(id) != nil }); i >= 0 {
		fastAES = fastAES && suiteByID(peers[i]).mode != modeChaCha
	}
	leaders := 0
	for i := range allSuites {
		if s := &allSuites[i]; !c.allows(s) {
			continue
		} else if s.mode == modeChaCha && !fastAES {
			allowed = slices.Insert(allowed, leaders, s)
			leaders++
		} else {
			allowed = append(allowed, s)
		}
	}
	return allowed
}

// A CipherSuite describes a suite.
type CipherSuite struct {
	ID                uint16
	Name              string
	SupportedVersions []uint16
	Insecure          bool // it has a known weakness
}

func describeSuites(insecure bool) (list []*CipherSuite) {
	for _, s := range allSuites {
		if s.insecure() == insecure {
			versions := []uint16{VersionTLS10, VersionTLS11, VersionTLS12, VersionTLS13}
			versions = slices.DeleteFunc(versions, func(v uint16) bool { return !s.worksWith(v) })
			list = append(list, &CipherSuite{s.id, s.fullName(), versions, insecure})
		}
	}
	slices.SortFunc(list, func(a, b *CipherSuite) int { return cmp.Compare(a.ID, b.ID) })
	return list
}

// CipherSuites lists the suites without a known weakness, by ID.
func CipherSuites() []*CipherSuite { return describeSuites(false) }

// InsecureCipherSuites lists the others, which are used only if a Config names them.
func InsecureCipherSuites() []*CipherSuite { return describeSuites(true) }

// CipherSuiteName returns a suite's registered name, or its number in hexadecimal.
func CipherSuiteName(id uint16) string {
	if s := suiteByID(id); s != nil {
		return s.fullName()
	}
	return fmt.Sprintf("0x%04X", id)
}

// must is for constructors that fail only on a key of a wrong size.
func must[T any](value T, err error) T {
	if err != nil {
		panic("tls: " + err.Error())
	}
	return value
}

func (b *bulk) newAEAD(key []byte) cipher.AEAD {
	if b.mode == modeChaCha {
		return must(chacha20poly1305.New(key))
	}
	return must(cipher.NewGCM(must(aes.NewCipher(key))))
}

// sizes returns those of the parts of a direction's keys up to TLS 1.2.
func (b *bulk) sizes() (mac, key, iv int) {
	if b.mac != 0 {
		mac = b.mac.Size()
	}
	return mac, b.keySize, [...]int{modeGCM: 4, modeChaCha: nonceSize, modeCBC: aes.BlockSize, mode3DES: des.BlockSize, modeRC4: 0}[b.mode]
}

// newProtection makes one direction's cipher up to TLS 1.2.
func (b *bulk) newProtection(version uint16, macKey, key, iv []byte, sending bool) protection {
	if b.mac == 0 {
		p := &aeadProtection{aead: b.newAEAD(key), explicit: nonceSize - len(iv)}
		copy(p.iv[:], iv)
		return p
	}
	mac := recordMAC{hash: hmac.New(hashFunction(b.mac), macKey)}
	var block cipher.Block
	switch b.mode {
	case modeRC4:
		return &streamProtection{mac, must(rc4.NewCipher(key))}
	case mode3DES:
		block = must(des.NewTripleDESCipher(key))
	default:
		block = must(aes.NewCipher(key))
	}
	p := &blockProtection{recordMAC: mac, chain: cipher.NewCBCDecrypter(block, iv)}
	if sending {
		p.chain = cipher.NewCBCEncrypter(block, iv)
	}
	if version > VersionTLS10 {
		p.explicit = block.BlockSize()
	}
	return p
}
