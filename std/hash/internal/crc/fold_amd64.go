//go:build !purego

package crc

import "internal/cpu"

func canFold() bool { return cpu.HasPCLMULQDQ }

func fold(residue *[16]byte, start uint64, data []byte, multipliers *[6]uint64) {
	foldVectors(residue, start, data, multipliers, len(data) >= 256 && cpu.HasVPCLMULQDQ)
}

// foldVectors reduces data, with start added to its first bytes, to 16 bytes that have the same remainder.
// Its length is a multiple of 16, and at least 64. If doubled, it is at least 128, and vectors of 32 bytes are used.
//
//go:noescape
func foldVectors(residue *[16]byte, start uint64, data []byte, multipliers *[6]uint64, doubled bool)
