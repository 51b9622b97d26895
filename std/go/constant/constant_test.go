package constant

import (
	"go/token"
	"strings"
	"testing"
)

func integer(text string) Value { return MakeFromLiteral(text, token.INT, 0) }
func float(text string) Value   { return MakeFromLiteral(text, token.FLOAT, 0) }

func TestOperations(t *testing.T) {
	least := MakeInt64(-1 << 63)
	for i, test := range []struct {
		got  Value
		want string
	}{
		{BinaryOp(integer("0x7fff_ffff_ffff_ffff"), token.ADD, integer("1")), "9223372036854775808"},
		{BinaryOp(least, token.QUO_ASSIGN, MakeInt64(-1)), "9223372036854775808"},
		{UnaryOp(token.SUB, least, 0), "9223372036854775808"},
		{UnaryOp(token.XOR, integer("5"), 8), "250"},
		{Shift(MakeInt64(-3), token.SHL, 63), "-27670116110564327424"},
		{Shift(MakeInt64(-3), token.SHR, 100), "-1"},
		{BinaryOp(integer("6"), token.QUO, integer("4")), "3/2"},
		{BinaryOp(float("0.1"), token.ADD, float("2e-1")), "3/10"},
		{ToInt(BinaryOp(float("6e5000"), token.QUO, float("2e5000"))), "3"},
		{ToInt(float("1.5")), "unknown"},
		{BinaryOp(integer("1"), token.QUO, MakeImag(integer("2"))), "(0 + -1/2i)"},
		{MakeFromLiteral(`'\n'`, token.CHAR, 0), "10"},
		{float("1e9999999999"), "unknown"},
	} {
		if got := test.got.ExactString(); got != test.want {
			t.Errorf("case %d is %s, want %s", i, got, test.want)
		}
	}
	if got := float("25e5000").String(); got != "2.5e+5001" {
		t.Errorf("25e5000 is %s", got)
	}
}

func TestLongConcatenation(t *testing.T) {
	const n = 100_000
	x := MakeString("")
	for range n {
		x = BinaryOp(x, token.ADD, MakeString("ab"))
	}
	if StringVal(x) != strings.Repeat("ab", n) || len(x.String()) != 72 {
		t.Errorf("got %s", x)
	}
}
