package gzip

import (
	"bytes"
	"io"
	"reflect"
	"testing"
	"time"
)

func member(header Header, text string) []byte {
	var file bytes.Buffer
	w := NewWriter(&file)
	w.Header = header
	io.WriteString(w, text)
	w.Close()
	return file.Bytes()
}

func unpack(file []byte) (string, error) {
	r, err := NewReader(bytes.NewReader(file))
	if err != nil {
		return "", err
	}
	text, err := io.ReadAll(r)
	return string(text), err
}

func TestMembers(t *testing.T) {
	header := Header{Name: "façade", Comment: "c", Extra: []byte{1}, ModTime: time.Unix(1e9, 0), OS: 3}
	file := append(member(header, "one "), member(Header{}, "two")...)
	if text, err := unpack(file); text != "one two" || err != nil {
		t.Errorf("got %q, %v", text, err)
	}
	r, _ := NewReader(bytes.NewReader(file))
	r.Multistream(false)
	if text, _ := io.ReadAll(r); string(text) != "one " || !reflect.DeepEqual(r.Header, header) {
		t.Errorf("the first member is %q, %v", text, r.Header)
	}
}

func TestFaults(t *testing.T) {
	file := member(Header{Name: "n"}, "text")
	for end := 1; end < len(file); end++ {
		if _, err := unpack(file[:end]); err != io.ErrUnexpectedEOF {
			t.Errorf("cut at %d: %v", end, err)
		}
	}
	for at, want := range map[int]error{0: ErrHeader, len(file) - 8: ErrChecksum, len(file) - 1: ErrChecksum} {
		damaged := bytes.Clone(file)
		damaged[at]++
		if _, err := unpack(damaged); err != want {
			t.Errorf("damage at %d gives %v, want %v", at, err, want)
		}
	}
}
