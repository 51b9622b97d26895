//go:build tsgo

// Each takes a vector or a word at a time, and the last bytes one by one.

#include "textflag.h"

// func IndexByteString(s string, c byte) int
TEXT ·IndexByteString<ABIInternal>(SB), NOSPLIT|NOFRAME, $0
	MOVD R0, R3
	VMOV R2, V0.B16
	B    blocks

block:
	VLD1.P 16(R3), [V1.B16]
	VCMEQ  V0.B16, V1.B16, V1.B16
	VMOV   V1.D[0], R4
	VMOV   V1.D[1], R5
	ORR    R4, R5, R6
	CBNZ   R6, found

blocks:
	SUBS $16, R1
	BGE  block
	ADD  $16, R1

byte:
	CBZ     R1, absent
	SUB     $1, R1
	MOVBU.P 1(R3), R4
	CMPW    R2.UXTB, R4
	BNE     byte
	SUB     R0, R3
	SUB     $1, R3, R0
	RET

absent:
	MOVD $-1, R0
	RET

found:
	SUB  R0, R3
	SUB  $8, R3, R0
	SUB  $16, R3
	CMP  $0, R4
	CSEL NE, R3, R0, R0
	CSEL NE, R4, R5, R4
	RBIT R4, R4
	CLZ  R4, R4
	ADD  R4>>3, R0
	RET

// func CountString(s string, c byte) int
TEXT ·CountString<ABIInternal>(SB), NOSPLIT|NOFRAME, $0
	VMOV  R2, V0.B16
	VMOVI $1, V2.B16
	VEOR  V3.B16, V3.B16, V3.B16
	B     blocks

block:
	VLD1.P  16(R0), [V1.B16]
	VCMEQ   V0.B16, V1.B16, V1.B16
	VAND    V2.B16, V1.B16, V1.B16
	VUADDLV V1.B16, V1
	VADD    V1, V3

blocks:
	SUBS $16, R1
	BGE  block
	ADD  $16, R1
	VMOV V3.D[0], R3

byte:
	CBZ     R1, done
	SUB     $1, R1
	MOVBU.P 1(R0), R4
	CMPW    R2.UXTB, R4
	CINC    EQ, R3, R3
	B       byte

done:
	MOVD R3, R0
	RET

// func CompareString(a, b string) int
TEXT ·CompareString<ABIInternal>(SB), NOSPLIT|NOFRAME, $0
	CMP  R3, R1
	CSEL LT, R1, R3, R4

word:
	SUBS   $8, R4
	BLT    rest
	MOVD.P 8(R0), R5
	MOVD.P 8(R2), R6
	CMP    R6, R5
	BEQ    word
	REV    R5, R5
	REV    R6, R6
	CMP    R6, R5
	B      answer

rest:
	ADD $8, R4

byte:
	CBZ     R4, lengths
	SUB     $1, R4
	MOVBU.P 1(R0), R5
	MOVBU.P 1(R2), R6
	CMP     R6, R5
	BEQ     byte
	B       answer

lengths:
	CMP R3, R1

answer:
	CSET NE, R0
	CNEG LO, R0, R0
	RET
