package sha1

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
		{New, 0, "da39a3ee5e6b4b0d3255bfef95601890afd80709"},
		{New, 55, "cef734ba81a024479e09eb5a75b6ddae62e6abf1"},
		{New, 56, "901305367c259952f4e7af8323f480d59f81335b"},
		{New, 1000, "c3efa690fa3fdd2e2526853eed670538ea127638"},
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

func TestPortableAgrees(t *testing.T) {
	blocks := bytes.Repeat([]byte("thirteen byte"), BlockSize)
	got, want := sha1.Start, sha1.Start
	compressor{}.Compress(&got, blocks)
	if compressPortable(&want, blocks); got != want {
		t.Errorf("got %x, want %x", got, want)
	}
}
