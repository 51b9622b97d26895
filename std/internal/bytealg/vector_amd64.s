//go:build tsgo

#include "textflag.h"

// SPREAD copies the low byte of CX to all of X0.
#define SPREAD \
	MOVQ      CX, X0; \
	PUNPCKLBW X0, X0; \
	PUNPCKLBW X0, X0; \
	PSHUFD    $0, X0, X0

// MATCH sets a bit of DX for each of the 16 bytes at address that equals X0's.
#define MATCH(address) \
	MOVOU    address, X1; \
	PCMPEQB  X0, X1; \
	PMOVMSKB X1, DX

// func IndexByteString(s string, c byte) int
TEXT ·IndexByteString<ABIInternal>(SB), NOSPLIT|NOFRAME, $0
	SPREAD
	XORL SI, SI
	CMPQ BX, $16
	JB   short
	LEAQ -16(BX), DI
	CMPQ BX, $96
	JAE  long

block:
	MATCH((AX)(SI*1))
	TESTL DX, DX
	JNE   found
	ADDQ  $16, SI

next:
	CMPQ  SI, DI
	JB    block
	MOVQ  DI, SI
	MATCH((AX)(SI*1))
	TESTL DX, DX
	JEQ   absent

found:
	BSFL DX, DX
	LEAQ (SI)(DX*1), AX
	RET

absent:
	MOVQ $-1, AX
	RET

	// Reading beyond the string is safe as long as no other page is touched.
short:
	TESTQ BX, BX
	JEQ   absent
	LEAL  16(AX), DX
	TESTL $0xff0, DX
	JEQ   pageEnd
	MATCH((AX))

clip:
	BTSL    BX, DX
	BSFL    DX, AX
	CMPQ    AX, BX
	JEQ     absent
	RET

pageEnd:
	MATCH(-16(AX)(BX*1))
	MOVL $16, CX
	SUBL BX, CX
	SHRL CX, DX
	JMP  clip

long:
	MATCH((AX))
	TESTL        DX, DX
	JNE          found
	CMPB         internal∕cpu·HasAVX2(SB), $0
	JEQ          block
	VPBROADCASTB X0, Y2
	LEAQ         -64(BX), R8

wide:
	VPCMPEQB  (AX)(SI*1), Y2, Y3
	VPCMPEQB  32(AX)(SI*1), Y2, Y4
	VPOR      Y3, Y4, Y3
	VPMOVMSKB Y3, DX
	TESTL     DX, DX
	JNE       narrow
	ADDQ      $64, SI
	CMPQ      SI, R8
	JBE       wide

narrow:
	VZEROUPPER
	JMP next

// func CountString(s string, c byte) int
// A match subtracts -1 from its byte of X2, which is summed before it can overflow.
TEXT ·CountString<ABIInternal>(SB), NOSPLIT|NOFRAME, $0
	SPREAD
	MOVQ AX, SI
	XORL AX, AX

round:
	MOVQ    BX, DI
	SHRQ    $4, DI
	JEQ     tail
	MOVL    $255, DX
	CMPQ    DI, DX
	CMOVQHI DX, DI
	PXOR    X2, X2

block:
	MOVOU   (SI), X1
	PCMPEQB X0, X1
	PSUBB   X1, X2
	ADDQ    $16, SI
	SUBQ    $16, BX
	DECL    DI
	JNE     block
	PSADBW  X15, X2
	PSHUFD  $0xee, X2, X1
	PADDQ   X1, X2
	MOVQ    X2, DX
	ADDQ    DX, AX
	JMP     round

one:
	XORL  DX, DX
	CMPB  (SI)(BX*1), CX
	SETEQ DX
	ADDQ  DX, AX

tail:
	DECQ BX
	JGE  one
	RET

// func CompareString(a, b string) int
TEXT ·CompareString<ABIInternal>(SB), NOSPLIT|NOFRAME, $0
	MOVQ    BX, R8
	CMPQ    DI, R8
	CMOVQLT DI, R8
	XORL    SI, SI
	CMPQ    R8, $8
	JB      under8
	CMPQ    R8, $16
	JA      long
	MOVQ    (AX), DX
	MOVQ    (CX), R9
	CMPQ    DX, R9
	JNE     words
	MOVQ    -8(AX)(R8*1), DX
	MOVQ    -8(CX)(R8*1), R9

lastWords:
	CMPQ DX, R9
	JEQ  lengths

words:
	BSWAPQ DX
	BSWAPQ R9
	CMPQ   DX, R9
	JMP    sign

under8:
	CMPQ R8, $4
	JB   bytes
	MOVL -4(AX)(R8*1), DX
	MOVL -4(CX)(R8*1), R9
	SHLQ $32, DX
	SHLQ $32, R9
	MOVL (AX), R10
	MOVL (CX), R11
	ORQ  R10, DX
	ORQ  R11, R9
	JMP  lastWords

bytes:
	CMPQ    SI, R8
	JEQ     lengths
	MOVBLZX (AX)(SI*1), DX
	MOVBLZX (CX)(SI*1), R9
	INCQ    SI
	CMPL    DX, R9
	JEQ     bytes
	JMP     sign

long:
	LEAQ -16(R8), R10

block:
	MOVOU (CX)(SI*1), X0
	MATCH((AX)(SI*1))
	XORL  $0xffff, DX
	JNE   differs
	CMPQ  SI, R10
	JEQ   lengths
	ADDQ  $16, SI
	CMPQ  SI, R10
	JBE   block
	MOVQ  R10, SI
	JMP   block

differs:
	BSFL DX, DX
	ADDQ DX, SI
	JMP  bytes

lengths:
	CMPQ BX, DI

sign:
	SETHI   AX
	MOVBLZX AX, AX
	SBBQ    $0, AX
	RET
