//go:build tsgo

package mutation

import (
	"bytes"
	"slices"
	"testing"
)

func TestVariantsDifferAndRepeat(t *testing.T) {
	sample := []byte("the quick brown fox")
	first, second := slices.Collect(Of(sample, 100)), slices.Collect(Of(sample, 100))
	if !slices.EqualFunc(first, second, bytes.Equal) {
		t.Error("two runs differ")
	}
	if changed := slices.DeleteFunc(first, func(v []byte) bool { return bytes.Equal(v, sample) }); len(changed) < 90 {
		t.Errorf("only %d variants differ from the sample", len(changed))
	}
}
