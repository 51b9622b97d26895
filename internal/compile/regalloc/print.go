package regalloc

import (
	"fmt"
	"strings"

	"tsgo/internal/compile/ssa"
)

// Format returns the allocated code of the given blocks as text.
func (a *Allocator) Format(order []ssa.BlockID) string {
	var out strings.Builder
	fmt.Fprintf(&out, "func %s\n", a.f.Name)
	for _, id := range order {
		out.WriteString(a.f.BlockHeading(id) + "\n")
		for _, inst := range a.Code(id) {
			out.WriteString("  " + a.formatInst(&inst) + "\n")
		}
	}
	return out.String()
}

func (a *Allocator) formatInst(inst *Inst) string {
	switch inst.Kind {
	case Move:
		return fmt.Sprintf("%-24s%s", a.placeName(inst.To)+" <- "+a.placeName(inst.From), a.f.Operand(inst.Value))
	case Swap:
		return a.placeName(inst.To) + " <-> " + a.placeName(inst.From)
	}
	in, regs := a.f.At(inst.Value), ""
	if in.Type != ssa.Void {
		regs = a.Machine.Names[inst.Out[0]] + " ="
	}
	if inst.Kind == Run {
		for i, r := range inst.In[:in.NArg] {
			if r == InSlot {
				regs += " " + a.placeName(Home(in.Arg[i]))
			} else if r != NoReg {
				regs += " " + a.Machine.Names[r]
			}
		}
	}
	return fmt.Sprintf("%-24s%s", regs, a.f.Format(inst.Value))
}

func (a *Allocator) placeName(p Place) string {
	if p == Constant {
		return "const"
	}
	if p.IsReg() {
		return a.Machine.Names[p]
	}
	index, pointer := a.SlotOf(p.Owner())
	if pointer {
		return fmt.Sprintf("[p%d]", index)
	}
	return fmt.Sprintf("[s%d]", index)
}
