//go:build tsgo

package objfile

import (
	"encoding/binary"
	"strings"
	"testing"
)

func TestCursor(t *testing.T) {
	c := Cursor{Data: []byte("\x01\x02\x7e\x80\x01hi\x00"), Order: binary.BigEndian}
	if c.Uint(2) != 0x102 || c.Signed() != -2 || c.Unsigned() != 128 || c.Text() != "hi" || c.Short || c.Byte() != 0 || !c.Short {
		t.Errorf("%+v", c)
	}
}

func TestClaimedSizesAreChecked(t *testing.T) {
	s := Source{File: strings.NewReader("tiny"), Order: binary.BigEndian}
	if Records[uint64](&s, 0, 1<<61) != nil || s.Err == nil {
		t.Error("read more than there is")
	}
}

func TestNames(t *testing.T) {
	const n Names = "1:A 4:B"
	if got := n.Nearest(6, "p.") + " " + n.Flags(13, "") + " " + n.Exact(2, "", "T(#)"); got != "p.B+2 A+B+0x8 T(2)" {
		t.Error(got)
	}
}
