//go:build !purego

package sha3

import "internal/cpu"

func (s *state) permute() {
	if cpu.HasBMI1 && cpu.HasBMI2 {
		permuteWithBMI(s, &roundConstants)
	} else {
		s.permutePortable()
	}
}

// permuteWithBMI has instructions for χ and ρ that spare their operands, and so need no copies.
//
//go:noescape
func permuteWithBMI(s *state, constants *[24]uint64)
