//go:build !amd64 || purego

package sha3

func (s *state) permute() { s.permutePortable() }
