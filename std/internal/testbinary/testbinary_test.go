//go:build tsgo

package testbinary_test

import (
	"internal/testbinary"
	"testing"
)

func TestATestKnowsWhatItIs(t *testing.T) {
	if !testbinary.Is || !testing.Testing() {
		t.Errorf("Is is %v, and testing.Testing returns %v", testbinary.Is, testing.Testing())
	}
}
