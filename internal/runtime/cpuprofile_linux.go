package runtime

import "unsafe"

const sigPROF = 27

// setProfileTimer makes t's timer agree with the profiler's rate. The caller holds threadCreation.
func (t *thread) setProfileTimer() {
	if t.host.profileTimer != 0 {
		rawSyscall(sysTimerDelete, uintptr(t.host.profileTimer-1), 0, 0, 0, 0, 0)
		t.host.profileTimer = 0
	}
	id := int32(t.systemID.Load())
	if cpuProfiler.rate == 0 || id == 0 {
		return
	}
	const threadCPUClock, notifyThread = 6, 4
	event := [16]int32{2: sigPROF, 3: notifyThread, 4: id}
	var timer int32
	if rawSyscall(sysTimerCreate, uintptr(^id<<3|threadCPUClock), uintptr(unsafe.Pointer(&event)), uintptr(unsafe.Pointer(&timer)), 0, 0, 0) != 0 {
		return
	}
	t.host.profileTimer = timer + 1

	// A random start gives short-lived threads their share.
	period := second / int64(cpuProfiler.rate)
	first := 1 + int64(randomBelow(uint32(period)))
	times := [4]int64{period / second, period % second, first / second, first % second}
	rawSyscall(sysTimerSet, uintptr(timer), 0, uintptr(unsafe.Pointer(&times)), 0, 0, 0)
}
