package iotest_test

import (
	"fmt"
	"io"
	"strings"
	"testing"
	"testing/iotest"
)

func TestFirstRead(t *testing.T) {
	for want, wrap := range map[string]func(io.Reader) io.Reader{
		"1 <nil>": iotest.OneByteReader, "3 <nil>": iotest.HalfReader, "4 EOF": iotest.DataErrReader,
	} {
		if got := fmt.Sprint(wrap(strings.NewReader("text")).Read(make([]byte, 5))); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
		if err := iotest.TestReader(wrap(strings.NewReader("text")), []byte("text")); err != nil {
			t.Error(err)
		}
	}
}

type stuckSeeker struct{ io.Reader }

func (stuckSeeker) Seek(int64, int) (int64, error) { return 0, nil }

func TestFaultsAreFound(t *testing.T) {
	for i, r := range []io.Reader{
		strings.NewReader("tex"), strings.NewReader("texts"), iotest.ErrReader(nil),
		iotest.TimeoutReader(strings.NewReader("text")), stuckSeeker{strings.NewReader("text")},
	} {
		if iotest.TestReader(r, []byte("text")) == nil {
			t.Errorf("reader %d passed", i)
		}
	}
}

func ExampleTruncateWriter() {
	var kept strings.Builder
	n, err := io.WriteString(iotest.TruncateWriter(&kept, 4), "disk full")
	fmt.Println(n, err, kept.String())
	// Output: 9 <nil> disk
}
