// Stack switches, and the routines that compiled code enters without a full call.

#include "go_asm.h"
#include "textflag.h"

#define SAVED_SP (goroutine_saved+context_sp)
#define SAVED_PC (goroutine_saved+context_pc)
#define SAVED_FP (goroutine_saved+context_bp)

// SAVE_CALLER records in the goroutine where the running function returns to. It changes R1.
#define SAVE_CALLER \
	MOVD RSP, R1; \
	MOVD R1, SAVED_SP(g); \
	MOVD LR, SAVED_PC(g); \
	MOVD R29, SAVED_FP(g)

// BECOME_SYSTEM moves to the thread's system goroutine and its stack. It changes R1.
#define BECOME_SYSTEM \
	MOVD goroutine_thread(g), R1; \
	ADD  $thread_system, R1, g; \
	MOVD g, thread_running(R1); \
	MOVD SAVED_SP(g), R1; \
	MOVD R1, RSP

TEXT ·switchToScheduler<ABIInternal>(SB), NOSPLIT|NOFRAME|TOPFRAME, $0
	MOVD R0, R26
	SAVE_CALLER
	MOVD g, R0
	BECOME_SYSTEM
	MOVD ZR, R29
	MOVD (R26), R1
	CALL (R1)
	B    ·resume<ABIInternal>(SB)

TEXT ·onSystemStack<ABIInternal>(SB), NOSPLIT|NOFRAME|TOPFRAME, $0
	MOVD  R0, R26
	MOVD  (R26), R2
	MOVBU goroutine_kind(g), R1
	CMP   $const_userStack, R1
	BEQ   switch
	B     (R2)

switch:
	SAVE_CALLER
	BECOME_SYSTEM
	CALL (R2)
	MOVD goroutine_thread(g), R0
	MOVD thread_current(R0), R0
	B    ·resume<ABIInternal>(SB)

TEXT ·resume<ABIInternal>(SB), NOSPLIT|NOFRAME, $0
	MOVD R0, g
	MOVD goroutine_thread(g), R1
	MOVD g, thread_running(R1)
	MOVD SAVED_SP(g), R1
	MOVD R1, RSP
	MOVD SAVED_FP(g), R29
	MOVD SAVED_PC(g), LR
	RET

TEXT ·goexit<ABIInternal>(SB), NOSPLIT|NOFRAME|TOPFRAME, $0
	CALL ·runGoroutine<ABIInternal>(SB)
	UNDEF

#define SAVE(op, first, second, offset) op (first, second), offset(RSP)
#define LOAD(op, first, second, offset) op offset(RSP), (first, second)

// The order is that of frame.registerPointers.
#define EACH_ARGUMENT(move, pair) \
	move(pair, R26, R0, 0); move(pair, R1, R2, 16); move(pair, R3, R4, 32); move(pair, R5, R6, 48); \
	move(pair, R7, R8, 64)

// The first fourteen floating-point registers, from offset 80, for pairs of the given size.
#define EACH_FLOAT(move, pair, size) \
	move(pair, F0, F1, 80); move(pair, F2, F3, (80+size)); move(pair, F4, F5, (80+2*size)); \
	move(pair, F6, F7, (80+3*size)); move(pair, F8, F9, (80+4*size)); move(pair, F10, F11, (80+5*size)); \
	move(pair, F12, F13, (80+6*size))

// Every register that compiled code may be using, in 592 bytes.
#define EACH_REGISTER(move, pair, vectors) \
	EACH_ARGUMENT(move, pair); EACH_FLOAT(move, vectors, 32); \
	move(pair, R9, R10, 304); move(pair, R11, R12, 320); move(pair, R13, R14, 336); move(pair, R15, R16, 352); \
	move(pair, R19, R20, 368); move(pair, R21, R22, 384); move(pair, R23, R24, 400); move(pair, R25, R27, 416); \
	move(vectors, F14, F15, 432); move(vectors, F16, F17, 464); move(vectors, F18, F19, 496); \
	move(vectors, F20, F21, 528); move(vectors, F30, F31, 560)

#define SAVE_ALL EACH_REGISTER(SAVE, STP, FSTPQ)
#define LOAD_ALL EACH_REGISTER(LOAD, LDP, FLDPQ)

// ENTER makes a frame that returns to pc, with the link register of that function where callerOf looks for it.
// It and LEAVE use no pairs: beyond offset 504 the assembler makes their address in R27, which may be live.
#define ENTER(size, pc, link) \
	ADJSP $size; \
	MOVD  R29, (size-16)(RSP); \
	MOVD  pc, (size-8)(RSP); \
	MOVD  link, (size-const_savedLinkOffset)(RSP)

#define LEAVE(size) \
	MOVD  (size-16)(RSP), R29; \
	MOVD  (size-8)(RSP), R17; \
	MOVD  (size-const_savedLinkOffset)(RSP), LR; \
	ADJSP $-size; \
	RET   (R17)

// The caller has put its own link register in R16.
TEXT ·morestack<ABIInternal>(SB), NOSPLIT|NOFRAME, $0
	ENTER((const_morestackFrameSize+8), LR, R16)
	EACH_ARGUMENT(SAVE, STP)
	EACH_FLOAT(SAVE, FSTPD, 16)
	FMOVD F14, 192(RSP)
	CALL  ·makeRoom<ABIInternal>(SB)
	EACH_ARGUMENT(LOAD, LDP)
	EACH_FLOAT(LOAD, FLDPD, 16)
	FMOVD 192(RSP), F14
	LEAVE((const_morestackFrameSize+8))

TEXT ·preemptEntry<ABIInternal>(SB), NOSPLIT|NOFRAME, $0
	ENTER(const_preemptFrameSize, R17, LR)
	SAVE_ALL
	MRS  NZCV, R0
	MOVD R0, 592(RSP)
	CALL ·yieldToSignal<ABIInternal>(SB)
	MOVD 592(RSP), R0
	MSR  R0, NZCV
	LOAD_ALL
	LEAVE(const_preemptFrameSize)

TEXT ·faultEntry<ABIInternal>(SB), NOSPLIT|NOFRAME, $0
	ENTER(32, R17, LR)
	CALL ·sigpanic<ABIInternal>(SB)
	UNDEF

// writeBarrier takes the pointer that is about to be overwritten in R27.
// It changes no register but that, R17 and the flags.
TEXT ·writeBarrier<ABIInternal>(SB), NOSPLIT|NOFRAME|TOPFRAME, $0
	STP.W (R0, R1), -32(RSP)
	MOVD  R27, R0
	MOVD  ·heap+(heapState_pages+pageAllocator_base)(SB), R1
	SUB   R1, R0, R1
	MOVD  ·heap+(heapState_pages+pageAllocator_extent)(SB), R17
	CMP   R17, R1
	BHS   done
	MOVD  goroutine_thread(g), R1
	MOVD  thread_processor(R1), R1
	CBZ   R1, done
	ADD   $processor_barrier, R1
	MOVD  barrierBuffer_count(R1), R17
	ADD   $1, R17
	MOVD  R17, barrierBuffer_count(R1)
	ADD   R17<<3, R1
	MOVD  R0, (barrierBuffer_pointers-8)(R1)
	CMP   $const_barrierBufferSize, R17
	BNE   done
	MOVD  LR, 16(RSP)
	CALL  flushKeepingRegisters<>(SB)
	MOVD  16(RSP), LR

done:
	LDP.P 32(RSP), (R0, R1)
	RET

// The caller may be deep in its stack's reserve, so the registers are saved on the system stack.
TEXT flushKeepingRegisters<>(SB), NOSPLIT|NOFRAME|TOPFRAME, $0
	MOVD  RSP, R0
	MOVD  g, R17
	MOVBU goroutine_kind(g), R1
	CMP   $const_userStack, R1
	BNE   flush
	BECOME_SYSTEM

flush:
	ADJSP $608
	STP   (R17, LR), 592(RSP)
	SAVE_ALL
	CALL  ·flushBarrierBuffer<ABIInternal>(SB)
	LOAD_ALL
	LDP   592(RSP), (g, LR)
	ADJSP $-608
	MOVD  R0, RSP
	MOVD  goroutine_thread(g), R0
	MOVD  g, thread_running(R0)
	RET

TEXT ·publishStores<ABIInternal>(SB), NOSPLIT|NOFRAME, $0
	DMB $0xa // stores, in the inner shareable domain
	RET

TEXT ·spinPause<ABIInternal>(SB), NOSPLIT|NOFRAME, $0
again:
	YIELD
	SUBS $1, R0
	BGT  again
	RET

TEXT ·Breakpoint<ABIInternal>(SB), NOSPLIT|NOFRAME, $0
	BRK
	RET
