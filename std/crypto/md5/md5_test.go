package md5

import (
	"crypto/internal/trial"
	"testing"
)

func TestDigests(t *testing.T) {
	trial.Digests(t, []trial.Digest{
		{New: New, Length: 0, Want: "d41d8cd98f00b204e9800998ecf8427e"},
		{New: New, Length: 55, Want: "04364420e25c512fd958a70738aa8f72"},
		{New: New, Length: 56, Want: "668a72d5ba17f08e62dabcafad6db14b"},
		{New: New, Length: 1000, Want: "398533d48111e9f664b1f64cb10c4b63"},
	})
}
