package slices

import "testing"

// Replace gets every range, with every part of the slice's own array as the replacement.
func TestReplaceWithItself(t *testing.T) {
	const text, length = "abcdefg", 4
	for code := range 5 * 5 * 8 * 8 {
		i, j, from, to := code%5, code/5%5, code/25%8, code/200
		if i > j || from > to {
			continue
		}
		array := []byte(text)
		if got, want := Replace(array[:length], i, j, array[from:to]...), text[:i]+text[from:to]+text[j:length]; string(got) != want {
			t.Errorf("[%d:%d] replaced by [%d:%d] is %s, want %s", i, j, from, to, got, want)
		}
	}
}

func TestFreedPlacesAreZeroed(t *testing.T) {
	for want, edit := range map[string]func([]byte) []byte{
		"abc\x00\x00": Compact[[]byte],
		"acc\x00\x00": func(s []byte) []byte { return Delete(s, 1, 3) },
		"aab\x00\x00": func(s []byte) []byte { return DeleteFunc(s, func(b byte) bool { return b == 'c' }) },
	} {
		if s := []byte("aabcc"); len(edit(s)) != 3 || string(s) != want {
			t.Errorf("left %q, want %q", s, want)
		}
	}
}

func TestStableSortAndSearch(t *testing.T) {
	const n, keys = 1000, 7
	byKey := func(a, b int) int { return a%keys - b%keys }
	numbers := make([]int, n)
	for i := range numbers {
		numbers[i] = i
	}
	SortStableFunc(numbers, byKey)
	if !IsSortedFunc(numbers, func(a, b int) int { return byKey(a, b)*n + a - b }) {
		t.Error("equal elements were reordered")
	}
	for key := range keys {
		if place, found := BinarySearchFunc(numbers, key, byKey); !found || numbers[place] != key {
			t.Errorf("key %d is not first at %d", key, place)
		}
	}
}
