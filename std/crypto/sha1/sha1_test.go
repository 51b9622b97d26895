package sha1

import (
	"bytes"
	"crypto/internal/trial"
	"testing"
)

func TestDigests(t *testing.T) {
	trial.Digests(t, []trial.Digest{
		{New: New, Length: 0, Want: "da39a3ee5e6b4b0d3255bfef95601890afd80709"},
		{New: New, Length: 55, Want: "cef734ba81a024479e09eb5a75b6ddae62e6abf1"},
		{New: New, Length: 56, Want: "901305367c259952f4e7af8323f480d59f81335b"},
		{New: New, Length: 1000, Want: "c3efa690fa3fdd2e2526853eed670538ea127638"},
	})
}

func TestPortableAgrees(t *testing.T) {
	blocks := bytes.Repeat([]byte("thirteen byte"), BlockSize)
	got, want := sha1.Start, sha1.Start
	compressor{}.Compress(&got, blocks)
	if compressPortable(&want, blocks); got != want {
		t.Errorf("got %x, want %x", got, want)
	}
}
