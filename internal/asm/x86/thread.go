package x86

import "tsgo/internal/target"

// GoroutineSlot returns the word in which a thread keeps its goroutine.
func GoroutineSlot(t *target.Target) Mem {
	if t.SlotInGS {
		return Mem{Base: NoReg, Segment: GS, Disp: t.GoroutineSlot}
	}
	return Mem{Base: NoReg, Segment: FS, Disp: t.GoroutineSlot}
}
