package asm

// ARM64Opcode returns the word that the assembler starts from for a mnemonic. The disassembler matches against it.
func ARM64Opcode(mnemonic string) (word uint32, ok bool) {
	row, ok := arm64Instructions()[mnemonic]
	return uint32(row.op), ok
}

// RISCVOpcode is like [ARM64Opcode], for riscv64.
func RISCVOpcode(mnemonic string) (word uint32, ok bool) {
	row, ok := riscvInstructions()[mnemonic]
	return uint32(row.op), ok
}
