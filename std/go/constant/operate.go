package constant

import (
	"cmp"
	"fmt"
	"go/token"
	"math"
	"math/big"
)

// commonForm returns the form in which to combine x and y. Operands that do not mix are Unknown.
func commonForm(x, y Value) form {
	a, b := x.form(), y.form()
	if a != b && min(a, b) < formSmall {
		return formUnknown
	}
	return max(a, b)
}

// UnaryOp returns op y, for +, -, ^ and !. If prec is not 0, ^ works on an unsigned integer of prec bits.
// It panics if op does not apply to y.
func UnaryOp(op token.Token, y Value, prec uint) Value {
	switch kind := y.Kind(); {
	case kind == Unknown, op == token.ADD && kind >= Int:
		return y
	case op == token.SUB && kind >= Int:
		return negate(y)
	case op == token.NOT && kind == Bool:
		return !y.(boolean)
	case op == token.XOR && kind == Int:
		mask := Value(small(-1))
		if prec == 0 {
			return BinaryOp(y, token.XOR, mask)
		}
		mask = BinaryOp(Shift(small(1), token.SHL, prec), token.ADD, mask)
		return BinaryOp(mask, token.AND_NOT, y)
	}
	panic(fmt.Sprintf("invalid unary operation %s%v", op, y))
}

func negate(x Value) Value {
	switch x := x.(type) {
	case small:
		if x != math.MinInt64 {
			return -x
		}
	case fraction:
		return fraction{new(big.Rat).Neg(x.r)}
	case rounded:
		return fromFloat(newFloat().Neg(x.f))
	case pair:
		return pair{negate(x.re), negate(x.im)}
	}
	return fromInt(new(big.Int).Neg(asInt(x)))
}

// BinaryOp returns x op y, for any binary operator but comparisons and shifts.
// QUO divides exactly, even integers; QUO_ASSIGN stands for the division of Ints that truncates.
// It panics if op does not apply to the operands, or on division by zero.
func BinaryOp(x Value, op token.Token, y Value) Value {
	var result Value
	switch commonForm(x, y) {
	case formUnknown:
		result = unknown{}
	case formSmall:
		if result = smallOp(x.(small), op, y.(small)); result == nil {
			result = largeOp(asInt(x), op, asInt(y))
		}
	case formLarge:
		result = largeOp(asInt(x), op, asInt(y))
	case formFraction:
		if z, ok := fieldOp(new(big.Rat), asRat(x), op, asRat(y)); ok {
			result = fromRat(z)
		}
	case formRounded:
		if z, ok := fieldOp(newFloat(), asFloat(x), op, asFloat(y)); ok {
			result = fromFloat(z)
		}
	case formComplex:
		result = complexOp(Real(x), Imag(x), op, Real(y), Imag(y))
	case formBool:
		if op == token.LAND {
			result = x.(boolean) && y.(boolean)
		} else if op == token.LOR {
			result = x.(boolean) || y.(boolean)
		}
	case formText:
		if op == token.ADD {
			result = concatenate(x.(*text), y.(*text))
		}
	}
	if result == nil {
		panic(fmt.Sprintf("invalid binary operation %v %s %v", x, op, y))
	}
	return result
}

// smallOp returns nil if the result may not fit 64 bits.
func smallOp(a small, op token.Token, b small) Value {
	switch op {
	case token.ADD:
		if sum := a + b; (sum > a) == (b > 0) {
			return sum
		}
	case token.SUB:
		if difference := a - b; (difference < a) == (b > 0) {
			return difference
		}
	case token.MUL:
		if a.magnitude()|b.magnitude() < 1<<31 {
			return a * b
		}
	case token.QUO_ASSIGN:
		if b != -1 {
			return a / b
		}
	case token.REM:
		return a % b
	case token.AND:
		return a & b
	case token.OR:
		return a | b
	case token.XOR:
		return a ^ b
	case token.AND_NOT:
		return a &^ b
	}
	return nil
}

func largeOp(a *big.Int, op token.Token, b *big.Int) Value {
	z := new(big.Int)
	switch op {
	case token.QUO:
		return fromRat(new(big.Rat).SetFrac(a, b))
	case token.QUO_ASSIGN:
		return fromInt(z.Quo(a, b))
	case token.REM:
		return fromInt(z.Rem(a, b))
	case token.AND:
		return fromInt(z.And(a, b))
	case token.OR:
		return fromInt(z.Or(a, b))
	case token.XOR:
		return fromInt(z.Xor(a, b))
	case token.AND_NOT:
		return fromInt(z.AndNot(a, b))
	}
	if z, ok := fieldOp(z, a, op, b); ok {
		return fromInt(z)
	}
	return nil
}

// A field is a type of math/big with the four operations.
type field[T any] interface {
	Add(x, y T) T
	Sub(x, y T) T
	Mul(x, y T) T
	Quo(x, y T) T
}

func fieldOp[T field[T]](z, a T, op token.Token, b T) (T, bool) {
	switch op {
	case token.ADD:
		return z.Add(a, b), true
	case token.SUB:
		return z.Sub(a, b), true
	case token.MUL:
		return z.Mul(a, b), true
	case token.QUO:
		return z.Quo(a, b), true
	}
	return z, false
}

// complexOp returns (a+bi) op (c+di).
func complexOp(a, b Value, op token.Token, c, d Value) Value {
	products := func(p, q Value, join token.Token, r, s Value) Value {
		return BinaryOp(BinaryOp(p, token.MUL, q), join, BinaryOp(r, token.MUL, s))
	}
	switch op {
	case token.ADD, token.SUB:
		return fromParts(BinaryOp(a, op, c), BinaryOp(b, op, d))
	case token.MUL:
		return fromParts(products(a, c, token.SUB, b, d), products(b, c, token.ADD, a, d))
	case token.QUO:
		norm := products(c, c, token.ADD, d, d)
		return fromParts(BinaryOp(products(a, c, token.ADD, b, d), op, norm), BinaryOp(products(b, c, token.SUB, a, d), op, norm))
	}
	return nil
}

// Shift returns x << s or x >> s for an Int x, as op is SHL or SHR.
func Shift(x Value, op token.Token, s uint) Value {
	n, isSmall := x.(small)
	switch kind := x.Kind(); {
	case kind == Unknown:
		return x
	case kind == Int && op == token.SHR:
		if isSmall {
			return n >> s
		}
		return fromInt(new(big.Int).Rsh(asInt(x), s))
	case kind == Int && op == token.SHL:
		if isSmall && s < 64 && n<<s>>s == n {
			return n << s
		}
		return fromInt(new(big.Int).Lsh(asInt(x), s))
	}
	panic(fmt.Sprintf("invalid shift %v %s %d", x, op, s))
}

// Compare reports whether x op y holds. It is false if either is Unknown,
// and panics if op is not a comparison that applies to them.
func Compare(x Value, op token.Token, y Value) bool {
	order, ordered := 0, true
	switch commonForm(x, y) {
	case formUnknown:
		return false
	case formSmall:
		order = cmp.Compare(x.(small), y.(small))
	case formLarge:
		order = asInt(x).Cmp(asInt(y))
	case formFraction:
		order = asRat(x).Cmp(asRat(y))
	case formRounded:
		order = asFloat(x).Cmp(asFloat(y))
	case formText:
		order = cmp.Compare(StringVal(x), StringVal(y))
	case formBool:
		if ordered = false; x != y {
			order = 1
		}
	case formComplex:
		if ordered = false; Compare(Real(x), token.NEQ, Real(y)) || Compare(Imag(x), token.NEQ, Imag(y)) {
			order = 1
		}
	}
	switch {
	case op == token.EQL:
		return order == 0
	case op == token.NEQ:
		return order != 0
	case ordered && op == token.LSS:
		return order < 0
	case ordered && op == token.LEQ:
		return order <= 0
	case ordered && op == token.GTR:
		return order > 0
	case ordered && op == token.GEQ:
		return order >= 0
	}
	panic(fmt.Sprintf("invalid comparison %v %s %v", x, op, y))
}
