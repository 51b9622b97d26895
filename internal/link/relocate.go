package link

import (
	"tsgo/internal/object"
	"tsgo/internal/target"
)

// writeSymbols makes the output and fills in every symbol that takes room in it.
func (l *linker) writeSymbols() {
	last := &l.segments[dataSegment]
	size := int(last.Offset + last.FileSize)
	trailer := 1024 // a guess at what follows the segments, to spare a copy
	if !l.config.Strip {
		trailer += 128 * len(l.groups[codeGroup])
	}
	l.out = make([]byte, size, size+trailer)
	copy(l.out[last.Offset:], l.buildInfo())

	code := &l.segments[codeSegment]
	end := code.Address
	for _, id := range l.groups[codeGroup] {
		s := &l.symbols[id]
		gap := l.at(codeSegment, end)[:s.address-end]
		for i := range gap {
			gap[i] = l.target.TrapByte
		}
		end = s.address + int32(s.size())
		l.writeSymbol(codeSegment, id)
	}
	for _, id := range l.groups[constantGroup] {
		l.writeSymbol(constantSegment, id)
	}
	for _, members := range l.groups[dataGroup:pointerZeroGroup] {
		for _, id := range members {
			l.writeSymbol(dataSegment, id)
		}
	}
}

func (l *linker) writeSymbol(segment int, id symbolID) {
	s := &l.symbols[id]
	in, address, r, reloc := s.in, s.address, &l.reader, &l.reloc
	out := l.at(segment, address)[:s.size()]
	l.skipToData(s)
	copy(out, r.Bytes())

	in.Read(r, s.index)
	for range r.Count() {
		if r.Reloc(reloc); reloc.Kind.IsMarker() {
			continue
		}
		size := 4
		if reloc.Kind == object.Address {
			size = l.target.PointerSize
		} else if reloc.Kind == object.PageAddress {
			size = 8
		}
		if reloc.Offset < 0 || int(reloc.Offset)+size > len(out) {
			l.fail(l.symbols[id].text() + ": a reference to " + in.Text(reloc.Target) + " lies outside the symbol")
			continue
		}
		targetID := l.resolve(in, reloc.Target)
		to, field := &l.symbols[targetID], out[reloc.Offset:]
		value := to.address + reloc.Addend
		switch {
		case to.state&kept == 0:
			clear(field[:size])
		case l.target.PositionIndependent && (reloc.Kind == object.Address32 || reloc.Kind == object.Address && segment == codeSegment):
			l.fail(l.symbols[id].text() + ": uses the absolute address of " + in.Text(reloc.Target) + ", but code for " +
				l.target.OS + " is position independent; load the address into a register first")
		case reloc.Kind == object.Address:
			l.putPointer(segment, address+reloc.Offset, value)
		case reloc.Kind == object.Address32:
			l.target.Put32(field, 4, uint32(value))
		case reloc.Kind == object.ImageOffset:
			l.target.Put32(field, 4, uint32(value-int32(l.target.ImageBase)))
		case reloc.Kind == object.PageAddress && l.target.Fields == target.RISCVFields:
			setPair(field, value-address-reloc.Offset)
		case reloc.Kind == object.Call && l.target.Fields == target.RISCVFields && reloc.Offset >= 4:
			setPair(out[reloc.Offset-4:], value-address-reloc.Offset+4)
		case reloc.Kind == object.PageAddress:
			pages := uint32(value>>12 - (address+reloc.Offset)>>12)
			setBits(field, pages&3<<29|pages>>2&0x7ffff<<5)
			setBits(field[4:], uint32(value)&0xfff<<10)
		case reloc.Kind == object.Call && l.target.Fields == target.ARM64Fields:
			words := (value - address - reloc.Offset) >> 2
			if words<<6>>6 != words {
				l.fail(l.symbols[id].text() + ": the call of " + in.Text(reloc.Target) + " is more than 128 MB away")
			}
			setBits(field, uint32(words)&0x3ffffff)
		default:
			l.target.Put32(field, 4, uint32(value-address-reloc.Offset))
		}
	}
}

// putPointer stores an address in a word of a segment.
func (l *linker) putPointer(segment int, at, value int32) {
	l.target.PutWord(l.at(segment, at), uint32(value))
	if l.target.PositionIndependent {
		l.pointerWords = append(l.pointerWords, at)
	}
}

// setPair fills in an AUIPC and the instruction after it, whose 12 bits have a sign.
func setPair(words []byte, distance int32) {
	setBits(words, uint32(distance+0x800)&^0xfff)
	setBits(words[4:], uint32(distance)<<20)
}

// setBits fills in the empty operand fields of a little-endian instruction word.
func setBits(word []byte, bits uint32) {
	for i := range 4 {
		word[i] |= byte(bits >> (8 * i))
	}
}
