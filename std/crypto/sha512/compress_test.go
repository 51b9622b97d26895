package sha512

import (
	"math/rand"
	"testing"
)

func TestCompressAgreesWithPortable(t *testing.T) {
	data := make([]byte, 5*BlockSize+1)
	rand.New(rand.NewSource(1)).Read(data)
	var got, want [8]uint64
	for blocks := range 6 {
		compressor{}.Compress(&got, data[1:][:blocks*BlockSize])
		compressPortable(&want, data[1:][:blocks*BlockSize])
		if got != want {
			t.Fatalf("%d blocks give %x, want %x", blocks, got, want)
		}
	}
}
