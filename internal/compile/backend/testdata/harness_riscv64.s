// The harness calls each of COUNT functions on its own area, and then prints all areas.
// mix destroys every register; panicBounds records its arguments and abandons the function.

TEXT runtime·start<ABIInternal>(SB), 4, $0
	MOV $goroutine<>(SB), g
	MOV SP, stack<>(SB)
	JMP next<>(SB)

TEXT next<>(SB), 516, $0
again:
	MOV stack<>(SB), SP
	MOV index<>(SB), A1
	MOV $COUNT, A2
	BEQ A1, A2, done
	ADD $1, A1, A2
	MOV A2, index<>(SB)
	AND $1, A2
	MOVB A2, runtime·writeBarrierOn(SB)
	MOV $functions(SB), A2
	SLL $3, A1
	ADD A1, A2
	MOV (A2), A2
	MOV $arena(SB), A0
	SLL $7, A1
	ADD A1, A0
	MOV A0, area<>(SB)
	CALL A2
	JMP again
done:
	MOV $1, A0
	MOV $arena(SB), A1
	MOV $(COUNT*1024), A2
	MOV $64, A7
	ECALL
	MOV $0, A0
	MOV $93, A7
	ECALL

TEXT runtime·panicBounds<ABIInternal>(SB), 4, $0
	MOV area<>(SB), A3
	MOV A0, 960(A3)
	MOV A1, 968(A3)
	MOVB A2, 976(A3)
	JMP next<>(SB)

TEXT mix<ABIInternal>(SB), 4, $0
	MOV area<>(SB), T0
	MOV A0, (T0)
	ADD A1, A0
	SUB A2, A0
	ADD S0, A0
	XOR A3, A1
	MOV $-77, X5; MOV $-77, X6; MOV $-77, X7; MOV $-77, X8; MOV $-77, X9
	MOV $-77, X12; MOV $-77, X13; MOV $-77, X14; MOV $-77, X15; MOV $-77, X16
	MOV $-77, X17; MOV $-77, X18; MOV $-77, X19; MOV $-77, X20; MOV $-77, X21
	MOV $-77, X22; MOV $-77, X23; MOV $-77, X24; MOV $-77, X25; MOV $-77, X26
	MOV $-77, X28; MOV $-77, X29; MOV $-77, X30; MOV $-77, X31; MOVD X5, F0
	MOVD X5, F1; MOVD X5, F2; MOVD X5, F3; MOVD X5, F4; MOVD X5, F5
	MOVD X5, F6; MOVD X5, F7; MOVD X5, F8; MOVD X5, F9; MOVD X5, F10
	MOVD X5, F11; MOVD X5, F12; MOVD X5, F13; MOVD X5, F14; MOVD X5, F15
	MOVD X5, F16; MOVD X5, F17; MOVD X5, F18; MOVD X5, F19; MOVD X5, F20
	MOVD X5, F21; MOVD X5, F22; MOVD X5, F23; MOVD X5, F24; MOVD X5, F25
	MOVD X5, F26; MOVD X5, F27; MOVD X5, F28; MOVD X5, F29; MOVD X5, F30
	MOVD X5, F31
	RET

TEXT runtime·writeBarrier<ABIInternal>(SB), 4, $0
	MOV $-77, X29; MOV $-77, X31
	RET

TEXT runtime·morestack<ABIInternal>(SB), 4, $0
	UNDEF

GLOBL goroutine<>(SB), $32
GLOBL stack<>(SB), $8
GLOBL area<>(SB), $8
GLOBL index<>(SB), $8
GLOBL runtime·writeBarrierOn(SB), $1
