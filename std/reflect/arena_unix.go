//go:build unix

package reflect

// The pages of arena cost nothing until they are touched.
var arena [arenaWords]uint64

func arenaUpTo(uintptr) *[arenaWords]uint64 { return &arena }
