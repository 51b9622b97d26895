// Stack switches, and the routines that compiled code enters without a full call.

#include "go_asm.h"
#include "textflag.h"

#define SAVED_SP (goroutine_saved+context_sp)
#define SAVED_PC (goroutine_saved+context_pc)

// SAVE_CALLER records in the goroutine where the running function returns to.
#define SAVE_CALLER \
	MOV SP, SAVED_SP(g); \
	MOV RA, SAVED_PC(g)

// BECOME_SYSTEM moves to the thread's system goroutine and its stack.
#define BECOME_SYSTEM \
	ADD $(thread_system-8), TP, g; \
	MOV g, (thread_running-8)(TP); \
	MOV SAVED_SP(g), SP

TEXT ·switchToScheduler<ABIInternal>(SB), NOSPLIT|NOFRAME|TOPFRAME, $0
	MOV  A0, CTXT
	SAVE_CALLER
	MOV  g, A0
	BECOME_SYSTEM
	MOV  (CTXT), T1
	CALL T1
	JMP  ·resume<ABIInternal>(SB)

TEXT ·onSystemStack<ABIInternal>(SB), NOSPLIT|NOFRAME|TOPFRAME, $0
	MOV   A0, CTXT
	MOV   (CTXT), T1
	MOVBU goroutine_kind(g), T0
	SUB   $const_userStack, T0
	BEQZ  T0, switch
	JMP   T1

switch:
	SAVE_CALLER
	BECOME_SYSTEM
	CALL T1
	MOV  (thread_current-8)(TP), A0
	JMP  ·resume<ABIInternal>(SB)

TEXT ·resume<ABIInternal>(SB), NOSPLIT|NOFRAME, $0
	MOV A0, g
	MOV g, (thread_running-8)(TP)
	MOV SAVED_SP(g), SP
	MOV SAVED_PC(g), RA
	RET

TEXT ·goexit<ABIInternal>(SB), NOSPLIT|NOFRAME|TOPFRAME, $0
	CALL ·runGoroutine<ABIInternal>(SB)
	UNDEF

#define SAVE(op, register, offset) op register, offset(X2)
#define LOAD(op, register, offset) op offset(X2), register

// The order is that of frame.registerPointers.
#define EACH_ARGUMENT(move) \
	move(MOV, CTXT, 0); move(MOV, A0, 8); move(MOV, A1, 16); move(MOV, A2, 24); move(MOV, A3, 32); \
	move(MOV, A4, 40); move(MOV, A5, 48); move(MOV, A6, 56); move(MOV, A7, 64); move(MOV, S0, 72); \
	move(MOVD, F0, 80); move(MOVD, F1, 88); move(MOVD, F2, 96); move(MOVD, F3, 104); move(MOVD, F4, 112); \
	move(MOVD, F5, 120); move(MOVD, F6, 128); move(MOVD, F7, 136); move(MOVD, F8, 144); move(MOVD, F9, 152); \
	move(MOVD, F10, 160); move(MOVD, F11, 168); move(MOVD, F12, 176); move(MOVD, F13, 184); move(MOVD, F14, 192)

// With the arguments, these are all the registers that compiled code may be using, in 464 bytes.
#define EACH_OTHER(move) \
	move(MOV, T0, 200); move(MOV, T1, 208); move(MOV, T2, 216); move(MOV, S1, 224); move(MOV, S2, 232); \
	move(MOV, S3, 240); move(MOV, S4, 248); move(MOV, S5, 256); move(MOV, S6, 264); move(MOV, S7, 272); \
	move(MOV, S8, 280); move(MOV, S9, 288); move(MOV, T3, 296); move(MOV, T4, 304); move(MOV, T5, 312); \
	move(MOV, T6, 320); move(MOVD, F15, 328); move(MOVD, F16, 336); move(MOVD, F17, 344); move(MOVD, F18, 352); \
	move(MOVD, F19, 360); move(MOVD, F20, 368); move(MOVD, F21, 376); move(MOVD, F22, 384); move(MOVD, F23, 392); \
	move(MOVD, F24, 400); move(MOVD, F25, 408); move(MOVD, F26, 416); move(MOVD, F27, 424); move(MOVD, F28, 432); \
	move(MOVD, F29, 440); move(MOVD, F30, 448); move(MOVD, F31, 456)

// ENTER makes a frame that returns to pc, with the link register of that function where callerOf looks for it.
#define ENTER(size, pc, link) \
	ADJSP $size; \
	MOV   pc, (size-8)(X2); \
	MOV   link, (size-const_savedLinkOffset)(X2)

#define LEAVE(size) \
	MOV   (size-8)(X2), GP; \
	MOV   (size-const_savedLinkOffset)(X2), RA; \
	ADJSP $-size; \
	JMP   GP

// The caller has put its own link register in T5.
TEXT ·morestack<ABIInternal>(SB), NOSPLIT|NOFRAME, $0
	ENTER((const_morestackFrameSize+8), RA, T5)
	EACH_ARGUMENT(SAVE)
	CALL ·makeRoom<ABIInternal>(SB)
	EACH_ARGUMENT(LOAD)
	LEAVE((const_morestackFrameSize+8))

TEXT ·preemptEntry<ABIInternal>(SB), NOSPLIT|NOFRAME, $0
	ENTER(const_preemptFrameSize, GP, RA)
	EACH_ARGUMENT(SAVE); EACH_OTHER(SAVE)
	CALL ·yieldToSignal<ABIInternal>(SB)
	EACH_ARGUMENT(LOAD); EACH_OTHER(LOAD)
	LEAVE(const_preemptFrameSize)

TEXT ·faultEntry<ABIInternal>(SB), NOSPLIT|NOFRAME, $0
	ENTER(32, GP, RA)
	CALL ·sigpanic<ABIInternal>(SB)
	UNDEF

// writeBarrier takes the pointer that is about to be overwritten in T6.
// It changes no register but that, T4 and GP.
TEXT ·writeBarrier<ABIInternal>(SB), NOSPLIT|NOFRAME|TOPFRAME, $0
	MOV  T6, GP
	MOV  ·heap+(heapState_pages+pageAllocator_base)(SB), T4
	SUB  T4, GP, T4
	MOV  ·heap+(heapState_pages+pageAllocator_extent)(SB), T6
	BGEU T4, T6, done
	MOV  (thread_processor-8)(TP), T4
	BEQZ T4, done
	ADD  $processor_barrier, T4
	MOV  barrierBuffer_count(T4), T6
	SLL  $3, T6
	ADD  T4, T6
	MOV  GP, barrierBuffer_pointers(T6)
	MOV  barrierBuffer_count(T4), GP
	ADD  $1, GP
	MOV  GP, barrierBuffer_count(T4)
	SUB  $const_barrierBufferSize, GP
	BEQZ GP, full

done:
	RET

full:
	// The caller may be deep in its stack's reserve, so the registers are saved on the system stack.
	MOV   SP, T4
	MOV   g, GP
	MOVBU goroutine_kind(g), T6
	SUB   $const_userStack, T6
	BNEZ  T6, flush
	BECOME_SYSTEM

flush:
	ADJSP $480
	MOV   GP, 464(X2)
	MOV   RA, 472(X2)
	EACH_ARGUMENT(SAVE); EACH_OTHER(SAVE)
	CALL  ·flushBarrierBuffer<ABIInternal>(SB)
	EACH_ARGUMENT(LOAD); EACH_OTHER(LOAD)
	MOV   464(X2), g
	MOV   472(X2), RA
	ADJSP $-480
	MOV   T4, SP
	MOV   g, (thread_running-8)(TP)
	RET

TEXT ·publishStores<ABIInternal>(SB), NOSPLIT|NOFRAME, $0
	FENCE
	RET

TEXT ·spinPause<ABIInternal>(SB), NOSPLIT|NOFRAME, $0
again:
	WORD $0x0100000f // PAUSE, which older processors read as a fence that orders nothing
	SUB  $1, A0
	BGTZ A0, again
	RET

TEXT ·Breakpoint<ABIInternal>(SB), NOSPLIT|NOFRAME, $0
	EBREAK
	RET
