//go:build tsgo

package seeded_test

import (
	"crypto/rand"
	"internal/seeded"
	"testing"
)

func TestFillStandsInForTheSystem(t *testing.T) {
	if seeded.System != rand.Reader {
		t.Fatalf("System is %v", seeded.System)
	}
	const text = "sixteen letters!"
	read := func() string {
		b := make([]byte, len(text))
		seeded.System.Read(b)
		return string(b)
	}
	fill := func(b []byte) { copy(b, text) }
	seeded.Fill.Store(&fill)
	during := read()
	seeded.Fill.Store(nil)
	if after := read(); during != text || after == text {
		t.Errorf("read %q with a stand-in and %q without", during, after)
	}
}
