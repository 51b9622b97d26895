package syntax

import (
	"slices"
	"strings"
	"testing"
)

func TestTokenCharacters(t *testing.T) {
	for c := range 256 {
		text := string([]byte{byte(c)})
		if want := c > ' ' && c < 0x7f && !strings.Contains(`"(),/:;<=>?@[\]{}`, text); IsToken(text) != want {
			t.Errorf("IsToken(%q) = %v", text, !want)
		}
	}
}

func TestLists(t *testing.T) {
	if got := slices.Collect(Elements(" a,, b\t", "c")); !slices.Equal(got, []string{"a", "b", "c"}) {
		t.Errorf("elements: %q", got)
	}
	if !HasToken("close", "x, CLOSE") || HasToken("close", "closed") || HasToken("k", "\u212a") {
		t.Error("tokens must match whole, in either ASCII case")
	}
}

func TestParseLength(t *testing.T) {
	for text, want := range map[string]bool{
		"0": true, "007": true, "9223372036854775807": true,
		"": false, "+1": false, "-0": false, "1 ": false, "0x1": false, "9223372036854775808": false,
	} {
		if _, ok := ParseLength(text); ok != want {
			t.Errorf("ParseLength(%q): %v", text, ok)
		}
	}
}

func TestHostToASCII(t *testing.T) {
	for host, want := range map[string]string{
		"Plain.example":      "Plain.example",
		"BÜcher.example:443": "xn--bcher-kva.example:443",
		"例え。テスト":             "xn--r8jz45g.xn--zckzah",
	} {
		if got, err := HostToASCII(host); got != want || err != nil {
			t.Errorf("%q: got %q, %v", host, got, err)
		}
	}
}
