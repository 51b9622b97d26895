// Package cpu says which optional instructions the processor and the system support.
package cpu

// Detect has nothing to find: on riscv64 the library uses nothing beyond RV64G.
func Detect() {}
