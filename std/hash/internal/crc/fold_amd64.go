//go:build !purego

package crc

import "internal/cpu"

func canFold() bool { return cpu.HasPCLMULQDQ }

// fold reduces data, with start added to its first bytes, to 16 bytes that have the same remainder.
// Its length is a multiple of 16, and at least 64.
//
//go:noescape
func fold(residue *[16]byte, start uint64, data []byte, multipliers *[4]uint64)
