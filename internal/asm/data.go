package asm

import (
	"math"
	"strconv"

	"tsgo/internal/object"
)

const maxDataSize = 1 << 28

// dataSymbol gathers the DATA and GLOBL directives of one name, which come in any order.
type dataSymbol struct {
	at     *token
	shown  string
	symbol *object.Symbol
}

func (u *unit) dataSymbol(s *statement, ref symbolRef) *dataSymbol {
	d := u.data[ref.name]
	if d == nil {
		d = &dataSymbol{&s.name, ref.shown, &object.Symbol{Name: ref.name, Kind: object.Data}}
		u.data[ref.name] = d
		u.dataOrder = append(u.dataOrder, d)
	}
	return d
}

func (u *unit) globl(s *statement) {
	s.wantOperands(2, 3, "GLOBL name(SB), flags, $size")
	ref := u.parser(s, 0).wholeSymbol()
	flags := 0
	if len(s.operands) == 3 {
		flags = int(u.parser(s, 1).wholeConstant())
	}
	symbol := u.dataSymbol(s, ref).symbol
	symbol.Size = u.parser(s, len(s.operands)-1).size()
	if symbol.Size < 0 {
		s.name.fail("GLOBL: negative size")
	}
	if flags&flagReadOnly != 0 {
		symbol.Kind = object.ReadOnly
	}
	// Vector code counts on its tables being aligned to their size.
	for symbol.Align = 32; symbol.Align > max(symbol.Size, 1); {
		symbol.Align /= 2
	}
	u.define(s, symbol, ref, flags)
}

func (u *unit) dataDirective(s *statement) {
	s.wantOperands(2, 2, "DATA name+offset(SB)/width, $value")
	p := u.parser(s, 0)
	ref := p.global()
	p.expect("/")
	offset, width := int(p.narrow(ref.offset)), int(p.narrow(p.wholeConstant()))
	symbol := u.dataSymbol(s, ref).symbol
	if offset < len(symbol.Data) {
		p.fail("the entries of " + ref.shown + " overlap or are out of order")
	}
	if width <= 0 || width > maxDataSize-offset {
		p.fail("the width must be positive, and the data at most 256 MB")
	}
	symbol.Data = append(symbol.Data, make([]byte, offset+width-len(symbol.Data))...)
	field := symbol.Data[offset:]

	p = u.parser(s, 1)
	p.expect("$")
	arch := &u.config.Target.Arch
	switch t := p.peek(0); {
	case t.kind == quoted && t.text[0] != '\'':
		text, _ := strconv.Unquote(p.take())
		if copy(field, text) < len(text) {
			p.fail("the string is longer than the width")
		}
	case t.kind == identifier && len(p.tokens) > 1:
		target := p.global()
		if width != arch.PointerSize {
			p.fail("an address needs the width of a pointer")
		}
		symbol.Relocs = append(symbol.Relocs, object.Reloc{
			Offset: int32(offset), Kind: object.Address, Addend: p.narrow(target.offset), Target: u.addressName(target),
		})
	case p.atFloat() && width == 4:
		arch.Put32(field, 4, math.Float32bits(float32(p.float())))
	case p.atFloat() && width == 8:
		arch.Put64(field, 8, math.Float64bits(p.float()))
	case width == 1 || width == 2 || width == 4 || width == 8:
		arch.Put64(field, width, uint64(p.constant()))
	default:
		p.fail("the width of a number must be 1, 2, 4 or 8")
	}
	p.end()
}

func (u *unit) finishData() {
	for _, d := range u.dataOrder {
		u.try(func() {
			if !u.defined[d.symbol.Name] {
				d.at.fail("DATA for " + d.shown + " needs a GLOBL directive")
			}
			if len(d.symbol.Data) > int(d.symbol.Size) {
				d.at.fail("DATA for " + d.shown + " goes beyond the size in its GLOBL directive")
			}
		})
	}
}

// floatConstant returns a symbol that holds value in 4 or 8 bytes.
func (u *unit) floatConstant(value float64, size int) string {
	bits := math.Float64bits(value)
	if size == 4 {
		bits = uint64(math.Float32bits(float32(value)))
	}
	name := "float" + strconv.Itoa(size*8) + ":" + strconv.FormatUint(bits, 16)
	if !u.defined[name] {
		u.defined[name] = true
		symbol := &object.Symbol{Name: name, Kind: object.ReadOnly, Flags: object.DupOK, Align: int32(size), Data: make([]byte, size)}
		u.config.Target.Put64(symbol.Data, size, bits)
		u.result.Symbols = append(u.result.Symbols, symbol)
	}
	return name
}
