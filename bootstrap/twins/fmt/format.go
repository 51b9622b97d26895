//go:build bootstrap

package fmt

import (
	"dynamic"
	"strconv"
	"strings"
	"unicode/utf8"
)

// A directive is one % sequence.
type directive struct {
	verb             byte
	flags            string
	width, precision int // precision is -1 if absent
}

var plain = directive{verb: 'v', precision: -1}

func (d directive) has(flag byte) bool { return strings.IndexByte(d.flags, flag) >= 0 }

func (d directive) verbIn(verbs string) bool { return strings.IndexByte(verbs, d.verb) >= 0 }

func (d directive) format(arg any) string {
	if arg == nil {
		return d.pad("<nil>")
	}
	if d.verb == 'T' {
		return d.pad(dynamic.TypeName(arg))
	}
	if d.verbIn("vsqxX") {
		switch arg := arg.(type) {
		case error:
			return d.text(arg.Error())
		case Stringer:
			return d.text(arg.String())
		}
	}
	switch dynamic.Kind(arg) {
	case "bool":
		return d.pad(strconv.FormatBool(dynamic.Contents[bool](arg)))
	case "string":
		return d.text(dynamic.Contents[string](arg))
	case "int", "int8", "int16", "int32", "int64":
		if n := dynamic.Contents[int64](arg); n < 0 {
			return d.integer(uint64(-n), true)
		}
		fallthrough
	case "uint", "uint8", "uint16", "uint32", "uint64", "uintptr":
		return d.integer(dynamic.Contents[uint64](arg), false)
	case "float32":
		return d.float(dynamic.Contents[float64](arg), 32)
	case "float64":
		return d.float(dynamic.Contents[float64](arg), 64)
	case "slice":
		return d.slice(arg)
	}
	return "%!" + string(rune(d.verb)) + "(" + dynamic.TypeName(arg) + ")"
}

func (d directive) pad(text string) string {
	if d.width == 0 {
		return text
	}
	spaces := strings.Repeat(" ", max(d.width, -d.width, 0))
	spaces = spaces[min(len(spaces), utf8.RuneCountInString(text)):]
	if d.has('-') || d.width < 0 {
		return text + spaces
	}
	return spaces + text
}

func (d directive) slice(arg any) string {
	if bytes, ok := arg.([]byte); ok && d.verbIn("sqxX") {
		return d.text(string(bytes))
	}
	words := make([]string, dynamic.Len(arg))
	for i := range words {
		words[i] = d.format(dynamic.Element(arg, i))
	}
	return "[" + strings.Join(words, " ") + "]"
}

func (d directive) text(text string) string {
	if d.precision >= 0 && utf8.RuneCountInString(text) > d.precision {
		text = string([]rune(text)[:d.precision])
	}
	switch {
	case d.verb == 'q' && d.has('#') && strconv.CanBackquote(text):
		text = "`" + text + "`"
	case d.verb == 'q' || d.verb == 'v' && d.has('#'):
		text = strconv.Quote(text)
	case d.verbIn("xX"):
		pairs := make([]string, len(text))
		for i := range pairs {
			pairs[i] = directive{verb: d.verb, precision: 2}.integer(uint64(text[i]), false)
		}
		text = strings.Join(pairs, " ")
		if !d.has(' ') {
			text = strings.Join(pairs, "")
		}
	}
	return d.pad(text)
}

func (d directive) integer(magnitude uint64, negative bool) string {
	base, prefix := 10, ""
	switch d.verb {
	case 'c':
		return d.pad(string(rune(magnitude)))
	case 'q':
		return d.pad(strconv.QuoteRune(rune(magnitude)))
	case 'U':
		text := Sprintf("U+%04X", magnitude)
		if d.has('#') && strconv.IsPrint(rune(magnitude)) {
			text += " '" + string(rune(magnitude)) + "'"
		}
		return d.pad(text)
	case 'b':
		base, prefix = 2, "0b"
	case 'o':
		base, prefix = 8, "0"
	case 'x', 'X':
		base, prefix = 16, "0"+string(rune(d.verb))
	}
	digits := strconv.FormatUint(magnitude, base)
	if d.verb == 'X' {
		digits = strings.ToUpper(digits)
	}
	if !d.has('#') {
		prefix = ""
	}
	return d.number(negative, prefix, strings.Repeat("0", max(d.precision-len(digits), 0))+digits)
}

func (d directive) float(value float64, bits int) string {
	verb, precision := d.verb, d.precision
	if d.verbIn("eEf") && precision < 0 {
		precision = 6
	}
	if verb == 'v' {
		verb = 'g'
	}
	text := strconv.FormatFloat(value, verb, precision, bits)
	if text == "+Inf" {
		return d.pad(text)
	}
	digits, negative := strings.CutPrefix(text, "-")
	return d.number(negative, "", digits)
}

func (d directive) number(negative bool, prefix, digits string) string {
	sign := ""
	if negative {
		sign = "-"
	} else if d.has('+') && d.verb != 'v' {
		sign = "+"
	}
	if d.has('0') && !d.has('-') {
		digits = strings.Repeat("0", max(d.width-len(sign)-len(digits), 0)) + digits
	}
	return d.pad(sign + prefix + digits)
}
