// Copying, clearing and comparing memory. Each handles a block as pieces from both
// ends that may overlap, so aligned words are always written whole.

#include "textflag.h"

// func memmove(to, from unsafe.Pointer, size uintptr)
TEXT ·memmove<ABIInternal>(SB), NOSPLIT|NOFRAME, $0
	ADD R2, R0, R3 // the ends
	ADD R2, R1, R4
	CMP $16, R2
	BHS from16
	TBNZ $3, R2, from8
	TBNZ $2, R2, from4
	CBZ R2, done
	LSR $1, R2
	MOVBU (R1), R5
	MOVBU (R1)(R2), R6
	MOVBU -1(R4), R7
	MOVB R5, (R0)
	MOVB R6, (R0)(R2)
	MOVB R7, -1(R3)

done:
	RET

from4:
	MOVWU (R1), R5
	MOVWU -4(R4), R6
	MOVW  R5, (R0)
	MOVW  R6, -4(R3)
	RET

from8:
	MOVD (R1), R5
	MOVD -8(R4), R6
	MOVD R5, (R0)
	MOVD R6, -8(R3)
	RET

from16:
	CMP   $32, R2
	BHI   above32
	FMOVQ (R1), F0
	FMOVQ -16(R4), F1
	FMOVQ F0, (R0)
	FMOVQ F1, -16(R3)
	RET

above32:
	// The first and last pieces are read now and written last, which makes overlap harmless.
	FLDPQ (R1), (F0, F1)
	FLDPQ -32(R4), (F2, F3)
	SUBS  $64, R2
	BLS   ends
	SUB   R1, R0, R5
	SUB   R1, R4, R6
	CMP   R6, R5
	BLO   backwards
	ADD   $32, R0, R5
	ADD   $32, R1

forward:
	FLDPQ.P 32(R1), (F4, F5)
	FSTPQ.P (F4, F5), 32(R5)
	SUBS    $32, R2
	BGT     forward

ends:
	FSTPQ (F0, F1), (R0)
	FSTPQ (F2, F3), -32(R3)
	RET

backwards:
	SUB $32, R3, R5
	SUB $32, R4

backward:
	FLDPQ.W -32(R4), (F4, F5)
	FSTPQ.W (F4, F5), -32(R5)
	SUBS    $32, R2
	BGT     backward
	B       ends

// func memclr(p unsafe.Pointer, size uintptr)
TEXT ·memclr<ABIInternal>(SB), NOSPLIT|NOFRAME, $0
	ADD  R1, R0, R2
	CMP  $16, R1
	BHS  from16
	TBNZ $3, R1, from8
	TBNZ $2, R1, from4
	CBZ  R1, done
	LSR  $1, R1
	MOVB ZR, (R0)
	MOVB ZR, (R0)(R1)
	MOVB ZR, -1(R2)

done:
	RET

from4:
	MOVW ZR, (R0)
	MOVW ZR, -4(R2)
	RET

from8:
	MOVD ZR, (R0)
	MOVD ZR, -8(R2)
	RET

from16:
	SUBS $32, R1
	BHI  above32
	STP  (ZR, ZR), (R0)
	STP  (ZR, ZR), -16(R2)
	RET

above32:
	VEOR V0.B16, V0.B16, V0.B16

again:
	FSTPQ.P (F0, F0), 32(R0)
	SUBS    $32, R1
	BGT     again
	FSTPQ   (F0, F0), -32(R2)
	RET

// func memequal(a, b unsafe.Pointer, size uintptr) bool
TEXT ·memequal<ABIInternal>(SB), NOSPLIT|NOFRAME, $0
	CMP  R0, R1
	BEQ  answer
	ADD  R2, R0, R3
	ADD  R2, R1, R4
	CMP  $16, R2
	BHS  from16
	TBNZ $3, R2, from8
	TBNZ $2, R2, from4

bytes:
	CMP     $0, R2
	BEQ     answer
	SUB     $1, R2
	MOVBU.P 1(R0), R5
	MOVBU.P 1(R1), R6
	CMP     R5, R6
	BEQ     bytes

answer:
	CSET EQ, R0
	RET

from4:
	MOVWU (R0), R5
	MOVWU (R1), R6
	MOVWU -4(R3), R7
	MOVWU -4(R4), R8
	B     both

from8:
	MOVD (R0), R5
	MOVD (R1), R6
	MOVD -8(R3), R7
	MOVD -8(R4), R8
	B    both

again:
	LDP.P 16(R0), (R5, R7)
	LDP.P 16(R1), (R6, R8)
	CMP   R5, R6
	CCMP  EQ, R7, R8, $0
	BNE   answer

from16:
	SUBS $16, R2
	BGT  again
	LDP  -16(R3), (R5, R7)
	LDP  -16(R4), (R6, R8)

both:
	CMP  R5, R6
	CCMP EQ, R7, R8, $0
	B    answer
