package time

// A cursor is the text that remains to be read.
type cursor string

func isDigit(c byte) bool { return c-'0' < 10 }
func isUpper(c byte) bool { return c-'A' < 26 }
func isLower(c byte) bool { return c-'a' < 26 }

// at returns byte i, or 0 past the end.
func (c cursor) at(i int) byte {
	if i < len(c) {
		return c[i]
	}
	return 0
}

func (c cursor) startsWith(prefix string) bool {
	return len(c) >= len(prefix) && string(c[:len(prefix)]) == prefix
}

func (c *cursor) take(n int) string {
	taken := (*c)[:n]
	*c = (*c)[n:]
	return string(taken)
}

func (c *cursor) accept(prefix string) bool {
	found := c.startsWith(prefix)
	if found {
		*c = (*c)[len(prefix):]
	}
	return found
}

func (c *cursor) while(matches func(byte) bool) string {
	n := 0
	for n < len(*c) && matches((*c)[n]) {
		n++
	}
	return c.take(n)
}

// number reads from least to most digits.
func (c *cursor) number(least, most int) (value int, ok bool) {
	n := 0
	for ; n < most && isDigit(c.at(n)); n++ {
		value = 10*value + int((*c)[n]-'0')
	}
	if n < least {
		return 0, false
	}
	*c = (*c)[n:]
	return value, true
}

// appendPadded appends n in decimal, with leading zeros up to width digits.
func appendPadded(b []byte, n uint64, width int) []byte {
	var digits [20]byte
	at := len(digits)
	for n > 0 || at > len(digits)-max(width, 1) {
		at--
		digits[at] = '0' + byte(n%10)
		n /= 10
	}
	return append(b, digits[at:]...)
}

func appendInt(b []byte, n, width int) []byte {
	if width == 2 && uint(n) < 100 {
		return append(b, '0'+byte(uint(n)/10), '0'+byte(uint(n)%10))
	}
	if n < 0 {
		return appendPadded(append(b, '-'), -uint64(n), width)
	}
	return appendPadded(b, uint64(n), width)
}

// appendFraction appends nanoseconds as an element such as ".000" or ",999" asks.
func appendFraction(b []byte, nsec int, element string) []byte {
	start, trims := len(b), element[1] == '9'
	if trims && nsec == 0 {
		return b
	}
	b = appendPadded(append(b, element[0]), uint64(nsec), 9)
	end := min(len(b), start+len(element))
	for trims && b[end-1] == '0' {
		end--
	}
	if end == start+1 {
		end = start
	}
	return b[:end]
}

// quote writes s as a Go string in ASCII. It stands in for strconv, which is much larger.
func quote(s string) string {
	const hex = "0123456789abcdef"
	b := []byte{'"'}
	for _, c := range []byte(s) {
		switch {
		case c < ' ' || c >= 0x80:
			b = append(b, '\\', 'x', hex[c>>4], hex[c&15])
		case c == '\\' || c == '"':
			b = append(b, '\\', c)
		default:
			b = append(b, c)
		}
	}
	return string(append(b, '"'))
}

// clone copies a string, so that keeping it does not force the original onto the heap.
func clone[T ~string](s T) string { return string([]byte(s)) }
