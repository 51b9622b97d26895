package mime

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

var mediaTypes = map[string]string{
	`Text/HTML ; Charset="utf-8" ;`:         "text/html map[charset:utf-8] <nil>",
	`a/b; n*=UTF-8'en'%E2%82%AC; n=euro`:    "a/b map[n:€] <nil>",
	`a/b; n*1*=%20two; n*0="one"; n*3=lost`: "a/b map[n:one two] <nil>",
	`form-data; path="C:\dir\"x"`:           `form-data map[path:C:\dir"x] <nil>`,
	`a/b; n="open`:                          "a/b map[] mime: invalid media parameter",
	`a/b; n=1; N=2`:                         " map[] mime: duplicate parameter name",
	`a/`:                                    " map[] mime: expected token after slash",
}

func TestParseMediaType(t *testing.T) {
	for text, want := range mediaTypes {
		if got := strings.TrimSuffix(fmt.Sprintln(ParseMediaType(text)), "\n"); got != want {
			t.Errorf("%s: got %s", text, got)
		}
	}
}

func randomText(random *rand.Rand) (text string) {
	for range random.IntN(60) {
		text += string([]rune("a \"\\;=?_*'%\r\n\té€😀")[random.IntN(17)])
	}
	return text
}

func TestValuesSurvive(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 2000 {
		text := randomText(random)
		header := FormatMediaType("a/b", map[string]string{"n": text})
		if _, params, err := ParseMediaType(header); params["n"] != text || needsEncoding(header) {
			t.Fatalf("%q became %q, and then %q, %v", text, header, params, err)
		}
		for _, e := range []WordEncoder{BEncoding, QEncoding} {
			words := e.Encode("utf-8", text+"é")
			tooLong := slices.ContainsFunc(strings.Fields(words), func(word string) bool { return len(word) > 75 })
			if got, err := new(WordDecoder).DecodeHeader(words); got != text+"é" || tooLong {
				t.Fatalf("%q became %q, and then %q, %v", text, words, got, err)
			}
		}
	}
}

func TestMutatedHeaders(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	seeds := append(slices.Sorted(maps.Keys(mediaTypes)), "x =?utf-8?q?=C3=A9?= =?iso-8859-1?b?6Q==?=")
	for range 10000 {
		text := []byte(seeds[random.IntN(len(seeds))])
		text[random.IntN(len(text))] = "\"\\;=*%?'\xff"[random.IntN(9)]
		header := string(text[:len(text)-random.IntN(2)*random.IntN(len(text))])
		if mediatype, _, err := ParseMediaType(header); err == nil && FormatMediaType(mediatype, nil) != mediatype {
			t.Fatalf("%q gave the type %q", header, mediatype)
		}
		if got, err := new(WordDecoder).DecodeHeader(header); !strings.Contains(header, "=?") && got != header {
			t.Fatalf("%q became %q, %v", header, got, err)
		}
	}
}

func TestExtensions(t *testing.T) {
	if err := AddExtensionType(".Sample", "text/x-sample"); err != nil || AddExtensionType("sample", "a/b") == nil {
		t.Fatal(err)
	}
	extensions, _ := ExtensionsByType("text/x-sample; charset=ascii")
	if got := TypeByExtension(".SAMPLE"); got != "text/x-sample; charset=utf-8" || !slices.Equal(extensions, []string{".sample"}) {
		t.Errorf("got %q and %q", got, extensions)
	}
	if got := newTypeTable().exact[".wasm"]; got != "application/wasm" {
		t.Errorf("built in: %q", got)
	}
}
