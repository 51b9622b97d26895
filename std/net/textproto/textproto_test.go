package textproto

import (
	"bufio"
	"io"
	"math/rand/v2"
	"reflect"
	"strings"
	"sync"
	"testing"
)

func readerOf(text string) *Reader {
	return NewReader(bufio.NewReaderSize(strings.NewReader(text), 16))
}

const sampleHeader = "content-TYPE: text/plain;\r\n\t charset=utf-8 \r\nVia:a\nEmpty:\r\nvia: b\r\n\r\nbody"

func TestHeader(t *testing.T) {
	r := readerOf(sampleHeader)
	header, err := r.ReadMIMEHeader()
	want := MIMEHeader{"Content-Type": {"text/plain; charset=utf-8"}, "Via": {"a", "b"}, "Empty": {""}}
	if rest, _ := r.ReadLine(); err != nil || !reflect.DeepEqual(header, want) || rest != "body" {
		t.Errorf("got %q, %v, and then %q", header, err, rest)
	}
	if header.Add("content-type", "x"); header.Get("VIA") != "a" {
		t.Error("adding to one key changed another")
	}
	for _, bad := range []string{" A: b", "A", ": b", "A\x00: b", "A: b\rc", "A\n :b"} {
		if _, err := readerOf(bad + "\r\n\r\n").ReadMIMEHeader(); reflect.TypeOf(err) != reflect.TypeFor[ProtocolError]() {
			t.Errorf("%q: %v", bad, err)
		}
	}
}

func TestMutatedHeaders(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 10000 {
		text := []byte(sampleHeader)
		for range 3 {
			text[random.IntN(len(text))] = "\r\n\t :a\x00\xff"[random.IntN(8)]
		}
		header, _ := readerOf(string(text)).ReadMIMEHeader()
		for key, values := range header {
			if key != CanonicalMIMEHeaderKey(key) || strings.ContainsAny(key+strings.Join(values, ""), "\r\n\x00") {
				t.Fatalf("%q gave %q", text, header)
			}
		}
	}
}

func TestResponses(t *testing.T) {
	r := readerOf("250-one\r\ntwo\r\n250 three\r\n550 no\r\n25\r\n")
	if code, message, err := r.ReadResponse(25); code != 250 || message != "one\ntwo\nthree" || err != nil {
		t.Error(code, message, err)
	}
	if _, _, err := r.ReadCodeLine(2); !reflect.DeepEqual(err, &Error{550, "no"}) {
		t.Error(err)
	}
	if _, _, err := r.ReadResponse(0); err != ProtocolError(`short response: "25"`) {
		t.Error(err)
	}
}

func TestBlocksSurvive(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for range 2000 {
		var text string
		for range random.IntN(12) {
			text += string(".\na"[random.IntN(3)])
		}
		var wire strings.Builder
		w := NewWriter(bufio.NewWriter(&wire))
		io.WriteString(w.DotWriter(), text+"\n")
		w.PrintfLine("after")
		r := readerOf(wire.String())
		got, err := r.ReadDotBytes()
		if next, _ := r.ReadLine(); string(got) != text+"\n" || next != "after" {
			t.Fatalf("%q came back as %q, %v, then %q", text, got, err, next)
		}
	}
}

func TestPipelineKeepsOrder(t *testing.T) {
	var p Pipeline
	var order []uint
	var all sync.WaitGroup
	for _, id := range []uint{2, 0, 3, 1} {
		all.Go(func() {
			p.StartResponse(id)
			order = append(order, id)
			p.EndResponse(id)
		})
	}
	if all.Wait(); !reflect.DeepEqual(order, []uint{0, 1, 2, 3}) {
		t.Error(order)
	}
}
