package json

import "unicode/utf8"

// How the decoder steps through text whose syntax has been checked.

// peek moves to the next token and returns its first byte.
func (d *decoder) peek() byte {
	for d.data[d.at] <= ' ' {
		d.at++
	}
	return d.data[d.at]
}

// raw reads the next value as text.
func (d *decoder) raw() []byte {
	d.peek()
	start := d.at
	d.at = valueEnd(d.data, start)
	return d.data[start:d.at]
}

// more moves past an opening bracket or a comma and reports true, or past the closing bracket.
func (d *decoder) more() bool {
	if d.stopped {
		return false
	}
	c := d.peek()
	if d.at++; c == '[' || c == '{' {
		if c = d.peek(); c != ']' && c != '}' {
			return true
		}
		d.at++
	}
	return c == ','
}

// unquote reads a string. Its content is valid until the next is read.
func (d *decoder) unquote() []byte {
	d.peek()
	end, classes := stringEnd(d.data, d.at)
	inside := d.data[d.at+1 : end-1]
	if d.at = end; classes&special == 0 && (classes&multibyte == 0 || utf8.Valid(inside)) {
		return inside
	}
	if cap(d.scratch) < len(inside) {
		d.scratch = make([]byte, 0, max(len(inside), 64))
	}
	return appendUnescaped(d.scratch, inside)
}

// key reads a key, like unquote, and its colon.
func (d *decoder) key() []byte {
	name := d.unquote()
	d.peek()
	d.at++
	return name
}
