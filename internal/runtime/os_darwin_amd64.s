// The entries through which the system calls Go, and the way that Go calls C.

#include "go_asm.h"
#include "textflag.h"

#define HOST(field) (thread_host+field)

// BECOME makes the C thread the one whose record is in BX, which C preserves. It leaves the stack aligned for C.
#define BECOME \
	ANDQ  $-16, SP; \
	CALL  ·libcErrno(SB); \
	MOVQ  AX, HOST(hostThread_errno)(BX); \
	LEAQ  thread_system(BX), R14; \
	MOVB  $const_systemStack, goroutine_kind(R14); \
	MOVQ  BX, goroutine_thread(R14); \
	MOVQ  R14, (TLS); \
	XORPS X15, X15; \
	XORL  BP, BP

// The loader calls this as C's main.
TEXT ·start<ABIInternal>(SB), NOSPLIT|NOFRAME|TOPFRAME, $0
	MOVQ DI, R12
	MOVQ SI, R13
	MOVQ DX, R15
	LEAQ ·mainThread(SB), BX
	BECOME
	MOVQ R12, AX
	MOVQ R13, BX
	MOVQ R15, CX
	MOVQ SP, DI
	CALL ·startProcess<ABIInternal>(SB)
	INT  $3

TEXT ·threadEntry<ABIInternal>(SB), NOSPLIT|NOFRAME|TOPFRAME, $0
	MOVQ DI, BX
	BECOME
	MOVQ BX, AX
	MOVQ SP, BX
	CALL ·startCreatedThread<ABIInternal>(SB)
	INT  $3

// exitThread runs on the system stack. Another thread may take over the record once its ID is cleared.
TEXT ·exitThread<ABIInternal>(SB), NOSPLIT|NOFRAME|TOPFRAME, $0
	MOVQ goroutine_thread(R14), BX
	MOVQ $0, HOST(hostThread_handle)(BX)
	MOVQ $0, (TLS)
	MOVL $0, thread_systemID(BX)
	ANDQ $-16, SP
	XORL DI, DI
	CALL ·libcThreadExit(SB)
	INT  $3

// libSystem calls this as a C function, on the signal stack. A thread that is not Go's drops the signal.
TEXT ·signalEntry<ABIInternal>(SB), NOSPLIT|NOFRAME|TOPFRAME, $0
	MOVQ  (TLS), AX
	TESTQ AX, AX
	JEQ   done
	PUSHQ BP
	PUSHQ BX
	PUSHQ R12
	PUSHQ R13
	PUSHQ R14
	PUSHQ R15
	MOVQ  goroutine_thread(AX), R14
	MOVQ  AX, thread_running(R14) // only handlers read it, so switches do not keep it up to date
	ADDQ  $thread_signal, R14
	XORPS X15, X15
	MOVL  DI, AX
	MOVQ  SI, BX
	MOVQ  DX, CX
	CALL  ·receiveSignal<ABIInternal>(SB)
	POPQ  R15
	POPQ  R14
	POPQ  R13
	POPQ  R12
	POPQ  BX
	POPQ  BP

done:
	RET

// func callC(function, a1, a2, a3, a4, a5, a6, variadic uintptr) (result, errno uintptr)
TEXT ·callC<ABIInternal>(SB), NOSPLIT|NOFRAME|TOPFRAME, $0
	MOVQ AX, R11
	MOVQ DI, DX
	MOVQ BX, DI
	XCHGQ CX, SI
	MOVQ SP, R12
	MOVQ SP, AX
	MOVQ goroutine_thread(R14), R13
	MOVQ HOST(hostThread_callerSP)(R13), R15
	CMPB goroutine_kind(R14), $const_signalStack
	JEQ  call
	MOVQ (SP), BX
	MOVQ BX, HOST(hostThread_callerPC)(R13)
	LEAQ 8(SP), BX
	MOVQ BX, HOST(hostThread_callerSP)(R13)
	CMPB goroutine_kind(R14), $const_userStack
	JNE  call
	MOVQ (thread_system+goroutine_saved+context_sp)(R13), AX

call:
	ANDQ  $-16, AX
	MOVQ  AX, SP
	MOVQ  HOST(hostThread_errno)(R13), BX
	MOVL  $0, (BX)
	XORL  AX, AX // no arguments are in vector registers
	CALL  R11
	MOVL  (BX), BX
	MOVQ  R12, SP
	MOVQ  R15, HOST(hostThread_callerSP)(R13)
	XORPS X15, X15
	RET
