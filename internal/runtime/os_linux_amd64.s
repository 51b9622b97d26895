// The process's entry, threads, system calls and the signal trampoline.

#include "go_asm.h"
#include "textflag.h"

// The kernel starts here, with the arguments, environment and auxiliary vector on the stack.
TEXT ·start<ABIInternal>(SB), NOSPLIT|NOFRAME|TOPFRAME, $0
	LEAQ    ·mainThread(SB), BX
	LEAQ    thread_system(BX), R14
	MOVQ    BX, goroutine_thread(R14)
	LEAQ    8(BX), SI
	MOVL    $0x1002, DI // ARCH_SET_FS
	MOVL    $const_sysArchPrctl, AX
	SYSCALL
	MOVQ    R14, -8(FS)
	XORPS   X15, X15
	XORL    BP, BP
	MOVQ    SP, AX
	CALL    ·startProcess<ABIInternal>(SB)
	INT     $3

// func rawSyscall(number, a1, a2, a3, a4, a5, a6 uintptr) int
TEXT ·rawSyscall<ABIInternal>(SB), NOSPLIT|NOFRAME, $0
	MOVQ SI, R10
	MOVQ DI, DX
	MOVQ CX, SI
	MOVQ BX, DI
	SYSCALL
	RET

// func cloneThread(flags uintptr, t *thread) int
TEXT ·cloneThread<ABIInternal>(SB), NOSPLIT|NOFRAME|TOPFRAME, $0
	MOVQ    AX, DI
	MOVQ    (thread_system+goroutine_saved+context_sp)(BX), SI
	LEAQ    thread_systemID(BX), DX
	MOVQ    DX, R10
	LEAQ    8(BX), R8
	MOVL    $const_sysClone, AX
	SYSCALL
	TESTQ   AX, AX
	JEQ     child
	RET

child:
	LEAQ thread_system(BX), R14
	MOVQ R14, -8(FS)
	XORL BP, BP
	CALL ·threadMain<ABIInternal>(SB)
	INT  $3

// The kernel calls this on the signal stack, and restores every register afterwards.
TEXT ·signalEntry<ABIInternal>(SB), NOSPLIT|NOFRAME|TOPFRAME, $0
	MOVQ  -8(FS), R14
	MOVQ  goroutine_thread(R14), R14
	ADDQ  $thread_signal, R14
	XORPS X15, X15
	MOVL  DI, AX
	MOVQ  SI, BX
	MOVQ  DX, CX
	CALL  ·handleSignal<ABIInternal>(SB)
	RET

TEXT ·signalReturn<ABIInternal>(SB), NOSPLIT|NOFRAME|TOPFRAME, $0
	MOVQ $const_sysSigreturn, AX
	SYSCALL
	INT  $3

// func callClock(function, clock uintptr) (seconds, nanoseconds int64)
// The kernel's function is C code that may need more stack than a goroutine has to spare.
TEXT ·callClock<ABIInternal>(SB), NOSPLIT|NOFRAME|TOPFRAME, $0
	MOVQ BX, DI
	MOVQ SP, R12
	MOVQ SP, BX
	CMPB goroutine_kind(R14), $const_userStack
	JNE  call
	MOVQ goroutine_thread(R14), BX
	MOVQ (thread_system+goroutine_saved+context_sp)(BX), BX

call:
	SUBQ  $16, BX
	ANDQ  $-16, BX
	MOVQ  BX, SP
	MOVQ  BX, SI
	TESTQ AX, AX
	JEQ   direct
	CALL  AX

done:
	MOVQ (BX), AX
	MOVQ 8(BX), BX
	MOVQ R12, SP
	RET

direct:
	MOVL $const_sysClockGettime, AX
	SYSCALL
	JMP  done

// func callKernel(function uintptr, buffer unsafe.Pointer, length, flags uintptr, state unsafe.Pointer, size uintptr) int
// It changes stacks as callClock does.
TEXT ·callKernel<ABIInternal>(SB), NOSPLIT|NOFRAME|TOPFRAME, $0
	MOVQ  DI, DX
	MOVQ  BX, DI
	XCHGQ CX, SI
	MOVQ  SP, R12
	MOVQ  goroutine_thread(R14), BX
	MOVQ  (thread_system+goroutine_saved+context_sp)(BX), BX
	ANDQ  $-16, BX
	MOVQ  BX, SP
	CALL  AX
	MOVQ  R12, SP
	XORPS X15, X15
	RET
