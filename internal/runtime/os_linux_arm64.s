// The process's entry, threads, system calls and the signal trampoline.
// TPIDR_EL0 points one word into the current thread.

#include "go_asm.h"
#include "textflag.h"

// The kernel starts here, with the arguments, environment and auxiliary vector on the stack.
TEXT ·start<ABIInternal>(SB), NOSPLIT|NOFRAME|TOPFRAME, $0
	MOVD $·mainThread(SB), R1
	ADD  $thread_system, R1, g
	MOVD R1, goroutine_thread(g)
	MOVD g, thread_running(R1)
	ADD  $8, R1
	MSR  R1, TPIDR_EL0
	MOVD ZR, R29
	MOVD RSP, R0
	CALL ·startProcess<ABIInternal>(SB)
	UNDEF

// func rawSyscall(number, a1, a2, a3, a4, a5, a6 uintptr) int
TEXT ·rawSyscall<ABIInternal>(SB), NOSPLIT|NOFRAME, $0
	MOVD R0, R8
	MOVD R1, R0
	MOVD R2, R1
	MOVD R3, R2
	MOVD R4, R3
	MOVD R5, R4
	MOVD R6, R5
	SVC
	RET

// func cloneThread(flags uintptr, t *thread) int
TEXT ·cloneThread<ABIInternal>(SB), NOSPLIT|NOFRAME|TOPFRAME, $0
	MOVD R1, R9
	MOVD (thread_system+goroutine_saved+context_sp)(R9), R1
	ADD  $thread_systemID, R9, R2
	ADD  $8, R9, R3
	MOVD R2, R4
	MOVD $const_sysClone, R8
	SVC
	CBZ  R0, child
	RET

child:
	ADD  $thread_system, R9, g
	MOVD g, thread_running(R9)
	MOVD ZR, R29
	CALL ·threadMain<ABIInternal>(SB)
	UNDEF

// The kernel calls this on the signal stack, and restores every register afterwards.
TEXT ·signalEntry<ABIInternal>(SB), NOSPLIT|TOPFRAME, $0
	MRS  TPIDR_EL0, g
	ADD  $(thread_signal-8), g
	CALL ·handleSignal<ABIInternal>(SB)
	RET

TEXT ·signalReturn<ABIInternal>(SB), NOSPLIT|NOFRAME|TOPFRAME, $0
	MOVD $const_sysSigreturn, R8
	SVC
	UNDEF

// func callClock(function, clock uintptr) (seconds, nanoseconds int64)
// The kernel's function is C code that may need more stack than a goroutine has to spare.
TEXT ·callClock<ABIInternal>(SB), NOSPLIT|NOFRAME|TOPFRAME, $0
	MOVD  RSP, R20
	MOVD  LR, R21
	MOVD  R20, R19
	MOVBU goroutine_kind(g), R2
	CMP   $const_userStack, R2
	BNE   call
	MOVD  goroutine_thread(g), R19
	MOVD  (thread_system+goroutine_saved+context_sp)(R19), R19

call:
	SUB  $16, R19
	MOVD R19, RSP
	MOVD R0, R2
	MOVD R1, R0
	MOVD R19, R1
	CBZ  R2, direct
	CALL (R2)

done:
	LDP  (R19), (R0, R1)
	MOVD R20, RSP
	MOVD R21, LR
	RET

direct:
	MOVD $const_sysClockGettime, R8
	SVC
	B    done
