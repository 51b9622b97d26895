#include "textflag.h"

// func cpuid(leaf, subleaf uint32) (a, b, c, d uint32)
TEXT ·cpuid<ABIInternal>(SB), NOSPLIT|NOFRAME, $0
	MOVL BX, CX
	CPUID
	MOVL DX, DI
	RET

// func savedRegisterSets() uint32
TEXT ·savedRegisterSets<ABIInternal>(SB), NOSPLIT|NOFRAME, $0
	XORL CX, CX
	XGETBV
	RET
