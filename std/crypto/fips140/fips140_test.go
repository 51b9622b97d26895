package fips140_test

import (
	"crypto/fips140"
	"fmt"
	"testing"
)

func Example() {
	fmt.Println(fips140.Enabled(), fips140.Enforced(), fips140.Version())
	// Output: false false latest
}

func TestWithoutEnforcementCalls(t *testing.T) {
	calls := 0
	if fips140.WithoutEnforcement(func() { calls++ }); calls != 1 {
		t.Errorf("%d calls", calls)
	}
}
