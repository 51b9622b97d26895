package json

import (
	"bytes"
	"fmt"
	"io"
	"math"
	"math/rand"
	"reflect"
	"strings"
	"testing"
	"testing/iotest"
	"time"
)

type Base struct{ ID, Hidden int }

type record struct {
	*Base
	Hidden   string             `json:",omitempty"`
	Count    int64              `json:"n,string"`
	When     time.Time          `json:",omitzero"`
	Data     []byte             `json:",omitempty"`
	Pair     [2]float32         `json:",omitzero"`
	Children map[int8][]*record `json:",omitempty"`
	Skipped  chan int           `json:"-"`
}

func TestBothWays(t *testing.T) {
	for text, value := range map[string]record{
		`{"n":"0"}`: {},
		`{"ID":1,"Hidden":"\u003cé\n","n":"-5","When":"2001-02-03T00:00:00Z"}`: {
			Base: &Base{ID: 1}, Hidden: "<é\n", Count: -5, When: time.Date(2001, 2, 3, 0, 0, 0, 0, time.UTC),
		},
		`{"n":"0","Data":"AQI=","Pair":[0.1,1e-7],"Children":{"-1":[],"2":[null,{"n":"0"}]}}`: {
			Data: []byte{1, 2}, Pair: [2]float32{0.1, 1e-7}, Children: map[int8][]*record{2: {nil, {}}, -1: {}},
		},
	} {
		if got, err := Marshal(value); string(got) != text {
			t.Errorf("got %s, %v; want %s", got, err, text)
		}
		var back record
		if err := Unmarshal([]byte(text), &back); !reflect.DeepEqual(back, value) {
			t.Errorf("%s: got %+v, %v", text, back, err)
		}
	}
}

func TestDecodingErrors(t *testing.T) {
	for text, want := range map[string]string{
		`{"ID":1,}`:                      `invalid character '}' looking for beginning of object key string`,
		`{"ID":01}`:                      `invalid character '1' after object key:value pair`,
		`{"ID":"a`:                       `unexpected end of JSON input`,
		`{"Children":{"1":[{"id":[]}]}}`: `json: cannot unmarshal array into Go struct field record.Children.Base.ID of type int`,
		`{"Children":{"200":[]}}`:        `json: cannot unmarshal number 200 into Go struct field record.Children of type int8`,
		strings.Repeat("[", 10001):       `invalid character '[' exceeded max depth`,
	} {
		if err := Unmarshal([]byte(text), new(record)); fmt.Sprint(err) != want {
			t.Errorf("%.40s: %v", text, err)
		}
	}
}

func TestUnsupported(t *testing.T) {
	cycle := map[string]any{}
	cycle["self"] = []any{cycle}
	for i, value := range []any{cycle, math.NaN(), func() {}, map[bool]int{}, Number("1x"), RawMessage("{")} {
		if text, err := Marshal(value); err == nil {
			t.Errorf("case %d gave %s", i, text)
		}
	}
}

func TestTokens(t *testing.T) {
	dec := NewDecoder(iotest.OneByteReader(strings.NewReader(` {"a": [1, "\ud83c\udfb5"], "b": null} 7`)))
	var tokens []Token
	token, err := dec.Token()
	for ; err == nil; token, err = dec.Token() {
		tokens = append(tokens, token)
	}
	if got := fmt.Sprint(tokens); got != "[{ a [ 1 🎵 ] b <nil> } 7]" || err != io.EOF {
		t.Errorf("%s, %v", got, err)
	}
}

// Whatever is valid must mean the same whole, in a trickling stream, indented and encoded again. Nothing may panic.
func TestRandomText(t *testing.T) {
	random := rand.New(rand.NewSource(1))
	pieces := strings.Split(`[ [ ] ] { } , : "n": "ID": "\u00e9\\" "\ud800" " \ - 0 12 .5 e3 true null`+" \xff \t", " ")
	valid := 0
	for range 60000 {
		var text []byte
		for range 1 + random.Intn(6) {
			text = append(text, pieces[random.Intn(len(pieces))]...)
		}
		Unmarshal(text, new(record))
		var whole, streamed, again any
		if Unmarshal(text, &whole) != nil {
			continue
		}
		valid++
		var indented bytes.Buffer
		Indent(&indented, text, "", " ")
		NewDecoder(iotest.OneByteReader(&indented)).Decode(&streamed)
		encoded, _ := Marshal(whole)
		if Unmarshal(encoded, &again); !reflect.DeepEqual(whole, streamed) || !reflect.DeepEqual(whole, again) {
			t.Fatalf("%q: %v, %v, %v", text, whole, streamed, again)
		}
	}
	if valid < 1000 {
		t.Errorf("only %d texts were valid", valid)
	}
}
