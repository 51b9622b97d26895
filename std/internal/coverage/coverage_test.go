//go:build tsgo

package coverage

import "testing"

func TestRegisteredCountersAreShared(t *testing.T) {
	defer func(before []Package) { Packages = before }(Packages)
	var counters [2]Counter
	Register(counters[:], "")
	counters[1].Add()
	if counters[1].Pass() != 0 || Packages[len(Packages)-1].Counters[1].Load() != 2 {
		t.Errorf("counters are %v", counters)
	}
}
