//go:build tsgo

package bzip2_test

import (
	"bytes"
	"compress/bzip2"
	"encoding/hex"
	"internal/mutation"
	"io"
	"os"
	"testing"
)

const text = "banana!!!!!!!!!\n"

var packed, _ = hex.DecodeString("425a6839314159265359b852c9ad000004d100021020003001200021a699a0c03dbe8208b0bb9229c28485c2964d68")

func ExampleNewReader() {
	io.Copy(os.Stdout, bzip2.NewReader(bytes.NewReader(packed)))
	// Output: banana!!!!!!!!!
}

func TestStreamsInARow(t *testing.T) {
	if got, err := io.ReadAll(bzip2.NewReader(bytes.NewReader(bytes.Repeat(packed, 2)))); string(got) != text+text || err != nil {
		t.Errorf("got %q, %v", got, err)
	}
}

func TestDamageIsNeverSilent(t *testing.T) {
	for data := range mutation.Of(packed, 3000) {
		if got, err := io.ReadAll(bzip2.NewReader(bytes.NewReader(data))); err == nil && string(got) != text {
			t.Fatalf("%x gave %q", data, got)
		}
	}
}
