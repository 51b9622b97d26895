package net

import (
	"io"
	"os"
	"sync"
	"time"
)

// Pipe returns the two ends of a connection in memory. Nothing is buffered:
// a Write waits until reads at the other end have taken all its bytes.
func Pipe() (Conn, Conn) {
	shared := new(pipeShared)
	shared.changed.L = &shared.lock
	a, b := &pipeEnd{pipeShared: shared}, &pipeEnd{pipeShared: shared}
	a.peer, b.peer = b, a
	return a, b
}

// pipeShared guards both ends of a pipe, and wakes all who wait whenever anything changes.
type pipeShared struct {
	lock    sync.Mutex
	changed sync.Cond
}

type pipeEnd struct {
	*pipeShared
	peer   *pipeEnd
	closed bool

	writing bool   // a Write has the turn
	offered bool   // and the peer may take from it, even if it is empty
	rest    []byte // of that Write

	readDeadline, writeDeadline pipeDeadline
}

type pipeDeadline struct {
	timer  *time.Timer
	passed bool
}

type pipeAddr struct{}

func (pipeAddr) Network() string { return "pipe" }
func (pipeAddr) String() string  { return "pipe" }

func (*pipeEnd) LocalAddr() Addr  { return pipeAddr{} }
func (*pipeEnd) RemoteAddr() Addr { return pipeAddr{} }

// await waits until ready holds, unless the pipe is closed or the deadline passes first.
func (p *pipeEnd) await(op string, deadline *pipeDeadline, ready func() bool) error {
	for {
		switch {
		case p.closed, p.peer.closed && op == "write":
			return io.ErrClosedPipe
		case p.peer.closed:
			return io.EOF
		case deadline.passed:
			return &OpError{Op: op, Net: "pipe", Err: os.ErrDeadlineExceeded}
		case ready():
			return nil
		}
		p.changed.Wait()
	}
}

func (p *pipeEnd) Read(b []byte) (int, error) {
	p.lock.Lock()
	defer p.lock.Unlock()
	source := p.peer
	if err := p.await("read", &p.readDeadline, func() bool { return source.offered }); err != nil {
		return 0, err
	}
	n := copy(b, source.rest)
	if source.rest = source.rest[n:]; len(source.rest) == 0 {
		source.offered = false
		p.changed.Broadcast()
	}
	return n, nil
}

func (p *pipeEnd) Write(b []byte) (int, error) {
	p.lock.Lock()
	defer p.lock.Unlock()
	if err := p.await("write", &p.writeDeadline, func() bool { return !p.writing }); err != nil {
		return 0, err
	}
	p.writing, p.offered, p.rest = true, true, b
	p.changed.Broadcast()
	err := p.await("write", &p.writeDeadline, func() bool { return !p.offered })
	if !p.offered {
		err = nil // all was taken, whatever happened afterwards
	}
	n := len(b) - len(p.rest)
	p.writing, p.offered, p.rest = false, false, nil
	p.changed.Broadcast()
	return n, err
}

func (p *pipeEnd) Close() error {
	p.lock.Lock()
	defer p.lock.Unlock()
	p.closed = true
	p.readDeadline.clear()
	p.writeDeadline.clear()
	p.changed.Broadcast()
	return nil
}

func (p *pipeEnd) SetDeadline(t time.Time) error {
	return p.setDeadlines(t, &p.readDeadline, &p.writeDeadline)
}
func (p *pipeEnd) SetReadDeadline(t time.Time) error  { return p.setDeadlines(t, &p.readDeadline) }
func (p *pipeEnd) SetWriteDeadline(t time.Time) error { return p.setDeadlines(t, &p.writeDeadline) }

func (d *pipeDeadline) clear() {
	if d.timer != nil {
		d.timer.Stop()
	}
	*d = pipeDeadline{}
}

func (p *pipeEnd) setDeadlines(t time.Time, deadlines ...*pipeDeadline) error {
	p.lock.Lock()
	defer p.lock.Unlock()
	if p.closed || p.peer.closed {
		return io.ErrClosedPipe
	}
	for _, d := range deadlines {
		if d.clear(); t.IsZero() {
			continue
		}
		if d.passed = time.Until(t) <= 0; d.passed {
			p.changed.Broadcast()
			continue
		}
		var timer *time.Timer
		timer = time.AfterFunc(time.Until(t), func() {
			p.lock.Lock()
			defer p.lock.Unlock()
			if d.timer == timer {
				d.passed = true
				p.changed.Broadcast()
			}
		})
		d.timer = timer
	}
	return nil
}
