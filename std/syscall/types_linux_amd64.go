package syscall

// Stat_t is the kernel's struct stat.
type Stat_t struct {
	Dev, Ino, Nlink       uint64
	Mode, Uid, Gid        uint32
	X__pad0               int32
	Rdev                  uint64
	Size, Blksize, Blocks int64
	Atim, Mtim, Ctim      Timespec
	X__unused             [3]int64
}

// EpollEvent is the kernel's struct epoll_event.
type EpollEvent struct {
	Events  uint32
	Fd, Pad int32
}

// PtraceRegs is the kernel's struct user_regs_struct.
type PtraceRegs struct {
	R15, R14, R13, R12, Rbp, Rbx              uint64
	R11, R10, R9, R8, Rax, Rcx, Rdx, Rsi, Rdi uint64
	Orig_rax, Rip, Cs, Eflags, Rsp, Ss        uint64
	Fs_base, Gs_base, Ds, Es, Fs, Gs          uint64
}

// PC returns the address of the next instruction.
func (r *PtraceRegs) PC() uint64 { return r.Rip }

// SetPC sets the address of the next instruction.
func (r *PtraceRegs) SetPC(pc uint64) { r.Rip = pc }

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
	tailByte = uint8
)
