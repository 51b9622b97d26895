package oracle

import (
	"fmt"
	refbig "math/big"
	"math/rand"
	"reflect"
	"strings"
	"testing"

	"tsgo/std/math/big"
)

// A twin is one value in our representation and in the reference's.
type twin struct{ ours, theirs any }

func same(x any) twin { return twin{x, x} }

// randomDigits favours long runs of zeros and ones, which exercise carries.
func randomDigits(random *rand.Rand, limit int) string {
	digits := "0"
	for length := random.Intn(1 + random.Intn(limit)); len(digits) <= length; {
		if random.Intn(3) == 0 {
			digits += strings.Repeat("0f"[random.Intn(2):][:1], random.Intn(40))
		} else {
			digits += fmt.Sprintf("%x", random.Uint32()>>random.Intn(32))
		}
	}
	return digits
}

func randomValue(random *rand.Rand, typ reflect.Type, limit int) twin {
	text := "+-"[random.Intn(2):][:1] + "0x" + randomDigits(random, limit)
	switch typ {
	case reflect.TypeFor[*big.Int]():
		ours, _ := new(big.Int).SetString(text, 0)
		theirs, _ := new(refbig.Int).SetString(text, 0)
		return twin{ours, theirs}
	case reflect.TypeFor[*big.Rat]():
		text += "/0x" + randomDigits(random, limit) + "6"
		ours, _ := new(big.Rat).SetString(text)
		theirs, _ := new(refbig.Rat).SetString(text)
		return twin{ours, theirs}
	case reflect.TypeFor[*big.Float]():
		if text += fmt.Sprint("p", random.Intn(2400)>>random.Intn(8)-100); random.Intn(30) == 0 {
			text = text[:1] + "Inf"
		}
		precision, mode := uint(1+random.Intn(4*limit)), random.Intn(6)
		ours, _, _ := big.ParseFloat(text, 0, precision, big.RoundingMode(mode))
		theirs, _, _ := refbig.ParseFloat(text, 0, precision, refbig.RoundingMode(mode))
		return twin{ours, theirs}
	case reflect.TypeFor[big.RoundingMode]():
		return twin{big.ToZero, refbig.ToZero}
	case reflect.TypeFor[byte]():
		return same("eEfgGxbp"[random.Intn(8)])
	case reflect.TypeFor[[]byte]():
		return same([]byte(text[3:]))
	case reflect.TypeFor[string]():
		pieces := strings.Split("0 0x 0b 1 7 25 9 _ . e p - / a 10", " ")
		for text = ""; random.Intn(5) != 0 && len(text) < 6; {
			text += pieces[random.Intn(len(pieces))]
		}
		return same(text)
	case reflect.TypeFor[float64]():
		return same(random.NormFloat64())
	case reflect.TypeFor[bool]():
		return same(random.Intn(2) == 0)
	}
	if number := reflect.ValueOf(random.Intn(70) >> random.Intn(7)); number.CanConvert(typ) {
		return same(number.Convert(typ).Interface())
	}
	return twin{}
}

// outcome calls a method and describes its results and what became of its operands.
func outcome(name string, operands []any) (description string) {
	defer func() {
		if recover() != nil {
			description = "refused"
		}
	}()
	var arguments []reflect.Value
	for _, operand := range operands {
		arguments = append(arguments, reflect.ValueOf(operand))
	}
	for _, value := range append(arguments[0].MethodByName(name).Call(arguments[1:]), arguments...) {
		if value.Kind() == reflect.Pointer && value.IsNil() {
			return "refused"
		}
		switch x := value.Interface().(type) {
		case error:
			return "refused"
		case interface{ Text(byte, int) string }:
			description += fmt.Sprint(x.Text('p', 0), value.MethodByName("Prec").Call(nil)[0], value.MethodByName("Acc").Call(nil)[0])
		default:
			description += fmt.Sprint(x)
		}
		description += "; "
	}
	return description
}

// Every method gets random operands, of which some are one and the same.
func TestBigMethods(t *testing.T) {
	skipped := map[string]bool{
		"Int.ModSqrt":     true, // needs a prime
		"Int.FillBytes":   true, // writes to its argument
		"Float.Sqrt":      true, // the reference does not always round correctly
		"Float.GobEncode": true, // its padding depends on the value's history
	}
	random := rand.New(rand.NewSource(1))
	for _, typ := range []reflect.Type{reflect.TypeFor[*big.Int](), reflect.TypeFor[*big.Rat](), reflect.TypeFor[*big.Float]()} {
		for method := range typ.Methods() {
			name := typ.Elem().Name() + "." + method.Name
			for round := 0; round < 8000 / *every && !skipped[name]; round++ {
				limit := []int{3, 20, 60, 400, 8000}[round%5]
				if name == "Int.Exp" || name == "Int.ProbablyPrime" || typ.Elem().Name() != "Int" {
					limit = min(limit, 100)
				}
				if !compareMethod(t, random, name, method, limit) {
					break
				}
			}
		}
	}
}

// cannotCompare picks out a result that could be huge, and those that the reference gets wrong.
func cannotCompare(name string, operands []any) bool {
	sign := func(i int) int { return operands[i].(interface{ Sign() int }).Sign() }
	switch name {
	case "Int.Exp": // it applies the sign of an inverted base twice
		return sign(3) == 0 || sign(1) < 0 && sign(2) < 0
	case "Float.Sub": // it rounds 0-y in the direction for y
		return sign(1) == 0
	case "Float.Uint64": // it calls short fractions exact
		return !operands[0].(*big.Float).IsInt()
	}
	return false
}

func compareMethod(t *testing.T, random *rand.Rand, name string, method reflect.Method, limit int) bool {
	var ours, theirs []any
	for typ := range method.Type.Ins() {
		value := randomValue(random, typ, limit)
		isOutput := name == "Int.GCD" && len(ours) < 3 || strings.HasSuffix(name, "Rem") && len(ours) == 3 || name == "Int.DivMod" && len(ours) == 3
		if earlier := random.Intn(6); earlier < len(ours) && reflect.TypeOf(ours[earlier]) == typ && !isOutput {
			value = twin{ours[earlier], theirs[earlier]}
		}
		if value.ours == nil {
			return false
		}
		ours, theirs = append(ours, value.ours), append(theirs, value.theirs)
	}
	if cannotCompare(name, ours) {
		return true
	}
	before := fmt.Sprint(theirs)
	got, want := outcome(method.Name, ours), outcome(method.Name, theirs)
	if name == "Int.GCD" {
		want = strings.ReplaceAll(want, " -0;", " 0;") // the reference can leave a negative zero
	}
	if got != want {
		t.Errorf("%s%.300s\n got %.300s\nwant %.300s", name, before, got, want)
	}
	return got == want
}

func TestBigFormats(t *testing.T) {
	random := rand.New(rand.NewSource(1))
	for range 5000 {
		format := "%"
		for _, part := range []string{"+", "-", " ", "#", "0", "12", ".3"} {
			format += strings.Repeat(part, random.Intn(2))
		}
		format += string("bdoOxXeEfFgGv"[random.Intn(13)])
		for _, typ := range []reflect.Type{reflect.TypeFor[*big.Int](), reflect.TypeFor[*big.Float]()} {
			x := randomValue(random, typ, 20)
			if got, want := fmt.Sprintf(format, x.ours), fmt.Sprintf(format, x.theirs); got != want {
				t.Fatalf("%s of %b gives %q, want %q", format, x.theirs, got, want)
			}
		}
	}
}
