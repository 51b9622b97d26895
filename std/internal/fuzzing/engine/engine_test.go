//go:build tsgo

package engine

import (
	"bytes"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"
)

var everyType = []any{
	[]byte("a\x00"), "é\xff", true, float32(1.5), math.Inf(-1),
	-1, int8(2), int16(3), 'x', int64(5), uint(6), byte(0xe9), uint16(8), uint32(9), uint64(10),
}

func TestEncoding(t *testing.T) {
	got := string(encode([]any{[]byte("a\x00"), "é\xff", 'x', int32(-1), byte('\n'), -1, 0.5, math.Float32frombits(0x7fc00001)}))
	want := `go test fuzz v1
[]byte("a\x00")
string("é\xff")
rune('x')
int32(-1)
byte('\n')
int(-1)
float64(0.5)
math.Float32frombits(0x7fc00001)
`
	if got != want {
		t.Errorf("got\n%s", got)
	}
}

func TestMutantsRepeatAndKeepTheirTypes(t *testing.T) {
	b, before := batch{base: everyType, donor: everyType, seed: 7, to: 2000}, encode(everyType)
	changed := make([]bool, len(everyType))
	for index := range b.to {
		mutant := b.input(index)
		if !bytes.Equal(encode(mutant), encode(b.input(index))) {
			t.Fatalf("mutant %d does not repeat", index)
		}
		for i, value := range mutant {
			if reflect.TypeOf(value) != reflect.TypeOf(everyType[i]) {
				t.Fatalf("%T became %T", everyType[i], value)
			}
			changed[i] = changed[i] || !reflect.DeepEqual(value, everyType[i])
		}
		clear(mutant[0].([]byte))
	}
	if slices.Contains(changed, false) || !bytes.Equal(encode(everyType), before) {
		t.Errorf("changed %v; the base is now %v", changed, everyType)
	}
}

func TestMinimize(t *testing.T) {
	input := []any{strings.Repeat("noise", 50) + "<\xfe>" + strings.Repeat("more", 9), 7, []byte("unused")}
	got := minimize(input, true, func(candidate []any) (bool, bool) {
		text := candidate[0].(string)
		open := strings.Index(text, "<")
		return open >= 0 && strings.Index(text, ">") == open+2, true
	})
	if want := []any{"<0>", 7, []byte{}}; !bytes.Equal(encode(got), encode(want)) {
		t.Errorf("got %q", got)
	}
}

func TestRepliesSurviveThePipe(t *testing.T) {
	sent := outcome{next: 9, features: []feature{1, 800}, report: "two\n\tlines\n"}
	if got := parseReply(strings.TrimPrefix(string(sent.reply()), replyMark)); !reflect.DeepEqual(got, sent) {
		t.Errorf("got %v", got)
	}
}
