//go:build tsgo && !purego

#include "textflag.h"

// The arithmetic takes z in AX, x in BX, y in CX, m in DI and n in SI.

// CHAIN sets z = first OP second, with a carry from word to word and out at the end.
#define CHAIN(OP, first, second, label) \
	MOVQ SI, R10; \
	XORL R11, R11; \
label: \
	MOVQ (first)(R11*8), R12; \
	OP   (second)(R11*8), R12; \
	MOVQ R12, (AX)(R11*8); \
	INCQ R11; \
	DECQ R10; \
	JNZ  label

// ADD_BACK adds DX times m to z. DX is 0 or 1, and multiplying by it spares the flags, as masking would not.
#define ADD_BACK \
	XORL  R11, R11; \
addBack: \
	MULXQ (DI)(R11*8), R12, R13; \
	ADCQ  (AX)(R11*8), R12; \
	MOVQ  R12, (AX)(R11*8); \
	INCQ  R11; \
	DECQ  SI; \
	JNZ   addBack

// REDUCE sets z to a number below 2m, less m if that fits. Its bit above the top word is in DX.
#define REDUCE(number) \
	CHAIN(SBBQ, number, DI, reduce); \
	SBBQ $0, DX; \
	NEGQ DX; \
	ADD_BACK

TEXT ·addWords<ABIInternal>(SB), NOSPLIT|NOFRAME, $0
	XORL DX, DX
	CHAIN(ADCQ, BX, CX, add)
	ADCL DX, DX
	REDUCE(AX)
	RET

TEXT ·subtractWords<ABIInternal>(SB), NOSPLIT|NOFRAME, $0
	XORL DX, DX
	CHAIN(SBBQ, BX, CX, subtract)
	ADCL DX, DX
	ADD_BACK
	RET

// STEP adds DX times a word at R10 to one at R11. The high halves and the old words each have a chain of carries.
#define STEP(at, previous, next) \
	MULXQ (at)(R10), AX, next; \
	ADCXQ previous, AX; \
	ADOXQ (at)(R11), AX; \
	MOVQ  AX, (at)(R11)

#define TWO(at) STEP(at, R12, R13); STEP(at+8, R13, R12)
#define FOUR(at) TWO(at); TWO(at+16)

// SETTLE ends a run of steps, with both carries in R12.
#define SETTLE(size) \
	MOVL  $0, AX; \
	ADCXQ AX, R12; \
	ADOXQ AX, R12; \
	ADDQ  $size, R10; \
	ADDQ  $size, R11

// ROW adds DX times a number to the n words at R8. It leaves the word above in R12, and R11 at its place.
// XOR and TEST clear both carries.
#define ROW(number, eight, four, two, one, done) \
	MOVQ  number, R10; \
	MOVQ  R8, R11; \
	XORL  R12, R12; \
	MOVQ  SI, R15; \
	SHRQ  $3, R15; \
	JZ    four; \
eight: \
	XORL  AX, AX; \
	FOUR(0); FOUR(32); SETTLE(64); \
	DECQ  R15; \
	JNZ   eight; \
	TESTB $7, SI; \
	JZ    done; \
four: \
	TESTB $4, SI; \
	JZ    two; \
	FOUR(0); SETTLE(32); \
two: \
	TESTB $2, SI; \
	JZ    one; \
	TWO(0); SETTLE(16); \
one: \
	TESTB $1, SI; \
	JZ    done; \
	STEP(0, R12, R13); \
	MOVQ  R13, R12; \
	SETTLE(8); \
done:

// The scratch space is at R8, and the inverse in R9.
TEXT ·multiplyWords<ABIInternal>(SB), NOSPLIT, $24
	MOVQ AX, z-8(SP)
	LEAQ (CX)(SI*8), AX
	MOVQ AX, end-16(SP)
	MOVQ $0, carry-24(SP)

word:
	MOVQ  (CX), DX
	ROW(BX, eightOfX, fourOfX, twoOfX, oneOfX, doneX)
	MOVQ  R12, (R11)
	MOVQ  (R8), DX
	IMULQ R9, DX
	ROW(DI, eightOfM, fourOfM, twoOfM, oneOfM, doneM)
	MOVQ  carry-24(SP), DX
	NEGQ  DX
	ADCQ  (R11), R12
	MOVQ  R12, (R11)
	MOVL  $0, DX
	ADCL  DX, DX
	MOVQ  DX, carry-24(SP)
	ADDQ  $8, R8
	ADDQ  $8, CX
	CMPQ  CX, end-16(SP)
	JNE   word

	MOVQ z-8(SP), AX
	REDUCE(R8)
	RET

// Z is at AX with the size BX, the table at CX with the size DI, and the index in SI.
TEXT ·lookupVectors<ABIInternal>(SB), NOSPLIT|NOFRAME, $0
	VMOVQ        SI, X0
	VPBROADCASTQ X0, Y0
	VPCMPEQQ     Y1, Y1, Y1
	VPXOR        Y6, Y6, Y6
	LEAQ         -32(BX), R8
	XORL         R9, R9

column:
	CMPQ    R9, R8
	CMOVQGT R8, R9
	VMOVDQU (AX)(R9*1), Y2
	VMOVDQA Y0, Y3 // counts down to zero at the wanted entry
	MOVQ    R9, R10

entry:
	VPCMPEQQ  Y6, Y3, Y4
	VPADDQ    Y1, Y3, Y3
	VPAND     (CX)(R10*1), Y4, Y5
	VPANDN    Y2, Y4, Y2
	VPOR      Y5, Y2, Y2
	ADDQ      BX, R10
	CMPQ      R10, DI
	JLT       entry

	VMOVDQU Y2, (AX)(R9*1)
	ADDQ    $32, R9
	CMPQ    R9, BX
	JLT     column
	VZEROUPPER
	RET
