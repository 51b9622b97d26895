// Entry points that the assembly of public modules calls, in the stack convention.

#include "textflag.h"

// These two jump, since the runtime must see the frame that makes the system call as its caller.
TEXT ·entersyscall(SB), NOSPLIT|NOFRAME, $0
	JMP ·enterSyscall<ABIInternal>(SB)

TEXT ·exitsyscall(SB), NOSPLIT|NOFRAME, $0
	JMP ·exitSyscall<ABIInternal>(SB)

TEXT ·memmove(SB), NOSPLIT|NOFRAME, $0-24
	MOV to+0(FP), A0
	MOV from+8(FP), A1
	MOV size+16(FP), A2
	JMP ·memmove<ABIInternal>(SB)
