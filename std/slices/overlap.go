//go:build !bootstrap

package slices

import "unsafe"

// overlap reports whether a and b, which are not empty, may share memory.
func overlap[E any](a, b []E) bool {
	return !precedes(&a[len(a)-1], &b[0]) && !precedes(&b[len(b)-1], &a[0]) && unsafe.Sizeof(a[0]) > 0
}

func precedes[E any](p, q *E) bool { return uintptr(unsafe.Pointer(p)) < uintptr(unsafe.Pointer(q)) }
