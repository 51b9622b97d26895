//go:build tsgo

package fuzzing_test

import (
	"internal/fuzzing"
	"testing"
)

func TestOrdinaryTestsHaveNoEngine(t *testing.T) {
	if fuzzing.Engine != nil {
		t.Errorf("a %T is linked without -fuzz", fuzzing.Engine)
	}
}
