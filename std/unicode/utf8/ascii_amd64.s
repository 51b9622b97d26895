//go:build !purego && !bootstrap

#include "textflag.h"

// func scanBlocks(s string) int
TEXT ·scanBlocks(SB), NOSPLIT, $0-24
	MOVQ s_base+0(FP), SI
	MOVQ s_len+8(FP), CX
	XORL AX, AX
	ANDQ $-64, CX
	JEQ  done

block:
	MOVOU    (SI)(AX*1), X0
	MOVOU    16(SI)(AX*1), X1
	MOVOU    32(SI)(AX*1), X2
	MOVOU    48(SI)(AX*1), X3
	POR      X1, X0
	POR      X3, X2
	POR      X2, X0
	PMOVMSKB X0, DX
	TESTL    DX, DX
	JNE      done
	ADDQ     $64, AX
	CMPQ     AX, CX
	JNE      block

done:
	MOVQ AX, ret+16(FP)
	RET
