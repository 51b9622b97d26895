// The process's entry, threads, system calls and the signal trampoline.
// TP points one word into the current thread.

#include "go_asm.h"
#include "textflag.h"

// The kernel starts here, with the arguments, environment and auxiliary vector on the stack.
TEXT ·start<ABIInternal>(SB), NOSPLIT|NOFRAME|TOPFRAME, $0
	MOV  $·mainThread(SB), A1
	ADD  $thread_system, A1, g
	MOV  A1, goroutine_thread(g)
	MOV  g, thread_running(A1)
	ADD  $8, A1, TP
	MOV  SP, A0
	CALL ·startProcess<ABIInternal>(SB)
	UNDEF

// func rawSyscall(number, a1, a2, a3, a4, a5, a6 uintptr) int
TEXT ·rawSyscall<ABIInternal>(SB), NOSPLIT|NOFRAME, $0
	MOV A0, A7
	MOV A1, A0
	MOV A2, A1
	MOV A3, A2
	MOV A4, A3
	MOV A5, A4
	MOV A6, A5
	ECALL
	RET

// func cloneThread(flags uintptr, t *thread) int
TEXT ·cloneThread<ABIInternal>(SB), NOSPLIT|NOFRAME|TOPFRAME, $0
	MOV  A1, T0
	MOV  (thread_system+goroutine_saved+context_sp)(T0), A1
	ADD  $thread_systemID, T0, A2
	ADD  $8, T0, A3
	MOV  A2, A4
	MOV  $const_sysClone, A7
	ECALL
	BEQZ A0, child
	RET

child:
	ADD  $thread_system, T0, g
	MOV  g, thread_running(T0)
	CALL ·threadMain<ABIInternal>(SB)
	UNDEF

// The kernel calls this on the signal stack, and restores every register afterwards.
TEXT ·signalEntry<ABIInternal>(SB), NOSPLIT|TOPFRAME, $0
	ADD  $(thread_signal-8), TP, g
	CALL ·handleSignal<ABIInternal>(SB)
	RET

TEXT ·signalReturn<ABIInternal>(SB), NOSPLIT|NOFRAME|TOPFRAME, $0
	MOV $const_sysSigreturn, A7
	ECALL
	UNDEF

// func callClock(function, clock uintptr) (seconds, nanoseconds int64)
// The kernel's function is C code that may need more stack than a goroutine has to spare.
TEXT ·callClock<ABIInternal>(SB), NOSPLIT|NOFRAME|TOPFRAME, $0
	MOV   SP, S3
	MOV   RA, S4
	MOV   SP, S2
	MOVBU goroutine_kind(g), T0
	SUB   $const_userStack, T0
	BNEZ  T0, call
	MOV   goroutine_thread(g), S2
	MOV   (thread_system+goroutine_saved+context_sp)(S2), S2

call:
	SUB  $16, S2
	AND  $-16, S2
	MOV  S2, SP
	MOV  A0, T0
	MOV  A1, A0
	MOV  S2, A1
	BEQZ T0, direct
	CALL T0

done:
	MOV (S2), A0
	MOV 8(S2), A1
	MOV S3, SP
	MOV S4, RA
	RET

direct:
	MOV $const_sysClockGettime, A7
	ECALL
	JMP done
