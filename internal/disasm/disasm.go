// Package disasm turns machine code into Go assembly, for objdump, pprof and the compiler's -S.
// It holds no opcodes that the assembler has: it finds them in the assembler's tables.
package disasm

import (
	"fmt"
	"strconv"
	"strings"

	"tsgo/internal/object"
)

// Code is the code of one function, linked or not.
type Code struct {
	Arch    string // amd64, arm64 or riscv64
	Bytes   []byte
	Address uint64
	Relocs  []object.Reloc                                   // of code that is not linked
	NameAt  func(address uint64) (name string, start uint64) // for linked code; the name is "" if there is none
}

// An Instruction is a line of a listing. Its text is "?" if the bytes are not understood.
type Instruction struct {
	Offset, Size int
	Text         string
}

// reference is the way that an instruction gives an address.
type reference uint8

const (
	noReference reference = iota
	toCode                // it jumps there
	toData                // it reads there, or takes the address
	absolute              // a constant that may be an address
	upperPart             // it puts the upper bits in a register
	lowerPart             // it adds an offset to a register
)

// hole stands in an instruction's text for the address of toCode and toData.
const hole = "\x00"

type decoded struct {
	size     int
	text     string
	refers   reference
	address  uint64
	register uint32 // of upperPart and lowerPart
}

// A walk goes through a function, and tells its data from its code.
type walk struct {
	*Code
	previous      decoded
	lastJump      uint64 // the highest target in the function so far
	firstData     uint64 // the lowest address in the function that was read so far
	table         uint64 // the address of the next jump table that lies amid the code
	tableSize     int
	inlineBytes   int // the data that comes next
	relocByOffset map[int]*object.Reloc
}

// Function returns instructions that cover all the code.
func Function(code *Code) (listing []Instruction) {
	w := &walk{Code: code, lastJump: code.Address, firstData: code.Address + uint64(len(code.Bytes)), relocByOffset: map[int]*object.Reloc{}}
	for i := range code.Relocs {
		if r := &code.Relocs[i]; !r.Kind.IsMarker() {
			w.relocByOffset[int(r.Offset)] = r
		}
	}
	for offset := 0; offset < len(code.Bytes); {
		in := w.next(offset)
		listing = append(listing, Instruction{offset, in.size, in.text})
		offset, w.previous = offset+in.size, in
	}
	return listing
}

func (w *walk) next(offset int) (in decoded) {
	rest, pc := w.Bytes[offset:], w.Address+uint64(offset)
	if pc == w.table && w.tableSize > 0 {
		w.inlineBytes = w.tableSize
	}
	switch {
	case w.inlineBytes > 0:
		in = w.data(rest[:min(w.inlineBytes, len(rest))])
		w.inlineBytes -= in.size
		return in
	case pc >= w.firstData && w.lastJump < w.firstData: // constants follow the code, as do amd64's jump tables
		return w.data(rest)
	case w.Arch == "amd64":
		if pc < w.firstData && w.lastJump < w.firstData {
			rest = rest[:int(w.firstData-pc)]
		}
		in = decodeAMD64(rest, pc)
	case len(rest) < 4:
		return decoded{size: len(rest), text: "?"}
	case w.Arch == "arm64":
		in = arm64.decode(littleEndian(rest), pc)
	case rest[0]&3 != 3: // compressed, which tsgo never emits
		return decoded{size: 2, text: "?"}
	default:
		in = riscv64.decode(littleEndian(rest), pc)
	}
	if name := w.resolve(&in, offset); strings.TrimSuffix(name, object.ABI0Suffix) == "runtime.failBounds" && strings.HasPrefix(in.text, "CALL") {
		w.inlineBytes = w.boundsDataSize(rest[in.size:])
	}
	return in
}

// boundsDataSize returns how many bytes after a call of failBounds describe the failed check.
func (w *walk) boundsDataSize(data []byte) int {
	const constant = 4 // as the number of a register
	switch {
	case w.Arch != "amd64":
		return 4
	case len(data) > 1 && (data[1]>>4 == constant || data[1]&15 == constant):
		return 3
	}
	return 2
}

// noteData records that the function reads its own bytes. On arm64 and riscv64 a jump table lies
// right after its jump, and ends at the first word that is no distance to an instruction.
func (w *walk) noteData(address uint64) {
	start := int(address - w.Address)
	w.table, w.tableSize = address, 0
	for rest := w.Bytes[start:]; w.Arch != "amd64" && len(rest) >= 4; rest = rest[4:] {
		distance := int(int32(littleEndian(rest)))
		if distance == 0 || distance%4 != 0 || distance < -start || distance >= len(w.Bytes)-start {
			break
		}
		w.tableSize += 4
	}
	if w.tableSize == 0 {
		w.firstData = min(w.firstData, address)
	}
}

func littleEndian(b []byte) uint32 {
	return uint32(b[0]) | uint32(b[1])<<8 | uint32(b[2])<<16 | uint32(b[3])<<24
}

func (w *walk) data(rest []byte) decoded {
	switch {
	case len(rest) < 4:
		return decoded{size: 1, text: "BYTE $" + hex(int64(rest[0]))}
	case w.Arch == "amd64":
		return decoded{size: 4, text: "LONG $" + hex(int64(littleEndian(rest)))}
	}
	return decoded{size: 4, text: "WORD $" + hex(int64(littleEndian(rest)))}
}

// resolve puts into an instruction's text the address that it refers to. It returns the name of the symbol there.
func (w *walk) resolve(in *decoded, offset int) string {
	if in.refers == lowerPart {
		if w.previous.refers != upperPart || w.previous.register != in.register {
			in.refers = noReference
		}
		in.address += w.previous.address
	}
	name, addend, isRelocated := w.relocation(in, offset)
	isInside := in.address-w.Address < uint64(len(w.Bytes)) && (in.address != w.Address || !strings.HasPrefix(in.text, "CALL"))
	switch {
	case isRelocated || in.refers == noReference || in.refers == upperPart:
	case isInside && in.refers == toCode:
		w.lastJump = max(w.lastJump, in.address)
	case isInside && in.refers != absolute:
		if in.address > w.Address+uint64(offset) && !strings.HasPrefix(in.text, "JMP") {
			w.noteData(in.address)
		}
	case w.NameAt != nil:
		var start uint64
		name, start = w.NameAt(in.address)
		if addend = int32(in.address - start); in.refers == absolute && addend != 0 {
			name = "" // more likely a plain number
		}
	}

	target := hex(int64(in.address))
	if name != "" && addend != 0 {
		target = fmt.Sprintf("%s%+d(SB)", name, addend)
	} else if name != "" {
		target = name + "(SB)"
	}
	if strings.Contains(in.text, hole) {
		in.text = strings.Replace(in.text, hole, target, 1)
	} else if name != "" || in.refers == lowerPart {
		in.text += "  // " + target
	}
	return name
}

// relocation finds what the linker will make an instruction refer to.
func (w *walk) relocation(in *decoded, offset int) (name string, addend int32, found bool) {
	if r := w.relocByOffset[offset-4]; r != nil && r.Kind == object.PageAddress {
		return r.Target, r.Addend, true
	}
	for at := offset; at < offset+in.size; at++ {
		r := w.relocByOffset[at]
		switch {
		case r == nil || r.Kind == object.PageAddress:
		case w.Arch == "amd64" && in.refers != absolute && (r.Kind == object.Call || r.Kind == object.PCRelative):
			return r.Target, r.Addend + int32(offset+in.size-at), true
		default:
			return r.Target, r.Addend, true
		}
	}
	return "", 0, false
}

// hex gives small numbers in decimal.
func hex(n int64) string {
	switch {
	case -10 < n && n < 10:
		return strconv.FormatInt(n, 10)
	case n < 0:
		return "-0x" + strconv.FormatUint(uint64(-n), 16)
	}
	return "0x" + strconv.FormatInt(n, 16)
}

func join(name string, operands []string) string {
	if len(operands) == 0 {
		return name
	}
	return name + " " + strings.Join(operands, ", ")
}
