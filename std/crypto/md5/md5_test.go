package md5

import (
	"bytes"
	"encoding"
	"encoding/hex"
	"hash"
	"testing"
)

// The input goes in as two parts, with the state saved and restored between them.
func TestDigests(t *testing.T) {
	for _, test := range []struct {
		new    func() hash.Hash
		length int
		want   string
	}{
		{New, 0, "d41d8cd98f00b204e9800998ecf8427e"},
		{New, 55, "04364420e25c512fd958a70738aa8f72"},
		{New, 56, "668a72d5ba17f08e62dabcafad6db14b"},
		{New, 1000, "398533d48111e9f664b1f64cb10c4b63"},
	} {
		data := bytes.Repeat([]byte("x"), test.length)
		first, second := test.new(), test.new()
		first.Write(data[:test.length/3])
		saved, _ := first.(encoding.BinaryMarshaler).MarshalBinary()
		err := second.(encoding.BinaryUnmarshaler).UnmarshalBinary(saved)
		second.Write(data[test.length/3:])
		if got := hex.EncodeToString(second.Sum(nil)); got != test.want || err != nil {
			t.Errorf("%d bytes give %s and %v, want %s", test.length, got, err, test.want)
		}
	}
}
