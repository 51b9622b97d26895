// Package cpu says which optional instructions the processor and the system support.
package cpu

// The features of arm64 beyond its first version. The runtime sets them before any other code runs.
var HasAES, HasPMULL, HasSHA256, HasSHA512 bool

// Detect fills in the features. Only the runtime calls it.
func Detect() {
	features := Capabilities | promised
	HasAES, HasPMULL = features&capableAES != 0, features&capablePMULL != 0
	HasSHA256, HasSHA512 = features&capableSHA256 != 0, features&capableSHA512 != 0
}

// Bits of [Capabilities].
const (
	capableAES    = 1 << 3
	capablePMULL  = 1 << 4
	capableSHA256 = 1 << 6
	capableSHA512 = 1 << 21
)

// HasCarrylessMultiply reports whether there is PMULL.
func HasCarrylessMultiply() bool { return HasPMULL }

// HasVectors is true, since every arm64 has Advanced SIMD.
func HasVectors() bool { return true }

// HasWideMultiply is true, since every arm64 has UMULH.
func HasWideMultiply() bool { return true }
