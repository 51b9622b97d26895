package backend

import (
	"errors"
	"math/bits"
	"slices"
	"testing"

	"tsgo/internal/compile/ssa"
	"tsgo/internal/object"
	"tsgo/internal/target"
)

func compile(build func(b *ssa.Builder)) (*object.Symbol, error) {
	var b ssa.Builder
	b.Start(new(ssa.Func), "f", "f.go", 1)
	build(&b)
	return NewWorker(target.LinuxAMD64, Options{Verify: true}).Compile(b.Finish())
}

func TestStackMaps(t *testing.T) {
	symbol, err := compile(func(b *ssa.Builder) {
		p, q, n, g := b.Param(ssa.Ptr), b.Param(ssa.Ptr), b.Param(ssa.I64), b.Symbol("g")
		slot := b.NewSlot(ssa.Slot{Size: 16, Align: 8, Pointers: []byte{2}})
		b.Call(g)    // p and q are live
		b.Call(g, p) // q
		b.SlotDef(slot)
		b.Zero(b.SlotAddr(slot, 0), 16, 0)
		b.Call(g)                         // q and the slot
		b.Call(g, q, b.SlotAddr(slot, 0)) // the slot
		b.Call(g)
		b.Return(n)
	})
	if err != nil {
		t.Fatal(err)
	}
	info := symbol.Func
	var counts []int
	for _, point := range info.SafePoints {
		counts = append(counts, bits.OnesCount8(point.Live[0]))
	}
	if !slices.Equal(counts, []int{2, 1, 2, 1, 0}) || info.SpillCount != 2 || len(info.StackObjects) != 1 || info.EntryPointers != 3 {
		t.Errorf("live counts %v in %+v", counts, info)
	}
}

func TestLeafHasNoFrame(t *testing.T) {
	symbol, err := compile(func(b *ssa.Builder) {
		p, x := b.Param(ssa.Ptr), b.Param(ssa.I64)
		b.NilCheck(p)
		b.Store(p, 8, b.Binary(ssa.OpAdd, b.Load(ssa.I64, p, 8), x))
		b.Return()
	})
	const want = "\x48\x01\x58\x08\xc3" // ADDQ BX, 8(AX); RET
	if err != nil || string(symbol.Data) != want {
		t.Errorf("got %x, %v; want %x", symbol.Data, err, want)
	}
}

func TestFrameTooLarge(t *testing.T) {
	_, err := compile(func(b *ssa.Builder) {
		for range 3 {
			b.Call(b.Symbol("g"), b.SlotAddr(b.NewSlot(ssa.Slot{Size: 1 << 29, Align: 8}), 0))
		}
		b.Return()
	})
	if limit := new(*LimitError); !errors.As(err, limit) {
		t.Errorf("got %v, want a LimitError", err)
	}
}
