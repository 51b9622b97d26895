package sha256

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
		{New, 0, "e3b0c44298fc1c149afbf4c8996fb92427ae41e4649b934ca495991b7852b855"},
		{New, 55, "d5e285683cd4efc02d021a5c62014694958901005d6f71e89e0989fac77e4072"},
		{New, 56, "04c26261370ee7541549d16dee320c723e3fd14671e66a099afe0a377c16888e"},
		{New, 1000, "44f8354494a5ba03ba1792a8d3e9c534c47a9181980fde7a3f44b06ef2ae7c7f"},
		{New224, 3, "1e75647b457de7b041b0bd786ac94c3ab53cf3b85243fbe8e97506db"},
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
	got, want := sha256.Start, sha256.Start
	compressor{}.Compress(&got, blocks)
	if compressPortable(&want, blocks); got != want {
		t.Errorf("got %x, want %x", got, want)
	}
}
