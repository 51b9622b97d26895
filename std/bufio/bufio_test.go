package bufio

import (
	"io"
	"slices"
	"strings"
	"testing"
)

// A trickle yields three bytes at a time.
type trickle struct{ io.Reader }

func (t trickle) Read(p []byte) (int, error) { return t.Reader.Read(p[:min(len(p), 3)]) }

func TestReader(t *testing.T) {
	long := strings.Repeat("é", 40) + "\n"
	r := NewReaderSize(trickle{strings.NewReader(long + "ab\r\n€z")}, 16)
	if head, err := r.Peek(17); len(head) != 16 || err != ErrBufferFull {
		t.Errorf("Peek: %q, %v", head, err)
	}
	first, _ := r.ReadString('\n')
	second, _, _ := r.ReadLine()
	if first != long || string(second) != "ab" {
		t.Errorf("lines %q and %q", first, second)
	}
	if c, _, _ := r.ReadRune(); c != '€' || r.UnreadRune() != nil || r.UnreadByte() == nil {
		t.Errorf("ReadRune: %c", c)
	}
	if rest, err := r.ReadBytes('\n'); string(rest) != "€z" || err != io.EOF {
		t.Errorf("the rest: %q, %v", rest, err)
	}
}

func TestWriter(t *testing.T) {
	var out strings.Builder
	w := NewWriterSize(&out, 5)
	w.WriteString("abc")
	if out.Len() != 0 {
		t.Error("not buffered")
	}
	w.WriteRune('€')
	w.Write([]byte("0123456789abc"))
	w.ReadFrom(trickle{strings.NewReader("the end")})
	w.WriteByte('.')
	if err := w.Flush(); err != nil || out.String() != "abc€0123456789abcthe end." {
		t.Errorf("%q, %v", out.String(), err)
	}
}

func TestScanner(t *testing.T) {
	for _, c := range []struct {
		split SplitFunc
		input string
		want  []string
		err   error
	}{
		{ScanLines, "a\r\n\nlast", []string{"a", "", "last"}, nil},
		{ScanWords, " é\u2003two  ", []string{"é", "two"}, nil},
		{ScanRunes, "a€\xff", []string{"a", "€", "\uFFFD"}, nil},
		{ScanLines, "ok\nmuch too long\n", []string{"ok"}, ErrTooLong},
	} {
		s := NewScanner(trickle{strings.NewReader(c.input)})
		s.Split(c.split)
		s.Buffer(nil, 8)
		var tokens []string
		for s.Scan() {
			tokens = append(tokens, s.Text())
		}
		if !slices.Equal(tokens, c.want) || s.Err() != c.err {
			t.Errorf("%q: %q, %v", c.input, tokens, s.Err())
		}
	}
}
