// The harness calls each of COUNT functions on its own area, and then prints all areas.
// mix destroys every register; panicBounds records its arguments and abandons the function.

TEXT runtime·start<ABIInternal>(SB), 4, $0
	MOVD $g<>(SB), g
	MOVD RSP, R0
	MOVD R0, stack<>(SB)
	B next<>(SB)

TEXT next<>(SB), 516, $0
again:
	MOVD stack<>(SB), R0
	MOVD R0, RSP
	MOVD index<>(SB), R1
	CMP $COUNT, R1
	BEQ done
	ADD $1, R1, R2
	MOVD R2, index<>(SB)
	AND $1, R2
	MOVB R2, runtime·writeBarrierOn(SB)
	MOVD $functions(SB), R2
	MOVD (R2)(R1<<3), R2
	MOVD $arena(SB), R0
	ADD R1<<10, R0
	MOVD R0, area<>(SB)
	CALL (R2)
	B again
done:
	MOVD $1, R0
	MOVD $arena(SB), R1
	MOVD $(COUNT*1024), R2
	MOVD $64, R8
	SVC
	MOVD $0, R0
	MOVD $93, R8
	SVC

TEXT runtime·panicBounds<ABIInternal>(SB), 4, $0
	MOVD area<>(SB), R3
	MOVD R0, 960(R3)
	MOVD R1, 968(R3)
	MOVB R2, 976(R3)
	B next<>(SB)

TEXT mix<ABIInternal>(SB), 4, $0
	MOVD area<>(SB), R9
	MOVD R0, (R9)
	ADD R1, R0
	SUB R2, R0
	ADD R8, R0
	EOR R3, R1
	MOVD $-77, R2; MOVD $-77, R3; MOVD $-77, R4; MOVD $-77, R5; MOVD $-77, R6
	MOVD $-77, R7; MOVD $-77, R8; MOVD $-77, R9; MOVD $-77, R10; MOVD $-77, R11
	MOVD $-77, R12; MOVD $-77, R13; MOVD $-77, R14; MOVD $-77, R15; MOVD $-77, R16
	MOVD $-77, R17; MOVD $-77, R19; MOVD $-77, R20; MOVD $-77, R21; MOVD $-77, R22
	MOVD $-77, R23; MOVD $-77, R24; MOVD $-77, R25; MOVD $-77, R26; MOVD $-77, R27
	FMOVD R2, F0; FMOVD R2, F1; FMOVD R2, F2; FMOVD R2, F3; FMOVD R2, F4
	FMOVD R2, F5; FMOVD R2, F6; FMOVD R2, F7; FMOVD R2, F8; FMOVD R2, F9
	FMOVD R2, F10; FMOVD R2, F11; FMOVD R2, F12; FMOVD R2, F13; FMOVD R2, F14
	FMOVD R2, F15; FMOVD R2, F16; FMOVD R2, F17; FMOVD R2, F18; FMOVD R2, F19
	FMOVD R2, F20; FMOVD R2, F21; FMOVD R2, F22; FMOVD R2, F23; FMOVD R2, F24
	FMOVD R2, F25; FMOVD R2, F26; FMOVD R2, F27; FMOVD R2, F28; FMOVD R2, F29
	FMOVD R2, F30; FMOVD R2, F31
	RET

TEXT runtime·writeBarrier<ABIInternal>(SB), 4, $0
	MOVD $-77, R27
	RET

TEXT runtime·morestack<ABIInternal>(SB), 4, $0
	UNDEF

GLOBL g<>(SB), $32
GLOBL stack<>(SB), $8
GLOBL area<>(SB), $8
GLOBL index<>(SB), $8
GLOBL runtime·writeBarrierOn(SB), $1
