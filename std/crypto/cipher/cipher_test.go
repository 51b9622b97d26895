package cipher_test

import (
	"bytes"
	"crypto/aes"
	"crypto/cipher"
	"crypto/internal/trial"
	"crypto/rand"
	"fmt"
	"slices"
	"testing"
)

func ExampleNewGCM() {
	block, _ := aes.NewCipher([]byte("sixteen byte key"))
	aead, _ := cipher.NewGCM(block)
	nonce := make([]byte, aead.NonceSize())
	rand.Read(nonce)

	sealed := aead.Seal(nil, nonce, []byte("balance: 12"), []byte("account 7"))
	_, err := aead.Open(nil, nonce, sealed, []byte("account 8"))
	fmt.Println(err)
	// Output: cipher: message authentication failed
}

// opaque hides that a cipher is AES, so that the modes take their general paths.
type opaque struct{ cipher.Block }

func TestStreamsInPieces(t *testing.T) {
	random := trial.Seeded(1)
	modes := []func(cipher.Block, []byte) cipher.Stream{cipher.NewCTR, cipher.NewOFB, cipher.NewCFBEncrypter, cipher.NewCFBDecrypter}
	for round := range 200 {
		mode, block := modes[round%4], trial.Must(aes.NewCipher(random.Bytes(16)))
		iv, data := append(random.Awkward(15), 0xf0), random.Bytes(random.IntN(900))
		want := make([]byte, len(data))
		mode(opaque{block}, iv).XORKeyStream(want, data)
		stream := mode(block, iv)
		for piece := range slices.Chunk(data, 1+random.IntN(400)) {
			stream.XORKeyStream(piece, piece)
		}
		trial.Equal(t, "stream", data, want)
	}
}

func TestChainingInPlace(t *testing.T) {
	random := trial.Seeded(2)
	block, iv, want := trial.Must(aes.NewCipher(random.Bytes(24))), random.Bytes(16), random.Bytes(1600)
	for _, b := range []cipher.Block{block, opaque{block}} {
		data, decrypter := bytes.Clone(want), cipher.NewCBCDecrypter(b, iv)
		cipher.NewCBCEncrypter(b, iv).CryptBlocks(data, data)
		for piece := range slices.Chunk(data, 16*37) {
			decrypter.CryptBlocks(piece, piece)
		}
		trial.Equal(t, "plaintext", data, want)
	}
}

func TestGCMDetectsDamage(t *testing.T) {
	random := trial.Seeded(3)
	for round := range 300 {
		block, nonce := trial.Must(aes.NewCipher(random.Bytes(32))), random.Bytes(10+round%5)
		fast, general := trial.Must(cipher.NewGCMWithNonceSize(block, len(nonce))), trial.Must(cipher.NewGCMWithNonceSize(opaque{block}, len(nonce)))
		data, additional := random.Bytes(2*round), random.Bytes(round%40)
		sealed := fast.Seal(nil, nonce, data, additional)
		if _, err := fast.Open(nil, nonce, random.Mutate(sealed), additional); err == nil {
			t.Fatal("a damaged message opened")
		}
		trial.Equal(t, "plaintext", trial.Must(general.Open(sealed[:0], nonce, sealed, additional)), data)
	}
}

func TestRandomNonceInPlace(t *testing.T) {
	aead := trial.Must(cipher.NewGCMWithRandomNonce(trial.Must(aes.NewCipher(make([]byte, 16)))))
	want := trial.Seeded(4).Bytes(300)
	data := append(make([]byte, 0, 400), want...)
	data = aead.Seal(data[:0], nil, data, nil)
	trial.Equal(t, "plaintext", trial.Must(aead.Open(data[:0], nil, data, nil)), want)
}
