//go:build tsgo

package debuginfo

import (
	"bytes"
	"compress/zlib"
	"testing"
)

func TestInflateChecksTheClaimedSize(t *testing.T) {
	var packed bytes.Buffer
	w := zlib.NewWriter(&packed)
	w.Write([]byte("abc"))
	w.Close()
	if got, err := Inflate(packed.Bytes(), 3); string(got) != "abc" || err != nil {
		t.Errorf("got %q, %v", got, err)
	}
	for _, size := range []uint64{4, MaxSize + 1} {
		if _, err := Inflate(packed.Bytes(), size); err == nil {
			t.Errorf("accepted a size of %d", size)
		}
	}
}
