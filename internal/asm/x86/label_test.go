package x86

import (
	"encoding/binary"
	"math/rand"
	"testing"
)

// TestLayout checks random functions: each jump lands on its label, and each relocation stays on its call.
func TestLayout(t *testing.T) {
	random := rand.New(rand.NewSource(1))
	var a Assembler
	for range 300 {
		a.Reset()
		var targets, jumps, calls []Label
		for range 20 {
			targets = append(targets, a.NewLabel())
		}
		var destinations []Label
		for _, label := range targets {
			if random.Intn(5) == 0 {
				a.Align(16)
			}
			a.Bind(label)
			a.Bytes(make([]byte, random.Intn(40))...)
			calls = append(calls, a.Here())
			a.Call("f")
			jumps, destinations = append(jumps, a.Here()), append(destinations, targets[random.Intn(len(targets))])
			a.JumpIf(Less, destinations[len(destinations)-1])
		}

		code, relocs := a.Finish()
		for i, jump := range jumps {
			pc := a.PC(jump)
			landing := pc + 2 + int32(int8(code[pc+1]))
			if code[pc] == 0x0f {
				landing = pc + 6 + int32(binary.LittleEndian.Uint32(code[pc+2:]))
			}
			if landing != a.PC(destinations[i]) || relocs[i].Offset != a.PC(calls[i])+1 {
				t.Fatalf("jump at %d lands at %d, want %d; the call before it is relocated at %d", pc, landing, a.PC(destinations[i]), relocs[i].Offset)
			}
		}
	}
}

func TestEmittingAllocatesNothing(t *testing.T) {
	var a Assembler
	allocations := testing.AllocsPerRun(10, func() {
		a.Reset()
		a.RM(MOVB.Sized(8), AX, Indexed(BX, CX, 8, 16))
		a.MI(ADDL, Global("x", 0), 1)
		a.Jump(a.Here())
	})
	if allocations != 0 {
		t.Errorf("%v allocations", allocations)
	}
}
