//go:build !bootstrap

package io

import (
	"errors"
	"sync"
)

// ErrClosedPipe reports the use of a pipe that has been closed.
var ErrClosedPipe = errors.New("io: read/write on closed pipe")

// Pipe returns the two ends of an unbuffered stream in memory: a write lasts until reads have taken all of it.
// Both ends are safe for concurrent use, and concurrent writes do not interleave.
func Pipe() (*PipeReader, *PipeWriter) {
	p := &pipe{}
	p.changed.L = &p.lock
	return &PipeReader{p}, &PipeWriter{p}
}

type pipe struct {
	turn sync.Mutex // held for the whole of a write

	lock    sync.Mutex // guards the rest
	changed sync.Cond
	offered bool   // a write is waiting; even an empty one needs a read
	offer   []byte // what remains of it

	readerClosed, writerClosed error
}

// failure returns the error for an end whose own and other side were closed as given, or nil while both are open.
func failure(own, other error) error {
	if own != nil {
		return ErrClosedPipe
	}
	return other
}

func (p *pipe) close(end *error, cause, usual error) error {
	if cause == nil {
		cause = usual
	}
	p.lock.Lock()
	defer p.lock.Unlock()
	if *end == nil {
		*end = cause
	}
	p.changed.Broadcast()
	return nil
}

// A PipeReader is the receiving end of a [Pipe].
type PipeReader struct{ pipe *pipe }

// Read waits for a write and takes as much of it as fits. Once the other end is closed, it returns that end's error.
func (r *PipeReader) Read(data []byte) (n int, err error) {
	p := r.pipe
	p.lock.Lock()
	defer p.lock.Unlock()
	for {
		if err := failure(p.readerClosed, p.writerClosed); err != nil {
			return 0, err
		}
		if p.offered {
			break
		}
		p.changed.Wait()
	}
	n = copy(data, p.offer)
	if p.offer = p.offer[n:]; len(p.offer) == 0 {
		p.offered = false
		p.changed.Broadcast()
	}
	return n, nil
}

// Close makes writes fail with [ErrClosedPipe].
func (r *PipeReader) Close() error { return r.CloseWithError(nil) }

// CloseWithError makes writes fail with err, or [ErrClosedPipe] if err is nil.
// Only the first close counts, and the result is always nil.
func (r *PipeReader) CloseWithError(err error) error {
	return r.pipe.close(&r.pipe.readerClosed, err, ErrClosedPipe)
}

// A PipeWriter is the sending end of a [Pipe].
type PipeWriter struct{ pipe *pipe }

// Write waits until reads have taken all of data, or either end is closed.
func (w *PipeWriter) Write(data []byte) (n int, err error) {
	p := w.pipe
	p.turn.Lock()
	defer p.turn.Unlock()
	p.lock.Lock()
	defer p.lock.Unlock()
	p.offer, p.offered = data, true
	p.changed.Broadcast()
	for p.offered {
		if err = failure(p.writerClosed, p.readerClosed); err != nil {
			break
		}
		p.changed.Wait()
	}
	n = len(data) - len(p.offer)
	p.offer, p.offered = nil, false
	return n, err
}

// Close makes reads return [EOF].
func (w *PipeWriter) Close() error { return w.CloseWithError(nil) }

// CloseWithError makes reads fail with err, or [EOF] if err is nil.
// Only the first close counts, and the result is always nil.
func (w *PipeWriter) CloseWithError(err error) error {
	return w.pipe.close(&w.pipe.writerClosed, err, EOF)
}
