package blockhash

import (
	"bytes"
	"encoding/binary"
	"testing"
)

// compressed collects the blocks that a recorder is given.
var compressed []byte

type recorder struct{}

func (recorder) Compress(_ *[8]uint32, blocks []byte) { compressed = append(compressed, blocks...) }

func TestPaddingIsTheSameHoweverInputIsCut(t *testing.T) {
	const blockSize = 64
	variant := &Variant[uint32]{Size: 4, BlockSize: blockSize, Words: 1}
	for length := range 2*blockSize + 2 {
		data := make([]byte, length)
		for i := range data {
			data[i] = byte(i + 1)
		}
		want := append(bytes.Clone(data), 0x80)
		for len(want)%blockSize != blockSize-8 {
			want = append(want, 0)
		}
		want = binary.BigEndian.AppendUint64(want, uint64(8*length))
		for cut := range length + 1 {
			compressed = nil
			digest := New[uint32, recorder](variant)
			digest.Write(data[:cut])
			digest.Write(data[cut:])
			if digest.Sum(nil); !bytes.Equal(compressed, want) {
				t.Fatalf("%d bytes cut at %d became %x", length, cut, compressed)
			}
		}
	}
}
