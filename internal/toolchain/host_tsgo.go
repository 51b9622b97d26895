//go:build tsgo && !bootstrap

package main

import _ "unsafe" // for go:linkname

//go:linkname disableStress runtime.disableStress
func disableStress()

// GODEBUG=gcstress is meant for the program that "tsgo run" builds, not for the compiler.
func init() { disableStress() }
