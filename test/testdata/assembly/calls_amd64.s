#include "go_asm.h"
#include "funcdata.h"
#include "textflag.h"

TEXT ·descend(SB), $32-32
	NO_LOCAL_POINTERS
	MOVQ	depth+0(FP), AX
	MOVQ	AX, 0(SP)
	MOVQ	p+8(FP), AX
	MOVQ	AX, 8(SP)
	XORL	R14, R14
	CALL	·back(SB)
	MOVQ	16(SP), AX
	MOVQ	AX, sum+16(FP)
	MOVQ	24(SP), AX
	MOVQ	AX, q+24(FP)
	RET

TEXT ·clobber(SB), NOSPLIT, $0-8
	XORL	BP, BP
	XORL	R14, R14
	PCMPEQB	X15, X15
	MOVQ	$const_bonus, ret+0(FP)
	RET

TEXT ·secondOf(SB), NOSPLIT, $0-16
	MOVQ	p+0(FP), AX
	MOVQ	pair_second(AX), AX
	MOVQ	AX, ret+8(FP)
	RET

TEXT ·fault(SB), NOSPLIT, $8-16
	MOVQ	p+0(FP), AX
	XORL	R14, R14
	MOVQ	(AX), AX
	MOVQ	AX, ret+8(FP)
	RET
