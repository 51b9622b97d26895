package slices

import "math/bits"

// Clone returns a shallow copy of s, which is nil if s is. The copy may have spare capacity.
func Clone[S ~[]E, E any](s S) S {
	if s == nil {
		return s
	}
	return append(S{}, s...)
}

// Clip returns s without spare capacity.
func Clip[S ~[]E, E any](s S) S { return s[:len(s):len(s)] }

// Grow returns s with room for n more elements. It panics if n is negative.
func Grow[S ~[]E, E any](s S, n int) S {
	if n < 0 {
		panic("cannot be negative")
	}
	spare := cap(s) - len(s)
	if n <= spare {
		return s
	}
	return append(s[:cap(s)], make(S, n-spare)...)[:len(s)]
}

// shorten cuts s to n elements and zeroes the rest, so that they keep nothing alive.
func shorten[S ~[]E, E any](s S, n int) S {
	clear(s[n:])
	return s[:n]
}

// Insert returns s with v inserted before s[i]. It panics if i > len(s).
func Insert[S ~[]E, E any](s S, i int, v ...E) S { return Replace(s, i, i, v...) }

// Delete returns s without s[i:j], and zeroes the places that this frees.
func Delete[S ~[]E, E any](s S, i, j int) S {
	if len(Clip(s)[i:j]) == 0 {
		return s
	}
	return shorten(s, i+copy(s[i:], s[j:]))
}

// Replace returns s with v in place of s[i:j], and zeroes any places that this frees.
func Replace[S ~[]E, E any](s S, i, j int, v ...E) S {
	growth := len(v) - len(Clip(s)[i:j])
	if growth <= 0 {
		copy(s[i:], v)
		return Delete(s, j+growth, j)
	}
	length := len(s) + growth
	var result S
	if length > cap(s) {
		result = append(s[:i], make(S, length-i)...)
	} else if result = s[:length]; j < len(s) && overlap(v, result[j:]) {
		v = Clone(v) // moving the tail would overwrite it
	}
	copy(result[j+growth:], s[j:])
	copy(result[i:], v)
	return result
}

// DeleteFunc returns s without the elements for which del holds, and zeroes the places that this frees.
func DeleteFunc[S ~[]E, E any](s S, del func(E) bool) S {
	kept := 0
	for i, element := range s {
		if del(element) {
			continue
		}
		if kept != i {
			s[kept] = element
		}
		kept++
	}
	return shorten(s, kept)
}

// Compact returns s with each run of equal elements cut to its first, and zeroes the places that this frees.
func Compact[S ~[]E, E comparable](s S) S {
	return CompactFunc(s, func(a, b E) bool { return a == b })
}

// CompactFunc is [Compact] with eq in place of ==.
func CompactFunc[S ~[]E, E any](s S, eq func(E, E) bool) S {
	kept := min(len(s), 1)
	for i := 1; i < len(s); i++ {
		if eq(s[i], s[i-1]) {
			continue
		}
		if kept != i {
			s[kept] = s[i]
		}
		kept++
	}
	return shorten(s, kept)
}

// Reverse turns s around in place.
func Reverse[S ~[]E, E any](s S) {
	for i := range len(s) / 2 {
		mirror := len(s) - 1 - i
		s[i], s[mirror] = s[mirror], s[i]
	}
}

// Concat returns a new slice with the elements of all slices, or nil if there are none.
func Concat[S ~[]E, E any](slices ...S) S {
	total := 0
	for _, part := range slices {
		if total += len(part); total < 0 {
			panic("len out of range")
		}
	}
	if total == 0 {
		return nil
	}
	whole := make(S, total)
	rest := whole
	for _, part := range slices {
		rest = rest[copy(rest, part):]
	}
	return whole
}

// Repeat returns a new slice with count copies of x. It is never nil.
// It panics if count is negative or the length overflows.
func Repeat[S ~[]E, E any](x S, count int) S {
	if count < 0 {
		panic("cannot be negative")
	}
	overflow, total := bits.Mul(uint(len(x)), uint(count))
	if overflow != 0 || int(total) < 0 {
		panic("the result of (len(x) * count) overflows")
	}
	whole := make(S, total)
	for done := copy(whole, x); done < len(whole); {
		done += copy(whole[done:], whole[:done])
	}
	return whole
}
