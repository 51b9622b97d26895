package blockio

import (
	"io"
	"strings"
	"testing"
	"testing/iotest"
)

func TestWriterKeepsBlocksWhole(t *testing.T) {
	var out strings.Builder
	w := &Writer{Sink: &out, BlockSize: 3, Encode: func(dst, src []byte) []byte { return append(append(dst, src...), '|') }}
	io.WriteString(w, "a")
	io.WriteString(w, "bcdefghij")
	if w.Close(); out.String() != "abc|defghi|j|" {
		t.Errorf("got %s", out.String())
	}
}

func TestReaderDeliversDataBeforeItsError(t *testing.T) {
	pairs := func(dst, src []byte, _ bool) ([]byte, int, error) {
		return append(dst, src[:len(src)&^1]...), len(src) &^ 1, nil
	}
	source := io.MultiReader(strings.NewReader("a\nbc"), iotest.ErrReader(io.ErrClosedPipe))
	if got, err := io.ReadAll(&Reader{Source: source, Ignored: IsLineBreak, Decode: pairs}); string(got) != "ab" || err != io.ErrClosedPipe {
		t.Errorf("%q, %v", got, err)
	}
}
