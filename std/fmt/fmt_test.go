package fmt_test

import (
	"errors"
	"fmt"
	"io"
	"math"
	"math/rand/v2"
	"strings"
	"testing"
)

type planet struct {
	Name  string
	moons []int
	Next  *planet
}

type degrees float64

func (d degrees) String() string { return fmt.Sprintf("%.1f°", float64(d)) }

type faulty struct{ cause any }

func (f *faulty) String() string { panic(f.cause) }

type echo struct{}

func (echo) Format(s fmt.State, verb rune) { io.WriteString(s, fmt.FormatString(s, verb)) }

func TestSprintf(t *testing.T) {
	mars := planet{Name: "Mars", moons: []int{1, 2}}
	for _, test := range []struct {
		format   string
		operands []any
		want     string
	}{
		{"%d|%5d|%-5d|%05d|%+.3d", []any{1, 2, 3, -4, 5}, "1|    2|3    |-0004|+005"},
		{"%#x %#o %O %#b %X", []any{255, 8, 8, 5, 255}, "0xff 010 0o10 0b101 FF"},
		{"%c %q %+q %#U", []any{'é', 'é', 'é', 'é'}, `é 'é' '\u00e9' U+00E9 'é'`},
		{"%v %.2f %08.2f %#g %e", []any{1e21, 1.005, -3.5, 2.0, 1.5}, "1e+21 1.00 -0003.50 2.00000 1.500000e+00"},
		{"%06v|% v|%v", []any{math.Inf(1), math.NaN(), 1 - 2i}, "  +Inf| NaN|(1-2i)"},
		{"%4.2s|%q|%#q|% x", []any{"äöü", "a\n", "a", "hi"}, "  äö|\"a\\n\"|`a`|68 69"},
		{"%v %s %#v", []any{[]byte("a"), [1]byte{'b'}, []byte{1}}, "[97] b []byte{0x1}"},
		{"%v %+[1]v", []any{&mars}, "&{Mars [1 2] <nil>} &{Name:Mars moons:[1 2] Next:<nil>}"},
		{"%#v", []any{mars}, `fmt_test.planet{Name:"Mars", moons:[]int{1, 2}, Next:(*fmt_test.planet)(nil)}`},
		{"%v %[1]T", []any{map[int]degrees{2: 1, -1: 0}}, "map[-1:0.0° 2:1.0°] map[int]fmt_test.degrees"},
		{"%*.*f|%+-8.3z", []any{-6, 1, 2.25, echo{}}, "2.2   |%+-8.3z"},
		{"%d %s", []any{"x"}, "%!d(string=x) %!s(MISSING)"},
		{"%[3]d %", []any{1}, "%!d(BADINDEX) %!(NOVERB)"},
		{"", []any{1, nil}, "%!(EXTRA int=1, <nil>)"},
		{"%v %v", []any{&faulty{"no"}, (*faulty)(nil)}, "%!v(PANIC=String method: no) <nil>"},
	} {
		if got := fmt.Sprintf(test.format, test.operands...); got != test.want {
			t.Errorf("%q: got %q, want %q", test.format, got, test.want)
		}
	}
	if got := fmt.Sprint(1, 2, "a", "b", 3) + fmt.Sprintln("c", 4); got != "1 2ab3c 4\n" {
		t.Errorf("spacing: got %q", got)
	}
}

func TestErrorfWraps(t *testing.T) {
	first, second := errors.New("first"), errors.New("second")
	if err := fmt.Errorf("a %w", first); errors.Unwrap(err) != first || err.Error() != "a first" {
		t.Errorf("one cause: %v", err)
	}
	causes := fmt.Errorf("%[2]w %[1]w", first, second).(interface{ Unwrap() []error }).Unwrap()
	if len(causes) != 2 || causes[0] != first || causes[1] != second {
		t.Errorf("two causes: %v", causes)
	}
}

func TestScanErrors(t *testing.T) {
	for _, test := range []struct{ input, format, want string }{
		{"300", "%d", "integer overflow on token 300"},
		{"x", "%d", "expected integer"},
		{"", "%d", "EOF"},
		{"1;", "%d,", "input does not match format"},
		{"\n1", "%d", "unexpected newline"},
		{"1", "%s", "bad verb '%s' for integer"},
	} {
		if _, err := fmt.Sscanf(test.input, test.format, new(int8)); err == nil || err.Error() != test.want {
			t.Errorf("%q as %q: got %v, want %s", test.input, test.format, err, test.want)
		}
	}
}

func TestScanReadsWhatWasPrinted(t *testing.T) {
	type record struct {
		n    int64
		u    uint32
		f    float64
		c    complex128
		text string
		flag bool
	}
	random := rand.New(rand.NewPCG(1, 2))
	const format = "%d %x %g %v %q %t\n"
	for range 500 {
		want := record{
			int64(random.Uint64()), random.Uint32(), random.NormFloat64() * 1e10, complex(random.Float64(), random.NormFloat64()),
			string([]rune{' ', random.Int32N(0x3000)}), random.IntN(2) == 0,
		}
		line := fmt.Sprintf(format, want.n, want.u, want.f, want.c, want.text, want.flag)
		var got record
		plain := struct{ io.Reader }{strings.NewReader(line)}
		if _, err := fmt.Fscanf(plain, format, &got.n, &got.u, &got.f, &got.c, &got.text, &got.flag); err != nil || got != want {
			t.Fatalf("%q: got %v, %v", line, got, err)
		}
	}
}

func ExamplePrintf() {
	fmt.Printf("%-6s %6.2f %v\n", "tea", 3.5, []int{1, 2})
	// Output: tea      3.50 [1 2]
}

func ExampleSscanf() {
	var width, height int
	fmt.Sscanf("640x480", "%dx%d", &width, &height)
	fmt.Println(width * height)
	// Output: 307200
}
