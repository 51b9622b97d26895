// Entry points that the assembly of public modules calls, in the stack convention.

#include "textflag.h"

// These two jump, since the runtime must see the frame that makes the system call as its caller.
TEXT ·entersyscall(SB), NOSPLIT|NOFRAME, $0
	B ·enterSyscall<ABIInternal>(SB)

TEXT ·exitsyscall(SB), NOSPLIT|NOFRAME, $0
	B ·exitSyscall<ABIInternal>(SB)

TEXT ·memmove(SB), NOSPLIT|NOFRAME, $0-24
	LDP  to+0(FP), (R0, R1)
	MOVD size+16(FP), R2
	B    ·memmove<ABIInternal>(SB)
