//go:build tsgo && !purego

#include "textflag.h"

// The arithmetic takes z in R0, x in R1, y in R2, m in R3 and n in R4.

#define CLEAR_CARRY CMN ZR, ZR
#define CLEAR_BORROW CMP ZR, ZR

// CHAIN sets z = first OP (second and R7), with a carry from word to word and out at the end.
#define CHAIN(OP, first, second, label) \
	MOVD ZR, R8; \
label: \
	MOVD (first)(R8<<3), R9; \
	MOVD (second)(R8<<3), R10; \
	AND  R7, R10; \
	OP   R10, R9; \
	MOVD R9, (R0)(R8<<3); \
	ADD  $1, R8; \
	SUB  R4, R8, R9; \
	CBNZ R9, label

// ADD_BACK adds m to z if the last chain borrowed more than top has.
#define ADD_BACK(top) SBC ZR, top, R7; CLEAR_CARRY; CHAIN(ADCS, R0, R3, addBack)

// REDUCE sets z to a number below 2m, less m if that fits. Its bit above the top word is in R16.
#define REDUCE(number) MOVD $-1, R7; CLEAR_BORROW; CHAIN(SBCS, number, R3, reduce); ADD_BACK(R16)

TEXT ·addWords<ABIInternal>(SB), NOSPLIT|NOFRAME, $0
	MOVD $-1, R7
	CLEAR_CARRY
	CHAIN(ADCS, R1, R2, add)
	ADC  ZR, ZR, R16
	REDUCE(R0)
	RET

TEXT ·subtractWords<ABIInternal>(SB), NOSPLIT|NOFRAME, $0
	MOVD $-1, R7
	CLEAR_BORROW
	CHAIN(SBCS, R1, R2, subtract)
	ADD_BACK(ZR)
	RET

// ROW adds R7 times a number to the n words at R5. It leaves the word above in R10, and R9 at its place.
#define ROW(number, four, rest, one, done) \
	MOVD   number, R8; \
	MOVD   R5, R9; \
	MOVD   ZR, R10; \
	LSR    $2, R4, R11; \
	CBZ    R11, rest; \
four: \
	LDP    16(R8), (R14, R15); \
	LDP.P  32(R8), (R12, R13); \
	LDP    (R9), (R19, R20); \
	LDP    16(R9), (R21, R22); \
	ADDS   R10, R19; \
	MUL    R7, R13, R23; ADCS R23, R20; \
	MUL    R7, R14, R23; ADCS R23, R21; \
	MUL    R7, R15, R23; ADCS R23, R22; \
	UMULH  R7, R15, R10; ADC ZR, R10; \
	MUL    R7, R12, R23; ADDS R23, R19; \
	UMULH  R7, R12, R23; ADCS R23, R20; \
	UMULH  R7, R13, R23; ADCS R23, R21; \
	UMULH  R7, R14, R23; ADCS R23, R22; \
	ADC    ZR, R10; \
	STP    (R21, R22), 16(R9); \
	STP.P  (R19, R20), 32(R9); \
	SUB    $1, R11; \
	CBNZ   R11, four; \
rest: \
	AND    $3, R4, R11; \
	CBZ    R11, done; \
one: \
	MOVD.P 8(R8), R12; \
	MOVD   (R9), R19; \
	ADDS   R10, R19; \
	UMULH  R7, R12, R10; ADC ZR, R10; \
	MUL    R7, R12, R23; ADDS R23, R19; \
	ADC    ZR, R10; \
	MOVD.P R19, 8(R9); \
	SUB    $1, R11; \
	CBNZ   R11, one; \
done:

// The scratch space is at R5, and the inverse in R6.
TEXT ·multiplyWords<ABIInternal>(SB), NOSPLIT|NOFRAME, $0
	MOVD ZR, R16
	MOVD R4, R25

word:
	MOVD.P 8(R2), R7
	ROW(R1, fourOfX, restOfX, oneOfX, doneX)
	MOVD   R10, R24
	MOVD   (R5), R7
	MUL    R6, R7
	ROW(R3, fourOfM, restOfM, oneOfM, doneM)
	CMP    $1, R16
	ADCS   R24, R10
	ADC    ZR, ZR, R16
	MOVD   R10, (R9)
	ADD    $8, R5
	SUB    $1, R25
	CBNZ   R25, word

	REDUCE(R5)
	RET

// Z is at R0 with the size R1, the table at R2 with the size R3, and the index in R4.
TEXT ·lookupVectors<ABIInternal>(SB), NOSPLIT|NOFRAME, $0
	VDUP  R4, V0.D2
	VCMEQ V0.D2, V0.D2, V1.D2
	SUB   $32, R1, R5
	ADD   R2, R3
	MOVD  ZR, R6

column:
	CMP  R5, R6
	CSEL GT, R5, R6, R6
	ADD  R6, R0, R7
	ADD  R6, R2, R8
	VLD1 (R7), [V2.B16, V3.B16]
	VEOR V4.B16, V4.B16, V4.B16 // the number of the entry

entry:
	VLD1  (R8), [V6.B16, V7.B16]
	VCMEQ V0.D2, V4.D2, V5.D2
	VSUB  V1.D2, V4.D2, V4.D2
	VBIT  V5.B16, V6.B16, V2.B16
	VBIT  V5.B16, V7.B16, V3.B16
	ADD   R1, R8
	CMP   R3, R8
	BLO   entry

	VST1 [V2.B16, V3.B16], (R7)
	ADD  $32, R6
	CMP  R1, R6
	BLT  column
	RET
