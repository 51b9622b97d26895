//go:build tsgo && !purego

#include "textflag.h"

// Y0 to Y3 hold the rows of two blocks, and Y4 to Y7 those of two more. Y8 to Y11 are the first two's input.
#define BOTH(STEP, x, y) STEP(Y0, Y1, Y2, Y3, x, y); STEP(Y4, Y5, Y6, Y7, x, y)

// HALF is half a quarter round. It rotates d by moving bytes, and b by shifting.
#define HALF(a, b, c, d, order, bits) \
	VPADDD  b, a, a; \
	VPXOR   a, d, d; \
	VPSHUFB order, d, d; \
	VPADDD  d, c, c; \
	VPXOR   c, b, b; \
	VPSLLD  $bits, b, Y12; \
	VPSRLD  $(32-bits), b, b; \
	VPOR    Y12, b, b

// TURN leaves b, which is ready last, where it is.
#define TURN(a, b, c, d, forA, forC) VPSHUFD $forA, a, a; VPSHUFD $forC, c, c; VPSHUFD $0x4e, d, d

#define ROUND(forA, forC) BOTH(HALF, Y13, 12); BOTH(HALF, Y14, 7); BOTH(TURN, forA, forC)

#define STORE(lanes, first, second, at) \
	VPERM2I128 $lanes, second, first, Y12; \
	VPXOR      (at)(CX), Y12, Y12; \
	VMOVDQU    Y12, (at)(BX)

#define FINISH(a, b, c, d, at) \
	VPADDD Y8, a, a; VPADDD Y9, b, b; VPADDD Y10, c, c; VPADDD Y11, d, d; \
	STORE(0x20, a, b, at); STORE(0x20, c, d, at+32); STORE(0x31, a, b, at+64); STORE(0x31, c, d, at+96)

// The state is at AX, dst at BX, and src at CX.
TEXT ·xorBatch<ABIInternal>(SB), NOSPLIT|NOFRAME, $0
	VBROADCASTI128 (AX), Y8
	VBROADCASTI128 16(AX), Y9
	VBROADCASTI128 32(AX), Y10
	VBROADCASTI128 48(AX), Y11
	VBROADCASTI128 rotations<>(SB), Y13
	VBROADCASTI128 rotations<>+16(SB), Y14
	VPADDD         steps<>(SB), Y11, Y11
	VMOVDQA        Y8, Y0; VMOVDQA Y9, Y1; VMOVDQA Y10, Y2; VMOVDQA Y11, Y3
	VMOVDQA        Y8, Y4; VMOVDQA Y9, Y5; VMOVDQA Y10, Y6; VPADDD steps<>+32(SB), Y11, Y7
	MOVL           $10, DX

rounds:
	ROUND(0x93, 0x39)
	ROUND(0x39, 0x93)
	DECL DX
	JNZ  rounds

	FINISH(Y0, Y1, Y2, Y3, 0)
	VPADDD steps<>+32(SB), Y11, Y11
	FINISH(Y4, Y5, Y6, Y7, 128)
	VZEROUPPER
	RET

// The orders of bytes that rotate each word by 16 and by 8 bits.
DATA rotations<>+0(SB)/8, $0x0504070601000302
DATA rotations<>+8(SB)/8, $0x0d0c0f0e09080b0a
DATA rotations<>+16(SB)/8, $0x0605040702010003
DATA rotations<>+24(SB)/8, $0x0e0d0c0f0a09080b
GLOBL rotations<>(SB), RODATA|NOPTR, $32

// What the counters of a pair differ by, and then from those of the next pair.
DATA steps<>+16(SB)/4, $1
DATA steps<>+32(SB)/4, $2
DATA steps<>+48(SB)/4, $2
GLOBL steps<>(SB), RODATA|NOPTR, $64
