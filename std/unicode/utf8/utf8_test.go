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

func TestOneStrangerAmongASCII(t *testing.T) {
	for length := range 210 {
		text := make([]byte, length)
		for at := range text {
			text[at] = 0x80
			if Valid(text) || ValidString(string(text)) || !Valid(text[:at]) {
				t.Fatalf("a bad byte at %d of %d", at, length)
			}
			text[at] = 'a'
			if got := RuneCountInString(string(text[:at]) + "é" + string(text[at:])); got != length+1 {
				t.Fatalf("counted %d with a wide rune at %d of %d", got, at, length)
			}
		}
	}
}
