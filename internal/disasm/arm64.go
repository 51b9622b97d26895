package disasm

import (
	"math/bits"
	"strconv"
	"strings"
)

// arm64Operand reads an operand. The names of registers end in the manual's letter for their field.
func arm64Operand(w *word, kind string) string {
	switch kind {
	case "d", "n", "m", "a":
		return arm64General(w.arm64Field(kind[0]), "ZR")
	case "dsp", "nsp":
		return arm64General(w.arm64Field(kind[0]), "RSP")
	case "(n)":
		return w.arm64Base()
	case "fd", "fn", "fm", "fa":
		return numbered("F", w.arm64Field(kind[1]))
	case "vd", "vn", "vm", "va":
		return numbered("V", w.arm64Field(kind[1]))
	case "bd", "bn", "bm":
		return w.arm64Lanes(kind[1], 0)
	case "ed", "en", "em":
		return w.arm64Lanes(kind[1], w.field(22, 2))
	case "pd", "pn", "pm":
		return numbered("V", w.arm64Field(kind[1])) + []string{".S4", ".D2"}[w.field(22, 1)]
	case "lanesLeft", "lanesRight":
		return w.arm64LaneShift(kind == "lanesLeft")
	case "element", "spread":
		return w.arm64Duplication(kind == "element")
	case "t":
		return w.arm64Transferred('d')
	case "pair":
		return "(" + w.arm64Transferred('d') + ", " + w.arm64Transferred('a') + ")"
	case "same":
		return when(w.arm64Field('n') == w.arm64Field('m'), arm64Operand(w, "n"))
	case "shifted":
		shift, amount, text := w.field(22, 2), w.field(10, 6), arm64Operand(w, "m")
		if shift != 0 || amount != 0 {
			text += numbered("<<>>->@>"[2*shift:][:2], amount)
		}
		return when(amount < w.arm64Width(), text)
	case "extended":
		return when(w.field(10, 3) <= 4, w.arm64Extended(w.field(13, 3), w.field(10, 3)))
	case "if":
		return arm64Conditions[2*w.field(12, 4):][:2]
	case "unless":
		return when(w.field(12, 4) < 14, arm64Conditions[2*(w.field(12, 4)^1):][:2])
	case "label26":
		return w.relative(toCode, 4*w.signed(0, 26))
	case "label19":
		return w.relative(toCode, 4*w.signed(5, 19))
	case "label14":
		return w.relative(toCode, 4*w.signed(5, 14))
	case "literal":
		return w.relative(toData, 4*w.signed(5, 19))
	case "near":
		return w.relative(toData, w.signed(5, 19)<<2|int32(w.field(29, 2)))
	case "page":
		distance := int64(w.signed(5, 19)<<2|int32(w.field(29, 2))) << 12
		w.refers, w.register, w.address = upperPart, w.peek(0, 5), w.pc&^0xfff+uint64(distance)
		return hex(int64(w.address))
	case "address":
		return w.arm64Address()
	case "pairAddress":
		scale := 2 + w.peek(31, 1)
		if w.peek(26, 1) != 0 {
			scale = 2 + w.peek(30, 2)
		}
		w.suffix = arm64Indexing(w.field(23, 2))
		return when(w.field(23, 2) != 0, hex(int64(w.signed(15, 7)<<scale))+w.arm64Base())
	case "right", "left", "extracted", "inserted":
		return w.arm64Bitfield(kind)
	}
	return w.arm64Constant(kind)
}

const arm64Conditions = "EQNEHSLOMIPLVSVCHILSGELTGTLEALNV"

func arm64General(number uint32, last string) string {
	switch number {
	case 28:
		return "g"
	case 31:
		return last
	}
	return numbered("R", number)
}

func arm64Indexing(mode uint32) string { return []string{"", ".P", "", ".W"}[mode] }

func (w *word) arm64Field(letter byte) uint32 {
	return w.field([]uint32{0, 5, 10, 16}[strings.IndexByte("dnam", letter)], 5)
}

func (w *word) arm64Width() uint32 { return 32 << w.peek(31, 1) }
func (w *word) arm64Base() string  { return "(" + arm64General(w.arm64Field('n'), "RSP") + ")" }

// arm64Lanes is a vector register with lanes of 1<<size bytes.
func (w *word) arm64Lanes(letter byte, size uint32) string {
	return numbered("V", w.arm64Field(letter)) + numbered("."+"BHSD"[size:size+1], 8<<w.field(30, 1)>>size)
}

// arm64LaneShift reads all the operands of a vector shift, whose count's highest bit gives the size of the lanes.
func (w *word) arm64LaneShift(left bool) string {
	field := w.field(16, 7)
	size := uint32(bits.Len32(field>>3|1) - 1)
	count := 16<<size - field
	if left {
		count = field - 8<<size
	}
	return when(field >= 8, numbered("$", count)+", "+w.arm64Lanes('n', size)+", "+w.arm64Lanes('d', size))
}

// arm64Duplication reads the source lane or the destination of VDUP, whose index's lowest bit gives the size.
func (w *word) arm64Duplication(source bool) string {
	field := w.field(16, 5)
	size := uint32(bits.TrailingZeros32(field | 8))
	text := w.arm64Lanes('d', size)
	if source {
		text = numbered("V", w.arm64Field('n')) + numbered("."+"BHSD"[size:size+1]+"[", field>>(size+1)) + "]"
	}
	return when(field&15 != 0, text)
}

// arm64Transferred is a register that is loaded or stored.
func (w *word) arm64Transferred(letter byte) string {
	if w.peek(26, 1) != 0 {
		return numbered("F", w.arm64Field(letter))
	}
	return arm64General(w.arm64Field(letter), "ZR")
}

func (w *word) arm64Extended(extension, amount uint32) string {
	text := arm64General(w.arm64Field('m'), "ZR") + "." + "UXTBUXTHUXTWUXTXSXTBSXTHSXTWSXTX"[4*extension:][:4]
	if amount != 0 {
		text += numbered("<<", amount)
	}
	return text
}

func (w *word) arm64Address() string {
	scale, base, scaled := w.peek(30, 2), w.arm64Base(), w.field(10, 12)
	if w.peek(26, 1) != 0 && w.peek(23, 1) != 0 {
		scale = 4
	}
	switch mode := w.peek(10, 2); {
	case w.field(24, 1) != 0:
		w.offsetFrom(w.peek(5, 5), int32(scaled<<scale))
		return hex(int64(scaled<<scale)) + base
	case w.peek(21, 1) == 0:
		w.suffix = arm64Indexing(mode)
		return when(mode != 2, hex(int64(w.signed(12, 9)))+base)
	default:
		index := strings.Replace(w.arm64Extended(w.peek(13, 3), scale*w.peek(12, 1)), ".UXTX", "", 1)
		return when(mode == 2 && w.peek(14, 1) != 0, base+"("+index+")")
	}
}

// arm64Bitfield reads the source and the constants of a bitfield instruction, as one of its aliases has them.
func (w *word) arm64Bitfield(kind string) string {
	rotation, last, width := w.field(16, 6), w.field(10, 6), w.arm64Width()
	source := ", " + arm64General(w.arm64Field('n'), "ZR")
	switch {
	case w.field(22, 1) != w.peek(31, 1) || max(rotation, last) >= width:
		return ""
	case kind == "right":
		return when(last == width-1, numbered("$", rotation)+source)
	case kind == "left":
		return when(last+1 == rotation, numbered("$", width-rotation)+source)
	case kind == "extracted":
		return when(last >= rotation, numbered("$", rotation)+source+numbered(", $", last-rotation+1))
	}
	return when(last < rotation, numbered("$", width-rotation)+source+numbered(", $", last+1))
}

func (w *word) arm64Constant(kind string) string {
	switch kind {
	case "imm5":
		return numbered("$", w.field(16, 5))
	case "byte":
		return numbered("$", w.field(11, 4))
	case "imm12":
		value := int32(w.field(10, 12) << (12 * w.field(22, 1)))
		w.offsetFrom(w.peek(5, 5), value)
		return "$" + hex(int64(value))
	case "imm16":
		return "$" + hex(int64(w.field(5, 16)))
	case "flags":
		return numbered("$", w.field(0, 4))
	case "barrier":
		return numbered("$", w.field(8, 4))
	case "hint":
		return numbered("$", w.field(0, 5))
	case "bit":
		return numbered("$", w.field(31, 1)<<5|w.field(19, 5))
	case "rotation":
		valid := w.field(22, 1) == w.peek(31, 1)
		return when(valid && w.peek(10, 6) < w.arm64Width(), numbered("$", w.field(10, 6)))
	case "part":
		shift := 16 * w.field(21, 2)
		return when(shift < w.arm64Width(), "$("+hex(int64(w.field(5, 16)))+numbered("<<", shift)+")")
	case "constant":
		shift := 16 * w.field(21, 2)
		value := uint64(w.field(5, 16)) << shift
		if w.peek(30, 1) == 0 {
			value = ^value << (64 - w.arm64Width()) >> (64 - w.arm64Width())
		}
		return when(shift < w.arm64Width(), "$"+hex(int64(value)))
	case "mask":
		return w.arm64Mask()
	case "zero":
		return "$(0.0)"
	case "float":
		value := float64(16+w.field(13, 4)) / 128 * float64(uint32(1)<<(w.field(17, 3)^4))
		text := strconv.FormatFloat(value, 'f', -1, 64)
		if !strings.Contains(text, ".") {
			text += ".0"
		}
		return "$(" + "-"[:w.field(20, 1)] + text + ")"
	case "system":
		return numbered("S", 2+w.field(19, 1)) + numbered("_", w.field(16, 3)) +
			numbered("_C", w.field(12, 4)) + numbered("_C", w.field(8, 4)) + numbered("_", w.field(5, 3))
	}
	panic("disasm: no operand " + kind)
}

// arm64Mask undoes a64.AsMask: a run of ones, rotated within a period and repeated.
func (w *word) arm64Mask() string {
	rotation, ones := w.field(16, 6), w.field(10, 6)
	period := uint32(1) << bits.Len32(w.field(22, 1)<<6|^ones&63) >> 1
	if period < 2 || period > w.arm64Width() || ones%period == period-1 {
		return ""
	}
	value := uint64(1)<<(ones%period+1) - 1
	for ; period < 64; period *= 2 {
		value |= value << period
	}
	return "$" + hex(int64(bits.RotateLeft64(value, -int(rotation))>>(64-w.arm64Width())))
}
