//go:build tsgo && (amd64 || arm64) && !purego

package aescore

import "internal/cpu"

// Accelerated reports whether the processor's AES instructions are in use.
func Accelerated() bool { return cpu.HasAES }

// substituteWord applies the S-box to four bytes.
func substituteWord(word uint32) uint32

// invertSchedule makes the keys of the equivalent inverse cipher (section 5.3.5).
//
//go:noescape
func invertSchedule(backward, forward *schedule, rounds int)

//go:noescape
func encryptBlocks(keys *schedule, rounds int, dst, src *byte, blocks int)

//go:noescape
func decryptBlocks(keys *schedule, rounds int, dst, src *byte, blocks int)

// countBlocks is [Count] for a positive multiple of eight blocks.
//
//go:noescape
func countBlocks(keys *schedule, rounds int, dst, src *byte, blocks int, counter *[BlockSize]byte)
