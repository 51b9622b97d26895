package time

import "unsafe"

//go:linkname nanotime runtime.nanotime
func nanotime() int64

// timerClock is nanotime, except in a bubble of testing/synctest, where it is a fake Unix time in nanoseconds.
//
//go:linkname timerClock runtime.timerClock
func timerClock() (now int64, fake bool)

//go:linkname walltime runtime.walltime
func walltime() (sec int64, nsec int32)

//go:linkname sleep runtime.sleep
func sleep(ns int64)

// newTimer has the scheduler call f, which must not block, at timerClock when and then every period.
// If channel is not nil, stopping or resetting the timer also empties it.
//
//go:linkname newTimer runtime.newTimer
func newTimer(when, period int64, f func(arg any, late int64), arg any, channel unsafe.Pointer) unsafe.Pointer

//go:linkname stopTimer runtime.stopTimer
func stopTimer(t unsafe.Pointer) bool

//go:linkname resetTimer runtime.resetTimer
func resetTimer(t unsafe.Pointer, when, period int64) bool

// textOf views bytes as a string, which must not outlive the caller.
func textOf(b []byte) string { return unsafe.String(unsafe.SliceData(b), len(b)) }
