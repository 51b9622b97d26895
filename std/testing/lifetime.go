package testing

import (
	"errors"
	"fmt"
	"runtime"
	"sync"
	"sync/atomic"
	"time"
)

// A schedule is a test's part in parallel execution. A parallel test pauses
// until its parent's function returns, and the parent then waits for it.
type schedule struct {
	isParallel      bool
	altersProcess   atomic.Bool   // it called Setenv or Chdir
	yielded         chan struct{} // closed when the parent may go on: at the end, or on pausing
	bodyOver        chan struct{}
	pausedChildren  sync.WaitGroup
	hasPaused       atomic.Bool // some child has
	stoppedAncestor bool
}

var errVanished = errors.New("test executed panic(nil) or runtime.Goexit")

// runChild runs body as a subtest, until it ends or pauses. It reports whether the subtest has not failed.
func (c *common) runChild(name string, child *common, body func()) bool {
	if c.isCleaning() {
		panic("testing: t.Run called during t.Cleanup")
	}
	c.hasChildren.Store(true)
	name, fit := c.session.nameChild(c, name)
	if fit == noFit {
		return true
	}
	child.name, child.parent, child.session = name, c, c.session
	if c.parent != nil {
		child.creator = callStack()
	}
	c.session.event("RUN", name, "")
	child.start(body)
	if child.stoppedAncestor {
		runtime.Goexit()
	}
	c.session.resume(c.name)
	return !child.Failed()
}

// start gives body a goroutine of its own, which FailNow may end, and waits until it yields.
func (c *common) start(body func()) {
	c.yielded, c.bodyOver = make(chan struct{}), make(chan struct{})
	go func() {
		defer c.conclude()
		defer c.windDown()
		c.startClock()
		callTest(body)
		c.finished.Store(true)
	}()
	<-c.yielded
}

func (c *common) startClock() {
	c.started = time.Now()
	if c.parent != nil && !c.bubbled {
		running.Store(c, c.started)
	}
}

func (c *common) stopClock() {
	c.duration += time.Since(c.started)
	running.Delete(c)
}

// pause lets the parent go on, and returns when it is this test's turn among the parallel ones.
func (c *common) pause() {
	c.isParallel = true
	c.stopClock()
	c.parent.pausedChildren.Add(1)
	c.parent.hasPaused.Store(true)
	c.session.event("PAUSE", c.name, "")
	close(c.yielded)
	<-c.parent.bodyOver
	c.session.slots.take()
	c.session.event("CONT", c.name, "")
	c.startClock()
}

// windDown runs the paused subtests, unless the test is panicking, and then the cleanups.
func (c *common) windDown() {
	if c.hasPaused.Load() && c.finished.Load() {
		c.stopClock()
		c.session.slots.give()
		close(c.bodyOver)
		c.pausedChildren.Wait()
		c.session.slots.take()
		c.startClock()
	}
	c.cleanUp()
}

// conclude must be deferred directly, for it recovers.
func (c *common) conclude() {
	fault := recover()
	if fault == nil && !c.finished.Load() {
		fault = c.explainExit()
	}
	c.stopClock()
	if fault != nil {
		c.reportCrash()
		panic(fault)
	}
	c.report()
	if c.Failed() {
		anyFailed.Store(true)
	}
	if c.parent != nil && !c.hasChildren.Load() {
		c.session.ran.Store(true)
	}
	c.done.Store(true)
	if c.isParallel {
		c.session.slots.give()
		c.parent.pausedChildren.Done()
	} else {
		close(c.yielded)
	}
}

// explainExit handles a goroutine that ended without its test's knowledge.
// It returns what to panic with, or nil if the run can go on.
func (c *common) explainExit() any {
	for above := c.parent; above != nil && !c.isParallel; above = above.parent {
		if above.finished.Load() {
			c.Errorf("%v: subtest may have called FailNow on a parent test", errVanished)
			c.stoppedAncestor = true
			return nil
		}
		if above.isParallel {
			break
		}
	}
	return errVanished
}

// reportCrash cleans up after the tests above c and prints their logs, before the process dies.
func (c *common) reportCrash() {
	for test := c; test.parent != nil; test = test.parent {
		test.failed.Store(true)
		test.report()
		over := make(chan struct{})
		go func(above *common) { // a cleanup that calls FailNow must not swallow the panic
			defer close(over)
			defer func() {
				if fault := recover(); fault != nil {
					fmt.Fprintln(logWriter{above}, "cleanup panicked with", fault)
				}
			}()
			above.cleanUp()
		}(test.parent)
		<-over
	}
}
