package fmt

import (
	"io"
	"math"
	"reflect"
	"strconv"
	"unicode/utf8"
)

const (
	decimalDigits = "0123456789"
	hexDigits     = "0123456789abcdefABCDEF"
	floatVerbs    = "beEfFgGv"
)

// operand scans one value and stores it through a pointer.
func (s *scanner) operand(operand any, verb rune) {
	s.token = s.token[:0]
	if custom, ok := operand.(Scanner); ok {
		err := custom.Scan(s, verb)
		if err == io.EOF {
			err = io.ErrUnexpectedEOF
		}
		check(err)
		return
	}
	pointer := reflect.ValueOf(operand)
	if pointer.Kind() != reflect.Pointer {
		fail("type not a pointer: " + pointer.Type().String())
	}
	switch v := pointer.Elem(); {
	case v.CanInt():
		v.SetInt(s.signed(verb, v.Type().Bits()))
	case v.CanUint():
		v.SetUint(s.unsigned(verb, v.Type().Bits()))
	case v.Kind() == reflect.String:
		v.SetString(s.text(verb))
	case v.Kind() == reflect.Slice && v.Type().Elem().Kind() == reflect.Uint8:
		v.SetBytes([]byte(s.text(verb)))
	case v.Kind() == reflect.Bool:
		v.SetBool(s.boolean(verb))
	case v.CanFloat():
		s.begin(verb, floatVerbs, v.Kind().String())
		v.SetFloat(s.float(v.Type().Bits()))
	case v.CanComplex():
		s.begin(verb, floatVerbs, "complex")
		v.SetComplex(s.complex(v.Type().Bits() / 2))
	default:
		fail("can't scan type: " + pointer.Type().String())
	}
}

// begin moves to the start of a value and checks that the verb suits it.
func (s *scanner) begin(verb rune, allowed, what string) {
	s.SkipSpace()
	s.needInput()
	if !isOneOf(verb, allowed) {
		fail("bad verb '%" + string(verb) + "' for " + what)
	}
}

// boolean accepts 1, t and true in any case. Whatever starts otherwise is false.
func (s *scanner) boolean(verb rune) bool {
	s.begin(verb, "tv", "boolean")
	first, rest := s.read(), ""
	switch first {
	case 't', 'T':
		rest = "rue"
	case 'f', 'F':
		rest = "alse"
	}
	if n := s.acceptWord(rest); 0 < n && n < len(rest) {
		fail("syntax error scanning boolean")
	}
	return first == '1' || rest == "rue"
}

// acceptWord accepts as much of a lower-case word as it can, in either case, and returns that length.
func (s *scanner) acceptWord(word string) (n int) {
	for n < len(word) && s.acceptIf(func(r rune) bool { return r|0x20 == rune(word[n]) }) {
		n++
	}
	return n
}

func (s *scanner) character(bits int) rune {
	s.needInput()
	r := s.read()
	if bits < 32 && r>>(bits-1) != 0 {
		fail("overflow on character value " + string(r))
	}
	return r
}

func (s *scanner) signed(verb rune, bits int) int64 {
	if verb == 'c' {
		return int64(s.character(bits))
	}
	base := s.integerToken(verb, "+-")
	n, err := strconv.ParseInt(viewAsString(s.token), base, 64)
	check(err)
	if n<<(64-bits)>>(64-bits) != n {
		fail("integer overflow on token " + string(s.token))
	}
	return n
}

func (s *scanner) unsigned(verb rune, bits int) uint64 {
	if verb == 'c' {
		return uint64(s.character(bits + 1))
	}
	base := s.integerToken(verb, "")
	n, err := strconv.ParseUint(viewAsString(s.token), base, 64)
	check(err)
	if n>>bits != 0 {
		fail("unsigned integer overflow on token " + string(s.token))
	}
	return n
}

// integerToken reads an integer into the token, and returns the base in which to parse it.
func (s *scanner) integerToken(verb rune, signs string) (base int) {
	s.begin(verb, "bdoUxXv", "integer")
	if verb == 'U' {
		if !s.accept("U") || !s.accept("+") {
			fail("bad unicode format ")
		}
		s.token = s.token[:0]
	} else {
		s.accept(signs)
	}
	base, digits := 10, decimalDigits
	switch verb {
	case 'b':
		base, digits = 2, "01"
	case 'o':
		base, digits = 8, "01234567"
	case 'x', 'X', 'U':
		base, digits = 16, hexDigits
	case 'v':
		base, digits = 0, decimalDigits+"_"
		if s.accept("0") {
			s.acceptRun(s.digitsAfterZero())
			return 0
		}
	}
	s.needInput()
	if !s.acceptRun(digits) {
		fail("expected integer")
	}
	return base
}

// digitsAfterZero accepts the letter of a base prefix, and returns the digits that may follow.
func (s *scanner) digitsAfterZero() string {
	switch {
	case s.accept("bB"):
		return "01_"
	case s.accept("xX"):
		return hexDigits + "_"
	}
	s.accept("oO")
	return "01234567_"
}

func (s *scanner) float(bits int) float64 {
	s.token = s.token[:0]
	binaryExponent := s.floatToken()
	mantissa, power := string(s.token), 0
	if binaryExponent >= 0 {
		var err error
		if power, err = strconv.Atoi(mantissa[binaryExponent+1:]); err != nil {
			s.failNumber(err)
		}
		mantissa = mantissa[:binaryExponent]
	}
	f, err := strconv.ParseFloat(mantissa, bits)
	if err != nil {
		s.failNumber(err)
	}
	return math.Ldexp(f, power)
}

func (s *scanner) failNumber(err error) {
	if detail, ok := err.(*strconv.NumError); ok {
		detail.Num = string(s.token)
	}
	check(err)
}

// floatToken reads a float into the token. If it is decimal with a binary exponent, as %b prints
// and strconv does not parse, the result is the offset of the p. Otherwise it is -1.
func (s *scanner) floatToken() (binaryExponent int) {
	if s.acceptWord("nan") == 3 {
		return -1
	}
	s.accept("+-")
	if s.acceptWord("inf") == 3 {
		return -1
	}
	digits, exponent := decimalDigits+"_", "eEpP"
	hex := s.acceptWord("0x") == 2
	if hex {
		digits, exponent = hexDigits+"_", "pP"
	}
	s.acceptRun(digits)
	if s.accept(".") {
		s.acceptRun(digits)
	}
	mark := len(s.token)
	if !s.accept(exponent) {
		return -1
	}
	s.accept("+-")
	s.acceptRun(decimalDigits + "_")
	if hex || s.token[mark] != 'p' {
		return -1
	}
	return mark
}

func (s *scanner) complex(partBits int) complex128 {
	const malformed = "syntax error scanning complex number"
	parenthesized := s.accept("(")
	re := s.float(partBits)
	sign := s.read()
	if sign != '+' && sign != '-' {
		fail(malformed)
	}
	im := s.float(partBits)
	if sign == '-' {
		im = -im
	}
	if !s.accept("i") || parenthesized && !s.accept(")") {
		fail(malformed)
	}
	return complex(re, im)
}

func (s *scanner) text(verb rune) string {
	s.begin(verb, "svqxX", "string")
	switch verb {
	case 'q':
		return s.quoted()
	case 'x', 'X':
		return s.hexText()
	}
	s.acceptWhile(isNotSpace)
	return string(s.token)
}

func (s *scanner) quoted() string {
	quote := s.read()
	if quote != '"' && quote != '`' {
		fail("expected quoted string")
	}
	for r := s.mustRead(); r != quote; r = s.mustRead() {
		s.token = utf8.AppendRune(s.token, r)
		if r == '\\' && quote == '"' {
			s.token = utf8.AppendRune(s.token, s.mustRead())
		}
	}
	if quote == '`' {
		return string(s.token)
	}
	text, err := strconv.Unquote(`"` + string(s.token) + `"`)
	check(err)
	return text
}

func (s *scanner) hexText() string {
	for s.accept(hexDigits) {
		last := len(s.token) - 1
		low := s.mustRead()
		if !isOneOf(low, hexDigits) {
			fail("illegal hex digit")
		}
		s.token[last] = hexValue(s.token[last])<<4 | hexValue(byte(low))
	}
	if len(s.token) == 0 {
		fail("no hex data for %x string")
	}
	return string(s.token)
}

func hexValue(digit byte) byte {
	if digit <= '9' {
		return digit - '0'
	}
	return (digit | 0x20) - 'a' + 10
}
