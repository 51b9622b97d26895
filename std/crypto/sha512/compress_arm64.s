//go:build !purego

#include "textflag.h"

// V0 to V3 hold the state in pairs, and V16 to V23 the last sixteen words of the schedule.

// ROUNDS does two rounds, with the next constants at R4. Then gh holds the new a and b, and the others follow on.
#define ROUNDS(ab, cd, ef, gh, words) \
	VLD1.P   16(R4), [V8.D2]; \
	VADD     words.D2, V8.D2, V8.D2; \
	VEXT     $8, V8.B16, V8.B16, V8.B16; \
	VEXT     $8, gh.B16, ef.B16, V9.B16; \
	VEXT     $8, ef.B16, cd.B16, V10.B16; \
	VMOV     cd.B16, V11.B16; \
	VADD     V8.D2, gh.D2, gh.D2; \
	SHA512H  V10.D2, V9, gh; \
	VADD     gh.D2, cd.D2, cd.D2; \
	SHA512H2 ab.D2, V11, gh

#define EIGHT(w, x, y, z) \
	ROUNDS(V0, V1, V2, V3, w); ROUNDS(V3, V0, V1, V2, x); ROUNDS(V2, V3, V0, V1, y); ROUNDS(V1, V2, V3, V0, z)

// RENEW replaces the oldest pair of words. It needs the pairs 1, 4, 5 and 7 places later.
#define RENEW(oldest, one, four, five, seven) \
	SHA512SU0 one.D2, oldest.D2; \
	VEXT      $8, five.B16, four.B16, V12.B16; \
	SHA512SU1 V12.D2, seven.D2, oldest.D2

#define RENEW_FOUR(a, b, c, d, e, f, g, h) \
	RENEW(a, b, e, f, h); RENEW(b, c, f, g, a); RENEW(c, d, g, h, b); RENEW(d, e, h, a, c)

#define LOAD(a, b, c, d) \
	VLD1.P 64(R1), [a.B16, b.B16, c.B16, d.B16]; \
	VREV64 a.B16, a.B16; VREV64 b.B16, b.B16; VREV64 c.B16, c.B16; VREV64 d.B16, d.B16

// func compressSHA(state *[8]uint64, blocks []byte, constants *[80]uint64)
TEXT ·compressSHA(SB), NOSPLIT, $0-40
	MOVD state+0(FP), R0
	MOVD blocks_base+8(FP), R1
	MOVD blocks_len+16(FP), R2
	VLD1 (R0), [V0.D2, V1.D2, V2.D2, V3.D2]

block:
	MOVD constants+32(FP), R4
	MOVD $4, R5
	LOAD(V16, V17, V18, V19)
	LOAD(V20, V21, V22, V23)

sixteen:
	EIGHT(V16, V17, V18, V19)
	RENEW_FOUR(V16, V17, V18, V19, V20, V21, V22, V23)
	EIGHT(V20, V21, V22, V23)
	RENEW_FOUR(V20, V21, V22, V23, V16, V17, V18, V19)
	SUB  $1, R5
	CBNZ R5, sixteen

	EIGHT(V16, V17, V18, V19)
	EIGHT(V20, V21, V22, V23)
	VLD1 (R0), [V4.D2, V5.D2, V6.D2, V7.D2]
	VADD V4.D2, V0.D2, V0.D2; VADD V5.D2, V1.D2, V1.D2; VADD V6.D2, V2.D2, V2.D2; VADD V7.D2, V3.D2, V3.D2
	VST1 [V0.D2, V1.D2, V2.D2, V3.D2], (R0)
	SUBS $128, R2
	BGT  block
	RET
