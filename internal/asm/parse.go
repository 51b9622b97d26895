package asm

import (
	"math"
	"slices"
	"strconv"
	"strings"
)

// parser reads the tokens of one operand.
type parser struct {
	unit   *unit
	at     *token // the mnemonic
	tokens []token
	depth  int
}

func (u *unit) parser(s *statement, operand int) *parser {
	return &parser{unit: u, at: &s.name, tokens: s.operands[operand]}
}

func (p *parser) fail(message string) { p.at.fail(p.at.text + ": " + message) }

func (p *parser) expected(what string) {
	if len(p.tokens) == 0 {
		p.fail("expected " + what + " at the end of an operand")
	}
	p.fail("expected " + what + ", found " + p.tokens[0].text)
}

// peek returns the token i places ahead.
func (p *parser) peek(i int) *token {
	if i < len(p.tokens) {
		return &p.tokens[i]
	}
	return &token{}
}

func (p *parser) take() string {
	text := p.tokens[0].text
	p.tokens = p.tokens[1:]
	return text
}

func (p *parser) accept(text string) bool {
	found := p.peek(0).text == text
	if found {
		p.take()
	}
	return found
}

func (p *parser) expect(texts ...string) {
	for _, text := range texts {
		if !p.accept(text) {
			p.expected(text)
		}
	}
}

func (p *parser) end() {
	if len(p.tokens) > 0 {
		p.expected("the end of the operand")
	}
}

// symbolRef is a name with its decorations.
type symbolRef struct {
	name      string
	shown     string // without what makes a static name unique
	static    bool   // name<>
	registers bool   // name<ABIInternal>
	offset    int64
}

var nameSpelling = strings.NewReplacer("·", ".", "∕", "/")

// symbol = name [ "<" [ abi ] ">" ] [ ( "+" | "-" ) constant ]
func (p *parser) symbol() symbolRef {
	if p.peek(0).kind != identifier {
		p.expected("a name")
	}
	name := nameSpelling.Replace(p.take())
	if name[0] == '.' {
		name = p.unit.config.Package + name
	}
	ref := symbolRef{name: name, shown: name}
	if p.accept("<") {
		ref.registers = p.accept("ABIInternal")
		ref.static = !ref.registers && !p.accept("ABI0")
		p.expect(">")
	}
	if ref.static {
		ref.name += "<" + p.unit.path[strings.LastIndexAny(p.unit.path, `/\`)+1:] + ">"
	}
	if p.peek(0).is("+") || p.peek(0).is("-") {
		ref.offset = p.constant()
	}
	return ref
}

// global = symbol "(SB)"
func (p *parser) global() symbolRef {
	ref := p.symbol()
	p.expect("(", "SB", ")")
	return ref
}

func (p *parser) wholeSymbol() symbolRef {
	ref := p.global()
	p.end()
	if ref.offset != 0 {
		p.fail("the name of " + ref.shown + " cannot have an offset here")
	}
	return ref
}

func (p *parser) wholeConstant() int64 {
	value := p.constant()
	p.end()
	return value
}

// size = "$" constant
func (p *parser) size() int32 {
	p.expect("$")
	return p.narrow(p.wholeConstant())
}

// frameSize = "$" factor [ "-" constant ]
func (p *parser) frameSize() int32 {
	p.expect("$")
	size := p.narrow(p.factor())
	if p.accept("-") {
		p.constant()
	}
	p.end()
	if size > 1<<30 {
		p.fail("the frame is larger than 1 GB")
	}
	return max(size, 0)
}

func (p *parser) narrow(value int64) int32 {
	if value < math.MinInt32 || value > math.MaxInt32 {
		p.fail(strconv.FormatInt(value, 10) + " does not fit in 32 bits")
	}
	return int32(value)
}

// constant = term { ( "+" | "-" | "|" | "^" ) term }
func (p *parser) constant() int64 {
	value := p.term()
	for {
		switch {
		case p.accept("+"):
			value += p.term()
		case p.accept("-"):
			value -= p.term()
		case p.accept("|"):
			value |= p.term()
		case p.accept("^"):
			value ^= p.term()
		default:
			return value
		}
	}
}

// term = factor { ( "*" | "/" | "%" | "<<" | ">>" | "&" ) factor }, without sign
func (p *parser) term() int64 {
	value := uint64(p.factor())
	for {
		switch {
		case p.accept("*"):
			value *= uint64(p.factor())
		case p.accept("/"):
			value /= p.divisor()
		case p.accept("%"):
			value %= p.divisor()
		case p.accept("<<"):
			value <<= uint64(p.factor())
		case p.accept(">>"):
			value >>= uint64(p.factor())
		case p.accept("&"):
			value &= uint64(p.factor())
		default:
			return int64(value)
		}
	}
}

func (p *parser) divisor() uint64 {
	value := p.factor()
	if value == 0 {
		p.fail("division by zero")
	}
	return uint64(value)
}

// factor = number | character | ( "+" | "-" | "~" ) factor | "(" constant ")"
func (p *parser) factor() int64 {
	if p.depth++; p.depth > maxNesting {
		p.fail("the expression nests too deeply")
	}
	defer func() { p.depth-- }()
	switch t := p.peek(0); {
	case p.accept("+"):
		return p.factor()
	case p.accept("-"):
		return -p.factor()
	case p.accept("~"):
		return ^p.factor()
	case p.accept("("):
		value := p.constant()
		p.expect(")")
		return value
	case t.kind == number:
		value, err := strconv.ParseUint(p.take(), 0, 64)
		if err != nil {
			p.fail(t.text + " is not an integer of at most 64 bits")
		}
		return int64(value)
	case t.kind == quoted && t.text[0] == '\'':
		r, _, _, _ := strconv.UnquoteChar(p.take()[1:], '\'')
		return int64(r)
	case t.kind == identifier:
		p.fail(t.text + " is not a constant; is an #include missing?")
	}
	p.expected("a constant")
	return 0
}

// atFloat reports whether the operand holds a floating-point literal.
func (p *parser) atFloat() bool {
	return slices.ContainsFunc(p.tokens, func(t token) bool {
		if isHexadecimal(t.text) {
			return strings.ContainsAny(t.text, "pP")
		}
		return t.kind == number && strings.ContainsAny(t.text, ".eE")
	})
}

// float = number | ( "+" | "-" ) float | "(" float ")"
func (p *parser) float() float64 {
	negative, open := false, 0
	for p.peek(0).kind != number {
		switch {
		case p.accept("-"):
			negative = !negative
		case p.accept("("):
			open++
		case !p.accept("+"):
			p.expected("a number")
		}
	}
	text := p.take()
	value, err := strconv.ParseFloat(text, 64)
	if err != nil {
		p.fail(text + " is not a floating-point number")
	}
	for range open {
		p.expect(")")
	}
	if negative {
		return -value
	}
	return value
}

// displacement = [ symbol | constant ] "("
func (p *parser) displacement() (ref symbolRef, value int64, named bool) {
	if named = p.peek(0).kind == identifier; named {
		ref = p.symbol()
		value = ref.offset
	} else if !p.peek(0).is("(") || p.peek(1).kind != identifier {
		value = p.constant()
	}
	p.expect("(")
	return ref, value, named
}
