// Package cpu says which optional instructions the processor and the system support.
package cpu

// The features of amd64 beyond its first version. The runtime sets them before any other code runs.
var (
	HasSSSE3, HasSSE41                    bool
	HasAES, HasVAES, HasPCLMULQDQ, HasSHA bool
	HasBMI1, HasBMI2, HasADX              bool
	HasAVX, HasAVX2, HasVPCLMULQDQ        bool
)

func cpuid(leaf, subleaf uint32) (a, b, c, d uint32)
func savedRegisterSets() uint32

// Detect fills in the features. Only the runtime calls it.
func Detect() {
	leaves, _, _, _ := cpuid(0, 0)
	_, _, basic, _ := cpuid(1, 0)
	var extended, further uint32
	if leaves >= 7 {
		_, extended, further, _ = cpuid(7, 0)
	}
	HasPCLMULQDQ, HasSSSE3, HasSSE41 = has(basic, 1), has(basic, 9), has(basic, 19)
	HasAES = has(basic, 25)
	HasBMI1, HasBMI2, HasADX, HasSHA = has(extended, 3), has(extended, 8), has(extended, 19), has(extended, 29)

	// The wide registers are usable only if the system saves them on a context switch.
	const systemUsesXSAVE, vectorSets = 27, 0b110
	if has(basic, systemUsesXSAVE) && savedRegisterSets()&vectorSets == vectorSets {
		HasAVX, HasAVX2 = has(basic, 28), has(extended, 5)
		HasVAES, HasVPCLMULQDQ = HasAVX2 && has(further, 9), HasAVX2 && has(further, 10)
	}
}

func has(features uint32, bit uint) bool { return features>>bit&1 != 0 }

// HasCarrylessMultiply reports whether there is PCLMULQDQ, with SSSE3 to reorder bytes.
func HasCarrylessMultiply() bool { return HasPCLMULQDQ && HasSSSE3 }

// HasVectors reports whether there is AVX2.
func HasVectors() bool { return HasAVX2 }

// HasWideMultiply reports whether there are MULX, ADCX and ADOX. Every processor with ADX has BMI2.
func HasWideMultiply() bool { return HasADX }
