package h2

import (
	"slices"
	"time"
)

// A client can open a stream and end it at once, which costs it nothing and does not count against MaxStreams.
// Two rules keep that harmless. At most MaxStreams requests are being handled, whether or not their streams are
// still open. And the streams that end unanswered may outnumber the answered ones only by a burst and a steady rate.
const (
	wasteBurst     = 1000 // plus MaxStreams
	wastePerSecond = 100
)

type admission struct {
	running int
	pending []pendingStream
	wasted  float64
	counted time.Time
}

type pendingStream struct {
	stream *Stream
	head   Head
}

// admit hands a client's new stream to the server as soon as a handler is free.
func (c *Conn) admit(s *Stream, head Head) {
	a := &c.admission
	if a.running < c.config.MaxStreams {
		c.start(s, head)
		return
	}
	if len(a.pending) >= c.config.MaxStreams {
		a.pending = slices.DeleteFunc(a.pending, func(p pendingStream) bool { return p.stream.removed })
	}
	a.pending = append(a.pending, pendingStream{s, head})
}

func (c *Conn) start(s *Stream, head Head) {
	c.admission.running++
	c.later = append(c.later, func() { c.config.Accept(s, head) })
}

// Finish says that the server is done with an accepted stream. If the client is still sending, it is asked to
// stop; if the response is incomplete, it learns that.
func (s *Stream) Finish() {
	c := s.conn
	c.mu.Lock()
	defer c.unlock()
	a := &c.admission
	if s.sentEnd {
		s.reset(NoError, ErrStreamClosed)
		a.wasted = max(0, a.wasted-1)
	} else {
		s.reset(InternalError, ErrStreamClosed)
	}
	for a.running--; a.running < c.config.MaxStreams && len(a.pending) > 0; a.pending = a.pending[1:] {
		if next := a.pending[0]; !next.stream.removed {
			c.start(next.stream, next.head)
		}
		a.pending[0] = pendingStream{}
	}
}

// countWaste notes a stream that the client ended, or made us end, before any answer.
func (c *Conn) countWaste() error {
	if !c.isServer() {
		return nil
	}
	a, now := &c.admission, time.Now()
	a.wasted = max(0, a.wasted-now.Sub(a.counted).Seconds()*wastePerSecond) + 1
	if a.counted = now; a.wasted > wasteBurst+float64(c.config.MaxStreams) {
		return ConnError{EnhanceYourCalm, "too many streams reset"}
	}
	return nil
}
