//go:build !tsgo || !(amd64 || arm64) || purego

package chacha20poly1305

// xorVectors does as much of xor as vector instructions can, and returns how many bytes that was.
func (s *state) xorVectors(dst, src []byte) int { return 0 }
