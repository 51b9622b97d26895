package zlib

import (
	"bytes"
	"io"
	"testing"
)

func unpack(stream, dict []byte) (string, error) {
	r, err := NewReaderDict(bytes.NewReader(stream), dict)
	if err != nil {
		return "", err
	}
	text, err := io.ReadAll(r)
	return string(text), err
}

func TestDictionaryAndChecksum(t *testing.T) {
	const text = "a phrase that the dictionary has"
	for level := HuffmanOnly; level <= BestCompression; level++ {
		var out bytes.Buffer
		w, _ := NewWriterLevelDict(&out, level, []byte(text))
		io.WriteString(w, text)
		w.Close()
		stream := out.Bytes()
		if got, err := unpack(stream, []byte(text)); got != text || err != nil {
			t.Errorf("level %d: got %q, %v", level, got, err)
		}
		if _, err := unpack(stream, nil); err != ErrDictionary {
			t.Errorf("level %d: without the dictionary, %v", level, err)
		}
		stream[len(stream)-1]++
		if _, err := unpack(stream, []byte(text)); err != ErrChecksum {
			t.Errorf("level %d: with a wrong checksum, %v", level, err)
		}
	}
}
