//go:build !bootstrap

package big

import (
	"errors"
	"fmt"
	"io"
	"strings"
)

// signFor returns the sign that the flags of s ask for.
func signFor(s fmt.State, negative bool) string {
	switch {
	case negative:
		return "-"
	case s.Flag('+'):
		return "+"
	case s.Flag(' '):
		return " "
	}
	return ""
}

// writePadded writes head and body in the width of s, with zeros between them or spaces around.
func writePadded(s fmt.State, head, body string, zeros bool) {
	width, _ := s.Width()
	missing := max(width-len(head)-len(body), 0)
	switch {
	case zeros:
		body = strings.Repeat("0", missing) + body
	case s.Flag('-'):
		body += strings.Repeat(" ", missing)
	default:
		head = strings.Repeat(" ", missing) + head
	}
	io.WriteString(s, head+body)
}

// verbBase returns the base and the prefix for an integer verb, or 0 for another.
func verbBase(verb rune) (base int, prefix string) {
	switch verb {
	case 'd', 's', 'v':
		return 10, ""
	case 'x', 'X':
		return 16, "0" + string(verb)
	case 'o':
		return 8, "0"
	case 'O':
		return 8, "0o"
	case 'b':
		return 2, "0b"
	}
	return 0, ""
}

// Format implements [fmt.Formatter] for the verbs b, o, O, d, x, X, s and v, with the flags of integers.
func (x *Int) Format(s fmt.State, ch rune) {
	base, prefix := verbBase(ch)
	switch {
	case base == 0:
		io.WriteString(s, "%!"+string(ch)+"(big.Int="+x.String()+")")
		return
	case x == nil:
		io.WriteString(s, x.String())
		return
	case !s.Flag('#') && ch != 'O':
		prefix = ""
	}
	digits := string(x.abs.appendText(nil, base))
	if ch == 'X' {
		digits = strings.ToUpper(digits)
	}
	least, hasPrecision := s.Precision()
	if hasPrecision && least == 0 && digits == "0" {
		return
	}
	if hasPrecision {
		digits = strings.Repeat("0", max(least-len(digits), 0)) + digits
	}
	writePadded(s, signFor(s, x.neg)+prefix, digits, s.Flag('0') && !s.Flag('-') && !hasPrecision)
}

// Format implements [fmt.Formatter] for the formats of [Float.Text], with the flags of floats.
// The verb F is f, and v is g.
func (x *Float) Format(s fmt.State, format rune) {
	prec := 6
	switch format {
	case 'F':
		format = 'f'
	case 'v':
		format, prec = 'g', -1
	case 'g', 'G':
		prec = -1
	case 'e', 'E', 'f', 'x', 'b', 'p':
	default:
		io.WriteString(s, "%!"+string(format)+"(*big.Float="+x.String()+")")
		return
	}
	if given, ok := s.Precision(); ok {
		prec = given
	}
	sign := signFor(s, x.neg)
	if x.class == infinite && !x.neg {
		if sign = "+"; s.Flag(' ') {
			sign = " "
		}
	}
	writePadded(s, sign, strings.TrimLeft(x.Text(byte(format), prec), "+-"), s.Flag('0') && x.class != infinite)
}

// Scan implements [fmt.Scanner] for the verbs b, o, d, x and X, and for s and v, which go by the prefix.
func (z *Int) Scan(s fmt.ScanState, ch rune) error {
	s.SkipSpace()
	base, _ := verbBase(ch)
	if base == 0 || ch == 'O' {
		return errors.New("Int.Scan: invalid verb")
	}
	if ch == 's' || ch == 'v' {
		base = 0
	}
	l := lexer{stream: s}
	z.read(&l, base)
	return l.err
}

// Scan implements [fmt.Scanner] for any verb. It reads what [Float.SetString] does, except infinities.
func (z *Float) Scan(s fmt.ScanState, ch rune) error {
	s.SkipSpace()
	l := lexer{stream: s}
	z.read(&l, 0)
	return l.err
}

// Scan implements [fmt.Scanner] for the verbs e, E, f, F, g, G and v, which all read a fraction or a decimal number.
func (z *Rat) Scan(s fmt.ScanState, ch rune) error {
	text, err := s.Token(true, func(r rune) bool { return strings.ContainsRune("0123456789+-./eE", r) })
	switch {
	case err != nil:
		return err
	case !strings.ContainsRune("eEfFgGv", ch):
		return errors.New("Rat.Scan: invalid verb")
	case z.UnmarshalText(text) != nil:
		return errors.New("Rat.Scan: invalid syntax")
	}
	return nil
}
