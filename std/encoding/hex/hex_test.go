package hex

import (
	"io"
	"strings"
	"testing"
)

func TestDecoding(t *testing.T) {
	for _, test := range []struct {
		text, want     string
		err, streamErr error
	}{
		{"4a4B", "JK", nil, nil},
		{"4a4", "J", ErrLength, io.ErrUnexpectedEOF},
		{"4a4g", "J", InvalidByteError('g'), InvalidByteError('g')},
		{"4az", "J", InvalidByteError('z'), InvalidByteError('z')},
	} {
		if got, err := DecodeString(test.text); string(got) != test.want || err != test.err {
			t.Errorf("%s decodes as %q, %v", test.text, got, err)
		}
		if got, err := io.ReadAll(NewDecoder(strings.NewReader(test.text))); string(got) != test.want || err != test.streamErr {
			t.Errorf("%s streams as %q, %v", test.text, got, err)
		}
	}
}

func TestEncoding(t *testing.T) {
	var text strings.Builder
	NewEncoder(&text).Write([]byte(strings.Repeat("\xfe", 2000)))
	if text.String() != strings.Repeat("fe", 2000) {
		t.Errorf("streamed %.20s...", text.String())
	}
	want := "00000000  30 31 32 33 34 35 36 37  38 39 61 62 63 64 65 66  |0123456789abcdef|\n" +
		"00000010  0a                                                |.|\n"
	if got := Dump([]byte("0123456789abcdef\n")); got != want {
		t.Errorf("dumped\n%s", got)
	}
}
