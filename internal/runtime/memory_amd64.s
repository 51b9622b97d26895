// Copying, clearing and comparing memory. Short sizes use two overlapping accesses instead of a loop.

#include "textflag.h"

// func memmove(to, from unsafe.Pointer, size uintptr)
// Every path loads a byte before it stores over it, so the ranges may overlap.
TEXT ·memmove<ABIInternal>(SB), NOSPLIT|NOFRAME, $0
	CMPQ CX, $16
	JA   over16
	CMPQ CX, $8
	JB   under8
	MOVQ (BX), DX
	MOVQ -8(BX)(CX*1), SI
	MOVQ DX, (AX)
	MOVQ SI, -8(AX)(CX*1)
	RET

under8:
	CMPQ CX, $4
	JB   under4
	MOVL (BX), DX
	MOVL -4(BX)(CX*1), SI
	MOVL DX, (AX)
	MOVL SI, -4(AX)(CX*1)
	RET

under4:
	TESTQ   CX, CX
	JEQ     done
	MOVQ    CX, DI
	SHRQ    $1, DI
	MOVBLZX (BX), DX
	MOVBLZX (BX)(DI*1), R8
	MOVBLZX -1(BX)(CX*1), SI
	MOVB    DX, (AX)
	MOVB    R8, (AX)(DI*1)
	MOVB    SI, -1(AX)(CX*1)

done:
	RET

over16:
	MOVOU (BX), X0
	MOVOU -16(BX)(CX*1), X1
	CMPQ  CX, $32
	JBE   store2
	MOVOU 16(BX), X2
	MOVOU -32(BX)(CX*1), X3
	CMPQ  CX, $64
	JBE   store4
	MOVOU 32(BX), X4
	MOVOU -48(BX)(CX*1), X5
	MOVOU 48(BX), X6
	MOVOU -64(BX)(CX*1), X7
	CMPQ  CX, $128
	JA    long

store8:
	MOVOU X4, 32(AX)
	MOVOU X5, -48(AX)(CX*1)
	MOVOU X6, 48(AX)
	MOVOU X7, -64(AX)(CX*1)

store4:
	MOVOU X2, 16(AX)
	MOVOU X3, -32(AX)(CX*1)

store2:
	MOVOU X0, (AX)
	MOVOU X1, -16(AX)(CX*1)
	RET

	// The first and last 64 bytes wait in registers. A loop with aligned stores does the middle:
	// DX is the offset of a block, and DI the step.
long:
	MOVQ AX, SI
	SUBQ BX, SI
	JEQ  done
	CMPQ SI, CX
	JB   backwards
	CMPQ CX, $2048
	JB   forwards
	NEGQ SI
	CMPQ SI, $64
	JAE  string

forwards:
	LEAQ 64(AX), DX
	ANDQ $-64, DX
	SUBQ AX, DX
	MOVQ $64, DI
	LEAQ -1(CX), R8
	SUBQ DX, R8
	JMP  blocks

backwards:
	LEAQ (AX)(CX*1), DX
	ANDQ $-64, DX
	SUBQ AX, DX
	LEAQ -1(DX), R8
	SUBQ $64, DX
	MOVQ $-64, DI

blocks:
	SHRQ $6, R8
	CMPB internal∕cpu·HasAVX2(SB), $0
	JEQ  narrow

wide:
	VMOVDQU (BX)(DX*1), Y8
	VMOVDQU 32(BX)(DX*1), Y9
	VMOVDQU Y8, (AX)(DX*1)
	VMOVDQU Y9, 32(AX)(DX*1)
	ADDQ    DI, DX
	DECQ    R8
	JGT     wide
	VZEROUPPER
	JMP     store8

narrow:
	MOVOU (BX)(DX*1), X8
	MOVOU 16(BX)(DX*1), X9
	MOVOU 32(BX)(DX*1), X10
	MOVOU 48(BX)(DX*1), X11
	MOVOU X8, (AX)(DX*1)
	MOVOU X9, 16(AX)(DX*1)
	MOVOU X10, 32(AX)(DX*1)
	MOVOU X11, 48(AX)(DX*1)
	ADDQ  DI, DX
	DECQ  R8
	JGT   narrow
	JMP   store8

string:
	MOVQ CX, R8
	LEAQ 64(AX), DI
	ANDQ $-64, DI
	MOVQ DI, DX
	SUBQ AX, DX
	LEAQ (BX)(DX*1), SI
	SUBQ DX, CX
	SHRQ $3, CX
	REP
	MOVSQ
	MOVQ R8, CX
	JMP  store8

// func memclr(p unsafe.Pointer, size uintptr)
TEXT ·memclr<ABIInternal>(SB), NOSPLIT|NOFRAME, $0
	CMPQ BX, $16
	JA   over16
	CMPQ BX, $8
	JB   under8
	MOVQ $0, (AX)
	MOVQ $0, -8(AX)(BX*1)
	RET

under8:
	CMPQ BX, $4
	JB   under4
	MOVL $0, (AX)
	MOVL $0, -4(AX)(BX*1)
	RET

under4:
	TESTQ BX, BX
	JEQ   done
	MOVB  $0, (AX)
	MOVB  $0, -1(AX)(BX*1)
	SHRQ  $1, BX
	MOVB  $0, (AX)(BX*1)

done:
	RET

over16:
	MOVOU X15, (AX)
	MOVOU X15, -16(AX)(BX*1)
	CMPQ  BX, $32
	JBE   done
	MOVOU X15, 16(AX)
	MOVOU X15, -32(AX)(BX*1)
	CMPQ  BX, $64
	JBE   done
	MOVOU X15, 32(AX)
	MOVOU X15, 48(AX)
	MOVOU X15, -48(AX)(BX*1)
	MOVOU X15, -64(AX)(BX*1)
	CMPQ  BX, $128
	JBE   done
	LEAQ  64(AX), DI
	ANDQ  $-64, DI
	LEAQ  -64(AX)(BX*1), CX
	CMPQ  BX, $2048
	JAE   string

block:
	MOVOU X15, (DI)
	MOVOU X15, 16(DI)
	MOVOU X15, 32(DI)
	MOVOU X15, 48(DI)
	ADDQ  $64, DI
	CMPQ  DI, CX
	JB    block
	RET

string:
	SUBQ DI, CX
	ADDQ $7, CX
	SHRQ $3, CX
	XORL AX, AX
	REP
	STOSQ
	RET

// func memequal(a, b unsafe.Pointer, size uintptr) bool
TEXT ·memequal<ABIInternal>(SB), NOSPLIT|NOFRAME, $0
	CMPQ CX, $16
	JA   over16
	CMPQ CX, $8
	JB   under8
	MOVQ (AX), DX
	MOVQ -8(AX)(CX*1), SI
	XORQ (BX), DX
	XORQ -8(BX)(CX*1), SI
	JMP  combine

under8:
	CMPQ CX, $4
	JB   under4
	MOVL (AX), DX
	MOVL -4(AX)(CX*1), SI
	XORL (BX), DX
	XORL -4(BX)(CX*1), SI

combine:
	ORQ   SI, DX
	SETEQ AX
	RET

under4:
	TESTQ   CX, CX
	JEQ     equal
	MOVBLZX (AX), DX
	MOVBLZX -1(AX)(CX*1), SI
	XORB    (BX), DX
	XORB    -1(BX)(CX*1), SI
	SHRQ    $1, CX
	MOVBLZX (AX)(CX*1), DI
	XORB    (BX)(CX*1), DI
	ORL     DI, SI
	JMP     combine

over16:
	CMPQ AX, BX
	JEQ  equal
	XORL SI, SI
	SUBQ $16, CX
	CMPQ CX, $48
	JB   block
	CMPB internal∕cpu·HasAVX2(SB), $0
	JEQ  block
	LEAQ -48(CX), DI

wide:
	VMOVDQU   (AX)(SI*1), Y0
	VMOVDQU   32(AX)(SI*1), Y1
	VPCMPEQB  (BX)(SI*1), Y0, Y0
	VPCMPEQB  32(BX)(SI*1), Y1, Y1
	VPAND     Y0, Y1, Y0
	VPMOVMSKB Y0, DX
	INCL      DX
	JNE       wideDiffers
	ADDQ      $64, SI
	CMPQ      SI, DI
	JBE       wide
	VZEROUPPER
	JMP       next

block:
	MOVOU    (AX)(SI*1), X0
	MOVOU    (BX)(SI*1), X1
	PCMPEQB  X1, X0
	PMOVMSKB X0, DX
	CMPL     DX, $0xffff
	JNE      differs
	ADDQ     $16, SI

next:
	CMPQ     SI, CX
	JB       block
	MOVOU    (AX)(CX*1), X0
	MOVOU    (BX)(CX*1), X1
	PCMPEQB  X1, X0
	PMOVMSKB X0, DX
	CMPL     DX, $0xffff
	SETEQ    AX
	RET

equal:
	MOVL $1, AX
	RET

wideDiffers:
	VZEROUPPER

differs:
	XORL AX, AX
	RET
