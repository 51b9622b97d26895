//go:build !tsgo || !(amd64 || arm64) || purego

package ghash

// Accelerated reports whether the processor's carry-less multiplication is in use.
func Accelerated() bool { return false }

func absorbBlocks(k *Key, s *Sum, data *byte, blocks int) {
	panic("ghash: no carry-less multiplication")
}
