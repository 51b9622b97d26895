// The harness calls each of COUNT functions on its own area, and then prints all areas.
// mix destroys every register; panicBounds records its arguments and abandons the function.

TEXT runtime·start<ABIInternal>(SB), 4, $0
	LEAQ g<>(SB), R14
	MOVQ SP, stack<>(SB)
	LEAQ arena(SB), AX
	MOVQ AX, area<>(SB)
	JMP next<>(SB)

TEXT next<>(SB), 4, $0
again:
	MOVQ stack<>(SB), SP
	MOVQ index<>(SB), CX
	CMPQ CX, $COUNT
	JEQ done
	INCQ index<>(SB)
	XORB $1, runtime·writeBarrierOn(SB)
	LEAQ functions(SB), DX
	MOVQ (DX)(CX*8), DX
	SHLQ $10, CX
	LEAQ arena(SB), AX
	ADDQ CX, AX
	MOVQ AX, area<>(SB)
	CALL DX
	JMP again
done:
	MOVL $1, AX
	MOVL $1, DI
	LEAQ arena(SB), SI
	MOVL $(COUNT*1024), DX
	SYSCALL
	MOVL $60, AX
	XORL DI, DI
	SYSCALL

TEXT runtime·panicBounds<ABIInternal>(SB), 4, $0
	MOVQ area<>(SB), DX
	MOVQ AX, 960(DX)
	MOVQ BX, 968(DX)
	MOVB CX, 976(DX)
	JMP next<>(SB)

TEXT mix<ABIInternal>(SB), 4, $0
	MOVQ area<>(SB), DX
	MOVQ AX, (DX)
	ADDQ BX, AX
	SUBQ CX, AX
	ADDQ R11, AX
	XORQ DI, BX
	MOVQ $-77, CX; MOVQ $-77, DX; MOVQ $-77, SI; MOVQ $-77, DI; MOVQ $-77, R8
	MOVQ $-77, R9; MOVQ $-77, R10; MOVQ $-77, R11; MOVQ $-77, R12; MOVQ $-77, R13
	MOVQ $-77, R15; MOVQ CX, X0; MOVQ CX, X1; MOVQ CX, X2; MOVQ CX, X3
	MOVQ CX, X4; MOVQ CX, X5; MOVQ CX, X6; MOVQ CX, X7; MOVQ CX, X8
	MOVQ CX, X9; MOVQ CX, X10; MOVQ CX, X11; MOVQ CX, X12; MOVQ CX, X13
	MOVQ CX, X14
	RET

TEXT runtime·writeBarrier<ABIInternal>(SB), 4, $0
	BYTE $0xc2; BYTE $8; BYTE $0

TEXT runtime·morestack<ABIInternal>(SB), 4, $0
	UD2

GLOBL g<>(SB), $32
GLOBL stack<>(SB), $8
GLOBL area<>(SB), $8
GLOBL index<>(SB), $8
GLOBL runtime·writeBarrierOn(SB), $1
