package der

import (
	"fmt"
	"testing"
)

func TestHeadersAndIntegersReturn(t *testing.T) {
	for shift := range 31 {
		for _, n := range []int{1<<shift - 1, 1 << shift} {
			want := Header{shift % 4, n, shift%2 == 0}
			if got, length, _, err := ParseHeader(AppendHeader(nil, want, n)); got != want || length != n || err != nil {
				t.Errorf("%v became %v, %d, %v", want, got, length, err)
			}
			r := NewReader(append(Int(n), Int(-n)...), "test")
			if r.Int(Integer, "first") != n || r.BigInteger("second").Int64() != int64(-n) || r.Err() != nil {
				t.Errorf("%d did not return: %v", n, r.Err())
			}
		}
	}
}

func TestFirstErrorStays(t *testing.T) {
	r := NewReader(append(Element(Sequence, Int(1)), Int(2)...), "test")
	r.Enter(Sequence, "pair").Bytes(OctetString, "name")
	if r.Int(Integer, "count") != 0 || !r.Empty() || fmt.Sprint(r.Err()) != "test: malformed name" {
		t.Errorf("got %v", r.Err())
	}
}
