package oracle

import (
	"fmt"
	refconstant "go/constant"
	reftoken "go/token"
	"math/rand"
	"regexp"
	"strings"
	"testing"

	"tsgo/std/go/constant"
	"tsgo/std/go/token"
)

type constantPair struct {
	ours   constant.Value
	theirs refconstant.Value
}

func literalPair(text string) constantPair {
	kind := token.INT
	if strings.HasSuffix(text, "i") {
		kind = token.IMAG
	} else if strings.ContainsAny(text, ".ep") {
		kind = token.FLOAT
	}
	return constantPair{constant.MakeFromLiteral(text, kind, 0), refconstant.MakeFromLiteral(text, reftoken.Token(kind), 0)}
}

func orPanic[V any](compute func() V) (value V) {
	defer func() { recover() }()
	return compute()
}

var extremeNumber = regexp.MustCompile(`[\d.]+e[-+]\d{3,}`)

// short hides numbers beyond float64, which the reference does not normalise.
func short(x fmt.Stringer) string { return extremeNumber.ReplaceAllString(x.String(), "extreme") }

// Random expressions grow from literals at the edges of each representation.
func TestConstants(t *testing.T) {
	literals := strings.Fields(`0 1 3 017 2147483648 9223372036854775807 9223372036854775808 0xffffffffffffffff
		0.0 0.1 1.0000001 2.5e10 1e-400 1e1200 3e2000 0x1p-1074 0123. 2i 0.5i 0x10i`)
	operators := []token.Token{token.ADD, token.SUB, token.MUL, token.QUO, token.QUO_ASSIGN, token.REM, token.AND, token.XOR}
	random := rand.New(rand.NewSource(1))
	for range 2000 {
		history := literals[random.Intn(len(literals))]
		x := literalPair(history)
		for range 4 {
			text, op := literals[random.Intn(len(literals))], operators[random.Intn(len(operators))]
			y := literalPair(text)
			history = fmt.Sprintf("-(%s %s %s)", history, op, text)
			x.ours = orPanic(func() constant.Value { return constant.UnaryOp(token.SUB, constant.BinaryOp(x.ours, op, y.ours), 0) })
			x.theirs = orPanic(func() refconstant.Value {
				return refconstant.UnaryOp(reftoken.SUB, refconstant.BinaryOp(x.theirs, reftoken.Token(op), y.theirs), 0)
			})
			if x.ours == nil && x.theirs == nil {
				break
			}
			if x.ours == nil || x.theirs == nil {
				t.Fatalf("%s is %v, want %v", history, x.ours, x.theirs)
			}
			got := fmt.Sprint(x.ours.Kind(), short(x.ours), x.ours.ExactString(), constant.ToInt(x.ours),
				fmt.Sprint(constant.Float64Val(constant.Real(x.ours))), constant.Compare(x.ours, token.EQL, y.ours))
			want := fmt.Sprint(x.theirs.Kind(), short(x.theirs), x.theirs.ExactString(), refconstant.ToInt(x.theirs),
				fmt.Sprint(refconstant.Float64Val(refconstant.Real(x.theirs))), refconstant.Compare(x.theirs, reftoken.EQL, y.theirs))
			if got != want {
				t.Fatalf("%s\n got %.200s\nwant %.200s", history, got, want)
			}
		}
	}
}
