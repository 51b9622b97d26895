package json

import (
	"strconv"
	"strings"
)

const maxDepth = 10000

// An expectation is what the grammar allows next.
type expectation uint8

const (
	aValue expectation = iota
	aValueOrClose
	aKey
	aKeyOrClose
	aColon
	anElementEnd // a comma or ]
	aMemberEnd   // a comma or }
	nothing      // the outermost value is complete
)

// contexts completes the message about a character that defeats an expectation.
var contexts = [...]string{
	aValue:        "looking for beginning of value",
	aValueOrClose: "looking for beginning of value",
	aKey:          "looking for beginning of object key string",
	aKeyOrClose:   "looking for beginning of object key string",
	aColon:        "after object key",
	anElementEnd:  "after array element",
	aMemberEnd:    "after object key:value pair",
	nothing:       "after top-level value",
}

const inString = "in string literal"

// A grammar follows the nesting of a text, one token at a time.
type grammar struct {
	expect  expectation
	depth   int
	shallow uint64   // for the first 64 levels, a set bit is an object
	deep    []uint64 // the bits of further levels
}

func (g *grammar) levelBits(level int) *uint64 {
	if level < 64 {
		return &g.shallow
	}
	if level/64 > len(g.deep) {
		g.deep = append(g.deep, 0)
	}
	return &g.deep[level/64-1]
}

func (g *grammar) open(bracket byte) {
	bits, bit := g.levelBits(g.depth), uint64(1)<<(g.depth&63)
	if g.depth++; bracket == '{' {
		*bits, g.expect = *bits|bit, aKeyOrClose
	} else {
		*bits, g.expect = *bits&^bit, aValueOrClose
	}
}

func (g *grammar) endValue() {
	if level := g.depth - 1; level < 0 {
		g.expect = nothing
	} else {
		g.expect = anElementEnd + expectation(*g.levelBits(level)>>(level&63)&1)
	}
}

// punctuate accepts a bracket, comma or colon, or reports false if c is none or is out of place.
func (g *grammar) punctuate(c byte) bool {
	switch expect := g.expect; {
	case c == ',' && expect == anElementEnd, c == ':' && expect == aColon:
		g.expect = aValue
	case c == ',' && expect == aMemberEnd:
		g.expect = aKey
	case (c == '{' || c == '[') && expect <= aValueOrClose:
		g.open(c)
	case c == ']' && (expect == anElementEnd || expect == aValueOrClose), c == '}' && (expect == aMemberEnd || expect == aKeyOrClose):
		g.depth--
		g.endValue()
	default:
		return false
	}
	return true
}

// A checker validates one value, whose text may arrive in pieces.
type checker struct {
	grammar
	at       int // what has been accepted; after a fault, where that is
	inString int // how much of a string at that offset is known to be fine
}

// run checks on to the end of the value and returns "", or else stops and returns the context of the fault.
// If it stops at the end of data, more might cure that. A number that ends there is complete only if final.
func (c *checker) run(data []byte, final bool) (stop int, context string) {
	for c.expect != nothing {
		at := skipSpace(data, c.at)
		if c.at = at; at == len(data) {
			return at, contexts[c.expect]
		}
		switch first := data[at]; {
		case first == '"' && c.expect <= aKeyOrClose:
			var resume int
			if stop, resume, context = scanString(data, at+1+c.inString); context != "" {
				c.inString = resume - at - 1
				return stop, context
			}
			if c.at, c.inString = stop, 0; c.expect >= aKey {
				c.expect = aColon
			} else {
				c.endValue()
			}
		case c.punctuate(first):
			if c.depth > maxDepth {
				return at, "exceeded max depth"
			}
			c.at++
		case c.expect > aValueOrClose:
			return at, contexts[c.expect]
		default:
			if stop, context = scanBare(data, at); context != "" {
				return stop, context
			}
			if stop == len(data) && !final && first <= '9' {
				return stop, contexts[aValue]
			}
			c.at = stop
			c.endValue()
		}
	}
	return c.at, ""
}

// check returns a *SyntaxError unless data is one value, with any white space around it.
func check(data []byte) error {
	var c checker
	stop, context := c.run(data, true)
	switch {
	case context == "":
		if stop = skipSpace(data, stop); stop < len(data) {
			return badCharacter(data[stop], contexts[nothing], int64(stop+1))
		}
		return nil
	case stop < len(data):
		return badCharacter(data[stop], context, int64(stop+1))
	case c.at == len(data) || context == inString:
		return &SyntaxError{"unexpected end of JSON input", int64(stop)}
	}
	return badCharacter(' ', context, int64(stop)) // inside a word, number or escape, the end acts as a space
}

func badCharacter(c byte, context string, offset int64) error {
	return &SyntaxError{strings.TrimSpace("invalid character " + strconv.QuoteRune(rune(c)) + " " + context), offset}
}

// Valid reports whether data is one JSON value.
func Valid(data []byte) bool {
	var c checker
	stop, context := c.run(data, true)
	return context == "" && skipSpace(data, stop) == len(data)
}

func isSpace(c byte) bool { return c <= ' ' && (c == ' ' || c == '\n' || c == '\t' || c == '\r') }

func skipSpace(data []byte, at int) int {
	for at < len(data) && isSpace(data[at]) {
		at++
	}
	return at
}

// The escapes of one letter, and what they stand for.
const escapeLetters, escapedBytes = `"\/bfnrt`, "\"\\/\b\f\n\r\t"

// scanString checks the inside of a string from an offset, and returns its end or a fault.
// After a fault, resume is the start of the character or escape that has it.
func scanString(data []byte, at int) (stop, resume int, context string) {
	for {
		for uint(at) < uint(len(data)) && byteClasses[data[at]]&special == 0 {
			at++
		}
		switch {
		case at == len(data) || data[at] < ' ':
			return at, at, inString
		case data[at] == '"':
			return at + 1, at, ""
		case at+1 < len(data) && data[at+1] == 'u':
			for i := at + 2; i < at+6; i++ {
				if i == len(data) || hexValue(data[i]) < 0 {
					return i, at, `in \u hexadecimal character escape`
				}
			}
			at += 6
		case at+1 < len(data) && strings.IndexByte(escapeLetters, data[at+1]) >= 0:
			at += 2
		default:
			return at + 1, at, "in string escape code"
		}
	}
}

func hexValue(c byte) rune {
	if c-'0' < 10 {
		return rune(c - '0')
	}
	if c |= 'a' ^ 'A'; c-'a' < 6 {
		return rune(c-'a') + 10
	}
	return -1
}

// scanBare checks a number, true, false or null, and returns its end or a fault.
func scanBare(data []byte, at int) (stop int, context string) {
	var word string
	switch c := data[at]; {
	case c == '-' || c-'0' < 10:
		return scanNumber(data, at)
	case c == 't':
		word = "true"
	case c == 'f':
		word = "false"
	case c == 'n':
		word = "null"
	default:
		return at, contexts[aValue]
	}
	for i := 1; i < len(word); i++ {
		if at+i == len(data) || data[at+i] != word[i] {
			return at + i, "in literal " + word + " (expecting '" + word[i:i+1] + "')"
		}
	}
	return at + len(word), ""
}

func scanNumber[T string | []byte](data T, at int) (stop int, context string) {
	accept := func(a, b byte) bool {
		found := at < len(data) && (data[at] == a || data[at] == b)
		if found {
			at++
		}
		return found
	}
	digits := func() bool {
		start := at
		for at < len(data) && data[at]-'0' < 10 {
			at++
		}
		return at > start
	}
	if accept('-', '-'); !accept('0', '0') && !digits() {
		return at, "in numeric literal"
	}
	if accept('.', '.') && !digits() {
		return at, "after decimal point in numeric literal"
	}
	if accept('e', 'E') {
		if accept('+', '-'); !digits() {
			return at, "in exponent of numeric literal"
		}
	}
	return at, ""
}

func isNumber(s string) bool {
	stop, context := scanNumber(s, 0)
	return context == "" && stop == len(s)
}

// The functions below read text that has been checked.

// stringEnd returns the offset after the string that starts at an offset, and the classes of the bytes inside.
func stringEnd(data []byte, at int) (end int, inside byteClass) {
	for at++; data[at] != '"'; at++ {
		inside |= byteClasses[data[at]]
		if data[at] == '\\' {
			at++
		}
	}
	return at + 1, inside
}

// valueEnd returns the offset after the value that starts at an offset.
func valueEnd(data []byte, at int) int {
	if c := data[at]; c != '"' && c != '{' && c != '[' {
		for at < len(data) && data[at] > ' ' && data[at] != ',' && data[at] != ']' && data[at] != '}' {
			at++
		}
		return at
	}
	for depth := 0; ; {
		switch data[at] {
		case '"':
			at, _ = stringEnd(data, at)
			at--
		case '{', '[':
			depth++
		case '}', ']':
			depth--
		}
		if at++; depth == 0 {
			return at
		}
	}
}
