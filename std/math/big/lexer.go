package big

import (
	"errors"
	"io"
	"strconv"
)

var (
	errNoDigits   = errors.New("number has no digits")
	errUnderscore = errors.New("'_' must separate successive digits")
)

const endOfInput = -1

// A lexer reads the parts of a number from a string, or else from a stream.
type lexer struct {
	text   string
	stream io.RuneScanner
	err    error // the first fault
}

func (l *lexer) fail(err error) {
	if l.err == nil {
		l.err = err
	}
}

func (l *lexer) peek() rune {
	if l.stream == nil {
		if l.text == "" {
			return endOfInput
		}
		return rune(l.text[0])
	}
	r, _, err := l.stream.ReadRune()
	if err != nil {
		if err != io.EOF {
			l.fail(err)
		}
		return endOfInput
	}
	l.stream.UnreadRune()
	return r
}

func (l *lexer) skip() {
	if l.stream == nil {
		l.text = l.text[1:]
	} else {
		l.stream.ReadRune()
	}
}

func (l *lexer) accept(r rune) bool {
	if l.peek() != r {
		return false
	}
	l.skip()
	return true
}

// acceptLetter accepts a lower-case letter or its capital.
func (l *lexer) acceptLetter(lower rune) bool { return l.accept(lower) || l.accept(lower-'a'+'A') }

// sign reads an optional sign at the start of a number.
func (l *lexer) sign() (negative bool) {
	if l.peek() == endOfInput {
		l.fail(io.EOF)
	}
	return !l.accept('+') && l.accept('-')
}

// digitValue returns MaxBase for what is no digit.
func digitValue(r rune, base int) int {
	switch {
	case 'a' <= r && r <= 'z':
		return int(r-'a') + 10
	case '0' <= r && r <= '9':
		return int(r - '0')
	case r < 'A' || r > 'Z':
		return MaxBase
	case base > 36:
		return int(r-'A') + 36
	}
	return int(r-'A') + 10
}

// A numeral is a run of digits as read, perhaps with a point among them.
type numeral struct {
	base        int
	digits      []byte // their values
	places      int    // digits after the point
	underscores bool   // they are allowed
}

// run appends digits to n. An underscore must follow a digit, or a prefix, and precede a digit.
func (l *lexer) run(n *numeral, afterDigit bool) {
	for pending := false; ; l.skip() {
		r := l.peek()
		if value := digitValue(r, n.base); value < n.base {
			n.digits, afterDigit, pending = append(n.digits, byte(value)), true, false
			continue
		}
		isUnderscore := r == '_' && n.underscores
		if isUnderscore && !afterDigit || !isUnderscore && pending {
			l.fail(errUnderscore)
		}
		if !isUnderscore {
			return
		}
		afterDigit, pending = false, true
	}
}

// numeral reads digits in base. Base 0 lets a prefix choose, and allows underscores.
// If a point is allowed, a bare leading zero does not mean octal.
func (l *lexer) numeral(base int, allowPoint bool) numeral {
	if base != 0 && (base < 2 || base > MaxBase || allowPoint && base != 10 && base != 2 && base != 8 && base != 16) {
		panic("invalid number base " + strconv.Itoa(base))
	}
	n := numeral{base: base, underscores: base == 0, digits: make([]byte, 0, len(l.text))}
	prefixed := base == 0 && l.accept('0')
	switch {
	case base != 0:
	case !prefixed:
		n.base = 10
	case l.acceptLetter('x'):
		n.base = 16
	case l.acceptLetter('o'):
		n.base = 8
	case l.acceptLetter('b'):
		n.base = 2
	case allowPoint:
		n.base, n.digits = 10, append(n.digits, 0)
	default:
		n.base, n.digits = 8, append(n.digits, 0)
	}
	l.run(&n, prefixed)
	if whole := len(n.digits); allowPoint && l.accept('.') {
		l.run(&n, false)
		n.places = len(n.digits) - whole
	}
	if len(n.digits) == 0 && (l.err == nil || l.err == errUnderscore) {
		l.err = errNoDigits
	}
	return n
}

// A scientific is the number mantissa × 2^twos × 5^fives.
type scientific struct {
	negative    bool
	mantissa    natural
	twos, fives int64
	base        int // of the mantissa as written
}

// scientific reads a signed number with an optional point and exponent. The mantissa reuses z.
func (l *lexer) scientific(z natural, base int) scientific {
	x := scientific{negative: l.sign()}
	n := l.numeral(base, true)
	x.mantissa, x.base = z.setDigits(n.digits, n.base), n.base
	if n.base == 10 {
		x.twos, x.fives = -int64(n.places), -int64(n.places)
	} else {
		x.twos = -int64(n.places) * int64(natural{Word(n.base)}.trailingZeros())
	}
	if l.acceptLetter('p') {
		x.twos += l.exponent(n.underscores)
	} else if l.acceptLetter('e') {
		exponent := l.exponent(n.underscores)
		x.twos, x.fives = x.twos+exponent, x.fives+exponent
	}
	return x
}

// exponent reads a signed decimal that fits an int64. It clamps it far beyond any usable value, so sums cannot overflow.
func (l *lexer) exponent(underscores bool) int64 {
	var text []byte
	if !l.accept('+') && l.accept('-') {
		text = append(text, '-')
	}
	n := numeral{base: 10, underscores: underscores}
	if l.run(&n, false); len(n.digits) == 0 {
		l.fail(errNoDigits)
	}
	for _, digit := range n.digits {
		text = append(text, '0'+digit)
	}
	value, err := strconv.ParseInt(string(text), 10, 64)
	l.fail(err)
	return min(max(value, -1<<60), 1<<60)
}

// done reports whether the whole string was a sound number.
func (l *lexer) done() bool {
	if l.text != "" {
		l.fail(errors.New("expected end of string, found " + strconv.QuoteRune(l.peek())))
	}
	return l.err == nil
}
