package strconv

import (
	"math"
	"math/rand"
	"testing"
)

func TestIntegers(t *testing.T) {
	for _, c := range []struct {
		text       string
		base, size int
		want       int64
		cause      error
	}{
		{"-9223372036854775808", 10, 64, math.MinInt64, nil}, {"9223372036854775808", 10, 64, math.MaxInt64, ErrRange},
		{"-129", 10, 8, -128, ErrRange}, {"0x_fF", 0, 0, 255, nil}, {"0_17", 0, 0, 15, nil}, {"+zz", 36, 0, 1295, nil},
		{"1_0", 10, 0, 0, ErrSyntax}, {"1__0", 0, 0, 0, ErrSyntax}, {"0x", 0, 0, 0, ErrSyntax}, {"-", 10, 0, 0, ErrSyntax},
	} {
		if got, cause := parseSigned(c.text, c.base, c.size); got != c.want || cause != c.cause {
			t.Errorf("%q: %d, %v", c.text, got, cause)
		}
	}
	if _, err := Atoi("1x"); err.Error() != `strconv.Atoi: parsing "1x": invalid syntax` {
		t.Error(err)
	}
	random := rand.New(rand.NewSource(1))
	for range 5000 {
		n, base := int64(random.Uint64())>>random.Intn(64), 2+random.Intn(35)
		if back, err := ParseInt(FormatInt(n, base), base, 64); back != n || err != nil {
			t.Fatalf("%d in base %d: %d, %v", n, base, back, err)
		}
	}
}

func TestFormatFloat(t *testing.T) {
	for _, c := range []struct {
		x         float64
		verb      byte
		precision int
		want      string
	}{
		{0.3, 'g', -1, "0.3"}, {1e23, 'g', -1, "1e+23"}, {5e-324, 'g', -1, "5e-324"}, {100000, 'g', -1, "100000"},
		{math.MaxFloat64, 'e', -1, "1.7976931348623157e+308"}, {2.5, 'f', 0, "2"}, {0.375, 'f', 2, "0.38"},
		{9.996, 'e', 2, "1.00e+01"}, {1e-9, 'f', 3, "0.000"}, {0.1, 'f', 20, "0.10000000000000000555"}, {1234.5, 'G', 2, "1.2E+03"},
		{0, 'e', 1, "0.0e+00"}, {3, 'x', -1, "0x1.8p+01"}, {1, 'b', 0, "4503599627370496p-52"}, {math.Inf(-1), 'f', 1, "-Inf"},
	} {
		if got := FormatFloat(c.x, c.verb, c.precision, 64); got != c.want {
			t.Errorf("got %s, want %s", got, c.want)
		}
	}
}

func TestParseFloat(t *testing.T) {
	for text, want := range map[string]float64{
		"1_0.5e-1": 1.05, "0x1.8p1": 3, "1e-400": 0, "2.4703282292062328e-324": 5e-324, "-INFINITY": math.Inf(-1),
		"9007199254740993": 1 << 53, "9007199254740993.00000000000000000001": 1<<53 + 2,
	} {
		if got, err := ParseFloat(text, 64); got != want || err != nil {
			t.Errorf("%s: %v, %v", text, got, err)
		}
	}
	for _, text := range []string{"", ".", "1e", "0x1", "1_.0", "+nan", "1e309", "1 "} {
		if _, err := ParseFloat(text, 64); err == nil {
			t.Errorf("accepted %q", text)
		}
	}
	if got, err := ParseComplex("(1-2.5i)", 128); got != 1-2.5i || err != nil {
		t.Errorf("%v, %v", got, err)
	}
}

// This covers every entry of the table of powers.
func TestScalerIsExact(t *testing.T) {
	random := rand.New(rand.NewSource(2))
	for power := minPower; power <= -minPower; power++ {
		for range 8 {
			x, shift := random.Uint64()|1<<63, -3-log2OfPow10(power)
			if fast, exact := newScaler(power).scale(x, shift), newNatural(nil, x).scale(shift, power); fast != exact {
				t.Fatalf("%d times 1e%d: %d, want %d", x, power, fast, exact)
			}
		}
	}
}

func TestFloatsRoundTrip(t *testing.T) {
	random := rand.New(rand.NewSource(3))
	for i := range 20000 {
		x, size := math.Float64frombits(random.Uint64()), 64
		if i%2 == 0 {
			x, size = float64(math.Float32frombits(random.Uint32())), 32
		}
		for _, precision := range []int{-1, 16, 30} {
			text := FormatFloat(x, 'e', precision, size)
			if back, _ := ParseFloat(text, size); back != x && !math.IsNaN(x) {
				t.Fatalf("%x came back from %s as %x", x, text, back)
			}
		}
	}
}

func TestQuoting(t *testing.T) {
	for value, literal := range map[string]string{
		"": `""`, "a\"'\\\n\x00\x7f": `"a\"'\\\n\x00\x7f"`, "é\xff\u00a0\U0010FFFF": `"é\xff\u00a0\U0010ffff"`,
	} {
		if back, err := Unquote(literal); Quote(value) != literal || back != value || err != nil {
			t.Errorf("%s: quoted %s, unquoted %q, %v", literal, Quote(value), back, err)
		}
	}
	for _, bad := range []string{`"`, `'ab'`, `"\'"`, `"\400"`, `"\ud800"`, "\"\n\"", `"a"b`} {
		if _, err := Unquote(bad); err != ErrSyntax {
			t.Errorf("accepted %s", bad)
		}
	}
}
