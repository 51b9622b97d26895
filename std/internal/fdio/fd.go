// Package fdio shares a file descriptor among goroutines. It keeps the descriptor open
// while any of them uses it, and waits for it in the runtime's poller instead of in a thread.
package fdio

import (
	"errors"
	"sync"
	"sync/atomic"
	"syscall"
	"time"
)

// The errors of this package.
var (
	ErrClosed                 = errors.New("use of closed file")
	ErrNoDeadline             = errors.New("file type does not support deadline")
	ErrDeadlineExceeded error = &deadlineError{}
)

type deadlineError struct{}

func (*deadlineError) Error() string   { return "i/o timeout" }
func (*deadlineError) Timeout() bool   { return true }
func (*deadlineError) Temporary() bool { return true }

// A Direction is reading or writing. One goroutine at a time works in each.
type Direction int

// The directions.
const (
	Reading Direction = iota
	Writing
)

// An FD owns a descriptor. Set Number, and call Poll if it may block, before sharing it.
type FD struct {
	Number Descriptor
	system

	users    atomic.Int32 // with closedBit
	poller   uintptr      // 0 if it is not polled
	blocking atomic.Bool  // polled, but put back in blocking mode
	turns    [2]sync.Mutex
	open     sync.Mutex // of a polled descriptor: locked until it is really closed
}

const closedBit = 1 << 30

// IsClosed reports whether Close has been called.
func (fd *FD) IsClosed() bool { return fd.users.Load()&closedBit != 0 }

// enter adds a user, and any other bits, unless fd is closed.
func (fd *FD) enter(bits int32) bool {
	for {
		users := fd.users.Load()
		if users&closedBit != 0 {
			return false
		}
		if fd.users.CompareAndSwap(users, (users+1)|bits) {
			return true
		}
	}
}

// leave removes a user. The last one after Close releases the descriptor.
func (fd *FD) leave() error {
	if fd.users.Add(-1) != closedBit {
		return nil
	}
	if fd.poller != 0 {
		pollClose(fd.poller)
		defer fd.open.Unlock()
	}
	return fd.release()
}

// Close refuses new operations and interrupts those that wait in the poller. If one
// is blocked in the kernel instead, the descriptor stays open until that returns.
func (fd *FD) Close() error {
	if !fd.enter(closedBit) {
		return ErrClosed
	}
	if fd.poller == 0 {
		fd.interrupt()
		return fd.leave()
	}
	pollUnblock(fd.poller)
	err := fd.leave()
	if !fd.blocking.Load() {
		fd.open.Lock()
	}
	return err
}

// Control calls use with the descriptor held open, again if it is interrupted by a signal.
func (fd *FD) Control(use func(number Descriptor) error) error {
	if !fd.enter(0) {
		return ErrClosed
	}
	defer fd.leave()
	for {
		if err := use(fd.Number); err != syscall.EINTR {
			return err
		}
	}
}

func pollError(result int) error {
	switch result {
	case pollClosing:
		return ErrClosed
	case pollExpired:
		return ErrDeadlineExceeded
	}
	return nil
}

// Do is Control in its direction's turn. Whenever attempt gives EAGAIN, it waits for the descriptor to be ready and tries again.
func (fd *FD) Do(direction Direction, attempt func(number Descriptor) error) (err error) {
	if !fd.enter(0) {
		return ErrClosed
	}
	defer fd.leave()
	fd.turns[direction].Lock()
	defer fd.turns[direction].Unlock()

	if fd.IsClosed() {
		return ErrClosed
	}
	if fd.poller != 0 {
		err = pollError(pollCheck(fd.poller, int(direction)))
	}
	for err == nil {
		switch err = attempt(fd.Number); {
		case err == syscall.EINTR:
			err = nil
		case err == syscall.EAGAIN && fd.poller != 0:
			err = pollError(pollWait(fd.poller, int(direction)))
		default:
			return err
		}
	}
	return err
}

// SetDeadline makes operations in the given directions fail from t on, or never if t is zero.
func (fd *FD) SetDeadline(t time.Time, directions ...Direction) error {
	when := int64(0)
	if !t.IsZero() {
		const farFuture = 1 << 62
		if when = -1; time.Until(t) > 0 {
			when = nanotime() + min(int64(time.Until(t)), farFuture)
		}
	}
	return fd.Control(func(Descriptor) error {
		if fd.poller == 0 {
			return ErrNoDeadline
		}
		for _, direction := range directions {
			pollSetDeadline(fd.poller, when, int(direction))
		}
		return nil
	})
}

// Raw is an FD as a syscall.RawConn.
type Raw struct{ FD *FD }

// Control calls f once.
func (r Raw) Control(f func(fd uintptr)) error {
	return r.FD.Control(func(number Descriptor) error {
		f(uintptr(number))
		return nil
	})
}

// Read calls f until it is done, waiting for the descriptor to be readable in between.
func (r Raw) Read(f func(fd uintptr) (done bool)) error { return r.until(Reading, f) }

// Write calls f until it is done, waiting for the descriptor to be writable in between.
func (r Raw) Write(f func(fd uintptr) (done bool)) error { return r.until(Writing, f) }
