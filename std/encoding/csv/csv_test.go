package csv

import (
	"fmt"
	"math/rand"
	"reflect"
	"strings"
	"testing"
)

func TestRead(t *testing.T) {
	for input, want := range map[string]string{
		"a,b\r\n\n#c\n\"x\r\n\"\"\",\n": `[["a" "b"] ["x\n\"" ""]] <nil>`,
		"a,b\nc\n":                      `[] record on line 2: wrong number of fields`,
		"a,b\"c":                        `[] parse error on line 1, column 4: bare " in non-quoted-field`,
		"\"a\nb\"c":                     `[] record on line 1; parse error on line 2, column 2: extraneous or missing " in quoted-field`,
	} {
		r := NewReader(strings.NewReader(input))
		r.Comment = '#'
		records, err := r.ReadAll()
		if got := fmt.Sprintf("%q %v", records, err); got != want {
			t.Errorf("%q: got %s", input, got)
		}
	}
}

func TestRoundTrip(t *testing.T) {
	random := rand.New(rand.NewSource(1))
	pieces := []string{"a", " ", `"`, "\n", "§", strings.Repeat("long", 1100)}
	for range 300 {
		records := [][]string{make([]string, 3), make([]string, 3)}
		for range 8 {
			records[random.Intn(2)][random.Intn(3)] += pieces[random.Intn(len(pieces))]
		}
		var text strings.Builder
		w := NewWriter(&text)
		w.Comma, w.UseCRLF = '§', random.Intn(2) == 0
		w.WriteAll(records)
		r := NewReader(strings.NewReader(text.String()))
		r.Comma = w.Comma
		if back, err := r.ReadAll(); !reflect.DeepEqual(back, records) {
			t.Fatalf("%.20q came back as %.20q: %v", records, back, err)
		}
	}
}
