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

// FOLD2 is FOLD for two vectors side by side.
#define FOLD2(sum, next) \
	VPCLMULQDQ $0x11, Y0, sum, Y5; \
	VPCLMULQDQ $0x00, Y0, sum, sum; \
	VPXOR      next, Y5, Y5; \
	VPXOR      Y5, sum, sum

// func foldVectors(residue *[16]byte, start uint64, data []byte, multipliers *[6]uint64, doubled bool)
TEXT ·foldVectors(SB), NOSPLIT, $0-49
	MOVQ  data_base+16(FP), SI
	MOVQ  data_len+24(FP), CX
	MOVQ  multipliers+40(FP), AX
	MOVQ  start+8(FP), X0
	CMPB  doubled+48(FP), $0
	JNE   double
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

double:
	VMOVDQU        X0, X0 // clears the upper half
	VPXOR          (SI), Y0, Y1
	VMOVDQU        32(SI), Y3
	VMOVDQU        64(SI), Y7
	VMOVDQU        96(SI), Y8
	VBROADCASTI128 32(AX), Y0

widest:
	CMPQ CX, $256
	JLT  halve
	ADDQ $128, SI
	SUBQ $128, CX
	FOLD2(Y1, (SI))
	FOLD2(Y3, 32(SI))
	FOLD2(Y7, 64(SI))
	FOLD2(Y8, 96(SI))
	JMP  widest

halve:
	VBROADCASTI128 (AX), Y0
	FOLD2(Y1, Y7)
	FOLD2(Y3, Y8)
	VEXTRACTI128   $1, Y1, X2
	VEXTRACTI128   $1, Y3, X4
	VZEROUPPER
	ADDQ           $64, SI
	SUBQ           $64, CX
	JMP            wide
