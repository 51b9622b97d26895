// Copying, clearing and comparing memory. A misaligned access may be very slow,
// so each goes by words where the addresses allow it, and otherwise by bytes.

#include "textflag.h"

// func memmove(to, from unsafe.Pointer, size uintptr)
TEXT ·memmove<ABIInternal>(SB), NOSPLIT|NOFRAME, $0
	MOV  $8, T2
	SUB  A1, A0, T0
	BLTU T0, A2, backwards
	JMP  forward

forwardWord:
	MOV (A1), T0
	MOV T0, (A0)
	ADD $8, A0
	ADD $8, A1
	SUB $8, A2

forwardWords:
	BGEU A2, T2, forwardWord

forwardByte:
	BEQZ  A2, done
	MOVBU (A1), T0
	MOVB  T0, (A0)
	ADD   $1, A0
	ADD   $1, A1
	SUB   $1, A2

forward:
	OR   A0, A1, T0
	AND  $7, T0
	BEQZ T0, forwardWords
	JMP  forwardByte

backwards:
	ADD A2, A0
	ADD A2, A1
	JMP backward

backwardWord:
	MOV -8(A1), T0
	MOV T0, -8(A0)
	SUB $8, A0
	SUB $8, A1
	SUB $8, A2

backwardWords:
	BGEU A2, T2, backwardWord

backwardByte:
	BEQZ  A2, done
	MOVBU -1(A1), T0
	MOVB  T0, -1(A0)
	SUB   $1, A0
	SUB   $1, A1
	SUB   $1, A2

backward:
	OR   A0, A1, T0
	AND  $7, T0
	BEQZ T0, backwardWords
	JMP  backwardByte

done:
	RET

// func memclr(p unsafe.Pointer, size uintptr)
TEXT ·memclr<ABIInternal>(SB), NOSPLIT|NOFRAME, $0
	MOV $8, T2
	JMP choose

word:
	MOV ZERO, (A0)
	ADD $8, A0
	SUB $8, A1

words:
	BGEU A1, T2, word

byte:
	BEQZ A1, done
	MOVB ZERO, (A0)
	ADD  $1, A0
	SUB  $1, A1

choose:
	AND  $7, A0, T0
	BEQZ T0, words
	JMP  byte

done:
	RET

// func memequal(a, b unsafe.Pointer, size uintptr) bool
TEXT ·memequal<ABIInternal>(SB), NOSPLIT|NOFRAME, $0
	BEQ A0, A1, equal
	MOV $8, T2
	JMP choose

word:
	MOV (A0), T0
	MOV (A1), T1
	BNE T0, T1, different
	ADD $8, A0
	ADD $8, A1
	SUB $8, A2

words:
	BGEU A2, T2, word

byte:
	BEQZ  A2, equal
	MOVBU (A0), T0
	MOVBU (A1), T1
	BNE   T0, T1, different
	ADD   $1, A0
	ADD   $1, A1
	SUB   $1, A2

choose:
	OR   A0, A1, T0
	AND  $7, T0
	BEQZ T0, words
	JMP  byte

equal:
	MOV $1, A0
	RET

different:
	MOV ZERO, A0
	RET
