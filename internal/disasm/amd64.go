package disasm

import (
	"slices"
	"strconv"

	"tsgo/internal/asm/x86"
)

func decodeAMD64(code []byte, pc uint64) decoded {
	found := x86.Decode(code)
	in := decoded{size: found.Size, text: "?"}
	if found.Name == "" {
		return in
	}
	var operands []string
	for _, o := range found.Operands {
		switch {
		case o.Kind == x86.Register:
			operands = append(operands, amd64Register(o.Reg))
		case o.Kind == x86.Immediate:
			operands = append(operands, "$"+hex(o.Imm))
			if in.refers == noReference && (found.Op == x86.MOVL || found.Op == x86.MOVQ || found.Op == x86.CMPQ) {
				in.refers, in.address = absolute, uint64(o.Imm)
			}
		case found.Relative:
			operands = append(operands, hole)
		default:
			operands = append(operands, amd64Memory(o.Mem))
			if o.Mem.Base == x86.NoReg && o.Mem.Segment == 0 {
				in.refers, in.address = absolute, uint64(o.Mem.Disp)
			}
		}
	}
	if found.Relative {
		in.refers, in.address = toData, pc+uint64(found.Size)+uint64(found.Distance)
		if found.Op == x86.NoOp {
			in.refers, operands = toCode, []string{hole}
		}
	}
	// Go assembly puts the destination last, except in comparisons.
	switch found.Name {
	case "CMPB", "CMPW", "CMPL", "CMPQ":
	case "CMPPS", "CMPPD", "CMPSS", "CMPSD":
		slices.Reverse(operands[:2])
	default:
		slices.Reverse(operands)
	}
	in.text = join(found.Name, operands)
	return in
}

func amd64Register(r x86.Reg) string {
	switch {
	case r < x86.R8:
		return "AXCXDXBXSPBPSIDI"[2*r:][:2]
	case r < x86.X0:
		return "R" + strconv.Itoa(int(r))
	case r < x86.Y0:
		return "X" + strconv.Itoa(int(r-x86.X0))
	case r < x86.AH:
		return "Y" + strconv.Itoa(int(r-x86.Y0))
	}
	return "AHCHDHBH"[2*(r-x86.AH):][:2]
}

func amd64Memory(m x86.Mem) string {
	text := hex(int64(m.Disp))
	if m.Segment == x86.FS {
		text += "(FS)"
	} else if m.Segment == x86.GS {
		text += "(GS)"
	}
	if m.Base != x86.NoReg {
		text += "(" + amd64Register(m.Base) + ")"
	}
	if m.Scale != 0 {
		text += "(" + amd64Register(m.Index) + "*" + strconv.Itoa(int(m.Scale)) + ")"
	}
	return text
}
