#include "textflag.h"

#define SYS_gettimeofday 96

// func gettimeofday(tv *Timeval) (errno Errno)
TEXT ·gettimeofday(SB), NOSPLIT, $0-16
	MOVQ	tv+0(FP), DI
	XORL	SI, SI
	MOVL	$SYS_gettimeofday, AX
	SYSCALL
	NEGQ	AX
	MOVQ	AX, errno+8(FP)
	RET
