//go:build tsgo && !purego

#include "textflag.h"

// Each function takes z in R0, x in R1 and y in R2. R1 and R2 then get two words of the prime.

#define LOAD(from, a, b, c, d) LDP (from), (a, b); LDP 16(from), (c, d)
#define PRIME MOVD $0x00000000ffffffff, R1; MOVD $0xffffffff00000001, R2
#define STORE STP (R8, R9), (R0); STP (R10, R11), 16(R0)

// FINISH stores the sum of R8 to R11 and R12 to R15, less the prime if that fits.
#define FINISH \
	ADDS R12, R8; ADCS R13, R9; ADCS R14, R10; ADCS R15, R11; ADC ZR, ZR, R3; \
	ADDS $1, R8, R12; SBCS R1, R9, R13; SBCS ZR, R10, R14; SBCS R2, R11, R15; SBCS ZR, R3; \
	CSEL HS, R12, R8, R8; CSEL HS, R13, R9, R9; CSEL HS, R14, R10, R10; CSEL HS, R15, R11, R11; \
	STORE

TEXT ·p256Sum<ABIInternal>(SB), NOSPLIT|NOFRAME, $0
	LOAD(R1, R8, R9, R10, R11)
	LOAD(R2, R12, R13, R14, R15)
	PRIME
	FINISH
	RET

TEXT ·p256Difference<ABIInternal>(SB), NOSPLIT|NOFRAME, $0
	LOAD(R1, R8, R9, R10, R11)
	LOAD(R2, R12, R13, R14, R15)
	PRIME
	SUBS R12, R8; SBCS R13, R9; SBCS R14, R10; SBCS R15, R11
	SBC  ZR, ZR, R3
	AND  R3, R1
	AND  R3, R2
	ADDS R3, R8; ADCS R1, R9; ADCS ZR, R10; ADC R2, R11
	STORE
	RET

// SHIFT_OUT divides four words by 2⁶⁴ modulo the prime. The lowest register becomes the highest.
// The product with the prime's top word is a×2⁶⁴ − a×2³² + a.
#define SHIFT_OUT(a, b, c, d) \
	LSL  $32, a, R4; \
	LSR  $32, a, R5; \
	SUBS R4, a, R6; SBC R5, a; \
	ADDS R4, b; ADCS R5, c; ADCS R6, d; ADC ZR, a

// REDUCE stores the product in R8 to R15, divided by R.
#define REDUCE \
	SHIFT_OUT(R8, R9, R10, R11); SHIFT_OUT(R9, R10, R11, R8); SHIFT_OUT(R10, R11, R8, R9); SHIFT_OUT(R11, R8, R9, R10); \
	PRIME; \
	FINISH

// HALVES adds the low or high halves of the products of R4 to R7 with R3.
#define HALVES(HALF, a, b, c, d) \
	HALF R3, R4, R1; ADDS R1, a; HALF R3, R5, R1; ADCS R1, b; HALF R3, R6, R1; ADCS R1, c; HALF R3, R7, R1; ADCS R1, d

// ROW adds x times the next word of y to a, b, c and d, and puts what is above them in e.
#define ROW(a, b, c, d, e) MOVD.P 8(R2), R3; HALVES(MUL, a, b, c, d); ADC ZR, ZR, e; HALVES(UMULH, b, c, d, e)

TEXT ·p256Product<ABIInternal>(SB), NOSPLIT|NOFRAME, $0
	LOAD(R1, R4, R5, R6, R7)
	MOVD.P 8(R2), R3
	MUL    R3, R4, R8; MUL R3, R5, R9; MUL R3, R6, R10; MUL R3, R7, R11; MOVD ZR, R12
	HALVES(UMULH, R9, R10, R11, R12)
	ROW(R9, R10, R11, R12, R13)
	ROW(R10, R11, R12, R13, R14)
	ROW(R11, R12, R13, R14, R15)
	REDUCE
	RET

#define CROSS(x, y, low, high) MUL x, y, low; UMULH x, y, high
#define DIAGONAL(x, low, high) CROSS(x, x, R1, R2); ADCS R1, low; ADCS R2, high

TEXT ·p256Square<ABIInternal>(SB), NOSPLIT|NOFRAME, $0
	LOAD(R1, R4, R5, R6, R7)
	CROSS(R4, R5, R9, R10) // first the products of different words
	CROSS(R4, R6, R1, R11); ADDS R1, R10
	CROSS(R4, R7, R1, R12); ADCS R1, R11
	CROSS(R5, R7, R1, R13); ADCS R1, R12
	CROSS(R6, R7, R1, R14); ADCS R1, R13
	ADC ZR, R14
	CROSS(R5, R6, R1, R2)
	ADDS R1, R11; ADCS R2, R12; ADCS ZR, R13; ADC ZR, R14

	ADDS R9, R9; ADCS R10, R10; ADCS R11, R11; ADCS R12, R12; ADCS R13, R13; ADCS R14, R14; ADC ZR, ZR, R15
	CROSS(R4, R4, R8, R2); ADDS R2, R9
	DIAGONAL(R5, R10, R11); DIAGONAL(R6, R12, R13); DIAGONAL(R7, R14, R15)
	REDUCE
	RET
