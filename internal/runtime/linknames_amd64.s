// Entry points that the assembly of public modules calls, in the stack convention.

#include "textflag.h"

#define RESTORE_FIXED_REGISTERS \
	MOVQ  (TLS), R14; \
	XORPS X15, X15

// These two jump, since the runtime must see the frame that makes the system call as its caller.
TEXT ·entersyscall(SB), NOSPLIT|NOFRAME, $0
	RESTORE_FIXED_REGISTERS
	JMP ·enterSyscall<ABIInternal>(SB)

TEXT ·exitsyscall(SB), NOSPLIT|NOFRAME, $0
	RESTORE_FIXED_REGISTERS
	JMP ·exitSyscall<ABIInternal>(SB)

TEXT ·memmove(SB), NOSPLIT|NOFRAME, $0-24
	MOVQ to+0(FP), AX
	MOVQ from+8(FP), BX
	MOVQ size+16(FP), CX
	JMP  ·memmove<ABIInternal>(SB)
