package quotedprintable

import (
	"io"
	"math/rand/v2"
	"strings"
	"testing"
)

func decode(text string) (string, error) {
	data, err := io.ReadAll(NewReader(strings.NewReader(text)))
	return string(data), err
}

func TestDecoding(t *testing.T) {
	for text, want := range map[string]string{"a=3d=3D": "a==", "a \t\r\nb": "a\r\nb", "a= \nb=": "ab", "1=x2": "1=x2"} {
		if got, err := decode(text); got != want || err != nil {
			t.Errorf("%q: got %q, %v", text, got, err)
		}
	}
	for _, text := range []string{"a\x01", "a=\rb", strings.Repeat("a", 5000)} {
		if _, err := decode(text); err == nil {
			t.Errorf("%.20q was accepted", text)
		}
	}
}

func TestDataSurvivesAndMutantsDoNotGrow(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for round := range 2000 {
		var text string
		for range random.IntN(200) {
			text += []string{"a", "a", "a", " ", "\t", "=", "\xe9", "\r\n"}[random.IntN(7+random.IntN(9)/8)]
		}
		var encoded strings.Builder
		w := NewWriter(&encoded)
		w.Binary = round%2 == 0
		io.WriteString(w, text)
		w.Close()
		if got, err := decode(encoded.String()); got != text {
			t.Fatalf("%q became %q, and then %q, %v", text, &encoded, got, err)
		}
		for line := range strings.SplitSeq(encoded.String(), "\r\n") {
			if len(line) > 76 {
				t.Fatalf("%q is too long", line)
			}
		}
		mutant := []byte(encoded.String() + "=")
		mutant[random.IntN(len(mutant))] = byte(random.Uint32())
		if got, _ := decode(string(mutant)); len(got) > len(mutant) {
			t.Fatalf("%q gave %q", mutant, got)
		}
	}
}
