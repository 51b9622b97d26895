// Package shapes has types and functions that the debugged program uses from outside.
package shapes

// Point is small enough for registers, and has padding.
type Point struct {
	Tag  int8
	X    int
	Y    float64
	Name string
}

// Largest is compiled where it is used.
func Largest[T int | string](first, second T) T {
	best := first
	if second > best {
		best = second
	}
	return best // at generic
}

// Store is inlined in an optimised build.
func Store(to *int, n int) {
	*to = n // at inlined
}
