package time

import "errors"

// A Duration is a span of time in nanoseconds. It reaches about 292 years either way.
type Duration int64

// The units. There is none for a day, since days differ in length.
const (
	Nanosecond  Duration = 1
	Microsecond Duration = 1e3
	Millisecond Duration = 1e6
	Second      Duration = 1e9
	Minute      Duration = 60e9
	Hour        Duration = 3600e9
)

// Nanoseconds returns d as an integer.
func (d Duration) Nanoseconds() int64 { return int64(d) }

// Microseconds returns the whole microseconds in d.
func (d Duration) Microseconds() int64 { return int64(d / Microsecond) }

// Milliseconds returns the whole milliseconds in d.
func (d Duration) Milliseconds() int64 { return int64(d / Millisecond) }

// in converts the whole units apart, since a float64 cannot hold every Duration.
func (d Duration) in(unit Duration) float64 { return float64(d/unit) + float64(d%unit)/float64(unit) }

// Seconds returns d in seconds.
func (d Duration) Seconds() float64 { return d.in(Second) }

// Minutes returns d in minutes.
func (d Duration) Minutes() float64 { return d.in(Minute) }

// Hours returns d in hours.
func (d Duration) Hours() float64 { return d.in(Hour) }

// Abs returns the magnitude of d. That of the most negative Duration is one nanosecond short.
func (d Duration) Abs() Duration { return max(d, Duration(subClamped(0, int64(d)))) }

// Truncate rounds d toward zero to a multiple of m. If m is not positive, it returns d.
func (d Duration) Truncate(m Duration) Duration {
	if m > 0 {
		d -= d % m
	}
	return d
}

// Round rounds d to the nearest multiple of m, a tie away from zero, and stops at the
// ends of the range. If m is not positive, it returns d.
func (d Duration) Round(m Duration) Duration {
	inner := d.Truncate(m)
	if dropped := (d - inner).Abs(); m <= 0 || dropped < m-dropped {
		return inner
	}
	if d < 0 {
		m = -m
	}
	outer, _ := addClamped(int64(inner), int64(m))
	return Duration(outer)
}

// String formats d like "72h3m0.5s", without leading units that are zero. Below a
// second it uses the largest of ms, µs and ns that fits, and zero is "0s".
func (d Duration) String() string {
	var space [32]byte
	return string(d.appendText(space[:0]))
}

func (d Duration) appendText(b []byte) []byte {
	n := uint64(d)
	if d < 0 {
		b, n = append(b, '-'), -n
	}
	unit, name := uint64(Second), "s"
	switch {
	case n >= uint64(Minute):
		minutes := n / uint64(Minute)
		if minutes >= 60 {
			b = append(appendPadded(b, minutes/60, 0), 'h')
		}
		b, n = append(appendPadded(b, minutes%60, 0), 'm'), n%uint64(Minute)
	case n >= uint64(Second) || n == 0:
	case n >= uint64(Millisecond):
		unit, name = uint64(Millisecond), "ms"
	case n >= uint64(Microsecond):
		unit, name = uint64(Microsecond), "µs"
	default:
		unit, name = uint64(Nanosecond), "ns"
	}
	b = appendPadded(b, n/unit, 0)
	return append(appendFraction(b, int(n%unit*(1e9/unit)), ".999999999"), name...)
}

func unitNamed(name string) Duration {
	switch name {
	case "h":
		return Hour
	case "m":
		return Minute
	case "s":
		return Second
	case "ms":
		return Millisecond
	case "us", "\u00b5s", "\u03bcs": // the micro sign, and the Greek letter
		return Microsecond
	case "ns":
		return Nanosecond
	}
	return 0
}

// ParseDuration reads an optional sign and then decimal numbers, each with a unit:
// "300ms", "-1.5h", "2h45m". The units are ns, us or µs, ms, s, m and h.
func ParseDuration(s string) (Duration, error) {
	fail := func(problem string) (Duration, error) { return 0, errors.New("time: " + problem + " " + quote(s)) }
	const invalid = "invalid duration"

	text := cursor(s)
	negative := text.accept("-")
	limit := uint64(1 << 63)
	if !negative {
		text.accept("+")
	}
	if text == "0" {
		return 0, nil
	}
	total := uint64(0)
	for more := true; more; more = text != "" {
		wholeDigits, fractionDigits := text.while(isDigit), ""
		if text.accept(".") {
			fractionDigits = text.while(isDigit)
		}
		whole, used := leadingNumber(wholeDigits)
		if wholeDigits == "" && fractionDigits == "" || used < len(wholeDigits) {
			return fail(invalid)
		}
		name := text.while(func(c byte) bool { return c != '.' && !isDigit(c) })
		unit := uint64(unitNamed(name))
		switch {
		case name == "":
			return fail("missing unit in duration")
		case unit == 0:
			return fail("unknown unit " + quote(name) + " in duration")
		case whole > limit/unit:
			return fail(invalid)
		}
		part := whole*unit + fractionOf(unit, fractionDigits)
		if part > limit-total {
			return fail(invalid)
		}
		total += part
	}
	if negative {
		return -Duration(total), nil
	}
	if total == limit {
		return fail(invalid)
	}
	return Duration(total), nil
}

// leadingNumber returns the value of as many of the digits as stay within 1<<63.
func leadingNumber(digits string) (n uint64, used int) {
	for ; used < len(digits) && n <= 1<<63/10; used++ {
		next := 10*n + uint64(digits[used]-'0')
		if next > 1<<63 {
			break
		}
		n = next
	}
	return n, used
}

// fractionOf returns unit times the digits after a decimal point, rounded as float64 arithmetic does.
func fractionOf(unit uint64, digits string) uint64 {
	n, used := leadingNumber(digits)
	scale := 1.0
	for range used {
		scale *= 10
	}
	return uint64(float64(n) * (float64(unit) / scale))
}
