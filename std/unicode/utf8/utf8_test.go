package utf8

import "testing"

func TestEveryRuneRoundTrips(t *testing.T) {
	for r := rune(0); r <= MaxRune; r += 1 + r>>12 {
		encoded := AppendRune(nil, r)
		if string(encoded) != string(r) {
			t.Fatalf("%U encodes as %x", r, encoded)
		}
		if !ValidRune(r) {
			continue
		}
		first, size := DecodeRune(encoded)
		last, lastSize := DecodeLastRuneInString("é" + string(encoded))
		if first != r || last != r || size != RuneLen(r) || lastSize != size || FullRune(encoded[:size-1]) {
			t.Fatalf("%U decodes as %U and %U, of sizes %d and %d", r, first, last, size, lastSize)
		}
	}
}

func TestMalformed(t *testing.T) {
	for text, full := range map[string]bool{
		"\x80": true, "\xC0\x80": true, "\xE0\x9F\xBF": true, "\xED\xA0\x80": true, "\xF0\x8F": true,
		"\xF4\x90\x80\x80": true, "\xF8\x90\x80\x80": true, "\xC2": false, "\xE2\x82": false, "\xF0\x9F\x98": false,
	} {
		r, size := DecodeRuneInString(text)
		if r != RuneError || size != 1 || ValidString("12345678"+text) || RuneCountInString(text) != len(text) || FullRuneInString(text) != full {
			t.Errorf("%q: decoded as %U of size %d, full %v", text, r, size, FullRuneInString(text))
		}
	}
}
