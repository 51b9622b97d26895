package runtime

import (
	"internal/abi"
	"internal/counters"
	"sync/atomic"
	"unsafe"
)

// cpuProfiler has each thread interrupted after every so much of its CPU time.
var cpuProfiler struct {
	rate int // per second; guarded by threadCreation

	// These are set with the rate, so that other programs do not link them.
	arm    func(t *thread)
	sample func(t *thread, pc, sp uintptr)

	buffer atomic.Pointer[counters.SampleBuffer]
}

// SetCPUProfileRate sets how many samples the CPU profile takes for each second of CPU time, or
// turns it off if hz is not positive. The rate cannot change while it is on.
// Package runtime/pprof does this itself, at 100 a second unless a rate is set already.
func SetCPUProfileRate(hz int) {
	if previous := setCPUProfileRate(hz); previous != 0 && hz > 0 {
		print("runtime: cannot set cpu profile rate until previous profile has finished.\n")
	}
}

func setCPUProfileRate(hz int) (previous int) {
	threadCreation.lock()
	if previous = cpuProfiler.rate; previous == 0 || hz <= 0 {
		cpuProfiler.arm, cpuProfiler.sample = (*thread).setProfileTimer, takeCPUSample
		publishStores()
		cpuProfiler.rate = min(max(hz, 0), 1e6)
		for t := firstThread; t != nil; t = t.nextCreated {
			t.setProfileTimer()
		}
	}
	threadCreation.unlock()
	return previous
}

func setSampleBuffer(buffer *counters.SampleBuffer) { cpuProfiler.buffer.Store(buffer) }

// takeCPUSample runs in a signal handler, which may have interrupted anything.
func takeCPUSample(t *thread, pc, sp uintptr) {
	buffer := cpuProfiler.buffer.Load()
	if buffer == nil {
		return
	}
	slot := &buffer.Slots[buffer.Next.Add(1)%uint32(len(buffer.Slots))]
	if !slot.State.CompareAndSwap(counters.SlotEmpty, counters.SlotBusy) {
		buffer.Lost.Add(1)
		return
	}
	var f frame
	slot.Depth = 0
	if running := t.running; running.stack.contains(t.kernelCaller.sp) && isInKernelCode(pc) {
		f.start(t.kernelCaller.pc, t.kernelCaller.sp)
		f.limit = running.stack.hi
		slot.Depth = f.collect(0, slot.PCs[:])
	} else if running.stack.contains(sp) {
		f.startInterrupted(pc, sp)
		f.limit = running.stack.hi
		if pc == preemptEntryPC { // this signal had to wait for that one
			f.advance()
		}
		slot.Depth = f.collect(0, slot.PCs[:])
	}
	if g := t.current; g != nil {
		if t.running != g && g.stack.contains(g.saved.sp) {
			f.startAt(g)
			f.limit = g.stack.hi
			slot.Depth += f.collect(0, slot.PCs[slot.Depth:])
		}
		// The reader has cleared the field, so it needs no barrier.
		*(*uintptr)(unsafe.Pointer(&slot.Labels)) = uintptr(g.labels)
	}
	if slot.Depth == 0 { // the thread was between two stacks, or in foreign code
		slot.PCs[0], slot.Depth = abi.FuncPC(nanotime)+1, 1
	}
	slot.State.Store(counters.SlotFull)
}

// isInKernelCode relies on the kernel's shared object being the only foreign code that a program on Linux runs.
func isInKernelCode(pc uintptr) bool {
	fn := findFunc(pc)
	return !fn.valid() || fn.flags&funcTopFrame != 0 && (fn.name().is("runtime.callClock") || fn.name().is("runtime.callKernel"))
}

// CPUProfile panics.
//
// Deprecated: use package runtime/pprof.
func CPUProfile() []byte { panic("CPUProfile no longer available") }
