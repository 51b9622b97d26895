//go:build tsgo

package cpu_test

import (
	"internal/cpu"
	"os"
	"slices"
	"strings"
	"testing"
)

func TestFeaturesAgreeWithTheKernel(t *testing.T) {
	text, err := os.ReadFile("/proc/cpuinfo")
	if err != nil {
		t.Fatal(err)
	}
	listed := strings.Fields(string(text))
	for name, detected := range map[string]bool{
		"ssse3": cpu.HasSSSE3, "sse4_1": cpu.HasSSE41, "aes": cpu.HasAES, "pclmulqdq": cpu.HasPCLMULQDQ,
		"sha_ni": cpu.HasSHA, "bmi1": cpu.HasBMI1, "bmi2": cpu.HasBMI2, "adx": cpu.HasADX, "avx": cpu.HasAVX, "avx2": cpu.HasAVX2,
	} {
		if detected != slices.Contains(listed, name) {
			t.Errorf("%s is detected as %v, but the kernel says otherwise", name, detected)
		}
	}
}
