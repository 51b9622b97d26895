package http

import (
	"context"
	"fmt"
	"io"
	"net"
	"sync"
	"sync/atomic"
	"time"
)

// longAgo as a deadline interrupts a read.
var longAgo = time.Unix(1, 0)

// An h1Input reads a server's connection, and ends the current request's context if the client has gone.
//
// To notice that while a handler runs, something must be reading. Most handlers never ask, so that read starts
// only when one does. It is not called off afterwards: it becomes the first read of the next request.
type h1Input struct {
	conn net.Conn

	mu       sync.Mutex
	current  *requestContext
	bodyRead bool          // so the handler reads no more
	watching chan struct{} // closed when the read ahead has returned
	ahead    []byte
	aheadErr error
	storage  []byte
}

// A requestContext has its connection watched once anyone takes an interest in its end.
type requestContext struct {
	context.Context
	cancel context.CancelFunc
	input  *h1Input
	asked  atomic.Bool
}

func (c *requestContext) Done() <-chan struct{} {
	c.ask()
	return c.Context.Done()
}

func (c *requestContext) Err() error {
	c.ask()
	return c.Context.Err()
}

func (c *requestContext) String() string { return fmt.Sprint(c.Context) }

func (c *requestContext) ask() {
	if !c.asked.Load() && !c.asked.Swap(true) {
		c.input.mu.Lock()
		defer c.input.mu.Unlock()
		c.input.watchIfWanted()
	}
}

func (in *h1Input) begin(ctx *requestContext, bodyRead bool) {
	in.mu.Lock()
	defer in.mu.Unlock()
	in.current, in.bodyRead = ctx, bodyRead
}

func (in *h1Input) end() { in.begin(nil, false) }

func (in *h1Input) endBody() {
	in.mu.Lock()
	defer in.mu.Unlock()
	in.bodyRead = true
	in.watchIfWanted()
}

// lose ends the current request's context.
func (in *h1Input) lose() {
	in.mu.Lock()
	current := in.current
	in.mu.Unlock()
	if current != nil {
		current.cancel()
	}
}

func (in *h1Input) watchIfWanted() {
	if in.current == nil || !in.current.asked.Load() || !in.bodyRead {
		return
	}
	if in.aheadErr != nil {
		go in.lose()
	}
	if len(in.ahead) > 0 || in.aheadErr != nil {
		return
	}
	in.conn.SetReadDeadline(time.Time{}) // the request has arrived in time
	if in.watching == nil {
		in.watching = make(chan struct{})
		go in.watch(in.watching)
	}
}

func (in *h1Input) watch(done chan struct{}) {
	if in.storage == nil {
		in.storage = make([]byte, 1024)
	}
	n, err := in.conn.Read(in.storage)
	in.mu.Lock()
	in.ahead, in.aheadErr, in.watching = in.storage[:n], err, nil
	in.mu.Unlock()
	close(done)
	if err != nil {
		in.lose()
	}
}

func (in *h1Input) Read(p []byte) (n int, err error) {
	in.mu.Lock()
	if done := in.watching; done != nil {
		in.mu.Unlock()
		<-done
		in.mu.Lock()
	}
	if n = copy(p, in.ahead); n == 0 {
		err, in.aheadErr = in.aheadErr, nil
	}
	in.ahead = in.ahead[n:]
	in.mu.Unlock()
	if n == 0 && err == nil {
		n, err = in.conn.Read(p)
	}
	if err != nil {
		in.lose()
	}
	return n, err
}

// detach stops all watching, and returns the bytes that were read ahead.
func (in *h1Input) detach() []byte {
	in.mu.Lock()
	done := in.watching
	in.current = nil
	in.mu.Unlock()
	if done != nil {
		in.conn.SetReadDeadline(longAgo)
		<-done
	}
	return in.ahead
}

// An h1Body is the body of a request to a server.
type h1Body struct {
	response *h1Response
	expected bool        // the client waits for 100 Continue
	ended    atomic.Bool // it was read to its end

	mu      sync.Mutex
	content contentReader
	closed  bool
}

func (b *h1Body) Read(p []byte) (int, error) {
	b.response.sendContinue()
	b.mu.Lock()
	defer b.mu.Unlock()
	if b.closed {
		return 0, ErrBodyReadAfterClose
	}
	if b.response.done.Load() && !b.ended.Load() { // the connection has moved on
		return 0, ErrBodyReadAfterClose
	}
	n, err := b.content.Read(p)
	if err == io.EOF {
		b.end()
	}
	return n, err
}

func (b *h1Body) end() {
	if !b.ended.Swap(true) {
		b.response.conn.input.endBody()
	}
}

// Close skips the rest of the body, if that lets the connection be used again.
func (b *h1Body) Close() error {
	b.mu.Lock()
	defer b.mu.Unlock()
	if b.closed || b.response.done.Load() {
		return nil
	}
	if b.response.wantsContinue.Load() || b.response.request.Close && b.content.chunks == nil {
		b.closed = true
		return nil
	}
	return b.skipLocked()
}

// skip reads the rest of the body if it is short, and reports whether it has reached the end.
func (b *h1Body) skip() bool {
	if !b.ended.Load() {
		b.mu.Lock()
		defer b.mu.Unlock()
		if b.content.left <= maxSkippedBody { // or else the handler may go on reading it
			b.skipLocked()
		}
	}
	return b.ended.Load()
}

func (b *h1Body) skipLocked() (err error) {
	if !b.closed && b.content.left <= maxSkippedBody {
		if _, err = io.CopyN(io.Discard, &b.content, maxSkippedBody+1); err == io.EOF {
			err = nil
			b.end()
		}
	}
	b.closed = true
	return err
}

// evictReader interrupts a goroutine that a handler left waiting in Read. No other can enter afterwards.
func (b *h1Body) evictReader() (found bool) {
	if b.ended.Load() {
		return false
	}
	if found = !b.mu.TryLock(); found {
		b.response.conn.conn.SetReadDeadline(longAgo)
		b.mu.Lock()
	}
	b.mu.Unlock()
	return found
}
