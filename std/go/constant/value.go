// Package constant does the arithmetic of Go's untyped constants.
//
// Integers are exact. Other numbers are exact fractions while numerator and denominator stay
// under 4096 bits, and binary floating-point numbers with 512 bits of precision beyond that.
// An Unknown value stands in after an error, and makes the result of any operation Unknown too.
package constant

import (
	"fmt"
	"math"
	"math/big"
	"strconv"
	"strings"
	"sync"
	"unicode/utf8"
)

// A Kind is the class of a [Value].
type Kind int

// The kinds of values.
const (
	Unknown Kind = iota
	Bool
	String
	Int
	Float
	Complex
)

// String returns the name of the kind's constant.
func (k Kind) String() string {
	if k < Unknown || k > Complex {
		return "Kind(" + strconv.Itoa(int(k)) + ")"
	}
	return [...]string{"Unknown", "Bool", "String", "Int", "Float", "Complex"}[k]
}

// A Value is a constant. It never changes, and may be shared between goroutines.
type Value interface {
	// Kind returns the class of the value.
	Kind() Kind
	// String returns a short form for messages: numbers may be rounded, and strings cut off.
	String() string
	// ExactString returns a form that loses nothing. Strings are quoted.
	ExactString() string

	form() form
}

// A form is a representation. Each numeric form can stand for the values of those before it.
type form int

const (
	formUnknown form = iota
	formBool
	formText
	formSmall
	formLarge
	formFraction
	formRounded
	formComplex
)

const (
	precision    = 512  // bits in a rounded number
	fractionBits = 4096 // a fraction's numerator and denominator are shorter than this
)

type unknown struct{}

func (unknown) form() form          { return formUnknown }
func (unknown) Kind() Kind          { return Unknown }
func (unknown) String() string      { return "unknown" }
func (unknown) ExactString() string { return "unknown" }

type boolean bool

func (boolean) form() form            { return formBool }
func (boolean) Kind() Kind            { return Bool }
func (b boolean) String() string      { return strconv.FormatBool(bool(b)) }
func (b boolean) ExactString() string { return b.String() }

// small holds every integer that fits it.
type small int64

func (small) form() form            { return formSmall }
func (small) Kind() Kind            { return Int }
func (n small) String() string      { return strconv.FormatInt(int64(n), 10) }
func (n small) ExactString() string { return n.String() }

type large struct{ n *big.Int }

func (large) form() form            { return formLarge }
func (large) Kind() Kind            { return Int }
func (l large) String() string      { return l.n.String() }
func (l large) ExactString() string { return l.n.String() }

type fraction struct{ r *big.Rat }

func (fraction) form() form            { return formFraction }
func (fraction) Kind() Kind            { return Float }
func (f fraction) String() string      { return rounded{asFloat(f)}.String() }
func (f fraction) ExactString() string { return f.r.RatString() }

// A rounded number is finite, and not negative zero.
type rounded struct{ f *big.Float }

func (rounded) form() form            { return formRounded }
func (rounded) Kind() Kind            { return Float }
func (r rounded) ExactString() string { return r.f.Text('p', 0) }

func (r rounded) String() string {
	x, _ := r.f.Float64()
	if math.IsInf(x, 0) || x == 0 && r.f.Sign() != 0 {
		return r.scientific()
	}
	short := strconv.FormatFloat(x, 'g', 6, 64)
	if !r.f.IsInt() && !strings.Contains(short, ".") {
		return strconv.FormatFloat(x, 'g', -1, 64) // the short form would pass for an integer
	}
	return short
}

// scientific approximates a number beyond float64 through its logarithm: exact conversion could take hours.
func (r rounded) scientific() string {
	var mantissa big.Float
	exponent := float64(r.f.MantExp(&mantissa)) * (math.Ln2 / math.Ln10)
	power := math.Floor(exponent)
	lead, _ := mantissa.Float64()
	digits, shift, _ := strings.Cut(strconv.FormatFloat(lead*math.Pow(10, exponent-power), 'e', 5, 64), "e")
	carry, _ := strconv.Atoi(shift)
	return fmt.Sprintf("%se%+d", strings.TrimSuffix(strings.TrimRight(digits, "0"), "."), int(power)+carry)
}

// The parts of a pair are known real numbers.
type pair struct{ re, im Value }

func (pair) form() form       { return formComplex }
func (pair) Kind() Kind       { return Complex }
func (p pair) String() string { return "(" + p.re.String() + " + " + p.im.String() + "i)" }
func (p pair) ExactString() string {
	return "(" + p.re.ExactString() + " + " + p.im.ExactString() + "i)"
}

// A text is a string, or a concatenation not yet carried out: a long chain of + then costs linear time.
type text struct {
	lock        sync.Mutex
	length      int
	flat        string
	left, right *text // nil once flat is set
}

// maxTextLength bounds a concatenation, since each of a few lines can double it.
const maxTextLength = 1 << 28

func concatenate(left, right *text) Value {
	if left.length > maxTextLength-right.length {
		return unknown{}
	}
	return &text{length: left.length + right.length, left: left, right: right}
}

func (*text) form() form            { return formText }
func (*text) Kind() Kind            { return String }
func (t *text) ExactString() string { return strconv.Quote(t.value()) }

func (t *text) String() string {
	const width = 72
	quoted := t.ExactString()
	if utf8.RuneCountInString(quoted) <= width {
		return quoted
	}
	end := 0
	for range width - len("...") {
		_, size := utf8.DecodeRuneInString(quoted[end:])
		end += size
	}
	return quoted[:end] + "..."
}

func (t *text) parts() (flat string, left, right *text) {
	t.lock.Lock()
	flat, left, right = t.flat, t.left, t.right
	t.lock.Unlock()
	return flat, left, right
}

func (t *text) value() string {
	flat, left, right := t.parts()
	if left == nil {
		return flat
	}
	var whole strings.Builder
	for todo := []*text{right, left}; len(todo) > 0; {
		flat, left, right = todo[len(todo)-1].parts()
		todo = todo[:len(todo)-1]
		if left != nil {
			todo = append(todo, right, left)
		}
		whole.WriteString(flat)
	}
	t.lock.Lock()
	t.flat, t.left, t.right = whole.String(), nil, nil
	t.lock.Unlock()
	return whole.String()
}

// fromInt, fromRat and fromFloat choose the form for a result, which they keep.

func fromInt(n *big.Int) Value {
	if n.IsInt64() {
		return small(n.Int64())
	}
	return large{n}
}

func fromRat(r *big.Rat) Value {
	if r.Num().BitLen() < fractionBits && r.Denom().BitLen() < fractionBits {
		return fraction{r}
	}
	return rounded{newFloat().SetRat(r)}
}

func fromFloat(f *big.Float) Value {
	switch {
	case f.IsInf():
		return unknown{}
	case f.Sign() == 0:
		return rounded{newFloat()}
	}
	return rounded{f}
}

func fromParts(re, im Value) Value {
	if re.form() == formUnknown || im.form() == formUnknown {
		return unknown{}
	}
	return pair{re, im}
}

func newFloat() *big.Float { return new(big.Float).SetPrec(precision) }

// isModerate reports whether the exponent of f is small enough for a fraction.
func isModerate(f *big.Float) bool {
	exponent := f.MantExp(nil)
	return !f.IsInf() && -fractionBits < exponent && exponent < fractionBits
}

// asInt, asRat and asFloat widen a value of an earlier form. The result must not be changed.

func asInt(x Value) *big.Int {
	switch x := x.(type) {
	case small:
		return big.NewInt(int64(x))
	case large:
		return x.n
	}
	panic(wrongKind(x, "an Int"))
}

func asRat(x Value) *big.Rat {
	if x, ok := x.(fraction); ok {
		return x.r
	}
	return new(big.Rat).SetInt(asInt(x))
}

func asFloat(x Value) *big.Float {
	switch x := x.(type) {
	case rounded:
		return x.f
	case fraction:
		return newFloat().SetRat(x.r)
	}
	return newFloat().SetInt(asInt(x))
}

func wrongKind(x Value, want string) string { return fmt.Sprintf("%v not %s", x, want) }

// requireUnknown panics unless x, which is not of the kind wanted, is Unknown.
func requireUnknown(x Value, want string) {
	if _, ok := x.(unknown); !ok {
		panic(wrongKind(x, want))
	}
}
