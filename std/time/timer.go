package time

import "unsafe"

// Sleep pauses the calling goroutine for at least d.
func Sleep(d Duration) { sleep(int64(d)) }

// deadline returns the timerClock at which d will have passed.
func deadline(d Duration) int64 {
	now, _ := timerClock()
	when, _ := addClamped(now, int64(max(d, 0)))
	return when
}

// newChannelTimer starts a timer that sends the time at which it was due.
func newChannelTimer(d, period Duration) (<-chan Time, unsafe.Pointer) {
	send := func(channel any, late int64) {
		select {
		case channel.(chan Time) <- Now().Add(-Duration(late)):
		default:
		}
	}
	c := make(chan Time, 1)
	return c, newTimer(deadline(d), int64(period), send, c, *(*unsafe.Pointer)(unsafe.Pointer(&c)))
}

// A Timer is a single event. Make one with [NewTimer] or [AfterFunc].
type Timer struct {
	C     <-chan Time // receives the time of the event; nil for AfterFunc
	timer unsafe.Pointer
}

// NewTimer returns a timer that sends the time on its channel after at least d.
func NewTimer(d Duration) *Timer {
	c, timer := newChannelTimer(d, 0)
	return &Timer{c, timer}
}

// After returns NewTimer(d).C.
func After(d Duration) <-chan Time {
	c, _ := newChannelTimer(d, 0)
	return c
}

// AfterFunc returns a timer that calls f in a new goroutine after at least d.
func AfterFunc(d Duration, f func()) *Timer {
	start := func(f any, _ int64) { go f.(func())() }
	return &Timer{timer: newTimer(deadline(d), 0, start, f, nil)}
}

// Stop cancels the event, and reports whether it was still to come. Afterwards nothing
// can be received from t.C. It does not wait for a function that has already started.
func (t *Timer) Stop() bool {
	if t.timer == nil {
		panic("time: Stop called on uninitialized Timer")
	}
	return stopTimer(t.timer)
}

// Reset is [Timer.Stop], after which the event is due again in d.
func (t *Timer) Reset(d Duration) bool {
	if t.timer == nil {
		panic("time: Reset called on uninitialized Timer")
	}
	return resetTimer(t.timer, deadline(d), 0)
}

// A Ticker sends the time on its channel at intervals. A slow receiver misses ticks.
type Ticker struct {
	C     <-chan Time
	timer unsafe.Pointer
}

// NewTicker returns a ticker whose interval is d. It panics unless d is positive.
func NewTicker(d Duration) *Ticker {
	if d <= 0 {
		panic("non-positive interval for NewTicker")
	}
	c, timer := newChannelTimer(d, d)
	return &Ticker{c, timer}
}

// Tick returns NewTicker(d).C, or nil if d is not positive.
func Tick(d Duration) (c <-chan Time) {
	if d > 0 {
		c, _ = newChannelTimer(d, d)
	}
	return c
}

// Stop ends the ticks. It does not close the channel.
func (t *Ticker) Stop() {
	if t.timer != nil {
		stopTimer(t.timer)
	}
}

// Reset makes d the interval, and the time until the next tick. It panics unless d is positive.
func (t *Ticker) Reset(d Duration) {
	switch {
	case d <= 0:
		panic("non-positive interval for Ticker.Reset")
	case t.timer == nil:
		panic("time: Reset called on uninitialized Ticker")
	}
	resetTimer(t.timer, deadline(d), int64(d))
}
