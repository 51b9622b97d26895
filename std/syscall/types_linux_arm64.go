package syscall

// PtraceRegs is the kernel's struct user_pt_regs.
type PtraceRegs struct {
	Regs           [31]uint64
	Sp, Pc, Pstate uint64
}

// PC returns the address of the next instruction.
func (r *PtraceRegs) PC() uint64 { return r.Pc }

// SetPC sets the address of the next instruction.
func (r *PtraceRegs) SetPC(pc uint64) { r.Pc = pc }

// Termios is the kernel's struct termios.
type Termios struct {
	Iflag, Oflag, Cflag, Lflag uint32
	Line                       uint8
	Cc                         [32]uint8
	Pad_cgo_0                  [3]byte
	Ispeed, Ospeed             uint32
}

// The elements of C's text arrays, and of its arrays without a length, as the API has them on this machine.
type (
	cChar    = int8
	tailByte = int8
)
