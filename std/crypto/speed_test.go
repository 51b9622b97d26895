package crypto_test

import (
	"crypto"
	"crypto/aes"
	"crypto/cipher"
	"crypto/ecdh"
	"crypto/ecdsa"
	"crypto/ed25519"
	"crypto/elliptic"
	"crypto/hmac"
	"crypto/mlkem"
	"crypto/rand"
	"crypto/rsa"
	"crypto/sha256"
	"crypto/sha3"
	"crypto/sha512"
	"fmt"
	"testing"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func repeat(b *testing.B, name string, operation func()) {
	b.Run(name, func(b *testing.B) {
		operation() // fills the tables
		for b.Loop() {
			operation()
		}
	})
}

func BenchmarkSymmetric(b *testing.B) {
	key := make([]byte, 16)
	block := must(aes.NewCipher(key))
	gcm, mac := must(cipher.NewGCM(block)), hmac.New(sha256.New, key)
	repeat(b, "NewGCM", func() { must(cipher.NewGCM(must(aes.NewCipher(key)))) })
	for _, size := range []int{64, 1350, 16384} {
		data := make([]byte, size, size+sha256.Size)
		repeat(b, fmt.Sprint("GCM-", size), func() { gcm.Seal(data[:0], key[:12], data, key[:13]) })
		repeat(b, fmt.Sprint("SHA256-", size), func() { sha256.Sum256(data) })
		repeat(b, fmt.Sprint("HMAC-", size), func() { mac.Reset(); mac.Write(data); mac.Sum(data) })
	}
	data := make([]byte, 16384)
	counter, encrypter, decrypter := cipher.NewCTR(block, key), cipher.NewCBCEncrypter(block, key), cipher.NewCBCDecrypter(block, key)
	repeat(b, "CTR", func() { counter.XORKeyStream(data, data) })
	repeat(b, "CBC-encrypt", func() { encrypter.CryptBlocks(data, data) })
	repeat(b, "CBC-decrypt", func() { decrypter.CryptBlocks(data, data) })
	repeat(b, "SHA512", func() { sha512.Sum512(data) })
	repeat(b, "SHA3", func() { sha3.Sum256(data) })
}

func BenchmarkExchange(b *testing.B) {
	for _, curve := range []ecdh.Curve{ecdh.X25519(), ecdh.P256(), ecdh.P384(), ecdh.P521()} {
		peer := must(curve.GenerateKey(rand.Reader)).PublicKey()
		repeat(b, fmt.Sprint(curve), func() { must(must(curve.GenerateKey(rand.Reader)).ECDH(peer)) })
	}
	repeat(b, "MLKEM768", func() {
		key := must(mlkem.GenerateKey768())
		_, ciphertext := must(mlkem.NewEncapsulationKey768(key.EncapsulationKey().Bytes())).Encapsulate()
		must(key.Decapsulate(ciphertext))
	})
}

func BenchmarkSignature(b *testing.B) {
	digest := make([]byte, sha256.Size)
	both := func(name string, key crypto.Signer, hash crypto.Hash, verify func(signature []byte)) {
		signature := must(key.Sign(rand.Reader, digest, hash))
		repeat(b, name+"-sign", func() { must(key.Sign(rand.Reader, digest, hash)) })
		repeat(b, name+"-verify", func() { verify(signature) })
	}
	public, private, _ := ed25519.GenerateKey(nil)
	both("Ed25519", private, 0, func(signature []byte) { ed25519.Verify(public, digest, signature) })
	for _, curve := range []elliptic.Curve{elliptic.P256(), elliptic.P384()} {
		key := must(ecdsa.GenerateKey(curve, rand.Reader))
		both(curve.Params().Name, key, crypto.SHA256, func(signature []byte) { ecdsa.VerifyASN1(&key.PublicKey, digest, signature) })
	}
	key := must(rsa.GenerateKey(rand.Reader, 2048))
	both("RSA2048", key, crypto.SHA256, func(signature []byte) { rsa.VerifyPKCS1v15(&key.PublicKey, crypto.SHA256, digest, signature) })
}
