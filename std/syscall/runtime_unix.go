//go:build unix

package syscall

import _ "unsafe" // for go:linkname

//go:linkname programEnv runtime.programEnv
func programEnv() []string

// enterSyscall and exitSyscall must be called from one function that cannot grow the stack.
//
//go:linkname enterSyscall runtime.enterSyscall
func enterSyscall()

//go:linkname exitSyscall runtime.exitSyscall
func exitSyscall()

// beforeFork blocks signals, and the other two restore them.
//
//go:linkname beforeFork runtime.beforeFork
func beforeFork()

//go:linkname afterFork runtime.afterFork
func afterFork()

//go:linkname afterForkInChild runtime.afterForkInChild
func afterForkInChild()

// syscallOnAllThreads takes a call's number and arguments, and returns what trap would.
//
//go:linkname syscallOnAllThreads runtime.syscallOnAllThreads
func syscallOnAllThreads(call *[7]uintptr) int
