package asn1_test

import (
	"bytes"
	"encoding/asn1"
	"encoding/hex"
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"reflect"
	"testing"
	"time"
)

func Example() {
	type point struct {
		X, Y  int
		Label string `asn1:"optional,tag:0"`
	}
	encoded, _ := asn1.Marshal(point{1, -2, "a"})
	var decoded point
	asn1.Unmarshal(encoded, &decoded)
	fmt.Printf("% x %v\n", encoded, decoded)
	// Output: 30 09 02 01 01 02 01 fe 80 01 61 {1 -2 a}
}

type record struct {
	Number *big.Int
	Small  int `asn1:"optional,explicit,default:7,tag:40"`
	Yes    bool
	Kind   asn1.Enumerated
	ID     asn1.ObjectIdentifier
	Bits   asn1.BitString
	When   time.Time
	Words  []string `asn1:"set"`
	Any    any
	Inner  []record `asn1:"optional,application,tag:1"`
}

// Whatever a damaged encoding decodes to must survive another round.
func TestMutations(t *testing.T) {
	want := record{
		big.NewInt(-1 << 40), 7, true, 3, asn1.ObjectIdentifier{2, 999, 1 << 30}, asn1.BitString{Bytes: []byte{0xa0}, BitLength: 3},
		time.Date(2060, 1, 2, 3, 4, 5, 0, time.UTC), []string{"é", "plain"}, int64(300), nil,
	}
	want.Inner = []record{want}
	want.Small = -129
	encoded, err := asn1.Marshal(want)
	var got record
	if _, problem := asn1.Unmarshal(encoded, &got); err != nil || problem != nil || !reflect.DeepEqual(got, want) {
		t.Fatalf("got %+v, %v, %v", got, err, problem)
	}
	random := rand.New(rand.NewPCG(1, 1))
	for range 5000 {
		damaged := bytes.Clone(encoded)
		damaged[random.IntN(len(damaged))] ^= byte(1 + random.IntN(255))
		var first, second record
		if _, err := asn1.Unmarshal(damaged, &first); err != nil {
			continue
		}
		if again, err := asn1.Marshal(first); err == nil {
			if _, err := asn1.Unmarshal(again, &second); err != nil || second.Number.Cmp(first.Number) != 0 || !second.ID.Equal(first.ID) {
				t.Fatalf("%x became %x: %v", damaged, again, err)
			}
		}
	}
}

func TestOnlyDER(t *testing.T) {
	for _, text := range []string{"", "02", "0200", "02020001", "0202ff80", "02810101", "0280", "0284ffffffff", "010101", "03020701", "06028001", "1f0100"} {
		data, _ := hex.DecodeString(text)
		if _, err := asn1.Unmarshal(data, new(any)); err == nil {
			t.Errorf("%s passed", text)
		}
	}
}

func TestValueThatContainsItself(t *testing.T) {
	loop := []any{nil}
	loop[0] = loop
	if _, err := asn1.Marshal(loop); !errors.As(err, new(asn1.StructuralError)) {
		t.Errorf("got %v", err)
	}
}
