package fdio

import _ "unsafe" // for go:linkname

// The results of pollWait and pollCheck.
const (
	pollReady = iota
	pollClosing
	pollExpired
)

//go:linkname nanotime runtime.nanotime
func nanotime() int64

//go:linkname pollOpen runtime.pollOpen
func pollOpen(fd int) (handle uintptr, errno int)

//go:linkname pollWait runtime.pollWait
func pollWait(handle uintptr, direction int) int

//go:linkname pollCheck runtime.pollCheck
func pollCheck(handle uintptr, direction int) int

// pollSetDeadline takes a nanotime; 0 is no deadline, and less is one that has passed.
//
//go:linkname pollSetDeadline runtime.pollSetDeadline
func pollSetDeadline(handle uintptr, when int64, direction int)

//go:linkname pollUnblock runtime.pollUnblock
func pollUnblock(handle uintptr)

//go:linkname pollClose runtime.pollClose
func pollClose(handle uintptr)
