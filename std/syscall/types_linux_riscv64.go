package syscall

// PtraceRegs is the kernel's struct user_regs_struct.
type PtraceRegs struct {
	Pc, Ra, Sp, Gp, Tp, T0, T1, T2, S0, S1   uint64
	A0, A1, A2, A3, A4, A5, A6, A7           uint64
	S2, S3, S4, S5, S6, S7, S8, S9, S10, S11 uint64
	T3, T4, T5, T6                           uint64
}

// PC returns the address of the next instruction.
func (r *PtraceRegs) PC() uint64 { return r.Pc }

// SetPC sets the address of the next instruction.
func (r *PtraceRegs) SetPC(pc uint64) { r.Pc = pc }

// Termios is the kernel's struct termios.
type Termios struct {
	Iflag, Oflag, Cflag, Lflag uint32
	Line                       uint8
	Cc                         [19]uint8
	Ispeed, Ospeed             uint32
}

// The elements of C's text arrays, and of its arrays without a length, as the API has them on this machine.
type (
	cChar    = uint8
	tailByte = uint8
)
