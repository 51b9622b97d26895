package binary

import (
	"bytes"
	"io"
	"testing"
)

func TestStruct(t *testing.T) {
	type header struct {
		Flag   bool
		_      [2]byte
		Points [2]struct{ X int16 }
		Scale  complex64
	}
	value := header{Flag: true, Scale: 1i}
	value.Points[0].X, value.Points[1].X = -2, 0x102
	const want = "\x01\x00\x00\xff\xfe\x01\x02\x00\x00\x00\x00\x3f\x80\x00\x00"
	if got, err := Append(nil, BigEndian, value); string(got) != want || err != nil {
		t.Errorf("encoded %q, %v", got, err)
	}
	var decoded header
	if err := Read(bytes.NewBufferString(want), BigEndian, &decoded); decoded != value || err != nil {
		t.Errorf("decoded %v, %v", decoded, err)
	}
	if err := Read(bytes.NewBufferString(want[:3]), BigEndian, &decoded); err != io.ErrUnexpectedEOF {
		t.Errorf("short input gives %v", err)
	}
	if _, err := Decode([]byte(want), BigEndian, decoded); err == nil || Size(1) != -1 || Size([]uint32{1, 2}) != 8 {
		t.Error("wrong verdict on a type")
	}
}

func TestVarints(t *testing.T) {
	for shift := range 64 {
		for _, x := range []int64{1 << shift, 1<<shift - 1, -1 << shift} {
			encoded := AppendVarint(nil, x)
			read, err := ReadVarint(bytes.NewReader(encoded))
			if got, n := Varint(encoded); got != x || n != len(encoded) || read != x || err != nil {
				t.Errorf("%d came back as %d and %d", x, got, read)
			}
		}
	}
	if got := AppendUvarint(nil, 300); string(got) != "\xac\x02" {
		t.Errorf("300 is %x", got)
	}
	if _, n := Uvarint(append(bytes.Repeat([]byte{0xff}, 9), 2)); n != -10 {
		t.Errorf("65 bits give length %d", n)
	}
}
