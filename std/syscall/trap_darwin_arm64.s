#include "textflag.h"

// func trap(number uintptr, arguments *[9]uintptr) (r1, r2 uintptr, err Errno)
TEXT ·trap<ABIInternal>(SB), NOSPLIT, $0
	MOVD	R0, R16
	MOVD	R1, R9
	LDP	0(R9), (R0, R1)
	LDP	16(R9), (R2, R3)
	LDP	32(R9), (R4, R5)
	LDP	48(R9), (R6, R7)
	MOVD	64(R9), R8
	SVC	$0x80
	BCS	failed
	MOVD	ZR, R2
	RET

failed:
	MOVD	R0, R2
	MOVD	$-1, R0
	MOVD	ZR, R1
	RET
