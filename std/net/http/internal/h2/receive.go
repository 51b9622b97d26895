package h2

import (
	"encoding/binary"
	"errors"
	"io"
	"math"
	"slices"
	"strings"
	"time"

	"net/http/internal/hpack"
	"net/http/internal/syntax"
)

// readFrames acts on the peer's frames until one is at fault or the connection ends.
func (c *Conn) readFrames() error {
	if c.isServer() {
		if err := c.readPreface(); err != nil {
			return err
		}
	}
	for {
		f, err := c.readFrame()
		if err != nil {
			return err
		}
		var head Head
		if f.kind == frameHeaders {
			if head, err = c.readFields(f); err != nil {
				return err
			}
		}
		c.heard.Store(true)
		c.mu.Lock()
		if err = c.err; err == nil {
			err = c.handle(&f, head)
		}
		if c.replies > maxQueuedReplies {
			err = ConnError{EnhanceYourCalm, "peer does not read the replies to its frames"}
		}
		c.unlock()
		if err != nil {
			return err
		}
	}
}

func (c *Conn) readPreface() error {
	timer := time.AfterFunc(prefaceTimeout, func() { c.Close(errors.New("timeout waiting for client preface")) })
	defer timer.Stop()
	greeting, err := c.in.Peek(len(Preface))
	if err != nil {
		return err
	}
	if string(greeting) != Preface {
		return ConnError{ProtocolError, "bogus greeting"}
	}
	c.in.Discard(len(Preface))
	_, err = c.in.Peek(frameHeaderSize)
	return err
}

func (c *Conn) readFrame() (f frame, err error) {
	header, err := c.in.Peek(frameHeaderSize)
	if err != nil {
		return f, err
	}
	size := int(binary.BigEndian.Uint32(header) >> 8)
	f = frame{kind: frameType(header[3]), flags: header[4], stream: binary.BigEndian.Uint32(header[5:]) & maxStreamID}
	switch {
	case string(header[:5]) == "HTTP/":
		return f, ConnError{ProtocolError, "peer answered in http 1"}
	case size > c.config.MaxFrameSize:
		return f, ConnError{FrameSizeError, "frame too large"}
	}
	c.in.Discard(frameHeaderSize)
	if size <= c.in.Size() {
		f.payload, err = c.in.Peek(size)
		c.in.Discard(len(f.payload))
	} else {
		c.payload = slices.Grow(c.payload[:0], size)
		f.payload = c.payload[:size]
		_, err = io.ReadFull(c.in, f.payload)
	}
	switch {
	case err != nil:
		return f, err
	case !f.wellSized():
		return f, ConnError{FrameSizeError, "frame of the wrong size"}
	case !f.wellAddressed():
		return f, ConnError{ProtocolError, "frame for the wrong stream"}
	}
	return f, nil
}

// readFields decodes the block that a HEADERS frame begins.
func (c *Conn) readFields(f frame) (Head, error) {
	head := Head{End: f.flags&flagEndStream != 0}
	block, ok := f.content()
	if !ok {
		return head, ConnError{ProtocolError, "bad padding"}
	}
	if f.flags&flagEndHeaders == 0 {
		block = slices.Clone(block)
	}
	// Frame headers count too, or empty frames could go on forever.
	allowed := 2*int64(c.config.MaxHeaderList) + minFrameSize - int64(len(block))
	for stream := f.stream; f.flags&flagEndHeaders == 0; block = append(block, f.payload...) {
		var err error
		if f, err = c.readFrame(); err != nil {
			return head, err
		}
		if f.kind != frameContinuation || f.stream != stream {
			return head, ConnError{ProtocolError, "field block interrupted"}
		}
		if allowed -= int64(frameHeaderSize + len(f.payload)); allowed < 0 {
			return head, ConnError{EnhanceYourCalm, "field block too large"}
		}
	}
	fields, err := c.decoder.Decode(make([]hpack.Field, 0, 8), block, c.config.MaxHeaderList)
	if err == hpack.ErrCorrupt {
		return head, ConnError{CompressionError, "corrupt field block"}
	}
	head.Fields, head.TooLarge = fields, err != nil
	return head, nil
}

func (c *Conn) isOurs(id uint32) bool { return id%2 == c.nextID%2 }

// isIdle reports whether a stream has not been opened yet.
func (c *Conn) isIdle(id uint32) bool {
	if c.isOurs(id) {
		return id >= c.nextID
	}
	return id > c.lastPeerID
}

// handle acts on a frame. Frames for a stream that has ended may have crossed its reset, so they are no fault.
func (c *Conn) handle(f *frame, head Head) error {
	if !c.peer.received && f.kind != frameSettings {
		return ConnError{ProtocolError, "first frame is not settings"}
	}
	s := c.streams[f.stream]
	switch f.kind {
	case frameData, frameReset, frameWindowUpdate:
		if f.stream != 0 && c.isIdle(f.stream) {
			return ConnError{ProtocolError, "frame for an idle stream"}
		}
	}
	switch f.kind {
	case frameData:
		return c.handleData(f, s)
	case frameHeaders:
		if c.isIdle(f.stream) {
			return c.handleNewStream(f.stream, head)
		} else if s != nil {
			return s.handleHead(head)
		}
	case frameReset:
		if s != nil {
			return s.cutShort(StreamError{s.id, Code(binary.BigEndian.Uint32(f.payload)), errFromPeer})
		}
	case frameSettings:
		return c.handleSettings(f)
	case framePing:
		if f.flags&flagAck == 0 {
			c.acknowledge(framePing, f.payload)
		}
	case frameGoAway:
		c.handleGoAway(&goAway{f.word(0), Code(f.word(4)), string(f.payload[8:min(len(f.payload), 1024)])})
	case frameWindowUpdate:
		return c.handleWindowUpdate(f, s)
	case framePushPromise, frameContinuation:
		return ConnError{ProtocolError, "unexpected promise or continuation"}
	}
	return nil
}

func (c *Conn) acknowledge(kind frameType, payload []byte) {
	c.queue = appendFrame(c.queue, kind, flagAck, 0, payload)
	c.replies++
	c.queued.Signal()
}

// reject resets a stream for a fault of the peer.
func (s *Stream) reject(code Code, reason string) error {
	c := s.conn
	c.queueControl(frameReset, s.id, uint32(code))
	c.replies++
	c.later = append(c.later, func() { c.countError(reason) })
	return s.cutShort(StreamError{s.id, code, errors.New(reason)})
}

// cutShort ends a stream because of something that the peer sent.
func (s *Stream) cutShort(err error) error {
	if s.conn.isServer() { // a handler may never come to read it
		s.closeRead(err)
	}
	if s.remove(err); s.answered {
		return nil
	}
	return s.conn.countWaste()
}

func (c *Conn) handleData(f *frame, s *Stream) error {
	size := len(f.payload)
	data, ok := f.content()
	if !ok {
		return ConnError{ProtocolError, "bad padding"}
	}
	if c.receive.open -= size; c.receive.open < 0 {
		return ConnError{FlowControlError, "connection window exceeded"}
	}
	if s == nil || s.gotEnd || !s.gotHead || size > s.receive.open {
		c.release(size)
		switch {
		case s == nil:
			return nil
		case s.gotEnd:
			return s.reject(StreamClosed, "data after the end of the stream")
		case !s.gotHead:
			return s.reject(ProtocolError, "data before the head")
		}
		return s.reject(FlowControlError, "stream window exceeded")
	}
	s.receive.open -= size
	s.gotEnd = f.flags&flagEndStream != 0
	if s.readErr != nil {
		data = nil
	}
	s.body.Write(data)
	s.release(size - len(data))
	s.changed.Broadcast()
	s.removeIfComplete()
	return nil
}

func (c *Conn) handleNewStream(id uint32, head Head) error {
	if !c.isServer() || c.isOurs(id) {
		return ConnError{ProtocolError, "stream opened by the wrong end"}
	}
	if c.lastPeerID = id; c.draining || len(c.streams)-c.opened >= c.config.MaxStreams {
		c.queueControl(frameReset, id, uint32(RefusedStream))
		c.replies++
		return c.countWaste()
	}
	s := c.addStream(id)
	if !validFields(head.Fields, true) {
		return s.reject(ProtocolError, "malformed fields")
	}
	s.gotHead, s.gotEnd = true, head.End
	c.admit(s, head)
	return nil
}

// handleHead takes the head of a response, or a trailer.
func (s *Stream) handleHead(head Head) error {
	switch {
	case s.gotEnd:
		return s.reject(StreamClosed, "fields after the end of the stream")
	case head.TooLarge:
		return s.reject(ProtocolError, "header list too large")
	case !validFields(head.Fields, !s.gotHead):
		return s.reject(ProtocolError, "malformed fields")
	case s.gotHead && !head.End:
		return s.reject(ProtocolError, "trailer does not end the stream")
	case s.gotHead:
		s.trailer = head.Fields
	case len(head.Fields) == 0 || head.Fields[0].Name != ":status":
		return s.reject(ProtocolError, "response without a status")
	default:
		s.gotHead = !strings.HasPrefix(head.Fields[0].Value, "1")
		for _, f := range head.Fields {
			s.headSize += f.Size()
		}
		if !s.gotHead && (head.End || s.headSize > s.conn.config.MaxHeaderList) {
			return s.reject(ProtocolError, "bad or too many informational responses")
		}
		s.heads = append(s.heads, head)
	}
	s.gotEnd = head.End
	s.changed.Broadcast()
	s.removeIfComplete()
	return nil
}

// validFields checks section 8.2.1, and that pseudo-fields come first, if allowed at all, and once each.
func validFields(fields []hpack.Field, pseudoAllowed bool) bool {
	const mostPseudoFields = 5
	for i, f := range fields {
		name, pseudo := strings.CutPrefix(f.Name, ":")
		if !syntax.IsToken(name) || syntax.Lower(name) != name || !syntax.IsFieldValue(f.Value) {
			return false
		}
		if !pseudo {
			pseudoAllowed = false
			continue
		}
		sameName := func(earlier hpack.Field) bool { return earlier.Name == f.Name }
		if !pseudoAllowed || i >= mostPseudoFields || slices.ContainsFunc(fields[:i], sameName) {
			return false
		}
	}
	return true
}

func (c *Conn) handleSettings(f *frame) error {
	if f.flags&flagAck != 0 {
		return nil
	}
	if len(f.payload) > 100*6 {
		return ConnError{EnhanceYourCalm, "too many settings"}
	}
	if !c.peer.received {
		c.peer.received, c.peer.maxStreams = true, defaultMaxStreams
	}
	for setting := range slices.Chunk(f.payload, 6) {
		if err := c.applySetting(binary.BigEndian.Uint16(setting), binary.BigEndian.Uint32(setting[2:])); err != nil {
			return err
		}
	}
	c.acknowledge(frameSettings, nil)
	c.updateCapacity()
	return nil
}

func (c *Conn) applySetting(id uint16, raw uint32) error {
	switch value := int(min(raw, math.MaxInt32)); id {
	case settingTableSize:
		c.encoder.Resize(min(value, c.config.EncoderTable))
	case settingEnablePush:
		if value > 1 {
			return ConnError{ProtocolError, "bad push setting"}
		}
		c.peer.noPush = value == 0
	case settingMaxStreams:
		c.peer.maxStreams = value
	case settingInitialWindow:
		change, fits := value-c.peer.initialWindow, raw <= maxWindow
		c.peer.initialWindow = value
		for _, s := range c.streams {
			fits = fits && growWindow(&s.sendWindow, change)
			s.changed.Broadcast()
		}
		if !fits {
			return ConnError{FlowControlError, "initial window too large"}
		}
	case settingMaxFrameSize:
		if value < minFrameSize || value > maxFrameSize {
			return ConnError{ProtocolError, "bad frame size setting"}
		}
	case settingMaxHeaderList:
		c.peer.maxHeaderList = value
	}
	return nil
}

func growWindow(window *int, change int) (ok bool) {
	if int64(*window)+int64(change) > maxWindow {
		return false
	}
	*window += change
	return true
}

func (c *Conn) handleWindowUpdate(f *frame, s *Stream) error {
	switch change := int(f.word(0)); {
	case f.stream != 0 && s == nil:
	case change == 0 && s == nil:
		return ConnError{ProtocolError, "empty window update"}
	case change == 0:
		return s.reject(ProtocolError, "empty window update")
	case s == nil && !growWindow(&c.sendWindow, change):
		return ConnError{FlowControlError, "window too large"}
	case s == nil:
		c.wakeWaiting()
	case !growWindow(&s.sendWindow, change):
		return s.reject(FlowControlError, "window too large")
	default:
		s.changed.Broadcast()
	}
	return nil
}

func (c *Conn) handleGoAway(notice *goAway) {
	c.goneAway = notice
	c.drain()
	for id, s := range c.streams {
		if c.isOurs(id) && id > notice.last {
			s.remove(unprocessed{notice})
		}
	}
}
