package sha512

import (
	"crypto/internal/trial"
	"testing"
)

func TestDigests(t *testing.T) {
	trial.Digests(t, []trial.Digest{
		{New: New, Length: 0, Want: "cf83e1357eefb8bdf1542850d66d8007d620e4050b5715dc83f4a921d36ce9ce47d0d13c5d85f2b0ff8318d2877eec2f63b931bd47417a81a538327af927da3e"},
		{New: New, Length: 111, Want: "9a2a120825c2319867758ec277924f6faa254968bf752046dacdd948d8ad299b10359fd04bfd7d3810b5fa1b16a294236138baff981cbb85248478053ac4d3dd"},
		{New: New, Length: 112, Want: "a3722b515ef40c910f2419f6e0da8ca51d410114ce6272faae64045f9e9f630e7fa8dd5a3243c9860b899d148c3da4bc0f9e07454542604d030bb55531fe0d5b"},
		{New: New, Length: 1000, Want: "ae13575c5d98bfa689617bb19f0f55efdd52b39397fd620bcd1fbc03fda979e6b69bfba24698176eafe766d31c48b70273b03198064323082e04cc4eb9126310"},
		{New: New384, Length: 3, Want: "1249e15f035ed34786a328d9fdb2689ab24f7c7b253d1b7f66ed92a679d663dd502d7beda59973e8c91a728b929fc8cd"},
		{New: New512_256, Length: 3, Want: "05838a1f1d3c76cb0671cda4959ecd22095fc147d4b7c2bd7d86b51a6c519abd"},
		{New: New512_224, Length: 3, Want: "ef568c1a4b11c92db33c8f2944641b7687767b7c2cf330b011491219"},
	})
}
