// Package target describes each machine and operating system once, as data.
// Shared code reads a target's fields, never its name.
package target

import "errors"

// Format is a kind of executable file.
type Format uint8

// The executable formats.
const (
	ELF Format = iota
	MachO
	PE
)

// Fields is the way that instructions hold the distance to a symbol.
type Fields uint8

// The ways.
const (
	PlainFields Fields = iota // 32 bits
	ARM64Fields               // a call has 26 bits of words; an address is a page and an offset in it
	RISCVFields               // two instructions have 20 and 12 bits of it
)

// Arch describes a processor.
type Arch struct {
	Name          string // as in GOARCH
	PointerSize   int    // also the size of int and uintptr
	BigEndian     bool
	FuncAlign     int    // of a function's entry, unless its symbol says otherwise
	IntArgs       int    // registers for integer and pointer arguments, and for results
	FloatArgs     int    // registers for floating-point arguments, and for results
	TrapByte      byte   // fills the gaps between functions
	JumpThrough   string // jumps to the address in a word of memory, once the linker has said where that is
	ELFMachine    uint16 // e_machine
	ELFFlags      uint32 // e_flags
	Fields        Fields
	SlowUnaligned bool // a misaligned access may trap and be emulated
	DividesWide   bool // one instruction divides two words by one
	HasVectors    bool // the floating-point registers also hold 128 bits of lanes
}

// Target is an operating system on a processor.
type Target struct {
	Arch
	OS        string // as in GOOS
	Format    Format
	PageSize  int    // segments are aligned to this
	ImageBase int    // the address of the executable's first byte; 0 if it is position independent
	Entry     string // the symbol where the process starts

	// PositionIndependent executables are placed by the system's loader, which also binds their imports.
	PositionIndependent bool

	// On amd64, where assembly may overwrite any register, the thread keeps its goroutine
	// at this offset from the base of FS, or of GS.
	GoroutineSlot int32
	SlotInGS      bool
}

// AMD64 is x86-64.
var AMD64 = Arch{
	Name:        "amd64",
	PointerSize: 8,
	FuncAlign:   16,
	IntArgs:     9,
	FloatArgs:   15,
	TrapByte:    0xcc,
	JumpThrough: "\xff\x25\x00\x00\x00\x00",
	ELFMachine:  62,
	DividesWide: true,
	HasVectors:  true,
}

// ARM64 is ARMv8.0-A.
var ARM64 = Arch{
	Name:        "arm64",
	PointerSize: 8,
	FuncAlign:   8,
	IntArgs:     9,
	FloatArgs:   15,
	JumpThrough: "\x10\x00\x00\x90\x10\x02\x00\x91\x10\x02\x40\xf9\x00\x02\x1f\xd6", // through R16
	ELFMachine:  183,
	Fields:      ARM64Fields,
	HasVectors:  true,
}

// RISCV64 is RV64G.
var RISCV64 = Arch{
	Name:          "riscv64",
	PointerSize:   8,
	FuncAlign:     4,
	IntArgs:       9,
	FloatArgs:     15,
	JumpThrough:   "\x97\x0f\x00\x00\x83\xbf\x0f\x00\x67\x80\x0f\x00", // through X31
	ELFMachine:    243,
	ELFFlags:      4, // floats are passed in 64-bit registers
	Fields:        RISCVFields,
	SlowUnaligned: true,
}

// LinuxAMD64 is linux/amd64.
var LinuxAMD64 = &Target{
	Arch:      AMD64,
	OS:        "linux",
	Format:    ELF,
	PageSize:  4096,
	ImageBase: 0x400000,
	Entry:     "runtime.start",

	GoroutineSlot: -8,
}

// LinuxARM64 is linux/arm64. Kernels have pages of up to 64 KB.
var LinuxARM64 = &Target{
	Arch:      ARM64,
	OS:        "linux",
	Format:    ELF,
	PageSize:  65536,
	ImageBase: 0x400000,
	Entry:     "runtime.start",
}

// LinuxRISCV64 is linux/riscv64.
var LinuxRISCV64 = &Target{
	Arch:      RISCV64,
	OS:        "linux",
	Format:    ELF,
	PageSize:  4096,
	ImageBase: 0x400000,
	Entry:     "runtime.start",
}

// DarwinAMD64 is darwin/amd64.
var DarwinAMD64 = &Target{
	Arch:     AMD64,
	OS:       "darwin",
	Format:   MachO,
	PageSize: 4096,
	Entry:    "runtime.start",

	PositionIndependent: true,
	GoroutineSlot:       0x30, // the sixth thread-specific word, which the system leaves to language runtimes
	SlotInGS:            true,
}

// DarwinARM64 is darwin/arm64.
var DarwinARM64 = &Target{
	Arch:     ARM64,
	OS:       "darwin",
	Format:   MachO,
	PageSize: 16384,
	Entry:    "runtime.start",

	PositionIndependent: true,
}

// WindowsAMD64 is windows/amd64.
var WindowsAMD64 = &Target{
	Arch:     AMD64,
	OS:       "windows",
	Format:   PE,
	PageSize: 4096,
	Entry:    "runtime.start",

	PositionIndependent: true,
	GoroutineSlot:       0x1678, // the last thread-local slot in the thread's environment block, which the runtime claims
	SlotInGS:            true,
}

// WindowsARM64 is windows/arm64.
var WindowsARM64 = &Target{
	Arch:     ARM64,
	OS:       "windows",
	Format:   PE,
	PageSize: 4096,
	Entry:    "runtime.start",

	PositionIndependent: true,
}

// All lists the supported targets.
var All = []*Target{LinuxAMD64, LinuxARM64, LinuxRISCV64, DarwinAMD64, DarwinARM64, WindowsAMD64, WindowsARM64}

// Lookup finds the target for a GOOS and GOARCH.
func Lookup(os, arch string) (*Target, error) {
	for _, t := range All {
		if t.OS == os && t.Name == arch {
			return t, nil
		}
	}
	return nil, errors.New("unsupported GOOS/GOARCH pair " + os + "/" + arch)
}

// String returns the pair "os/arch".
func (t *Target) String() string { return t.OS + "/" + t.Name }

// Put32 stores the low size bytes (1, 2 or 4) of v at the start of b, in the processor's byte order.
func (a *Arch) Put32(b []byte, size int, v uint32) {
	for i := range size {
		if a.BigEndian {
			b[size-1-i] = byte(v)
		} else {
			b[i] = byte(v)
		}
		v >>= 8
	}
}

// Put64 is Put32 for sizes up to 8.
func (a *Arch) Put64(b []byte, size int, v uint64) {
	if size < 8 {
		a.Put32(b, size, uint32(v))
		return
	}
	a.putHalves(b, uint32(v>>32), uint32(v))
}

// PutWord stores v, zero-extended to the size of a pointer, at the start of b.
func (a *Arch) PutWord(b []byte, v uint32) {
	if a.PointerSize == 4 {
		a.Put32(b, 4, v)
		return
	}
	a.putHalves(b, 0, v)
}

func (a *Arch) putHalves(b []byte, high, low uint32) {
	first, second := low, high
	if a.BigEndian {
		first, second = high, low
	}
	a.Put32(b, 4, first)
	a.Put32(b[4:], 4, second)
}
