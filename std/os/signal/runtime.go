package signal

import _ "unsafe" // for go:linkname

//go:linkname enableSignal runtime.enableSignal
func enableSignal(signal uint32)

//go:linkname disableSignal runtime.disableSignal
func disableSignal(signal uint32)

//go:linkname ignoreSignal runtime.ignoreSignal
func ignoreSignal(signal uint32)

//go:linkname isSignalIgnored runtime.isSignalIgnored
func isSignalIgnored(signal uint32) bool

//go:linkname takeSignal runtime.takeSignal
func takeSignal() uint32

//go:linkname awaitSignal runtime.awaitSignal
func awaitSignal()
