//go:build tsgo && !purego

#include "textflag.h"

// V0 to V15 hold the rows of four blocks. V16 to V19 are the input, and V20 is the counter's increment.
#define ALL(STEP, x, y) \
	STEP(V0, V1, V2, V3, x, y); STEP(V4, V5, V6, V7, x, y); STEP(V8, V9, V10, V11, x, y); STEP(V12, V13, V14, V15, x, y)

// MIX adds y to x, and sets z to x xor z, rotated.
#define MIX(x, y, z, bits) \
	VADD y.S4, x.S4, x.S4; \
	VEOR x.B16, z.B16, V21.B16; \
	VSHL $bits, V21.S4, z.S4; \
	VSRI $(32-bits), V21.S4, z.S4

#define HALF(a, b, c, d, forD, forB) MIX(a, b, d, forD); MIX(c, d, b, forB)
#define TURN(a, b, c, d, forA, forC) \
	VEXT $forA, a.B16, a.B16, a.B16; VEXT $forC, c.B16, c.B16, c.B16; VEXT $8, d.B16, d.B16, d.B16
#define ROUND(forA, forC) ALL(HALF, 16, 12); ALL(HALF, 8, 7); ALL(TURN, forA, forC)

#define BEGIN(a, b, c, d, counter, step) \
	VMOV V16.B16, a.B16; VMOV V17.B16, b.B16; VMOV V18.B16, c.B16; VMOV counter.B16, d.B16; \
	VADD step.S4, counter.S4, counter.S4

#define APPLY(row, input, data) VADD input.S4, row.S4, row.S4; VEOR data.B16, row.B16, row.B16
#define FINISH(a, b, c, d, counter, step) \
	VLD1.P 64(R2), [V24.B16, V25.B16, V26.B16, V27.B16]; \
	APPLY(a, V16, V24); APPLY(b, V17, V25); APPLY(c, V18, V26); APPLY(d, counter, V27); \
	VST1.P [a.B16, b.B16, c.B16, d.B16], 64(R1); \
	VADD   step.S4, counter.S4, counter.S4

// The state is at R0, dst at R1, and src at R2.
TEXT ·xorBatch<ABIInternal>(SB), NOSPLIT|NOFRAME, $0
	VLD1  (R0), [V16.S4, V17.S4, V18.S4, V19.S4]
	MOVD  $1, R3
	FMOVD R3, F20
	VMOV  V19.B16, V22.B16
	ALL(BEGIN, V22, V20)
	MOVD  $10, R3

rounds:
	ROUND(12, 4)
	ROUND(4, 12)
	SUB  $1, R3
	CBNZ R3, rounds

	ALL(FINISH, V19, V20)
	RET
