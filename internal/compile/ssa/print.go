package ssa

import (
	"fmt"
	"math"
	"strings"
)

var typeNames = [...]string{"void", "i8", "i16", "i32", "i64", "ptr", "f32", "f64", "v128"}

func (t Type) String() string { return typeNames[t] }

// String returns the text form of f.
func (f *Func) String() string {
	var out strings.Builder
	fmt.Fprintf(&out, "func %s\n", f.Name)
	for i := 1; i < len(f.Slots); i++ {
		s := &f.Slots[i]
		fmt.Fprintf(&out, "  s%d %s: size %d, kind %d, pointers %x\n", i, s.Name, s.Size, int(s.Kind), string(s.Pointers))
	}
	for id := range f.Blocks {
		b := &f.Blocks[id]
		if len(b.Values) == 0 {
			continue
		}
		out.WriteString(f.BlockHeading(BlockID(id)) + "\n")
		for _, v := range b.Phis {
			out.WriteString("  " + f.Format(v) + "\n")
		}
		for _, v := range b.Values {
			out.WriteString("  " + f.Format(v) + "\n")
		}
	}
	return out.String()
}

// BlockHeading returns the line that opens a block in the text form.
func (f *Func) BlockHeading(id BlockID) string {
	b := &f.Blocks[id]
	text := fmt.Sprintf("b%d:", int(id))
	if len(b.Preds) > 0 {
		text += " from" + blockList(b.Preds)
	}
	if b.Cold {
		text += " (cold)"
	}
	if id == f.Recover {
		text += " (recover)"
	}
	return text
}

func blockList(blocks []BlockID) string {
	text := ""
	for _, id := range blocks {
		text += fmt.Sprintf(" b%d", int(id))
	}
	return text
}

// Format returns the text form of one instruction.
func (f *Func) Format(v Value) string {
	in := f.At(v)
	text := in.Op.String()
	if in.Type != Void {
		text += "." + in.Type.String()
	}
	if in.Type != Void || in.Op.Has(Tuple) {
		text = fmt.Sprintf("v%d = %s", int(v), text)
	}
	switch in.Op {
	case OpCmp, OpSelect, OpIf, OpCheck:
		text += " " + in.Cond.String() + "." + in.Width.String()
	case OpStore:
		text += "." + in.Width.String()
	}
	if in.Op.IsVector() {
		text += " of " + in.Width.String()
	}
	for _, arg := range f.Args(in) {
		text += " " + f.Operand(arg)
	}
	if in.Sym != 0 {
		text += " " + f.Syms[in.Sym]
	}
	if in.Aux2 != 0 {
		text += fmt.Sprintf(" [%d, %d]", in.Aux, in.Aux2)
	} else if in.Aux != 0 {
		text += fmt.Sprintf(" [%d]", in.Aux)
	}
	if in.Mem != 0 {
		text += fmt.Sprintf(" {address %d, scale %d}", in.Mem-1, in.Scale)
	}
	if in.Op.IsTerminator() && len(f.Blocks[in.Block].Succs) > 0 {
		text += " ->" + blockList(f.Blocks[in.Block].Succs)
	}
	if in.Op.Has(Faults) {
		text += fmt.Sprintf("  ; line %d", f.Positions[in.Pos].Line)
	}
	return text
}

// Operand returns the text form of a use of v.
func (f *Func) Operand(v Value) string {
	in := f.At(v)
	switch {
	case in.Block != 0 || !in.Op.IsFloating():
		return fmt.Sprintf("v%d", int(v))
	case in.Op == OpAddr:
		return fmt.Sprintf("&%s+%d", f.Syms[in.Sym], in.Aux)
	case in.Op == OpSlotAddr:
		return fmt.Sprintf("&s%d+%d", in.Aux2, in.Aux)
	case in.Type.IsFloat():
		return fmt.Sprintf("$%v", in.Float64())
	}
	return fmt.Sprintf("$%d", in.Int64())
}

// Float64 returns the value of a floating-point OpConst.
func (in *Instr) Float64() float64 {
	if in.Type == F32 {
		return float64(math.Float32frombits(uint32(in.Aux)))
	}
	return math.Float64frombits(uint64(in.Int64()))
}
