// Package cpu says which optional instructions the processor and the system support.
package cpu

// Detect has nothing to find: on arm64 the library uses only the first version's instructions.
func Detect() {}
