//go:build !purego

#include "textflag.h"

// FOLD moves sum on by the distance of the multipliers in X0, and adds the vector that is there.
#define FOLD(sum, next) \
	MOVO      sum, X5; \
	PCLMULQDQ $0x00, X0, sum; \
	PCLMULQDQ $0x11, X0, X5; \
	PXOR      next, X5; \
	PXOR      X5, sum

#define ABSORB(sum, offset) \
	MOVOU offset(SI), X6; \
	FOLD(sum, X6)

// func fold(residue *[16]byte, start uint64, data []byte, multipliers *[4]uint64)
TEXT ·fold(SB), NOSPLIT, $0-48
	MOVQ  data_base+16(FP), SI
	MOVQ  data_len+24(FP), CX
	MOVQ  multipliers+40(FP), AX
	MOVQ  start+8(FP), X0
	MOVOU (SI), X1
	MOVOU 16(SI), X2
	MOVOU 32(SI), X3
	MOVOU 48(SI), X4
	PXOR  X0, X1
	MOVOU (AX), X0

wide:
	ADDQ $64, SI
	SUBQ $64, CX
	CMPQ CX, $64
	JLT  merge
	ABSORB(X1, 0)
	ABSORB(X2, 16)
	ABSORB(X3, 32)
	ABSORB(X4, 48)
	JMP  wide

merge:
	MOVOU 16(AX), X0
	FOLD(X1, X2)
	FOLD(X1, X3)
	FOLD(X1, X4)

narrow:
	SUBQ $16, CX
	JLT  done
	ABSORB(X1, 0)
	ADDQ $16, SI
	JMP  narrow

done:
	MOVQ  residue+0(FP), AX
	MOVOU X1, (AX)
	RET
