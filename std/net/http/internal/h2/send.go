package h2

import (
	"encoding/binary"
	"errors"
	"os"
	"time"

	"net/http/internal/hpack"
)

// writeFrames writes what is queued, until the connection has ended and the queue is empty.
func (c *Conn) writeFrames() {
	var batch []byte
	for {
		c.mu.Lock()
		for len(c.queue) == 0 && c.err == nil {
			c.queued.Wait()
		}
		batch, c.queue, c.replies = c.queue, batch[:0], 0
		c.wakeWaiting()
		c.unlock()
		if len(batch) == 0 {
			break
		}
		if err := c.write(batch); err != nil {
			c.Close(err)
			return
		}
	}
	if half, ok := c.conn.(interface{ CloseWrite() error }); ok && c.isServer() {
		if half.CloseWrite(); c.closer != nil {
			c.closer.Reset(lingerTime)
		}
	} else {
		c.conn.Close()
	}
}

func (c *Conn) write(p []byte) error {
	if c.config.WriteTimeout <= 0 {
		_, err := c.conn.Write(p)
		return err
	}
	for len(p) > 0 {
		c.conn.SetWriteDeadline(time.Now().Add(c.config.WriteTimeout))
		n, err := c.conn.Write(p[:min(len(p), minFrameSize)])
		if err != nil && (n == 0 || !errors.Is(err, os.ErrDeadlineExceeded)) {
			return err
		}
		p = p[n:]
	}
	return nil
}

func (c *Conn) wakeWaiting() {
	for _, s := range c.waiting {
		s.listed = false
		s.changed.Broadcast()
	}
	clear(c.waiting)
	c.waiting = c.waiting[:0]
}

// queueControl queues a small frame without waiting for room.
func (c *Conn) queueControl(kind frameType, stream uint32, word uint32) {
	if c.err == nil {
		c.queue = appendWords(c.queue, kind, stream, word)
		c.queued.Signal()
	}
}

// queueFields queues a field block, which for a PUSH_PROMISE starts with the promised stream.
func (c *Conn) queueFields(stream, promised uint32, fields []hpack.Field, end bool) {
	kind, flags, block := frameHeaders, uint8(0), c.encoded[:0]
	if promised != 0 {
		kind, block = framePushPromise, binary.BigEndian.AppendUint32(block, promised)
	}
	if end {
		flags = flagEndStream
	}
	if block = c.encoder.Append(block, fields); cap(block) <= minFrameSize {
		c.encoded = block
	}
	for ; len(block) > minFrameSize; block = block[minFrameSize:] {
		c.queue = appendFrame(c.queue, kind, flags, stream, block[:minFrameSize])
		kind, flags = frameContinuation, 0
	}
	c.queue = appendFrame(c.queue, kind, flags|flagEndHeaders, stream, block)
	c.queued.Signal()
}

func (c *Conn) peerTakes(fields []hpack.Field) bool {
	size := 0
	for _, f := range fields {
		size += f.Size()
	}
	return size <= c.peer.maxHeaderList
}

// Open begins a client's stream with a request's fields. With end, the request has no body.
func (c *Conn) Open(fields []hpack.Field, end bool) (*Stream, error) {
	c.mu.Lock()
	defer c.unlock()
	switch {
	case c.draining || c.opened >= c.peer.maxStreams:
		return nil, ErrUnprocessed
	case !c.peerTakes(fields):
		return nil, ErrFieldsTooLarge
	}
	s := c.openStream()
	s.sentEnd = end
	c.queueFields(s.id, 0, fields, end)
	return s, nil
}

func (c *Conn) openStream() *Stream {
	s := c.addStream(c.nextID)
	c.opened++
	if c.nextID += 2; c.nextID > maxStreamID {
		c.drain()
	}
	return s
}

// A Part is some of what a stream sends. Any of it may be missing.
type Part struct {
	Head    []hpack.Field
	Data    []byte
	Trailer []hpack.Field // only with End
	End     bool
}

// Send queues a part, waiting as long as flow control requires. Only one goroutine may send data at a time.
func (s *Stream) Send(p Part) error {
	c := s.conn
	c.mu.Lock()
	defer c.unlock()
	trailed := len(p.Trailer) > 0
	if trailed && !c.isServer() && !c.peerTakes(p.Trailer) {
		return ErrFieldsTooLarge
	}
	needsData := len(p.Data) > 0 || p.End && !trailed && len(p.Head) == 0
	if len(p.Head) > 0 {
		if _, err := s.awaitRoom(0); err != nil {
			return err
		}
		s.answered = true
		c.queueFields(s.id, 0, p.Head, p.End && !needsData && !trailed)
	}
	if needsData {
		if err := s.sendData(p.Data, p.End && !trailed); err != nil {
			return err
		}
	}
	if trailed {
		if _, err := s.awaitRoom(0); err != nil {
			return err
		}
		c.queueFields(s.id, 0, p.Trailer, true)
	}
	if p.End {
		s.sentEnd = true
		s.removeIfComplete()
	}
	return nil
}

func (s *Stream) sendData(data []byte, end bool) error {
	c := s.conn
	for {
		n, err := s.awaitRoom(min(len(data), minFrameSize))
		if err != nil {
			return err
		}
		flags := uint8(0)
		if end && n == len(data) {
			flags = flagEndStream
		}
		c.queue = appendFrame(c.queue, frameData, flags, s.id, data[:n])
		c.queued.Signal()
		c.sendWindow -= n
		s.sendWindow -= n
		if data = data[n:]; len(data) == 0 {
			return nil
		}
	}
}

// awaitRoom waits until a frame can be queued, and returns how many of the wanted bytes of data it may hold.
func (s *Stream) awaitRoom(wanted int) (int, error) {
	for c := s.conn; ; s.changed.Wait() {
		switch n := max(0, min(wanted, s.sendWindow, c.sendWindow)); {
		case s.err != nil:
			return 0, s.err
		case s.sentEnd:
			return 0, ErrStreamClosed
		case len(c.queue) < maxQueued && (n > 0 || wanted == 0):
			return n, nil
		case !s.listed:
			s.listed = true
			c.waiting = append(c.waiting, s)
		}
	}
}

// Push promises the response to a request with these fields, and has the new stream accepted like any other.
func (s *Stream) Push(fields []hpack.Field) error {
	c := s.conn
	c.mu.Lock()
	defer c.unlock()
	if _, err := s.awaitRoom(0); err != nil {
		return err
	}
	if c.peer.noPush || c.draining || c.opened >= c.peer.maxStreams {
		return ErrPushDisabled
	}
	pushed := c.openStream()
	pushed.gotHead, pushed.gotEnd = true, true
	c.queueFields(s.id, pushed.id, fields, false)
	c.start(pushed, Head{Fields: fields, End: true})
	return nil
}
