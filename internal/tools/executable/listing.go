package executable

import (
	"fmt"

	"tsgo/internal/disasm"
)

// CheckCode returns an error that says why the file cannot be disassembled, if it cannot.
func (f *File) CheckCode() error {
	switch {
	case f.Arch == "":
		return fmt.Errorf("%s: only code for amd64, arm64 and riscv64 can be disassembled", f.Path)
	case len(f.Functions) == 0:
		return fmt.Errorf("%s: has neither symbols nor Go's tables, so its functions cannot be found", f.Path)
	}
	return nil
}

// Disassemble returns the instructions of a function. CheckCode must have passed.
func (f *File) Disassemble(fn *Function) []disasm.Instruction {
	return disasm.Function(&disasm.Code{Arch: f.Arch, Bytes: fn.Code, Address: fn.Address, NameAt: f.NameAt})
}
