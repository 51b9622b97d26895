package runtime

import "unsafe"

// kernelRandom is a processor's generator in the kernel's shared object, which Linux has from 6.11 on.
// The kernel reseeds its state, and wipes it in a fork.
type kernelRandom struct {
	tried                 bool
	function, state, size uintptr
}

//go:noescape
func callKernel(function uintptr, buffer unsafe.Pointer, length, flags uintptr, state unsafe.Pointer, size uintptr) int

// call leaves word of its caller for the profiler, as readClock does.
//
//go:nosplit
//go:noinline
func (k *kernelRandom) call(buffer unsafe.Pointer, length, flags uintptr, state unsafe.Pointer, size uintptr) int {
	caller := &getg().thread.kernelCaller
	caller.pc, caller.sp = callerPC(), callerSP()
	return callKernel(k.function, buffer, length, flags, state, size)
}

func (k *kernelRandom) prepare() {
	k.tried = true
	if sharedObject == 0 {
		return
	}
	var wanted struct {
		size, protection, flags uint32
		_                       [13]uint32
	}
	const describeState = ^uintptr(0)
	k.function = findKernelFunction(sharedObject, "__vdso_getrandom")
	if k.function == 0 || k.call(nil, 0, 0, unsafe.Pointer(&wanted), describeState) != 0 {
		return
	}
	k.size = uintptr(wanted.size)
	k.state = uintptr(max(rawSyscall(sysMmap, 0, k.size, uintptr(wanted.protection), uintptr(wanted.flags), ^uintptr(0), 0), 0))
}

// vgetrandom is the system call getrandom without entering the kernel. A count below zero is an error's number.
func vgetrandom(buffer []byte, flags uint32) (count int, supported bool) {
	const longestPinned = 16 << 10
	if len(buffer) > longestPinned {
		return -1, false
	}
	k := &pin().thread.processor.kernelRandom
	if !k.tried {
		k.prepare()
	}
	if count, supported = -1, k.state != 0; supported {
		count = k.call(unsafe.Pointer(unsafe.SliceData(buffer)), uintptr(len(buffer)), uintptr(flags), unsafe.Pointer(k.state), k.size)
	}
	unpin()
	return count, supported
}
