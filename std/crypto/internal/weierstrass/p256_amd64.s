//go:build tsgo && !purego

#include "textflag.h"

// Each function takes z in AX, x in BX and y in CX.

#define WORD1 $0x00000000ffffffff
#define WORD3 $0xffffffff00000001

#define LOAD(from) MOVQ (from), R8; MOVQ 8(from), R9; MOVQ 16(from), R10; MOVQ 24(from), R11
#define STORE MOVQ R8, (AX); MOVQ R9, 8(AX); MOVQ R10, 16(AX); MOVQ R11, 24(AX)

// FINISH stores R8 to R11, less the prime if that fits. The carry flag is their top bit, and CX has WORD3.
#define FINISH \
	MOVL    $0, SI; \
	ADCL    SI, SI; \
	MOVL    WORD1, DX; \
	MOVQ    R8, R12; MOVQ R9, R13; MOVQ R10, R15; MOVQ R11, DI; \
	SUBQ    $-1, R12; SBBQ DX, R13; SBBQ $0, R15; SBBQ CX, DI; SBBQ $0, SI; \
	CMOVQCC R12, R8; CMOVQCC R13, R9; CMOVQCC R15, R10; CMOVQCC DI, R11; \
	STORE

TEXT ·p256Sum<ABIInternal>(SB), NOSPLIT|NOFRAME, $0
	LOAD(BX)
	ADDQ (CX), R8; ADCQ 8(CX), R9; ADCQ 16(CX), R10; ADCQ 24(CX), R11
	MOVQ WORD3, CX
	FINISH
	RET

TEXT ·p256Difference<ABIInternal>(SB), NOSPLIT|NOFRAME, $0
	LOAD(BX)
	XORL SI, SI
	SUBQ (CX), R8; SBBQ 8(CX), R9; SBBQ 16(CX), R10; SBBQ 24(CX), R11
	SBBQ SI, SI // after a borrow SI, DX and CX become the words of the prime
	MOVL SI, DX
	MOVQ WORD3, CX
	ANDQ SI, CX
	ADDQ SI, R8; ADCQ DX, R9; ADCQ $0, R10; ADCQ CX, R11
	STORE
	RET

// SHIFT_OUT divides four words by 2⁶⁴ modulo the prime. The lowest register becomes the highest.
#define SHIFT_OUT(a, b, c, d) \
	MOVQ  a, DX; \
	MOVQ  a, SI; \
	MULXQ CX, BX, a; \
	SHLQ  $32, SI; \
	SHRQ  $32, DX; \
	ADDQ  SI, b; ADCQ DX, c; ADCQ BX, d; ADCQ $0, a

// REDUCE stores a product divided by R. Its words are R8 to R13, R15 and DI.
#define REDUCE \
	MOVQ WORD3, CX; \
	SHIFT_OUT(R8, R9, R10, R11); SHIFT_OUT(R9, R10, R11, R8); SHIFT_OUT(R10, R11, R8, R9); SHIFT_OUT(R11, R8, R9, R10); \
	ADDQ R12, R8; ADCQ R13, R9; ADCQ R15, R10; ADCQ DI, R11; \
	FINISH

// TERM adds DX times a word of x to two registers, and has spare for its own use.
#define TERM(at, low, high, spare) MULXQ at(BX), SI, spare; ADCXQ SI, low; ADOXQ spare, high

// ROW adds x times a word of y to a, b, c and d, and puts what is above them in e.
#define ROW(at, a, b, c, d, e) \
	MOVQ  at(CX), DX; \
	XORL  SI, SI; \
	TERM(0, a, b, e); TERM(8, b, c, e); TERM(16, c, d, e); \
	MULXQ 24(BX), SI, e; \
	ADCXQ SI, d; \
	MOVL  $0, SI; \
	ADOXQ SI, e; \
	ADCXQ SI, e

TEXT ·p256Product<ABIInternal>(SB), NOSPLIT|NOFRAME, $0
	MOVQ  (CX), DX
	MULXQ (BX), R8, R9
	MULXQ 8(BX), SI, R10; ADDQ SI, R9
	MULXQ 16(BX), SI, R11; ADCQ SI, R10
	MULXQ 24(BX), SI, R12; ADCQ SI, R11
	ADCQ  $0, R12
	ROW(8, R9, R10, R11, R12, R13)
	ROW(16, R10, R11, R12, R13, R15)
	ROW(24, R11, R12, R13, R15, DI)
	REDUCE
	RET

// DIAGONAL doubles two words in one chain of carries, and adds the square of a word of x in the other.
#define DIAGONAL(at, low, high) \
	MOVQ at(BX), DX; MULXQ DX, SI, CX; ADCXQ low, low; ADOXQ SI, low; ADCXQ high, high; ADOXQ CX, high

TEXT ·p256Square<ABIInternal>(SB), NOSPLIT|NOFRAME, $0
	MOVQ  (BX), DX // first the products of different words
	MULXQ 8(BX), R9, R10
	MULXQ 16(BX), SI, R11; ADDQ SI, R10
	MULXQ 24(BX), SI, R12; ADCQ SI, R11
	MOVQ  24(BX), DX
	MULXQ 8(BX), SI, R13; ADCQ SI, R12
	MULXQ 16(BX), SI, R15; ADCQ SI, R13
	ADCQ  $0, R15
	MOVQ  8(BX), DX
	MULXQ 16(BX), SI, CX
	ADDQ  SI, R11; ADCQ CX, R12; ADCQ $0, R13; ADCQ $0, R15

	XORL R8, R8
	XORL DI, DI
	DIAGONAL(0, R8, R9); DIAGONAL(8, R10, R11); DIAGONAL(16, R12, R13); DIAGONAL(24, R15, DI)
	REDUCE
	RET
