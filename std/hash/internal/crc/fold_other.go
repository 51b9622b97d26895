//go:build !amd64 || purego

package crc

func canFold() bool { return false }

func fold(residue *[16]byte, start uint64, data []byte, multipliers *[6]uint64) {
	panic("crc: no carry-less multiplication on this processor")
}
