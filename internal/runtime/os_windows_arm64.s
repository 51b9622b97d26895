// The ways between Go and the system's calling convention, which passes arguments in R0 to R7 and then on
// the stack, and preserves R19 to R29 and the low halves of V8 to V15. R18 points to the thread's environment
// block. The runtime's slot there holds the thread's system goroutine.

#include "go_asm.h"
#include "textflag.h"

#define LAST_ERROR 0x68(R18_PLATFORM)
#define THREAD_SLOT (const_slotsOffset+8*const_threadSlot)(R18_PLATFORM)
#define SYSTEM_TOP (thread_system+goroutine_saved+context_sp)
#define STACK_TOP (goroutine_stack+stackBounds_hi)

// func callForeign(function uintptr, args []uintptr) (r1, r2, lastError uintptr)
// A callback may move the goroutine's stack, so the way back is kept as a distance from its top.
TEXT ·callForeign<ABIInternal>(SB), NOSPLIT|NOFRAME|TOPFRAME, $0
	MOVD  R0, R9
	MOVD  RSP, R3
	MOVD  STACK_TOP(g), R4
	SUB   R4, R3, R19
	SUB   R4, R29, R20
	MOVD  LR, R21
	MOVBU goroutine_kind(g), R4
	CMP   $const_userStack, R4
	BNE   room
	MOVD  goroutine_thread(g), R3
	MOVD  SYSTEM_TOP(R3), R3

room:
	ADD  $8, R2, R4
	SUB  R4<<3, R3
	AND  $~15, R3
	MOVD R3, RSP
	CBZ  R2, call

copy:
	MOVD.P 8(R1), R4
	MOVD.P R4, 8(R3)
	SUB    $1, R2
	CBNZ   R2, copy

call:
	LDP.P 16(RSP), (R0, R1)
	LDP.P 16(RSP), (R2, R3)
	LDP.P 16(RSP), (R4, R5)
	LDP.P 16(RSP), (R6, R7)
	MOVW  ZR, LAST_ERROR
	CALL  (R9)
	MOVWU LAST_ERROR, R2
	MOVD  STACK_TOP(g), R4
	ADD   R4, R20, R29
	ADD   R4, R19
	MOVD  R19, RSP
	MOVD  R21, LR
	RET

#define EACH_PRESERVED(move, pair, floats) \
	move(pair, R19, R20, 0); move(pair, R21, R22, 16); move(pair, R23, R24, 32); move(pair, R25, R26, 48); \
	move(pair, R27, g, 64); move(pair, R29, R30, 80); move(floats, F8, F9, 96); move(floats, F10, F11, 112); \
	move(floats, F12, F13, 128); move(floats, F14, F15, 144)

#define SAVE(op, first, second, offset) op (first, second), offset(RSP)
#define LOAD(op, first, second, offset) op offset(RSP), (first, second)

#define PRESERVED 160
#define RECORD ((goroutine__size+15)&~15)

// enterGo calls the Go function in R9 with the address of the arguments, and with R10.
// The goroutine is a blank record in this frame.
TEXT enterGo<>(SB), NOSPLIT|NOFRAME|TOPFRAME, $0
	ADJSP $64 // next to the arguments on the stack
	STP   (R0, R1), 0(RSP)
	STP   (R2, R3), 16(RSP)
	STP   (R4, R5), 32(RSP)
	STP   (R6, R7), 48(RSP)
	MOVD  RSP, R0
	ADJSP $(PRESERVED+RECORD)
	EACH_PRESERVED(SAVE, STP, FSTPD)
	ADD   $PRESERVED, RSP, g
	MOVD  g, R1

clear:
	STP.P (ZR, ZR), 16(R1)
	CMP   R0, R1
	BNE   clear
	MOVD  $const_signalStack, R1
	MOVB  R1, goroutine_kind(g)
	MOVD  THREAD_SLOT, R1
	CBZ   R1, call
	MOVD  goroutine_thread(R1), R1
	MOVD  R1, goroutine_thread(g)

call:
	MOVD  ZR, R29
	MOVD  R10, R1
	CALL  (R9)
	EACH_PRESERVED(LOAD, LDP, FLDPD)
	ADJSP $-(PRESERVED+RECORD+64)
	RET

#define ENTRY(name, function) \
TEXT name<ABIInternal>(SB), NOSPLIT|NOFRAME|TOPFRAME, $0; \
	MOVD $function<ABIInternal>(SB), R9; \
	B    enterGo<>(SB)

ENTRY(·start, ·startProcess)
ENTRY(·threadEntry, ·runThread)
ENTRY(·profilerEntry, ·runProfiler)
ENTRY(·exceptionEntry, ·handleException)
ENTRY(·uncaughtEntry, ·handleUncaught)
ENTRY(·consoleEntry, ·handleConsoleEvent)

// The system grows a stack only page by page, and Go's frames do not probe, so this does.
TEXT callbackEntry<>(SB), NOSPLIT|NOFRAME|TOPFRAME, $0
	MOVD LR, R10
	MOVD R11, LR
	MOVD RSP, R11
	MOVD $8, R12

probe:
	SUB  $4096, R11
	MOVD (R11), R13
	SUB  $1, R12
	CBNZ R12, probe
	MOVD $·handleCallback<ABIInternal>(SB), R9
	B    enterGo<>(SB)

#define TIMES2(x) x; x
#define TIMES8(x) x; x; x; x; x; x; x; x
#define TABLE_ENTRY MOVD LR, R11; CALL callbackEntry<>(SB)

TEXT ·callbackTable<ABIInternal>(SB), NOSPLIT|NOFRAME|TOPFRAME, $0
	TIMES2(TIMES2(TIMES8(TIMES8(TIMES8(TABLE_ENTRY)))))

// MARK_SYSTEM_TOP has the thread's system stack start below this frame, which leaveThread pops. It changes R3.
#define MARK_SYSTEM_TOP(thread) \
	STP.W (R29, R30), -32(RSP); \
	MOVD  g, 16(RSP); \
	MOVD  RSP, R3; \
	MOVD  R3, SYSTEM_TOP(thread)

// func becomeThread(t *thread, body func())
TEXT ·becomeThread<ABIInternal>(SB), NOSPLIT|NOFRAME|TOPFRAME, $0
	MARK_SYSTEM_TOP(R0)
	ADD  $thread_system, R0, g
	MOVD R1, R26
	MOVD (R26), R1
	CALL (R1)
	UNDEF

TEXT ·leaveThread<ABIInternal>(SB), NOSPLIT|NOFRAME|TOPFRAME, $0
	MOVD  goroutine_thread(g), R0
	MOVD  SYSTEM_TOP(R0), R0
	MOVD  R0, RSP
	MOVD  16(RSP), g
	LDP.P 32(RSP), (R29, R30)
	RET

// func enterGoroutine(g *goroutine, call *callback)
TEXT ·enterGoroutine<ABIInternal>(SB), NOSPLIT|NOFRAME|TOPFRAME, $0
	MOVD goroutine_thread(R0), R2
	MARK_SYSTEM_TOP(R2)
	MOVD R0, g
	MOVD (goroutine_syscall+context_sp)(g), R2
	MOVD (goroutine_syscall+context_pc)(g), LR
	MOVD R2, RSP
	MOVD R1, R0
	B    ·calledBack<ABIInternal>(SB)

// calledBack seems to have been called by the frame that makes the system call.
TEXT ·calledBack<ABIInternal>(SB), NOSPLIT|NOFRAME, $0
	ADJSP $16
	STP   (ZR, R30), 0(RSP)
	MOVD  ZR, R29
	CALL  ·continueInCallback<ABIInternal>(SB)
	ADJSP $-16
	B     ·leaveThread<ABIInternal>(SB)

TEXT ·faultLanding<ABIInternal>(SB), NOSPLIT|NOFRAME|TOPFRAME, $0
	MOVD R0, RSP
	MOVD R1, R17
	MOVD R2, LR
	B    ·faultEntry<ABIInternal>(SB)

// func callOnStack(sp uintptr, fn func())
TEXT ·callOnStack<ABIInternal>(SB), NOSPLIT|NOFRAME|TOPFRAME, $0
	MOVD R0, RSP
	MOVD R1, R26
	MOVD (R26), R1
	CALL (R1)
	UNDEF

TEXT ·environmentBlock<ABIInternal>(SB), NOSPLIT|NOFRAME, $0
	MOVD R18_PLATFORM, R0
	RET
