// Package cmp compares values of ordered types.
package cmp

// Ordered is the set of types that have the operator <.
type Ordered interface {
	~string | ~float32 | ~float64 |
		~int | ~int8 | ~int16 | ~int32 | ~int64 |
		~uint | ~uint8 | ~uint16 | ~uint32 | ~uint64 | ~uintptr
}

// Less reports whether x comes before y. NaN comes before every number.
func Less[T Ordered](x, y T) bool {
	return x < y || x != x && y == y
}

// Compare returns -1, 0 or +1 as x is before, level with or after y in the order of [Less].
// All NaNs are level, and so are both zeros.
func Compare[T Ordered](x, y T) int {
	switch {
	case Less(x, y):
		return -1
	case x == y || x != x && y != y:
		return 0
	}
	return +1
}

// Or returns the first argument that is not the zero value, or else the zero value.
func Or[T comparable](vals ...T) (result T) {
	for i := range vals {
		if vals[i] != result {
			return vals[i]
		}
	}
	return result
}
