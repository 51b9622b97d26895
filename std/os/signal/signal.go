// Package signal delivers the operating system's signals to channels.
//
// Unless a program asks for them, SIGHUP, SIGINT and SIGTERM end it; SIGQUIT, SIGABRT and
// their like end it with a traceback; those of job control act as usual; and the rest are dropped.
// Faults such as SIGSEGV become panics. A write to a broken standard output or error ends the
// program by SIGPIPE, unless it has asked for that signal or ignores it.
//
// On Windows, Ctrl-C and Ctrl-Break arrive as SIGINT, and the closing of the console, a logoff
// or a shutdown as SIGTERM, after which the system ends the program within seconds.
package signal

import (
	"context"
	"os"
	"sync"
	"syscall"
)

// set has bit n-1 for signal n.
type set uint64

const lastSignal = 64

// setOf returns the given signals, or all of them if none is given.
func setOf(signals []os.Signal) (s set) {
	if len(signals) == 0 {
		return ^s
	}
	for _, signal := range signals {
		if n, ok := signal.(syscall.Signal); ok && n > 0 {
			s |= 1 << (n - 1)
		}
	}
	return s
}

func (s set) each(do func(signal uint32)) {
	for n := range uint32(lastSignal) {
		if s>>n&1 != 0 {
			do(n + 1)
		}
	}
}

var (
	lock        sync.Mutex
	subscribers = map[chan<- os.Signal]set{}
	relayOnce   sync.Once
)

// wanted returns the signals that some channel other than except gets.
func wanted(except chan<- os.Signal) (all set) {
	for c, signals := range subscribers {
		if c != except {
			all |= signals
		}
	}
	return all
}

// deliver hands out the signals that have arrived. The caller holds lock.
func deliver() {
	for n := takeSignal(); n != 0; n = takeSignal() {
		for c, signals := range subscribers {
			if signals>>(n-1)&1 == 0 {
				continue
			}
			select {
			case c <- syscall.Signal(n):
			default:
			}
		}
	}
}

func relay() {
	for {
		awaitSignal()
		lock.Lock()
		deliver()
		lock.Unlock()
	}
}

// Notify has the given signals, or all if none is given, sent to c from now on, besides any that it already gets.
// A signal is dropped if c has no room for it. Several channels may get the same signal.
func Notify(c chan<- os.Signal, sig ...os.Signal) {
	if c == nil {
		panic("os/signal: Notify using nil channel")
	}
	relayOnce.Do(func() { go relay() })
	lock.Lock()
	defer lock.Unlock()
	signals := setOf(sig)
	(signals &^ wanted(nil)).each(enableSignal)
	subscribers[c] |= signals
}

// Stop undoes every [Notify] with c. Nothing is sent to c after it returns.
func Stop(c chan<- os.Signal) {
	lock.Lock()
	defer lock.Unlock()
	(subscribers[c] &^ wanted(c)).each(disableSignal)
	deliver() // a signal that was caught for c must not get lost
	delete(subscribers, c)
}

// Reset undoes every [Notify] for the given signals, or for all if none is given.
func Reset(sig ...os.Signal) { withdraw(setOf(sig), disableSignal) }

// Ignore is [Reset], after which the signals have no effect.
func Ignore(sig ...os.Signal) { withdraw(setOf(sig), ignoreSignal) }

func withdraw(signals set, action func(signal uint32)) {
	lock.Lock()
	defer lock.Unlock()
	for c := range subscribers {
		if subscribers[c] &^= signals; subscribers[c] == 0 {
			delete(subscribers, c)
		}
	}
	signals.each(action)
}

// Ignored reports whether a signal is being ignored.
func Ignored(sig os.Signal) (ignored bool) {
	setOf([]os.Signal{sig}).each(func(n uint32) { ignored = isSignalIgnored(n) })
	return ignored
}

// NotifyContext returns a context that ends when parent does, when one of the signals arrives, or
// when stop is called. [context.Cause] names the signal. The signals are caught until stop is called.
func NotifyContext(parent context.Context, signals ...os.Signal) (ctx context.Context, stop context.CancelFunc) {
	inner, cancel := context.WithCancelCause(parent)
	arrivals := make(chan os.Signal, 1)
	Notify(arrivals, signals...)
	go func() {
		select {
		case <-inner.Done():
		case signal := <-arrivals:
			cancel(received{signal})
		}
	}()
	return &namedContext{inner, signals}, func() {
		cancel(nil)
		Stop(arrivals)
	}
}

type received struct{ signal os.Signal }

func (r received) Error() string        { return r.signal.String() + " signal received" }
func (r received) Is(target error) bool { return target == context.Canceled }

type namedContext struct {
	context.Context
	signals []os.Signal
}

func (c *namedContext) String() string {
	parent := c.Context.(interface{ String() string }).String()
	text, separator := "signal.NotifyContext("+parent[:len(parent)-len(".WithCancel")], ", ["
	for _, signal := range c.signals {
		text, separator = text+separator+signal.String(), " "
	}
	if len(c.signals) > 0 {
		text += "]"
	}
	return text + ")"
}
