// Package h2 is the connection layer of HTTP/2 (RFC 9113), the same for clients and servers: frames,
// streams, flow control and shutdown. It carries lists of fields and bytes, and leaves their meaning to net/http.
//
// One goroutine reads a connection and one writes it. Everything else appends frames to a queue under the
// connection's one lock, so frames of many streams leave in one write. The reader never waits for the
// writer or for an application: flow control and the limits in this file bound what it can pile up.
package h2

import (
	"bufio"
	"cmp"
	"encoding/binary"
	"io"
	"math"
	"net"
	"sync"
	"sync/atomic"
	"time"

	"net/http/internal/hpack"
)

const (
	maxQueued         = 64 << 10 // bytes in the queue at which streams wait
	maxQueuedReplies  = 10000    // frames that the peer provoked and has not read
	assumedMaxStreams = 100      // until the peer's settings arrive
	defaultMaxStreams = 1000     // if they set no limit
	prefaceTimeout    = 10 * time.Second
	drainTime         = 30 * time.Second // to write our last frames
	lingerTime        = time.Second      // for the peer to read them
)

// A Config holds the limits and callbacks of one end. Sizes must be set; zero durations and nil functions are
// not used. The functions are called without any lock held, and must not wait for the connection.
type Config struct {
	MaxStreams                 int // that a client may open
	DecoderTable, EncoderTable int
	MaxFrameSize               int
	ConnWindow, StreamWindow   int
	MaxHeaderList              int

	IdleTimeout            time.Duration // without streams
	PingAfter, PingTimeout time.Duration
	WriteTimeout           time.Duration // without progress

	// Accept makes this end a server. It receives each new stream, and must lead to a call of its Finish.
	Accept func(*Stream, Head)

	Changed    func()          // Capacity or Err may have changed
	Busy       func(busy bool) // the first stream began, or the last one ended
	CountError func(kind string)
}

// A Conn is one end of a connection.
type Conn struct {
	conn     net.Conn
	config   Config
	capacity atomic.Int32
	heard    atomic.Bool // a frame arrived since the last health check

	// These belong to the reading goroutine.
	in      *bufio.Reader
	decoder *hpack.Decoder
	payload []byte

	mu         sync.Mutex
	later      []func() // what unlock must call
	streams    map[uint32]*Stream
	nextID     uint32 // of the streams that this end opens
	lastPeerID uint32
	opened     int // streams in the map that this end opened
	peer       peerSettings
	sendWindow int
	receive    receiveWindow
	admission  admission
	draining   bool // no new streams, and the end comes with that of the last one
	goneAway   *goAway
	err        error
	idle       *time.Timer
	health     *time.Timer
	pinged     bool
	closer     *time.Timer // from endSoon

	encoder *hpack.Encoder
	encoded []byte
	queue   []byte
	replies int       // provoked frames in the queue
	queued  sync.Cond // wakes the writer
	waiting []*Stream // for room in the queue or in sendWindow

	busyMu sync.Mutex // keeps the calls of Config.Busy in order
	busy   bool
}

type peerSettings struct {
	received      bool
	maxStreams    int
	initialWindow int
	maxHeaderList int
	noPush        bool
}

// New returns a connection that reads from in and writes to conn. Nothing happens until [Conn.Run].
func New(conn net.Conn, in io.Reader, config Config) *Conn {
	c := &Conn{
		conn:       conn,
		config:     config,
		in:         bufio.NewReader(in),
		decoder:    hpack.NewDecoder(config.DecoderTable),
		encoder:    hpack.NewEncoder(),
		streams:    map[uint32]*Stream{},
		nextID:     2,
		peer:       peerSettings{maxStreams: assumedMaxStreams, initialWindow: initialWindow, maxHeaderList: math.MaxInt},
		sendWindow: initialWindow,
		receive:    receiveWindow{open: max(config.ConnWindow, initialWindow)},
	}
	c.queued.L = &c.mu
	c.capacity.Store(assumedMaxStreams)
	c.encoder.Resize(min(config.EncoderTable, hpack.DefaultTableSize))
	if !c.isServer() {
		c.nextID = 1
		c.queue = append(c.queue, Preface...)
	}
	c.queueSettings()
	return c
}

func (c *Conn) isServer() bool { return c.config.Accept != nil }

func (c *Conn) queueSettings() {
	var payload []byte
	set := func(id uint16, value int) {
		payload = binary.BigEndian.AppendUint32(binary.BigEndian.AppendUint16(payload, id), uint32(value))
	}
	if c.isServer() {
		set(settingMaxStreams, c.config.MaxStreams)
	} else {
		set(settingEnablePush, 0)
	}
	set(settingTableSize, c.config.DecoderTable)
	set(settingInitialWindow, c.config.StreamWindow)
	set(settingMaxFrameSize, c.config.MaxFrameSize)
	set(settingMaxHeaderList, c.config.MaxHeaderList)
	c.queue = appendFrame(c.queue, frameSettings, 0, 0, payload)
	if more := c.receive.open - initialWindow; more > 0 {
		c.queue = appendWords(c.queue, frameWindowUpdate, 0, uint32(more))
	}
}

// Run serves the connection until it ends, closes it, and returns the reason.
func (c *Conn) Run() error {
	written := make(chan struct{})
	go func() {
		defer close(written)
		c.writeFrames()
	}()
	c.startTimers()
	err := c.readFrames()
	if fault, ok := err.(ConnError); ok {
		c.countError(fault.Reason)
		c.Refuse(fault)
	}
	c.mu.Lock()
	lingering := c.err != nil
	if err == io.EOF {
		err = io.ErrUnexpectedEOF
	}
	if c.goneAway != nil && !c.isServer() {
		err = c.goneAway
	}
	c.end(err)
	c.unlock()
	if lingering {
		// Closing with input unread would reset the connection, and the peer could lose our last frames.
		io.Copy(io.Discard, c.in)
		<-written
		stopTimer(c.closer)
	}
	c.conn.Close()
	return c.Err()
}

// unlock releases the lock, and then makes the calls that were put off while it was held.
func (c *Conn) unlock() {
	later := c.later
	c.later = nil
	c.mu.Unlock()
	for _, call := range later {
		call()
	}
}

// Err returns why the connection has ended, or nil.
func (c *Conn) Err() error {
	c.mu.Lock()
	defer c.unlock()
	return c.err
}

// Capacity returns how many streams a client may have open at once: none if the connection is ending.
func (c *Conn) Capacity() int { return int(c.capacity.Load()) }

func (c *Conn) updateCapacity() {
	capacity := c.peer.maxStreams
	if c.draining {
		capacity = 0
	}
	c.capacity.Store(int32(capacity))
	if c.config.Changed != nil {
		c.later = append(c.later, c.config.Changed)
	}
}

// Close ends the connection at once. Its streams fail with err.
func (c *Conn) Close(err error) {
	c.mu.Lock()
	c.end(err)
	c.unlock()
	c.conn.Close()
}

// Refuse tells the peer of its fault, and ends the connection.
func (c *Conn) Refuse(fault ConnError) {
	c.mu.Lock()
	defer c.unlock()
	if c.err == nil {
		c.queue = appendWords(c.queue, frameGoAway, 0, c.lastPeerID, uint32(fault.Code))
		c.endSoon(fault)
	}
}

// Drain tells the peer to open no more streams, and ends the connection when the open ones have ended.
func (c *Conn) Drain() {
	c.mu.Lock()
	defer c.unlock()
	c.drain()
}

func (c *Conn) drain() {
	if c.draining {
		return
	}
	c.draining = true
	c.queue = appendWords(c.queue, frameGoAway, 0, c.lastPeerID, uint32(NoError))
	c.queued.Signal()
	c.updateCapacity()
	if len(c.streams) == 0 {
		c.endSoon(errFinished)
	}
}

// endSoon ends the connection, but leaves time for the queue to be written and read.
func (c *Conn) endSoon(err error) {
	if c.err == nil {
		patience := lingerTime
		if err == errFinished { // the queue may hold the end of a response
			patience = drainTime
		}
		c.end(err)
		c.closer = time.AfterFunc(patience, func() { c.conn.Close() })
	}
}

// end fails every stream, and makes the writer stop once the queue is empty.
func (c *Conn) end(err error) {
	if c.err != nil {
		return
	}
	c.err, c.draining = err, true
	c.updateCapacity()
	for _, s := range c.streams {
		s.remove(err)
	}
	stopTimer(c.idle)
	stopTimer(c.health)
	c.queued.Signal()
}

func stopTimer(t *time.Timer) {
	if t != nil {
		t.Stop()
	}
}

// streamsChanged is called when the number of streams has gone to or from zero.
func (c *Conn) streamsChanged() {
	if c.config.Busy != nil {
		c.later = append(c.later, c.reportBusy)
	}
	switch {
	case len(c.streams) > 0:
		stopTimer(c.idle)
	case c.draining:
		c.endSoon(errFinished)
	case c.idle != nil:
		c.idle.Reset(c.config.IdleTimeout)
	}
}

func (c *Conn) reportBusy() {
	c.busyMu.Lock()
	defer c.busyMu.Unlock()
	c.mu.Lock()
	busy := len(c.streams) > 0
	c.mu.Unlock()
	if busy != c.busy {
		c.busy = busy
		c.config.Busy(busy)
	}
}

func (c *Conn) startTimers() {
	c.mu.Lock()
	defer c.unlock()
	if c.config.IdleTimeout > 0 {
		c.idle = time.AfterFunc(c.config.IdleTimeout, c.Drain)
	}
	if c.config.PingAfter > 0 {
		c.health = time.AfterFunc(c.config.PingAfter, c.checkHealth)
	}
}

// checkHealth pings a peer that has been silent since the last check, and gives up one that has not answered.
func (c *Conn) checkHealth() {
	c.mu.Lock()
	heard := c.heard.Swap(false)
	lost := c.pinged && !heard
	switch {
	case c.err != nil || lost:
	case heard:
		c.pinged = false
		c.health.Reset(c.config.PingAfter)
	default:
		c.pinged = true
		c.queue = appendWords(c.queue, framePing, 0, 0, 0)
		c.queued.Signal()
		c.health.Reset(cmp.Or(c.config.PingTimeout, 15*time.Second))
	}
	c.unlock()
	if lost {
		c.countError("lost ping")
		c.Close(errLost)
	}
}

func (c *Conn) countError(reason string) {
	if c.config.CountError == nil {
		return
	}
	kind := []byte(reason)
	for i, b := range kind {
		if b == ' ' {
			kind[i] = '_'
		}
	}
	c.config.CountError(string(kind))
}
