package gob

import (
	"bytes"
	"encoding/hex"
	"io"
	"math/rand"
	"reflect"
	"strings"
	"testing"
	"time"
)

type tree struct {
	Label    string
	Weights  []float32
	Corner   [2]int16
	Extra    any
	Named    map[string]any
	Children []*tree
	When     time.Time
	hidden   int
}

type leaf struct{ Inner any }

func sample() *tree {
	return &tree{
		Label: "root", Weights: []float32{0.5, -3}, Corner: [2]int16{-300, 0},
		Extra:    leaf{leaf{[]leaf{{uint8(200)}, {}}}},
		Named:    map[string]any{"z": 1 - 2i},
		Children: []*tree{{Label: "child", When: time.Unix(1e9, 0).UTC()}},
	}
}

// fromReference is sample as Go 1.26 encodes it.
const fromReference = "" +
	"617f030101047472656501ff8000010701054c6162656c010c0001075765696768747301ff82000106436f726e657201ff84000105457874" +
	"726101100001054e616d656401ff860001084368696c6472656e01ff880001045768656e01ff8a00000017ff81020101095b5d666c6f6174" +
	"333201ff82000108000018ff83010101085b325d696e74313601ff840001040104000027ff85040101176d61705b737472696e675d696e74" +
	"657266616365207b7d01ff8600010c011000001bff870201010c5b5d2a6d61696e2e7472656501ff880001ff80000010ff89050101045469" +
	"6d6501ff8a00000038ff800104726f6f740102fee03ffe08c00102fe02570001046c656166ff8b030101046c65616601ff8c000101010549" +
	"6e6e657201100000006eff8c3401046c656166ff8c1501066c6561766573ff8d020102ff8e0001ff8c000014ff8e100002010575696e7438" +
	"060300ffc8000000000101017a0a636f6d706c65783132380e0600fef03fffc0010101056368696c6402020000040f010000000eb32cc100" +
	"00000000ffff0000"

func init() {
	RegisterName("leaf", leaf{})
	RegisterName("leaves", []leaf{})
}

func encoded(t testing.TB, values ...any) *bytes.Buffer {
	var wire bytes.Buffer
	enc := NewEncoder(&wire)
	for _, value := range values {
		if err := enc.Encode(value); err != nil {
			t.Fatal(err)
		}
	}
	return &wire
}

func TestSample(t *testing.T) {
	for _, wire := range []io.Reader{hex.NewDecoder(strings.NewReader(fromReference)), encoded(t, sample())} {
		var got tree
		if err := NewDecoder(wire).Decode(&got); !reflect.DeepEqual(&got, sample()) {
			t.Errorf("got %+v, %v", got, err)
		}
	}
}

func TestSkippedValuesStillDefineTypes(t *testing.T) {
	dec := NewDecoder(encoded(t, sample(), sample(), sample()))
	var label struct{ Label string }
	var whole tree
	if dec.Decode(&label) != nil || dec.Decode(nil) != nil || dec.Decode(&whole) != nil || dec.Decode(nil) != io.EOF {
		t.Fatal("decoding failed")
	}
	if label.Label != "root" || !reflect.DeepEqual(&whole, sample()) {
		t.Errorf("got %v and %+v", label, whole)
	}
}

func TestRefusals(t *testing.T) {
	for _, c := range []struct {
		sent, into any
		want       string
	}{
		{300, new(int8), "out of range"}, {[]uint{1, 1 << 16}, new([]uint16), "out of range"}, {1, new(uint), "remote type int"},
		{[2]int{}, new([3]int), "remote type"}, {leaf{1}, new(struct{ Inner int }), "wrong type"},
		{leaf{1}, new(struct{ Other int }), "no fields matched"}, {leaf{1}, new(struct{ Inner error }), "not assignable"},
	} {
		if err := NewDecoder(encoded(t, c.sent)).Decode(c.into); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%v into %T: %v", c.sent, c.into, err)
		}
	}
}

func TestFailedEncodeWritesNothing(t *testing.T) {
	var wire bytes.Buffer
	enc, cycle := NewEncoder(&wire), &tree{}
	cycle.Children = []*tree{cycle}
	for i, bad := range []any{tree{Extra: struct{ Unregistered int }{}}, tree{Children: []*tree{nil}}, cycle} {
		if enc.Encode(bad) == nil || wire.Len() > 0 {
			t.Fatalf("case %d wrote %d bytes", i, wire.Len())
		}
	}
	if enc.Encode(sample()) != nil || NewDecoder(&wire).Decode(new(tree)) != nil {
		t.Error("the stream is broken")
	}
}

// A nullable knows what to send for nil.
type nullable struct{ wasNil bool }

func (n *nullable) GobEncode() ([]byte, error) {
	if n == nil {
		return nil, nil
	}
	return []byte{1}, nil
}

func (n *nullable) GobDecode(data []byte) error {
	n.wasNil = len(data) == 0
	return nil
}

func TestNilElementEncodesItself(t *testing.T) {
	var got []nullable
	if err := NewDecoder(encoded(t, []*nullable{nil, {}})).Decode(&got); !reflect.DeepEqual(got, []nullable{{true}, {false}}) {
		t.Errorf("%v, %v", got, err)
	}
}

func TestCorruptInputIsSurvived(t *testing.T) {
	random, good, failures := rand.New(rand.NewSource(1)), encoded(t, sample()).Bytes(), 0
	for i := range 10000 {
		bad := bytes.Clone(good)
		for range 1 + random.Intn(3) {
			bad[random.Intn(len(bad))] = []byte{0, 1, 0xFC, 0xF8, 0x7F, byte(random.Int())}[random.Intn(6)]
		}
		if NewDecoder(bytes.NewReader(bad)).Decode([]any{new(tree), nil}[i%2]) != nil {
			failures++
		}
	}
	if failures < 5000 {
		t.Errorf("only %d corruptions were noticed", failures)
	}
}

func BenchmarkRoundTrip(b *testing.B) {
	var wire bytes.Buffer
	enc, dec, value := NewEncoder(&wire), NewDecoder(&wire), sample()
	b.ReportAllocs()
	for b.Loop() {
		enc.Encode(value)
		dec.Decode(new(tree))
	}
}

func TestEndlessNestingIsRefused(t *testing.T) {
	type nested []nested
	// The last message is its length, a type id, a zero, and the count of each level.
	var wire bytes.Buffer
	enc := NewEncoder(&wire)
	enc.Encode(nested{})
	first := wire.Len()
	enc.Encode(nested{})
	last := wire.Bytes()[first:]
	body := string(last[1:len(last)-1]) + strings.Repeat("\x01", 2*maxDepth) + "\x00"
	length := []byte{0xFD, byte(len(body) >> 16), byte(len(body) >> 8), byte(len(body))}
	stream := wire.String()[:first-len(last)] + string(length) + body
	for _, into := range []any{new(nested), nil} {
		if err := NewDecoder(strings.NewReader(stream)).Decode(into); err == nil || !strings.Contains(err.Error(), "nesting") {
			t.Errorf("into %T: %v", into, err)
		}
	}
}
