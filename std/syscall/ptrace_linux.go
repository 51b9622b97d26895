package syscall

import "unsafe"

const generalRegisters = 1 // NT_PRSTATUS

// PtraceAttach starts to trace a process. All later requests must come from the same thread.
func PtraceAttach(pid int) error { return ptrace(PTRACE_ATTACH, pid, 0, arg{}) }

// PtraceDetach stops tracing a process.
func PtraceDetach(pid int) error { return ptrace(PTRACE_DETACH, pid, 0, arg{}) }

// PtraceCont resumes a traced process, with a signal unless that is 0.
func PtraceCont(pid, signal int) error { return ptrace(PTRACE_CONT, pid, 0, num(signal)) }

// PtraceSyscall is [PtraceCont] until the next entry to or return from a system call.
func PtraceSyscall(pid, signal int) error { return ptrace(PTRACE_SYSCALL, pid, 0, num(signal)) }

// PtraceSingleStep resumes a traced process for one instruction.
func PtraceSingleStep(pid int) error { return ptrace(PTRACE_SINGLESTEP, pid, 0, arg{}) }

// PtraceSetOptions chooses the events that stop a traced process.
func PtraceSetOptions(pid, options int) error { return ptrace(PTRACE_SETOPTIONS, pid, 0, num(options)) }

// PtraceGetRegs reads the registers of a traced process.
func PtraceGetRegs(pid int, regs *PtraceRegs) error {
	return ptraceRegisters(PTRACE_GETREGSET, pid, regs)
}

// PtraceSetRegs sets the registers of a traced process.
func PtraceSetRegs(pid int, regs *PtraceRegs) error {
	return ptraceRegisters(PTRACE_SETREGSET, pid, regs)
}

// PtracePeekData reads the memory of a traced process.
func PtracePeekData(pid int, addr uintptr, out []byte) (count int, err error) {
	return ptraceMemory(pid, addr, out, false)
}

// PtracePeekText is the same as [PtracePeekData].
func PtracePeekText(pid int, addr uintptr, out []byte) (count int, err error) {
	return ptraceMemory(pid, addr, out, false)
}

// PtracePokeData writes the memory of a traced process.
func PtracePokeData(pid int, addr uintptr, data []byte) (count int, err error) {
	return ptraceMemory(pid, addr, data, true)
}

// PtracePokeText is the same as [PtracePokeData].
func PtracePokeText(pid int, addr uintptr, data []byte) (count int, err error) {
	return ptraceMemory(pid, addr, data, true)
}

// PtraceGetEventMsg returns the detail of the event that stopped a traced process.
func PtraceGetEventMsg(pid int) (msg uint, err error) {
	err = ptrace(PTRACE_GETEVENTMSG, pid, 0, ptr(&msg))
	return msg, err
}

func ptrace(request, pid int, address uintptr, data arg) error {
	return do(SYS_PTRACE, num(request), num(pid), num(address), data)
}

func ptraceRegisters(request, pid int, regs *PtraceRegs) error {
	return ptrace(request, pid, generalRegisters, ptr(iovecOf(bytesOf(regs))))
}

// ptraceMemory works by aligned words, the only unit that ptrace has.
func ptraceMemory(pid int, address uintptr, data []byte, write bool) (count int, err error) {
	for count < len(data) {
		var word uintptr
		at := address + uintptr(count)
		skip := at % unsafe.Sizeof(word)
		if err := ptrace(PTRACE_PEEKDATA, pid, at-skip, ptr(&word)); err != nil {
			return count, err
		}
		part := bytesOf(&word)[skip:]
		if !write {
			count += copy(data[count:], part)
			continue
		}
		n := copy(part, data[count:])
		if err := ptrace(PTRACE_POKEDATA, pid, at-skip, num(word)); err != nil {
			return count, err
		}
		count += n
	}
	return count, nil
}
