// Stack switches, and the routines that compiled code enters without a full call.

#include "go_asm.h"
#include "textflag.h"

#define SAVED_SP (goroutine_saved+context_sp)
#define SAVED_PC (goroutine_saved+context_pc)
#define SAVED_BP (goroutine_saved+context_bp)

// SAVE_CALLER records in the goroutine where the running function returns to. It changes BX.
#define SAVE_CALLER \
	MOVQ 0(SP), BX; \
	MOVQ BX, SAVED_PC(R14); \
	LEAQ 8(SP), BX; \
	MOVQ BX, SAVED_SP(R14); \
	MOVQ BP, SAVED_BP(R14)

// BECOME_SYSTEM makes the thread's system goroutine the running one.
#define BECOME_SYSTEM \
	MOVQ goroutine_thread(R14), R14; \
	ADDQ $thread_system, R14; \
	MOVQ R14, (TLS)

TEXT ·switchToScheduler<ABIInternal>(SB), NOSPLIT|NOFRAME|TOPFRAME, $0
	MOVQ AX, DX
	SAVE_CALLER
	MOVQ R14, AX
	BECOME_SYSTEM
	MOVQ SAVED_SP(R14), SP
	XORL BP, BP
	MOVQ (DX), BX
	CALL BX
	JMP  ·resume<ABIInternal>(SB)

TEXT ·onSystemStack<ABIInternal>(SB), NOSPLIT|NOFRAME|TOPFRAME, $0
	MOVQ AX, DX
	MOVQ (DX), CX
	CMPB goroutine_kind(R14), $const_userStack
	JEQ  switch
	JMP  CX

switch:
	SAVE_CALLER
	BECOME_SYSTEM
	MOVQ SAVED_SP(R14), SP
	CALL CX
	MOVQ goroutine_thread(R14), R14
	MOVQ thread_current(R14), R14
	MOVQ R14, (TLS)
	MOVQ SAVED_SP(R14), BX
	LEAQ -8(BX), SP
	RET

// Ending in a return keeps calls and returns paired, so that the CPU goes on predicting them.
TEXT ·resume<ABIInternal>(SB), NOSPLIT|NOFRAME, $0
	MOVQ AX, R14
	MOVQ R14, (TLS)
	MOVQ SAVED_SP(R14), CX
	MOVQ SAVED_BP(R14), BP
	MOVQ SAVED_PC(R14), BX
	MOVQ BX, -8(CX)
	LEAQ -8(CX), SP
	RET

TEXT ·goexit<ABIInternal>(SB), NOSPLIT|NOFRAME|TOPFRAME, $0
	CALL ·runGoroutine<ABIInternal>(SB)
	INT  $3

#define EACH_FLOAT(move, step) \
	move(X0, 0*step); move(X1, 1*step); move(X2, 2*step); move(X3, 3*step); \
	move(X4, 4*step); move(X5, 5*step); move(X6, 6*step); move(X7, 7*step); \
	move(X8, 8*step); move(X9, 9*step); move(X10, 10*step); move(X11, 11*step); \
	move(X12, 12*step); move(X13, 13*step); move(X14, 14*step)

// The order is that of frame.registerPointers.
#define EACH_ARGUMENT(move) \
	move(DX, 0); move(AX, 8); move(BX, 16); move(CX, 24); move(DI, 32); \
	move(SI, 40); move(R8, 48); move(R9, 56); move(R10, 64); move(R11, 72)

#define SAVE(register, offset) MOVQ register, offset(SP)
#define LOAD(register, offset) MOVQ offset(SP), register
#define SAVE_FLOAT(register, offset) MOVSD register, (80+offset)(SP)
#define LOAD_FLOAT(register, offset) MOVSD (80+offset)(SP), register
#define SAVE_VECTOR(register, offset) MOVUPS register, (104+offset)(SP)
#define LOAD_VECTOR(register, offset) MOVUPS (104+offset)(SP), register

// Every register that compiled code may be using, in 344 bytes.
#define SAVE_ALL \
	EACH_ARGUMENT(SAVE); SAVE(R12, 80); SAVE(R13, 88); SAVE(R15, 96); \
	EACH_FLOAT(SAVE_VECTOR, 16)

#define LOAD_ALL \
	EACH_ARGUMENT(LOAD); LOAD(R12, 80); LOAD(R13, 88); LOAD(R15, 96); \
	EACH_FLOAT(LOAD_VECTOR, 16)

TEXT ·morestack<ABIInternal>(SB), NOSPLIT|NOFRAME, $0
	PUSHQ BP
	ADJSP $200
	EACH_ARGUMENT(SAVE)
	EACH_FLOAT(SAVE_FLOAT, 8)
	MOVQ  (TLS), R14 // the caller may be assembly that has used these two
	XORPS X15, X15
	CALL  ·makeRoom<ABIInternal>(SB)
	EACH_ARGUMENT(LOAD)
	EACH_FLOAT(LOAD_FLOAT, 8)
	ADJSP $-200
	POPQ  BP
	RET

TEXT ·preemptEntry<ABIInternal>(SB), NOSPLIT|NOFRAME, $0
	PUSHQ BP
	PUSHFQ
	ADJSP $344
	SAVE_ALL
	CALL  ·yieldToSignal<ABIInternal>(SB)
	LOAD_ALL
	ADJSP $-344
	POPFQ
	POPQ  BP
	RET

TEXT ·faultEntry<ABIInternal>(SB), NOSPLIT|NOFRAME, $0
	MOVQ  (TLS), R14
	XORPS X15, X15
	CALL  ·sigpanic<ABIInternal>(SB)
	INT   $3

// writeBarrier takes the pointer that is about to be overwritten from the stack, and pops it.
// It changes no register but the flags.
TEXT ·writeBarrier<ABIInternal>(SB), NOSPLIT|NOFRAME|TOPFRAME, $0
	PUSHQ AX
	PUSHQ BX
	MOVQ  24(SP), AX
	SUBQ  ·heap+(heapState_pages+pageAllocator_base)(SB), AX
	CMPQ  AX, ·heap+(heapState_pages+pageAllocator_extent)(SB)
	JAE   done
	MOVQ  goroutine_thread(R14), BX
	MOVQ  thread_processor(BX), BX
	TESTQ BX, BX
	JEQ   done
	MOVQ  (processor_barrier+barrierBuffer_count)(BX), AX
	INCQ  AX
	MOVQ  AX, (processor_barrier+barrierBuffer_count)(BX)
	LEAQ  (processor_barrier+barrierBuffer_pointers-8)(BX)(AX*8), BX
	CMPQ  AX, $const_barrierBufferSize
	MOVQ  24(SP), AX
	MOVQ  AX, (BX)
	JNE   done
	CALL  flushKeepingRegisters<>(SB)

done:
	POPQ BX
	POPQ AX
	BYTE $0xc2; BYTE $8; BYTE $0 // RET 8

// The caller may be deep in its stack's reserve, so the registers are saved on the system stack.
TEXT flushKeepingRegisters<>(SB), NOSPLIT|NOFRAME|TOPFRAME, $0
	MOVQ SP, AX
	MOVQ R14, BX
	CMPB goroutine_kind(R14), $const_userStack
	JNE  flush
	BECOME_SYSTEM
	MOVQ SAVED_SP(R14), SP

flush:
	ADJSP $344
	SAVE_ALL
	CALL  ·flushBarrierBuffer<ABIInternal>(SB)
	LOAD_ALL
	ADJSP $-344
	MOVQ  AX, SP
	MOVQ  BX, R14
	MOVQ  R14, (TLS)
	RET

TEXT ·spinPause<ABIInternal>(SB), NOSPLIT|NOFRAME, $0
again:
	PAUSE
	DECQ AX
	JGT  again
	RET

TEXT ·Breakpoint<ABIInternal>(SB), NOSPLIT|NOFRAME, $0
	BYTE $0xcc
	RET
