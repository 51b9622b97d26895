//go:build unix

package runtime

var registerNames = [34]string{
	"r0", "r1", "r2", "r3", "r4", "r5", "r6", "r7", "r8", "r9", "r10", "r11", "r12", "r13", "r14", "r15", "r16",
	"r17", "r18", "r19", "r20", "r21", "r22", "r23", "r24", "r25", "r26", "r27", "r28", "r29", "lr", "sp", "pc", "pstate",
}

const (
	registerResume = 17 // compiled code leaves it free
	registerLink   = 30
	registerSP     = 31
	registerPC     = 32
)
