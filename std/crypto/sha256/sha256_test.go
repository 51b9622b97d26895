package sha256

import (
	"bytes"
	"crypto/internal/trial"
	"testing"
)

func TestDigests(t *testing.T) {
	trial.Digests(t, []trial.Digest{
		{New: New, Length: 0, Want: "e3b0c44298fc1c149afbf4c8996fb92427ae41e4649b934ca495991b7852b855"},
		{New: New, Length: 55, Want: "d5e285683cd4efc02d021a5c62014694958901005d6f71e89e0989fac77e4072"},
		{New: New, Length: 56, Want: "04c26261370ee7541549d16dee320c723e3fd14671e66a099afe0a377c16888e"},
		{New: New, Length: 1000, Want: "44f8354494a5ba03ba1792a8d3e9c534c47a9181980fde7a3f44b06ef2ae7c7f"},
		{New: New224, Length: 3, Want: "1e75647b457de7b041b0bd786ac94c3ab53cf3b85243fbe8e97506db"},
	})
}

func TestPortableAgrees(t *testing.T) {
	blocks := bytes.Repeat([]byte("thirteen byte"), BlockSize)
	got, want := sha256.Start, sha256.Start
	compressor{}.Compress(&got, blocks)
	if compressPortable(&want, blocks); got != want {
		t.Errorf("got %x, want %x", got, want)
	}
}
