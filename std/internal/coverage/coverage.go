// Package coverage holds the counters of the packages that tsgo has instrumented.
// They all import it, so whatever it imports cannot be instrumented.
package coverage

import "sync/atomic"

// The linker sets these in a binary built with -cover.
var (
	Mode     string // set, count or atomic
	Scope    string // what follows "of statements" in the summary
	Unlinked string // the blocks of covered packages that the binary does not contain
)

// A Counter counts the executions of one block.
type Counter uint32

// Add counts an execution atomically.
func (c *Counter) Add() { atomic.AddUint32((*uint32)(c), 1) }

// Pass counts an execution from within an expression. It returns 0.
func (c *Counter) Pass() int {
	*c++
	return 0
}

// Load returns the count.
func (c *Counter) Load() uint32 { return atomic.LoadUint32((*uint32)(c)) }

// A Package is the instrumentation of one package.
type Package struct {
	Counters []Counter
	Blocks   string   // for each counter, a line of a profile without its count; empty when fuzzing
	Tokens   []string // for the fuzzer: the values of the source's literals, with integers in decimal
}

// Packages is complete once the program is initialised.
var Packages []Package

// Register adds to Packages. Its result lets a variable's initialiser call it.
func Register(counters []Counter, blocks string, tokens ...string) bool {
	Packages = append(Packages, Package{counters, blocks, tokens})
	return true
}
