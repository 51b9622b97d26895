//go:build unix

package runtime

// beforeFork keeps signal handlers from running in the child. The caller must not grow its stack until afterFork.
//
//go:nosplit
func beforeFork() {
	pin().thread.host.signalMask = blockSignals()
}

//go:nosplit
func afterFork() {
	restoreSignals(getg().thread.host.signalMask)
	unpin()
}

// afterForkInChild shares its memory with the parent, so it writes none.
//
//go:nosplit
func afterForkInChild() {
	resetSignalHandlers()
	restoreSignals(getg().thread.host.signalMask)
}
