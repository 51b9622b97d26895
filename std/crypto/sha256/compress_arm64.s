//go:build !purego

#include "textflag.h"

// V0 holds a to d, and V1 e to h. V4 to V7 hold the last sixteen words of the schedule.

// ROUNDS does four rounds, with the next constants at R4.
#define ROUNDS(words) \
	VLD1.P   16(R4), [V16.S4]; \
	VADD     words.S4, V16.S4, V16.S4; \
	VMOV     V0.B16, V17.B16; \
	SHA256H  V16.S4, V1, V0; \
	SHA256H2 V16.S4, V17, V1

#define FIRST(words) VREV32 words.B16, words.B16; ROUNDS(words)

// NEXT replaces the oldest four words by new ones, and does their rounds.
#define NEXT(oldest, second, third, newest) \
	SHA256SU0 second.S4, oldest.S4; \
	SHA256SU1 newest.S4, third.S4, oldest.S4; \
	ROUNDS(oldest)

#define SIXTEEN NEXT(V4, V5, V6, V7); NEXT(V5, V6, V7, V4); NEXT(V6, V7, V4, V5); NEXT(V7, V4, V5, V6)

// func compressSHA(state *[8]uint32, blocks []byte, constants *[64]uint32)
TEXT ·compressSHA(SB), NOSPLIT, $0-40
	MOVD state+0(FP), R0
	MOVD blocks_base+8(FP), R1
	MOVD blocks_len+16(FP), R2
	VLD1 (R0), [V0.S4, V1.S4]

block:
	MOVD   constants+32(FP), R4
	VLD1.P 64(R1), [V4.B16, V5.B16, V6.B16, V7.B16]
	VMOV   V0.B16, V2.B16
	VMOV   V1.B16, V3.B16
	FIRST(V4); FIRST(V5); FIRST(V6); FIRST(V7)
	SIXTEEN
	SIXTEEN
	SIXTEEN
	VADD   V2.S4, V0.S4, V0.S4
	VADD   V3.S4, V1.S4, V1.S4
	SUBS   $64, R2
	BGT    block

	VST1 [V0.S4, V1.S4], (R0)
	RET
