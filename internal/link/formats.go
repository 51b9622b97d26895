package link

import (
	"tsgo/internal/link/elf"
	"tsgo/internal/link/exe"
	"tsgo/internal/link/macho"
	"tsgo/internal/link/pe"
	"tsgo/internal/target"
)

// format is how a kind of executable file is written.
type format struct {
	headerSize int                     // the room to leave before the code
	base       uint64                  // what debuggers take addresses to count from
	finish     func(*exe.Image) []byte // adds what lies before and after the segments
}

var formats = [target.PE + 1]format{
	target.ELF:   {elf.HeaderSize, 0, elf.Finish},
	target.MachO: {macho.HeaderSize, macho.ImageBase, macho.Finish},
	target.PE:    {pe.HeaderSize, pe.PreferredBase, pe.Finish},
}
