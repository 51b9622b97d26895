package vet

import (
	"strconv"
	"strings"
	"unicode/utf8"
)

// A directive is one %… of a format. Operands are counted from 0.
type directive struct {
	text    string
	offset  int
	flags   string
	stars   []int // the operands that give width and precision
	verb    rune
	operand int // meaningless for %%
}

// A formatReader splits a format into directives.
type formatReader struct {
	format  string
	rest    string
	next    int  // the operand to be used next
	indexed bool // some directive has a [n]
	fault   string
}

// all returns the directives, or sets r.fault.
func (r *formatReader) all() (list []directive) {
	for r.rest = r.format; r.fault == ""; {
		_, after, found := strings.Cut(r.rest, "%")
		if !found {
			break
		}
		r.rest = after
		list = append(list, r.directive())
	}
	return list
}

func (r *formatReader) span(chars string) string {
	before := r.rest
	r.rest = strings.TrimLeft(before, chars)
	return before[:len(before)-len(r.rest)]
}

func (r *formatReader) accept(prefix string) (found bool) {
	r.rest, found = strings.CutPrefix(r.rest, prefix)
	return found
}

// directive reads what follows a percent sign.
func (r *formatReader) directive() (d directive) {
	d.offset = len(r.format) - len(r.rest) - 1
	d.flags = r.span("#0+- ")
	unused := r.amount(&d)
	if r.accept(".") {
		unused = r.amount(&d)
	}
	if !unused {
		r.index(&d)
	}
	if r.rest == "" && r.fault == "" {
		r.fault = "format " + r.format[d.offset:] + " is missing verb at end of string"
	}
	verb, size := utf8.DecodeRuneInString(r.rest)
	d.verb, d.operand, r.rest = verb, r.next, r.rest[size:]
	if d.text = r.format[d.offset : len(r.format)-len(r.rest)]; verb != '%' {
		r.next++
	}
	return d
}

// amount reads a width or a precision. It reports whether it read an index that no star took, which is then the verb's.
func (r *formatReader) amount(d *directive) (unusedIndex bool) {
	unusedIndex = r.index(d)
	if !r.accept("*") {
		r.span("0123456789")
		return unusedIndex
	}
	d.stars = append(d.stars, r.next)
	r.next++
	return false
}

func (r *formatReader) index(d *directive) bool {
	if r.fault != "" || !r.accept("[") {
		return false
	}
	digits, rest, closed := strings.Cut(r.rest, "]")
	number, err := strconv.ParseUint(digits, 10, 31)
	if !closed {
		r.fault = "format " + r.format[d.offset:] + " is missing closing ]"
	} else if err != nil || number == 0 {
		r.fault = "format has invalid argument index [" + digits + "]"
	}
	r.rest, r.next, r.indexed = rest, int(number)-1, true
	return true
}

// strayDirective returns the first thing in text that looks like a directive, and not like the %2F of a URL.
func strayDirective(text string) string {
	r := formatReader{format: text}
	for i := range len(text) {
		if text[i] != '%' {
			continue
		}
		r.rest, r.fault = text[i+1:], ""
		d := r.directive()
		escape := len(d.text) >= 3 && strings.Trim(d.text[1:3], "0123456789abcdefABCDEF") == ""
		if r.fault == "" && !escape && !strings.Contains(d.flags, " ") && strings.ContainsRune("bcdefgopqstvxEFGTUX", d.verb) {
			return d.text
		}
	}
	return ""
}
