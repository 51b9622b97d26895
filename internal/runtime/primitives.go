package runtime

import "unsafe"

// The compiler turns calls of these into instructions.

func getg() *goroutine
func callerPC() uintptr
func callerSP() uintptr
func prefetch(address uintptr)

// Each architecture has the rest in assembly.

// switchToScheduler saves the caller's context in its goroutine, and calls fn at the top of the
// system stack. The goroutine that fn returns goes on from its own saved context.
//
//go:noescape
func switchToScheduler(fn func(*goroutine) *goroutine)

// onSystemStack calls fn on the thread's system stack, which cannot move. fn must not allocate or block.
//
//go:noescape
func onSystemStack(fn func())

// resume continues g from its saved context.
func resume(g *goroutine)

// goexit is the outermost frame of every goroutine. Programs look for this name in stack traces.
func goexit()

// morestack is called by a function whose stack check has failed.
func morestack()

// A signal handler makes the interrupted code seem to have called one of these.
func preemptEntry()
func faultEntry()

//go:noescape
func memmove(to, from unsafe.Pointer, size uintptr)

// memclr and memmove write aligned words whole, so that the collector never sees half a pointer.
//
//go:noescape
func memclr(p unsafe.Pointer, size uintptr)

//go:noescape
func memequal(a, b unsafe.Pointer, size uintptr) bool

// spinPause tells the CPU, count times, that the caller is waiting for another one.
func spinPause(count int)

// Breakpoint executes a breakpoint trap.
func Breakpoint()
