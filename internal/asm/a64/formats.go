package a64

import (
	"math"
	"math/bits"
)

// RR emits "op d, n".
func (a *Assembler) RR(op Op, d, n Reg) { a.Word(op | Op(n<<5|d)) }

// RRR emits "op d, n, m".
func (a *Assembler) RRR(op Op, d, n, m Reg) { a.Word(op | Op(m<<16|n<<5|d)) }

// RRRR emits "op d, n, m, addend".
func (a *Assembler) RRRR(op Op, d, n, m, addend Reg) { a.RRR(op|Op(addend<<10), d, n, m) }

// WithLane encodes a vector shift or duplication, whose field in bits 16 to 22 also gives the size of the lanes.
func (a *Assembler) WithLane(op Op, d, n Reg, field int32) { a.RR(op|Op(field)<<16, d, n) }

// Shifted emits "op d, n, m, shift #amount".
func (a *Assembler) Shifted(op Op, d, n, m Reg, shift Shift, amount uint32) {
	a.RRR(op|Op(shift)<<22|Op(amount)<<10, d, n, m)
}

// Extend emits ADD or SUB with m extended and then shifted left by up to 4. Register n may be SP.
func (a *Assembler) Extend(op Op, d, n, m Reg, extension Extension, amount uint32) {
	a.RRR(op|Extended|Op(extension)<<13|Op(amount)<<10, d, n, m)
}

// Select emits "op d, yes, no, cond".
func (a *Assembler) Select(op Op, d, yes, no Reg, cond Cond) { a.RRR(op|Op(cond)<<12, d, yes, no) }

// Move copies a general register other than SP.
func (a *Assembler) Move(d, m Reg) { a.RRR(ORR|Wide, d, ZR, m) }

// Bitfield emits SBFM, BFM or UBFM, or with a register as rotation, EXTR.
func (a *Assembler) Bitfield(op Op, d, n Reg, rotation, last uint32) {
	a.RR(op|op>>31<<22|Op(rotation<<16|last<<10), d, n)
}

// ShiftBy shifts n by a constant below the width, which is Wide or 0.
func (a *Assembler) ShiftBy(width Op, d, n Reg, shift Shift, amount uint32) {
	last := uint32(31 | width>>31<<5)
	switch shift {
	case LSL:
		a.Bitfield(UBFM|width, d, n, -amount&last, last-amount)
	case LSR:
		a.Bitfield(UBFM|width, d, n, amount, last)
	case ASR:
		a.Bitfield(SBFM|width, d, n, amount, last)
	default:
		a.Bitfield(EXTR|width, d, n, uint32(n), amount)
	}
}

// IsImmediate reports whether ADD or SUB can hold n, perhaps by becoming the other.
func IsImmediate(n int32) bool {
	magnitude := uint32(max(n, -n))
	return magnitude < 1<<12 || magnitude < 1<<24 && magnitude&0xfff == 0
}

// Immediate emits ADD or SUB with a constant for which IsImmediate holds. Register 31 is SP,
// except as the destination of an instruction that sets the flags.
func (a *Assembler) Immediate(op Op, d, n Reg, value int32) {
	if value < 0 {
		op, value = op^ADD^SUB, -value
	}
	op = op&^ADD | 0x11000000
	if value >= 1<<12 {
		op, value = op|1<<22, value>>12
	}
	a.RR(op|Op(value)<<10, d, n)
}

// AddConst sets d to n plus any constant, in 64 bits. Register 31 is SP.
// Beyond 24 bits it needs Scratch, which n must then not be.
func (a *Assembler) AddConst(d, n Reg, value int32) {
	switch low := value % (1 << 12); {
	case IsImmediate(value):
		a.Immediate(ADD|Wide, d, n, value)
	case IsImmediate(value-low) && d != SP:
		a.Immediate(ADD|Wide, d, n, value-low)
		a.Immediate(ADD|Wide, d, d, low)
	default:
		a.MoveConst(Scratch, int64(value))
		a.Extend(ADD|Wide, d, n, Scratch, UXTX, 0)
	}
}

// Mask is a constant in the form that logical instructions hold.
type Mask uint32

// AsMask encodes a rotated run of ones, repeated. The width is Wide or 0.
func AsMask(value uint64, width Op) (Mask, bool) {
	if width == 0 {
		value = value&math.MaxUint32 | value<<32
	}
	if value == 0 || value == math.MaxUint64 {
		return 0, false
	}
	// Turn the first complete run down to bit 0, and see whether the whole repeats after it.
	turn := bits.TrailingZeros64(value&(value+1)) & 63
	turned := bits.RotateLeft64(value, -turn)
	ones := bits.TrailingZeros64(^turned)
	period := ones + bits.LeadingZeros64(turned)
	if bits.RotateLeft64(value, period) != value {
		return 0, false
	}
	return Mask(period>>6<<12 | -turn&(period-1)<<6 | (-2*period|(ones-1))&63), true
}

// Logical emits AND, ORR, EOR or ANDS with a constant.
func (a *Assembler) Logical(op Op, d, n Reg, mask Mask) { a.RR(op&^AND|0x12000000|Op(mask)<<10, d, n) }

// MoveConst puts any 64-bit constant in d.
func (a *Assembler) MoveConst(d Reg, value int64) {
	width, count := Wide, 4
	if value>>32 == 0 {
		width, count = 0, 2
	}
	var parts [4]uint32
	zeros, ones := 0, 0
	for i := range count {
		switch parts[i] = uint32(value>>(16*i)) & 0xffff; parts[i] {
		case 0:
			zeros++
		case 0xffff:
			ones++
		}
	}
	if max(zeros, ones) < count-1 && d != ZR {
		if mask, ok := AsMask(uint64(value), width); ok {
			a.Logical(ORR|width, d, ZR, mask)
			return
		}
	}
	op, filler := MOVZ, uint32(0)
	if ones > zeros {
		op, filler = MOVN, 0xffff
	}
	for i, part := range parts[:count] {
		if part == filler && (i > 0 || max(zeros, ones) < count) {
			continue
		}
		if op == MOVN {
			part ^= 0xffff
		}
		a.Word(op | width | Op(i)<<21 | Op(part)<<5 | Op(d))
		op = MOVK
	}
}

// MoveFloat puts the float with the given bits in d. The precision is Double or 0. It may need Scratch.
func (a *Assembler) MoveFloat(precision Op, d Reg, value uint64) {
	width, top, exponent := Op(0), uint32(value), uint32(value)>>25&63
	short := top&(1<<19-1) == 0 && (exponent == 0b100000 || exponent == 0b011111)
	eight := top>>31<<7 | top>>19&0x7f
	if precision == Double {
		width, top, exponent = Wide, uint32(value>>32), uint32(value>>54)&511
		short = value&(1<<48-1) == 0 && (exponent == 0b100000000 || exponent == 0b011111111)
		eight = top>>31<<7 | top>>16&0x7f
	}
	switch {
	case value == 0:
		a.RR(FMOVToFP|precision|width, d, ZR)
	case short:
		a.Word(FMOVConst | precision | Op(eight)<<13 | Op(d))
	default:
		a.MoveConst(Scratch, int64(value))
		a.RR(FMOVToFP|precision|width, d, Scratch)
	}
}

// Reaches reports whether a load or store can hold the offset.
func (op Op) Reaches(offset int32) bool {
	return op.reachesScaled(offset) || offset >= -256 && offset < 256
}

func (op Op) reachesScaled(offset int32) bool {
	return offset&(1<<op.Scale()-1) == 0 && uint32(offset)>>op.Scale() < 1<<12
}

// Access loads or stores t at base+offset. Unless op.Reaches(offset), it needs Scratch.
func (a *Assembler) Access(op Op, t, base Reg, offset int32) {
	switch high := offset &^ 0xfff; {
	case op.reachesScaled(offset):
		a.RR(op|1<<24|Op(offset>>op.Scale())<<10, t, base)
	case op.Reaches(offset):
		a.RR(op|Op(offset&0x1ff)<<12, t, base)
	case IsImmediate(high) && op.Reaches(offset-high):
		a.Immediate(ADD|Wide, Scratch, base, high)
		a.Access(op, t, Scratch, offset-high)
	default:
		a.AddConst(Scratch, base, offset)
		a.Access(op, t, Scratch, 0)
	}
}

// AccessAndStep loads or stores t and adds a step of at most nine bits to base, before or after.
func (a *Assembler) AccessAndStep(op Op, t, base Reg, step int32, when Indexing) {
	a.RR(op|Op(step&0x1ff)<<12|Op(when)<<10, t, base)
}

// AccessIndexed loads or stores t at base+index, with the index times the size if scaled.
func (a *Assembler) AccessIndexed(op Op, t, base, index Reg, extension Extension, scaled bool) {
	if scaled {
		op |= 1 << 12
	}
	a.RRR(op|1<<21|Op(extension)<<13|1<<11, t, base, index)
}

// pairScale returns the logarithm of the size of one register of a pair.
func (op Op) pairScale() uint32 {
	if op&Vector != 0 {
		return 2 + uint32(op>>30)
	}
	return 2 + uint32(op>>31)
}

// PairReaches reports whether a load or store of a pair can hold the offset.
func (op Op) PairReaches(offset int32) bool {
	return offset&(1<<op.pairScale()-1) == 0 && uint32(offset>>op.pairScale()+64) < 128
}

// Pair loads or stores two registers. With Offset indexing any offset will do, by way of Scratch.
func (a *Assembler) Pair(op Op, first, second, base Reg, offset int32, indexing Indexing) {
	if !op.PairReaches(offset) {
		a.AddConst(Scratch, base, offset)
		base, offset = Scratch, 0
	}
	a.RR(op|Op(indexing)<<23|Op(offset>>op.pairScale()&0x7f)<<15|Op(second)<<10, first, base)
}
