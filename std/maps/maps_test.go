package maps

import (
	"slices"
	"testing"
)

func TestMaps(t *testing.T) {
	original := map[string]int{"a": 1, "b": 2, "c": 3}
	clone := Clone(original)
	DeleteFunc(clone, func(_ string, n int) bool { return n == 2 })
	if !slices.Equal(slices.Sorted(Keys(clone)), []string{"a", "c"}) || !slices.Equal(slices.Sorted(Values(original)), []int{1, 2, 3}) {
		t.Errorf("after deleting from a clone: %v and %v", clone, original)
	}
	if clone["z"] = 0; Equal(clone, original) || !Equal(Collect(All(original)), original) {
		t.Error("Equal is wrong")
	}
	if Clone(map[int]int(nil)) != nil {
		t.Error("the clone of nil is not nil")
	}
}
