package x86

import (
	"bytes"
	"math/rand/v2"
	"testing"
)

func randomOperand(random *rand.Rand, accepts class) Operand {
	for {
		number := Reg(random.IntN(16))
		memory := Mem{Base: Reg(random.IntN(16)), Disp: int32(random.Uint32()) >> random.IntN(33)}
		switch pick := accepts & (1 << random.IntN(15)); pick {
		case classAX, classCX:
			return Operand{Reg: Reg(pick >> 1)}
		case classOtherGeneral:
			return Operand{Reg: max(number, DX)}
		case classHighByte:
			return Operand{Reg: AH + number%4}
		case classX0:
			return Operand{Reg: X0}
		case classOtherX:
			return Operand{Reg: X0 + number}
		case classY:
			return Operand{Reg: Y0 + number}
		case classMem, classMemX, classMemY:
			if pick != classMem || random.IntN(2) == 0 {
				memory.Index, memory.Scale = map[class]Reg{classMemX: X0, classMemY: Y0}[pick]+number, 1<<random.IntN(4)
			}
			if random.IntN(8) == 0 {
				memory.Base, memory.Segment = NoReg, FS
			}
			return Operand{Kind: Memory, Mem: memory}
		case classOne:
			return Operand{Kind: Immediate, Imm: 1}
		case classInt8, classUint8, classInt32, classInt64:
			unused := map[class]int{classInt8: 56, classUint8: 55, classInt32: 32}[pick]
			return Operand{Kind: Immediate, Imm: int64(random.Uint64()) >> unused}
		}
	}
}

// Random instances of every form must decode to something that has the same encoding.
func TestDecodeRoundTrip(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	var first, second Assembler
	for op, m := range mnemonics {
		for _, f := range m.forms {
			for range 12 {
				var operands []Operand
				for i := range f.count {
					operands = append(operands, randomOperand(random, f.accepts(i)))
				}
				first.Reset()
				second.Reset()
				if !first.Emit(Op(op), operands) {
					continue
				}
				got := Decode(first.code)
				if m.name == "MOVLQZX" && got.Op == MOVL { // the same instruction, for which MOVL prefers another opcode
					got.Op = Op(op)
				}
				if got.Size != len(first.code) || !second.Emit(got.Op, got.Operands) || !bytes.Equal(first.code, second.code) {
					t.Errorf("%s %v is %x, which decodes to %+v", m.name, operands, first.code, got)
					break
				}
			}
		}
	}
}
