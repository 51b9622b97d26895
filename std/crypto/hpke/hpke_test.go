package hpke_test

import (
	"crypto/hpke"
	"crypto/internal/trial"
	"fmt"
	"testing"
)

func Example() {
	key, _ := hpke.MLKEM768X25519().GenerateKey()
	sealed, _ := hpke.Seal(key.PublicKey(), hpke.HKDFSHA256(), hpke.AES256GCM(), []byte("inbox"), []byte("hello"))
	message, err := hpke.Open(key, hpke.HKDFSHA256(), hpke.AES256GCM(), []byte("inbox"), sealed)
	fmt.Printf("%s %v\n", message, err)
	// Output: hello <nil>
}

func TestSuites(t *testing.T) {
	random := trial.Seeded(1)
	for i, id := range []uint16{0x10, 0x11, 0x12, 0x20, 0x41, 0x42, 0x50, 0x51, 0x647a} {
		kem, kdf, aead := trial.Must(hpke.NewKEM(id)), trial.Must(hpke.NewKDF([]uint16{1, 2, 3, 0x10, 0x11}[i%5])), trial.Must(hpke.NewAEAD(uint16(1+i%3)))
		derived := trial.Must(kem.DeriveKeyPair(random.Bytes(64)))
		private, public := trial.Must(kem.NewPrivateKey(trial.Must(derived.Bytes()))), trial.Must(kem.NewPublicKey(derived.PublicKey().Bytes()))
		enc, sender, _ := hpke.NewSender(public, kdf, aead, nil)
		recipient := trial.Must(hpke.NewRecipient(enc, private, kdf, aead, nil))
		trial.Equal(t, "export", trial.Must(recipient.Export("x", 70)), trial.Must(sender.Export("x", 70)))
		for range 5 {
			message := random.Bytes(40)
			sealed := trial.Must(sender.Seal(nil, message))
			if _, err := recipient.Open(nil, random.Mutate(sealed)); err == nil {
				t.Errorf("KEM %#x: a damaged message opened", id)
			}
			trial.Equal(t, "message", trial.Must(recipient.Open(nil, sealed)), message)
			if _, err := hpke.Open(private, kdf, aead, nil, random.Mutate(trial.Must(hpke.Seal(public, kdf, aead, nil, nil)))); err == nil {
				t.Errorf("KEM %#x: a damaged key opened", id)
			}
		}
	}
}
