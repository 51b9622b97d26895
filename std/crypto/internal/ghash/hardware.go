//go:build tsgo && (amd64 || arm64) && !purego

package ghash

import "internal/cpu"

// Accelerated reports whether the processor's carry-less multiplication is in use.
func Accelerated() bool { return cpu.HasCarrylessMultiply() }

// absorbBlocks hashes at least one block. In each group of up to sixteen it multiplies every block by its
// own power of the key, sums the low, middle and high parts of the products, and reduces once.
//
//go:noescape
func absorbBlocks(k *Key, s *Sum, data *byte, blocks int)
