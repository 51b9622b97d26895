package big

// String returns x in decimal, or "<nil>" for a nil pointer.
func (x *Int) String() string { return x.Text(10) }

// Text returns x in a base from 2 to [MaxBase], without a prefix, or "<nil>" for a nil pointer.
func (x *Int) Text(base int) string { return string(x.Append(nil, base)) }

// Append appends [Int.Text] to buf.
func (x *Int) Append(buf []byte, base int) []byte {
	if x == nil {
		return append(buf, "<nil>"...)
	}
	return x.abs.appendText(appendSign(buf, x.neg), base)
}

func appendSign(buf []byte, negative bool) []byte {
	if negative {
		return append(buf, '-')
	}
	return buf
}

// SetString sets z to the signed number s and returns z and true. If s is malformed,
// it returns nil and false, and z is undefined.
//
// The base is from 2 to [MaxBase]; up to 36, the case of letters does not matter.
// With base 0, s is read as a Go literal, with its prefixes and underscores.
func (z *Int) SetString(s string, base int) (*Int, bool) {
	l := lexer{text: s}
	if z.read(&l, base); !l.done() {
		return nil, false
	}
	return z, true
}

func (z *Int) read(l *lexer, base int) {
	negative, n := l.sign(), l.numeral(base, false)
	z.assign(z.abs.setDigits(n.digits, n.base), negative)
}
