//go:build tsgo && !purego

#include "textflag.h"

// The arguments arrive in R0 to R5.

// With four equal columns, ShiftRows does nothing.
TEXT ·substituteWord<ABIInternal>(SB), NOSPLIT|NOFRAME, $0
	VDUP R0, V0.S4
	VEOR V1.B16, V1.B16, V1.B16
	AESE V1.B16, V0.B16
	VMOV V0.S[0], R0
	RET

TEXT ·invertSchedule<ABIInternal>(SB), NOSPLIT|NOFRAME, $0
	ADD  R2<<4, R1, R2
	VLD1 (R2), [V0.B16]

next:
	VST1.P [V0.B16], 16(R0)
	SUB    $16, R2
	VLD1   (R2), [V1.B16]
	AESIMC V1.B16, V0.B16
	CMP    R1, R2
	BNE    next
	VST1   [V1.B16], (R0)
	RET

// LOAD_KEYS loads the schedule so that it ends in V30.
#define LOAD_KEYS \
	CMP    $12, R1; \
	BLT    loadEleven; \
	BEQ    loadThirteen; \
	VLD1.P 32(R0), [V16.B16, V17.B16]; \
loadThirteen: \
	VLD1.P 32(R0), [V18.B16, V19.B16]; \
loadEleven: \
	VLD1.P 64(R0), [V20.B16, V21.B16, V22.B16, V23.B16]; \
	VLD1.P 64(R0), [V24.B16, V25.B16, V26.B16, V27.B16]; \
	VLD1   (R0), [V28.B16, V29.B16, V30.B16]

// FULL_ROUNDS applies ROUND to every key but the last two. It relies on the flags that LOAD_KEYS set.
#define FULL_ROUNDS(ROUND) \
	BLT nine; \
	BEQ eleven; \
	ROUND(V16); ROUND(V17); \
eleven: \
	ROUND(V18); ROUND(V19); \
nine: \
	ROUND(V20); ROUND(V21); ROUND(V22); ROUND(V23); ROUND(V24); ROUND(V25); ROUND(V26); ROUND(V27); ROUND(V28)

#define MIX(key, block) AESE key.B16, block.B16; AESMC block.B16, block.B16
#define ENCRYPT(key) MIX(key, V0)
#define DECRYPT(key) AESD key.B16, V0.B16; AESIMC V0.B16, V0.B16

#define EACH_BLOCK(ROUND, FINAL) \
	LOAD_KEYS; \
block: \
	VLD1.P 16(R3), [V0.B16]; \
	FULL_ROUNDS(ROUND); \
	FINAL  V29.B16, V0.B16; \
	VEOR   V30.B16, V0.B16, V0.B16; \
	VST1.P [V0.B16], 16(R2); \
	SUB    $1, R4; \
	CBNZ   R4, block; \
	RET

TEXT ·encryptBlocks<ABIInternal>(SB), NOSPLIT|NOFRAME, $0
	EACH_BLOCK(ENCRYPT, AESE)

TEXT ·decryptBlocks<ABIInternal>(SB), NOSPLIT|NOFRAME, $0
	EACH_BLOCK(DECRYPT, AESD)

// In counter mode V8 has the counter with the bytes of each word reversed, and V9 the increment.

#define EIGHT(STEP, key) \
	STEP(key, V0); STEP(key, V1); STEP(key, V2); STEP(key, V3); STEP(key, V4); STEP(key, V5); STEP(key, V6); STEP(key, V7)
#define BEGIN(counter, block) VREV32 counter.B16, block.B16; VADD V9.S4, counter.S4, counter.S4
#define ROUND_OF_EIGHT(key) EIGHT(MIX, key)
#define FINISH(key, block) \
	VLD1.P 16(R3), [V10.B16]; \
	AESE   key.B16, block.B16; \
	VEOR   V30.B16, V10.B16, V10.B16; \
	VEOR   V10.B16, block.B16, block.B16

TEXT ·countBlocks<ABIInternal>(SB), NOSPLIT|NOFRAME, $0
	LOAD_KEYS
	VLD1   (R5), [V8.B16]
	VREV32 V8.B16, V8.B16
	VEOR   V9.B16, V9.B16, V9.B16
	MOVD   $1, R6
	VMOV   R6, V9.S[3]

eight:
	EIGHT(BEGIN, V8)
	FULL_ROUNDS(ROUND_OF_EIGHT)
	EIGHT(FINISH, V29)
	VST1.P [V0.B16, V1.B16, V2.B16, V3.B16], 64(R2)
	VST1.P [V4.B16, V5.B16, V6.B16, V7.B16], 64(R2)
	SUB    $8, R4
	CBNZ   R4, eight
	RET
