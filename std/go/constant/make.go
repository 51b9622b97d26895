package constant

import (
	"go/token"
	"math"
	"math/big"
	"slices"
	"strconv"
	"strings"
)

// MakeUnknown returns the Unknown value.
func MakeUnknown() Value { return unknown{} }

// MakeBool returns b as a Bool.
func MakeBool(b bool) Value { return boolean(b) }

var emptyText = new(text)

// MakeString returns s as a String.
func MakeString(s string) Value {
	if s == "" {
		return emptyText
	}
	return &text{length: len(s), flat: s}
}

// MakeInt64 returns x as an Int.
func MakeInt64(x int64) Value { return small(x) }

// MakeUint64 returns x as an Int.
func MakeUint64(x uint64) Value {
	if x <= math.MaxInt64 {
		return small(x)
	}
	return large{new(big.Int).SetUint64(x)}
}

// MakeFloat64 returns x as a Float. Constants have no negative zero, and infinities and NaN are Unknown.
func MakeFloat64(x float64) Value {
	if r := new(big.Rat).SetFloat64(x); r != nil {
		return fraction{r}
	}
	return unknown{}
}

// MakeImag returns the Complex number x times i. X must be an Int, a Float or Unknown.
func MakeImag(x Value) Value {
	if kind := x.Kind(); kind != Int && kind != Float {
		requireUnknown(x, "Int or Float")
	}
	return fromParts(small(0), x)
}

// MakeFromBytes returns the non-negative Int with the given bytes, least significant first.
func MakeFromBytes(bytes []byte) Value {
	reversed := slices.Clone(bytes)
	slices.Reverse(reversed)
	return fromInt(new(big.Int).SetBytes(reversed))
}

// Make converts a bool, string, int64, *big.Int, *big.Rat or *big.Float. Anything else is Unknown.
func Make(x any) Value {
	switch x := x.(type) {
	case *big.Float:
		return fromFloat(x)
	case *big.Rat:
		return fromRat(x)
	case *big.Int:
		return fromInt(x)
	case int64:
		return small(x)
	case string:
		return MakeString(x)
	case bool:
		return boolean(x)
	}
	return unknown{}
}

// MakeFromLiteral returns the value of lit, a literal of the kind tok: INT, FLOAT, IMAG, CHAR or STRING.
// A malformed literal is Unknown. The last argument must be 0.
func MakeFromLiteral(lit string, tok token.Token, zero uint) Value {
	if zero != 0 {
		panic("MakeFromLiteral called with non-zero last argument")
	}
	switch tok {
	case token.INT:
		return intLiteral(lit)
	case token.FLOAT:
		return floatLiteral(lit)
	case token.IMAG:
		if number, ok := strings.CutSuffix(lit, "i"); ok {
			return MakeImag(floatLiteral(number))
		}
	case token.CHAR:
		if len(lit) >= 2 {
			if r, _, _, err := strconv.UnquoteChar(lit[1:len(lit)-1], '\''); err == nil {
				return small(r)
			}
		}
	case token.STRING:
		if s, err := strconv.Unquote(lit); err == nil {
			return MakeString(s)
		}
	default:
		panic(tok.String() + " is not a valid token")
	}
	return unknown{}
}

func intLiteral(lit string) Value {
	if len(lit) == 1 && '0' <= lit[0] && lit[0] <= '9' {
		return small(lit[0] - '0')
	}
	if n, err := strconv.ParseInt(lit, 0, 64); err == nil {
		return small(n)
	}
	if n, ok := new(big.Int).SetString(lit, 0); ok {
		return fromInt(n)
	}
	return unknown{}
}

func floatLiteral(lit string) Value {
	// Without an exponent, a short literal is certain to make a moderate fraction.
	if len(lit) > 100 || strings.ContainsAny(lit, "eEpP/") {
		f, ok := newFloat().SetString(lit)
		switch {
		case !ok:
			return unknown{}
		case f.Sign() == 0:
			return fraction{new(big.Rat)}
		case !isModerate(f):
			return fromFloat(f)
		}
	}
	if r, ok := new(big.Rat).SetString(lit); ok {
		return fraction{r}
	}
	return unknown{}
}
