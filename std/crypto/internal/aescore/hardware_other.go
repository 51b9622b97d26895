//go:build !tsgo || !(amd64 || arm64) || purego

package aescore

// Accelerated reports whether the processor's AES instructions are in use.
func Accelerated() bool { return false }

const noHardware = "crypto/aes: no AES instructions"

func substituteWord(word uint32) uint32                                    { panic(noHardware) }
func invertSchedule(backward, forward *schedule, rounds int)               { panic(noHardware) }
func encryptBlocks(keys *schedule, rounds int, dst, src *byte, blocks int) { panic(noHardware) }
func decryptBlocks(keys *schedule, rounds int, dst, src *byte, blocks int) { panic(noHardware) }

func countBlocks(keys *schedule, rounds int, dst, src *byte, blocks int, counter *[BlockSize]byte) {
	panic(noHardware)
}
