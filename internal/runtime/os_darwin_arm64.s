// The entries through which the system calls Go, and the way that Go calls C.
// C preserves R19 to R29, and so the goroutine. R18 is the system's.

#include "go_asm.h"
#include "textflag.h"

#define HOST(field) (thread_host+field)

// BECOME makes the C thread the one whose record is in R19.
#define BECOME \
	CALL ·libcErrno(SB); \
	MOVD R0, HOST(hostThread_errno)(R19); \
	ADD  $thread_system, R19, g; \
	MOVD $const_systemStack, R0; \
	MOVB R0, goroutine_kind(g); \
	MOVD R19, goroutine_thread(g); \
	MOVD g, thread_running(R19); \
	MOVD ZR, R29

// The loader calls this as C's main.
TEXT ·start<ABIInternal>(SB), NOSPLIT|NOFRAME|TOPFRAME, $0
	MOVD R0, R20
	MOVD R1, R21
	MOVD R2, R22
	MOVD $·mainThread(SB), R19
	BECOME
	MOVD R20, R0
	MOVD R21, R1
	MOVD R22, R2
	MOVD RSP, R3
	CALL ·startProcess<ABIInternal>(SB)
	UNDEF

TEXT ·threadEntry<ABIInternal>(SB), NOSPLIT|NOFRAME|TOPFRAME, $0
	MOVD R0, R19
	BECOME
	MOVD R19, R0
	MOVD RSP, R1
	CALL ·startCreatedThread<ABIInternal>(SB)
	UNDEF

// exitThread runs on the system stack. Another thread may take over the record once its ID is cleared.
TEXT ·exitThread<ABIInternal>(SB), NOSPLIT|NOFRAME|TOPFRAME, $0
	MOVD  goroutine_thread(g), R1
	MOVD  ZR, HOST(hostThread_handle)(R1)
	ADD   $thread_systemID, R1
	STLRW ZR, (R1)
	MOVD  ZR, R0
	CALL  ·libcThreadExit(SB)
	UNDEF

#define SAVE(op, first, second, offset) op (first, second), offset(RSP)
#define LOAD(op, first, second, offset) op offset(RSP), (first, second)

#define EACH_PRESERVED(move, pair, floats) \
	move(pair, R19, R20, 0); move(pair, R21, R22, 16); move(pair, R23, R24, 32); move(pair, R25, R26, 48); \
	move(pair, R27, g, 64); move(floats, F8, F9, 80); move(floats, F10, F11, 96); move(floats, F12, F13, 112); \
	move(floats, F14, F15, 128); move(pair, R29, LR, 144)

// libSystem calls this as a C function, on the signal stack. A thread that is not Go's drops the signal.
TEXT ·signalEntry<ABIInternal>(SB), NOSPLIT|NOFRAME|TOPFRAME, $0
	ADJSP $160
	EACH_PRESERVED(SAVE, STP, FSTPD)
	MOVWU R0, R19
	MOVD  R1, R20
	MOVD  R2, R21
	MOVD  ·threadKey(SB), R0
	CALL  ·libcGetSpecific(SB)
	CBZ   R0, done
	ADD   $thread_signal, R0, g
	MOVD  R19, R0
	MOVD  R20, R1
	MOVD  R21, R2
	CALL  ·receiveSignal<ABIInternal>(SB)

done:
	EACH_PRESERVED(LOAD, LDP, FLDPD)
	ADJSP $-160
	RET

// func callC(function, a1, a2, a3, a4, a5, a6, variadic uintptr) (result, errno uintptr)
TEXT ·callC<ABIInternal>(SB), NOSPLIT|NOFRAME|TOPFRAME, $0
	MOVD  RSP, R20
	MOVD  LR, R21
	MOVD  R20, R10
	MOVD  goroutine_thread(g), R22
	MOVD  HOST(hostThread_callerSP)(R22), R23
	MOVBU goroutine_kind(g), R9
	CMP   $const_signalStack, R9
	BEQ   call
	MOVD  R21, HOST(hostThread_callerPC)(R22)
	MOVD  R20, HOST(hostThread_callerSP)(R22)
	CMP   $const_userStack, R9
	BNE   call
	MOVD  (thread_system+goroutine_saved+context_sp)(R22), R10

call:
	SUB   $16, R10
	MOVD  R10, RSP
	MOVD  R7, (R10)
	MOVD  HOST(hostThread_errno)(R22), R19
	MOVW  ZR, (R19)
	MOVD  R0, R9
	MOVD  R1, R0
	MOVD  R2, R1
	MOVD  R3, R2
	MOVD  R4, R3
	MOVD  R5, R4
	MOVD  R6, R5
	CALL  (R9)
	MOVWU (R19), R1
	MOVD  R20, RSP
	MOVD  R21, LR
	MOVD  R23, HOST(hostThread_callerSP)(R22)
	RET
