package runtime

import "unsafe"

// reserveStack grows the stack ahead of need. A main package compiled with -N calls it first,
// since a debugger that steps over a call loses its place if the stack moves meanwhile.
//
//go:noinline
func reserveStack() {
	var room [128 << 10]byte
	memclr(unsafe.Pointer(&room), 1)
}
