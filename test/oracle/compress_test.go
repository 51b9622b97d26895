package oracle

import (
	"bytes"
	refflate "compress/flate"
	"io"
	"testing"

	"tsgo/std/compress/flate"
)

// Each side must read what the other writes, and our streams must be about as small.
func TestDeflate(t *testing.T) {
	var text []byte
	eachSource(t, "test/fixedbugs", 1+*every/8, func(_ string, source []byte) { text = append(text, source...) })
	for level := flate.HuffmanOnly; level <= flate.BestCompression; level++ {
		var ours, theirs bytes.Buffer
		w, _ := flate.NewWriter(&ours, level)
		refW, _ := refflate.NewWriter(&theirs, level)
		for _, w := range []io.WriteCloser{w, refW} {
			w.Write(text)
			w.Close()
		}
		ratio := float64(ours.Len()) / float64(theirs.Len())
		if t.Logf("level %d: %.3f of the reference's size", level, ratio); ratio > 1.03 {
			t.Fail()
		}
		for _, r := range []io.Reader{refflate.NewReader(&ours), flate.NewReader(&theirs)} {
			if got, err := io.ReadAll(r); !bytes.Equal(got, text) || err != nil {
				t.Errorf("level %d: %T gives %d bytes and %v", level, r, len(got), err)
			}
		}
	}
}
