package testing

import (
	"time"
	_ "unsafe" // for go:linkname
)

// A T is the handle of a running test. The test ends when its function returns or calls
// FailNow, SkipNow or a method built on them. Those, and Parallel, are for the test's own
// goroutine; the other methods may be called from any.
type T struct {
	common
}

const parallelConflict = "testing: test using t.Setenv, t.Chdir, or cryptotest.SetGlobalRandom can not use t.Parallel"

// Run runs f as a subtest and waits until it ends or calls Parallel.
// It reports whether the subtest has not failed by then.
func (t *T) Run(name string, f func(t *T)) bool {
	t.refuseInBubble("Run")
	child := &T{}
	return t.runChild(name, &child.common, func() { f(child) })
}

// Parallel pauses the test until its parent's function has returned. It then runs
// beside its parallel siblings, as many at once as -parallel allows.
func (t *T) Parallel() {
	t.refuseInBubble("Parallel")
	switch {
	case t.isParallel:
		panic("testing: t.Parallel called multiple times")
	case t.altersProcess.Load():
		panic(parallelConflict)
	case t.parent != nil && !t.session.isFuzzing:
		t.pause()
	}
}

// Deadline returns the time at which -timeout will end the test binary, if it is set.
func (t *T) Deadline() (deadline time.Time, ok bool) {
	t.refuseInBubble("Deadline")
	if t.session != nil {
		deadline = t.session.deadline
	}
	return deadline, !deadline.IsZero()
}

func (t *T) refuseInBubble(method string) {
	if t.bubbled {
		panic("testing: t." + method + " called inside synctest bubble")
	}
}

// runBubbled runs f with a T whose context and cleanups belong to the caller's bubble, and whose
// log and failures are t's. Package synctest reaches it by name.
//
//go:linkname runBubbled
func runBubbled(t *T, f func(*T)) (passed bool) {
	if t.isCleaning() {
		panic("testing: synctest.Test called during t.Cleanup")
	}
	inner := &T{common{name: t.name, parent: &t.common, session: t.session, creator: callStack(), bubbled: true}}
	inner.start(func() { f(inner) })
	return !inner.Failed()
}
