// The ways between Go and the system's calling convention, which passes arguments in CX, DX, R8 and R9,
// has the caller leave room for those on the stack, and preserves BX, BP, SI, DI, R12 to R15 and X6 to X15.

#include "go_asm.h"
#include "textflag.h"

#define LAST_ERROR 0x68(GS)
#define SYSTEM_TOP (thread_system+goroutine_saved+context_sp)
#define STACK_TOP (goroutine_stack+stackBounds_hi)

// func callForeign(function uintptr, args []uintptr) (r1, r2, lastError uintptr)
// A callback may move the goroutine's stack, so the way back is kept as a distance from its top.
TEXT ·callForeign<ABIInternal>(SB), NOSPLIT|NOFRAME|TOPFRAME, $0
	MOVQ SP, DX
	MOVQ SP, R12
	MOVQ BP, R13
	SUBQ STACK_TOP(R14), R12
	SUBQ STACK_TOP(R14), R13
	CMPB goroutine_kind(R14), $const_userStack
	JNE  room
	MOVQ goroutine_thread(R14), DX
	MOVQ SYSTEM_TOP(DX), DX

room:
	LEAQ 32(CX*8), R8
	SUBQ R8, DX
	ANDQ $-16, DX
	MOVQ DX, SP
	JMP  more

copy:
	MOVQ (BX)(CX*8), R8
	MOVQ R8, (DX)(CX*8)

more:
	DECQ CX
	JGE  copy
	MOVQ 0(DX), CX
	MOVQ 16(DX), R8
	MOVQ 24(DX), R9
	MOVQ 8(DX), DX
	MOVQ CX, X0 // any of them may be a float
	MOVQ DX, X1
	MOVQ R8, X2
	MOVQ R9, X3
	MOVL $0, LAST_ERROR
	CALL AX
	MOVQ X0, BX
	MOVL LAST_ERROR, CX
	ADDQ STACK_TOP(R14), R12
	ADDQ STACK_TOP(R14), R13
	MOVQ R12, SP
	MOVQ R13, BP
	RET

#define EACH_PRESERVED(word, vector) \
	word(BX, 0); word(BP, 8); word(SI, 16); word(DI, 24); word(R12, 32); word(R13, 40); word(R14, 48); word(R15, 56); \
	vector(X6, 64); vector(X7, 80); vector(X8, 96); vector(X9, 112); vector(X10, 128); \
	vector(X11, 144); vector(X12, 160); vector(X13, 176); vector(X14, 192); vector(X15, 208)

#define SAVE(register, offset) MOVQ register, offset(SP)
#define LOAD(register, offset) MOVQ offset(SP), register
#define SAVE_VECTOR(register, offset) MOVUPS register, offset(SP)
#define LOAD_VECTOR(register, offset) MOVUPS offset(SP), register

#define PRESERVED 224
#define FRAME (PRESERVED+goroutine__size)

// enterGo calls the Go function in R10 with the address of the arguments, and with R11.
// The goroutine is a blank record in this frame.
TEXT enterGo<>(SB), NOSPLIT|NOFRAME|TOPFRAME, $0
	MOVQ  CX, 8(SP)
	MOVQ  DX, 16(SP)
	MOVQ  R8, 24(SP)
	MOVQ  R9, 32(SP)
	ADJSP $FRAME
	EACH_PRESERVED(SAVE, SAVE_VECTOR)
	LEAQ  PRESERVED(SP), R14
	MOVQ  R14, DI
	MOVL  $goroutine__size, CX
	XORL  AX, AX
	REP; STOSB
	MOVB  $const_signalStack, goroutine_kind(R14)
	MOVQ  (TLS), AX
	TESTQ AX, AX
	JEQ   call
	MOVQ  goroutine_thread(AX), AX
	MOVQ  AX, goroutine_thread(R14)

call:
	XORPS X15, X15
	XORL  BP, BP
	LEAQ  (FRAME+8)(SP), AX
	MOVQ  R11, BX
	CALL  R10
	EACH_PRESERVED(LOAD, LOAD_VECTOR)
	ADJSP $-FRAME
	RET

#define ENTRY(name, function) \
TEXT name<ABIInternal>(SB), NOSPLIT|NOFRAME|TOPFRAME, $0; \
	LEAQ function<ABIInternal>(SB), R10; \
	JMP  enterGo<>(SB)

ENTRY(·start, ·startProcess)
ENTRY(·threadEntry, ·runThread)
ENTRY(·profilerEntry, ·runProfiler)
ENTRY(·exceptionEntry, ·handleException)
ENTRY(·uncaughtEntry, ·handleUncaught)
ENTRY(·consoleEntry, ·handleConsoleEvent)

// The system grows a stack only page by page, and Go's frames do not probe, so this does.
TEXT callbackEntry<>(SB), NOSPLIT|NOFRAME|TOPFRAME, $0
	MOVQ 0(SP), R11
	ADDQ $8, SP
	MOVQ $-4096, AX

probe:
	TESTB AL, (SP)(AX*1)
	SUBQ  $4096, AX
	CMPQ  AX, $-32768
	JGE   probe
	LEAQ  ·handleCallback<ABIInternal>(SB), R10
	JMP   enterGo<>(SB)

#define TIMES2(x) x; x
#define TIMES8(x) x; x; x; x; x; x; x; x

TEXT ·callbackTable<ABIInternal>(SB), NOSPLIT|NOFRAME|TOPFRAME, $0
	TIMES2(TIMES2(TIMES8(TIMES8(TIMES8(CALL callbackEntry<>(SB))))))

// MARK_SYSTEM_TOP has the thread's system stack start below this frame, which leaveThread pops.
#define MARK_SYSTEM_TOP(thread) \
	SUBQ $16, SP; \
	MOVQ R14, 0(SP); \
	MOVQ BP, 8(SP); \
	MOVQ SP, SYSTEM_TOP(thread)

// func becomeThread(t *thread, body func())
TEXT ·becomeThread<ABIInternal>(SB), NOSPLIT|NOFRAME|TOPFRAME, $0
	MARK_SYSTEM_TOP(AX)
	LEAQ thread_system(AX), R14
	MOVQ BX, DX
	MOVQ (DX), BX
	CALL BX
	INT  $3

TEXT ·leaveThread<ABIInternal>(SB), NOSPLIT|NOFRAME|TOPFRAME, $0
	MOVQ goroutine_thread(R14), AX
	MOVQ SYSTEM_TOP(AX), SP
	MOVQ 0(SP), R14
	MOVQ 8(SP), BP
	ADDQ $16, SP
	RET

// func enterGoroutine(g *goroutine, call *callback)
TEXT ·enterGoroutine<ABIInternal>(SB), NOSPLIT|NOFRAME|TOPFRAME, $0
	MOVQ goroutine_thread(AX), CX
	MARK_SYSTEM_TOP(CX)
	MOVQ AX, R14
	MOVQ R14, (TLS)
	MOVQ (goroutine_syscall+context_sp)(R14), CX
	LEAQ -8(CX), SP
	MOVQ BX, AX
	JMP  ·calledBack<ABIInternal>(SB)

// calledBack takes over the return address of callForeign, so it seems to have been called instead.
TEXT ·calledBack<ABIInternal>(SB), NOSPLIT|NOFRAME, $0
	XORL  BP, BP
	PUSHQ BP
	CALL  ·continueInCallback<ABIInternal>(SB)
	POPQ  BP
	JMP   ·leaveThread<ABIInternal>(SB)

TEXT ·faultLanding<ABIInternal>(SB), NOSPLIT|NOFRAME|TOPFRAME, $0
	LEAQ -8(AX), SP
	MOVQ CX, 0(SP)
	JMP  ·faultEntry<ABIInternal>(SB)

// func callOnStack(sp uintptr, fn func())
TEXT ·callOnStack<ABIInternal>(SB), NOSPLIT|NOFRAME|TOPFRAME, $0
	MOVQ AX, SP
	MOVQ BX, DX
	MOVQ (DX), BX
	CALL BX
	INT  $3

TEXT ·environmentBlock<ABIInternal>(SB), NOSPLIT|NOFRAME, $0
	MOVQ 0x30(GS), AX
	RET
