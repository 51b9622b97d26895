package utf16

import (
	"slices"
	"testing"
)

func TestEncode(t *testing.T) {
	got := Encode([]rune{'a', 0xFFFF, 0x10000, 0x10FFFF, 0xD800, 0x110000, -1})
	if want := []uint16{'a', 0xFFFF, 0xD800, 0xDC00, 0xDBFF, 0xDFFF, 0xFFFD, 0xFFFD, 0xFFFD}; !slices.Equal(got, want) {
		t.Errorf("got %x", got)
	}
}

func TestDecode(t *testing.T) {
	got := Decode([]uint16{0xDC00, 0xD83D, 0xD83D, 0xDE00, 'a', 0xD800})
	if want := []rune{0xFFFD, 0xFFFD, 0x1F600, 'a', 0xFFFD}; !slices.Equal(got, want) {
		t.Errorf("got %x", got)
	}
}
