package keyorder

import (
	"reflect"
	"testing"
)

func TestEntriesAreSorted(t *testing.T) {
	type pair struct {
		flag bool
		name string
	}
	for _, ranks := range []any{
		map[float64]int{-1: 0, 0: 1, 2.5: 2}, map[any]int{nil: 0, 3: 1, 10: 2},
		map[pair]int{{false, "b"}: 0, {true, "a"}: 1, {true, "b"}: 2},
	} {
		for i, entry := range Entries(reflect.ValueOf(ranks)) {
			if entry.Value.Int() != int64(i) {
				t.Errorf("%v is at %d", entry.Key, i)
			}
		}
	}
}
