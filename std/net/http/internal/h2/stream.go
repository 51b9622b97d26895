package h2

import (
	"bytes"
	"io"
	"os"
	"sync"
	"time"

	"net/http/internal/hpack"
)

// A Head is a block of fields before a body. Its names and values are valid, and pseudo-fields come first.
type Head struct {
	Fields   []hpack.Field
	End      bool // no body follows
	TooLarge bool // fields beyond Config.MaxHeaderList were dropped
}

// A Stream carries one request and its response. Its fields are guarded by the connection's lock.
type Stream struct {
	conn    *Conn
	id      uint32
	changed sync.Cond
	ended   func(error)
	removed bool
	err     error // why it was cut short

	sendWindow int
	sentEnd    bool
	answered   bool // a head was sent
	listed     bool // in conn.waiting

	receive  receiveWindow
	heads    []Head // that a client has not taken yet
	headSize int    // of these
	gotHead  bool   // the final one
	gotEnd   bool
	body     bytes.Buffer
	trailer  []hpack.Field
	readErr  error // set once the application wants no more of the body

	readTimer, writeTimer *time.Timer
}

// A receiveWindow accounts for the data that the peer may send.
type receiveWindow struct {
	open     int // as the peer knows it
	consumed int // not yet announced
}

// release frees n bytes, and returns what to announce: nothing until that is worth a frame or the peer runs short.
func (w *receiveWindow) release(n int) (announce uint32) {
	if w.consumed += n; w.consumed < 2*minFrameSize && w.consumed < w.open {
		return 0
	}
	w.open += w.consumed
	announce, w.consumed = uint32(w.consumed), 0
	return announce
}

func (c *Conn) addStream(id uint32) *Stream {
	s := &Stream{conn: c, id: id, sendWindow: c.peer.initialWindow}
	// A peer may use the initial window until it has seen our settings.
	s.receive.open = max(c.config.StreamWindow, initialWindow)
	s.changed.L = &c.mu
	if c.streams[id] = s; len(c.streams) == 1 {
		c.streamsChanged()
	}
	return s
}

// Pushed reports whether the server began the stream.
func (s *Stream) Pushed() bool { return s.id%2 == 0 }

// Ended reports whether the stream is over, well or badly.
func (s *Stream) Ended() bool {
	s.conn.mu.Lock()
	defer s.conn.unlock()
	return s.removed
}

// Err returns why the stream was cut short, or nil.
func (s *Stream) Err() error {
	s.conn.mu.Lock()
	defer s.conn.unlock()
	return s.err
}

// OnEnd has ended called when the stream has ended, with nil if both sides sent all they had.
func (s *Stream) OnEnd(ended func(error)) {
	s.conn.mu.Lock()
	defer s.conn.unlock()
	if s.ended = ended; s.removed {
		s.reportEnd()
	}
}

func (s *Stream) reportEnd() {
	if ended, err := s.ended, s.err; ended != nil {
		s.conn.later = append(s.conn.later, func() { ended(err) })
	}
}

func (s *Stream) removeIfComplete() {
	if s.sentEnd && s.gotEnd {
		s.remove(nil)
	}
}

// remove takes the stream off the connection. What it has received can still be read.
func (s *Stream) remove(err error) {
	if s.removed {
		return
	}
	c := s.conn
	s.removed, s.err = true, err
	s.changed.Broadcast()
	stopTimer(s.readTimer)
	stopTimer(s.writeTimer)
	s.reportEnd()
	if c.isOurs(s.id) {
		c.opened--
	}
	if delete(c.streams, s.id); len(c.streams) == 0 {
		c.streamsChanged()
	}
}

// Reset ends the stream if it has not ended, and drops its input. Its methods then fail with err.
func (s *Stream) Reset(code Code, err error) {
	s.conn.mu.Lock()
	defer s.conn.unlock()
	s.reset(code, err)
}

func (s *Stream) reset(code Code, err error) {
	s.closeRead(err)
	if !s.removed {
		s.conn.queueControl(frameReset, s.id, uint32(code))
		s.remove(err)
	}
}

// CloseRead drops the body, including what is still to come. Read then fails with err.
func (s *Stream) CloseRead(err error) {
	s.conn.mu.Lock()
	defer s.conn.unlock()
	s.closeRead(err)
}

func (s *Stream) closeRead(err error) {
	if s.readErr == nil {
		s.readErr = err
		s.conn.release(s.body.Len())
		s.body = bytes.Buffer{}
		s.changed.Broadcast()
	}
}

func (c *Conn) release(n int) {
	if announce := c.receive.release(n); announce > 0 {
		c.queueControl(frameWindowUpdate, 0, announce)
	}
}

// release lets the peer send n more bytes on the stream and on the connection.
func (s *Stream) release(n int) {
	s.conn.release(n)
	if s.gotEnd || s.removed {
		return
	}
	// With a window smaller than the initial one, the peer runs short sooner than s.receive thinks.
	announce := uint32(n)
	if s.conn.config.StreamWindow >= initialWindow {
		announce = s.receive.release(n)
	} else {
		s.receive.open += n
	}
	if announce > 0 {
		s.conn.queueControl(frameWindowUpdate, s.id, announce)
	}
}

// ReadHead waits for the next head of a response. Informational ones come before the final one.
func (s *Stream) ReadHead() (Head, error) {
	s.conn.mu.Lock()
	defer s.conn.unlock()
	for len(s.heads) == 0 {
		if s.removed {
			return Head{}, s.failure()
		}
		s.changed.Wait()
	}
	head := s.heads[0]
	s.heads, s.headSize = s.heads[1:], 0
	return head, nil
}

func (s *Stream) failure() error {
	if s.err == nil {
		return ErrStreamClosed
	}
	return s.err
}

// Read reads the body. It returns io.EOF together with the last bytes if it can.
func (s *Stream) Read(p []byte) (n int, err error) {
	s.conn.mu.Lock()
	defer s.conn.unlock()
	for s.readErr == nil && s.body.Len() == 0 && !s.gotEnd && !s.removed && len(p) > 0 {
		s.changed.Wait()
	}
	if s.readErr != nil {
		return 0, s.readErr
	}
	n, _ = s.body.Read(p)
	s.release(n)
	switch {
	case s.body.Len() > 0:
		return n, nil
	case s.gotEnd:
		return n, io.EOF
	case n == 0 && s.removed:
		return 0, s.failure()
	}
	return n, nil
}

// Trailer returns the fields that followed the body, once Read has returned io.EOF.
func (s *Stream) Trailer() []hpack.Field { return s.trailer }

// SetReadDeadline makes Read fail from the given time on. The zero time means never.
func (s *Stream) SetReadDeadline(deadline time.Time) {
	s.setDeadline(&s.readTimer, deadline, func() { s.CloseRead(os.ErrDeadlineExceeded) })
}

// SetWriteDeadline resets the stream at the given time. The zero time means never.
func (s *Stream) SetWriteDeadline(deadline time.Time) {
	s.setDeadline(&s.writeTimer, deadline, func() { s.Reset(InternalError, os.ErrDeadlineExceeded) })
}

func (s *Stream) setDeadline(timer **time.Timer, deadline time.Time, expire func()) {
	s.conn.mu.Lock()
	defer s.conn.unlock()
	stopTimer(*timer)
	switch wait := time.Until(deadline); {
	case deadline.IsZero() || s.removed:
	case wait <= 0:
		s.conn.later = append(s.conn.later, expire)
	default:
		*timer = time.AfterFunc(wait, expire)
	}
}
