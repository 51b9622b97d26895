package fdio

import (
	"internal/windows"
	"io"
	"runtime"
	"sync"
	"sync/atomic"
	"syscall"
	"time"
	"unsafe"
)

// Windows tells when an operation is complete, not when a file is ready. So a polled handle is used through
// Overlapped. Any other blocks a thread, and Close interrupts it if it is a pipe or device.

// A Descriptor is the system's name for an open file.
type Descriptor = syscall.Handle

type kind uint8

const (
	diskKind kind = iota
	streamKind
	consoleKind
	socketKind
)

// system is the part of an FD that only Windows needs.
type system struct {
	kind       kind
	overlapped bool
	appends    bool
	classified sync.Once
	operations *[2]operation
	console    *console

	// A transfer at an offset moves the system's position, and an overlapped file has none.
	positionLock sync.Mutex
	position     int64
}

// An operation is the memory that the system uses until it completes.
type operation struct {
	syscall.Overlapped
	buffer syscall.WSABuf
	flags  uint32
}

//go:linkname pollAwait runtime.pollAwait
func pollAwait(handle uintptr, direction int)

// Pin makes the compiler put *p on the heap, where it does not move while an operation is under way.
func Pin[T any](p *T) {
	if pinned.never {
		pinned.pointer = unsafe.Pointer(p)
	}
}

var pinned struct {
	never   bool
	pointer unsafe.Pointer
}

// classify is put off until a handle is used, so that programs start without asking about their standard streams.
func (fd *FD) classify() kind {
	fd.classified.Do(func() {
		var mode uint32
		switch fileType, _ := syscall.GetFileType(fd.Number); {
		case fileType == syscall.FILE_TYPE_CHAR && syscall.GetConsoleMode(fd.Number, &mode) == nil:
			fd.kind, fd.console = consoleKind, new(console)
		case fileType != syscall.FILE_TYPE_DISK:
			fd.kind = streamKind
		}
	})
	return fd.kind
}

// Poll enters a handle that was opened for overlapped operations in the poller.
// If that fails, the handle still works, but blocks threads.
func (fd *FD) Poll() error {
	fd.overlapped, fd.operations = true, new([2]operation)
	handle, errno := pollOpen(int(fd.Number))
	if errno != 0 {
		return syscall.Errno(errno)
	}
	fd.poller = handle
	fd.open.Lock()
	return nil
}

// PollSocket is Poll for a socket.
func (fd *FD) PollSocket() error {
	fd.classified.Do(func() { fd.kind = socketKind })
	err := fd.Poll()
	if err == nil {
		syscall.SetFileCompletionNotificationModes(fd.Number, syscall.FILE_SKIP_COMPLETION_PORT_ON_SUCCESS)
	}
	return err
}

// SetAppending has every write go to the end, even if the handle may overwrite.
func (fd *FD) SetAppending() { fd.appends = true }

// SetBlocking takes the handle out of the poller, for code that uses it directly. It does nothing during an operation.
func (fd *FD) SetBlocking() error {
	for i := range fd.turns {
		if !fd.turns[i].TryLock() {
			return nil
		}
		defer fd.turns[i].Unlock()
	}
	return fd.Control(func(handle Descriptor) error {
		err := windows.LeavePort(handle)
		fd.blocking.Store(fd.blocking.Load() || err == nil)
		return err
	})
}

func (fd *FD) release() error {
	if fd.kind == socketKind {
		return syscall.Closesocket(fd.Number)
	}
	return syscall.CloseHandle(fd.Number)
}

// interrupt ends the reads and writes that block on a pipe or device. It repeats itself for one that was just about to start.
func (fd *FD) interrupt() {
	for attempt := 0; attempt < 100 && fd.users.Load() > closedBit+1; attempt++ {
		if fileType, _ := syscall.GetFileType(fd.Number); fileType != syscall.FILE_TYPE_PIPE && fileType != syscall.FILE_TYPE_CHAR {
			return
		}
		syscall.CancelIoEx(fd.Number, nil)
		time.Sleep(time.Duration(attempt) * 20 * time.Microsecond)
	}
}

// Overlapped starts an operation in its direction's turn, waits for it, and returns the bytes transferred.
// Closing fd, or a deadline, cancels it. Whatever memory it uses must be pinned, and kept alive until this returns.
func (fd *FD) Overlapped(direction Direction, start func(handle Descriptor, o *syscall.Overlapped) error) (n int, err error) {
	err = fd.inTurn(direction, func() error {
		n, err = fd.perform(direction, start)
		return err
	})
	return n, err
}

// inTurn is Do without the retries, since no error here asks for one.
func (fd *FD) inTurn(direction Direction, work func() error) (err error) {
	if refusal := fd.Do(direction, func(Descriptor) error { err = work(); return nil }); refusal != nil {
		return refusal
	}
	if err == syscall.ERROR_OPERATION_ABORTED && fd.IsClosed() {
		return ErrClosed
	}
	return err
}

const statusPending = 0x103

func (o *operation) isPending() bool { return uint32(atomic.LoadUintptr(&o.Internal)) == statusPending }

// perform is Overlapped for a caller that has the turn.
func (fd *FD) perform(direction Direction, start func(Descriptor, *syscall.Overlapped) error) (int, error) {
	o := &fd.operations[direction]
	o.Overlapped = syscall.Overlapped{Internal: statusPending}
	polled := fd.poller != 0 && !fd.blocking.Load()
	if !polled {
		const bypassPort = 1
		event, errno := windows.Kernel32.Call("CreateEventW", nil, true, false, nil)
		if event == 0 {
			return 0, errno
		}
		defer syscall.CloseHandle(syscall.Handle(event))
		o.HEvent = syscall.Handle(event) | bypassPort
	}
	if err := start(fd.Number, &o.Overlapped); err != syscall.ERROR_IO_PENDING {
		return int(o.InternalHigh), err
	}
	var interruption error
	for polled && o.isPending() {
		if interruption != nil {
			pollAwait(fd.poller, int(direction))
		} else if interruption = pollError(pollWait(fd.poller, int(direction))); interruption != nil {
			syscall.CancelIoEx(fd.Number, &o.Overlapped)
		}
	}
	if !polled {
		syscall.WaitForSingleObject(o.HEvent&^1, syscall.INFINITE)
	}
	n, err := fd.outcome(o)
	if err == syscall.ERROR_OPERATION_ABORTED && interruption != nil {
		err = interruption
	}
	return n, err
}

func (fd *FD) outcome(o *operation) (int, error) {
	var count, flags uint32
	var err error
	switch {
	case uint32(o.Internal) == 0:
	case fd.kind == socketKind:
		err = windows.Winsock.Check("WSAGetOverlappedResult", fd.Number, o, &count, false, &flags)
	default:
		err = windows.Kernel32.Check("GetOverlappedResult", fd.Number, o, &count, false)
	}
	return int(o.InternalHigh), err
}

const (
	anywhere    = -2 // as an offset: the file's own position
	atEnd       = -1
	maxTransfer = 1 << 30
)

// transfer makes one read or write. The caller has the turn.
func (fd *FD) transfer(direction Direction, p []byte, offset int64) (n int, err error) {
	p = p[:min(len(p), maxTransfer)]
	start := func(handle Descriptor, o *syscall.Overlapped, count *uint32) error {
		if o != nil && offset != anywhere {
			o.Offset, o.OffsetHigh = uint32(offset), uint32(offset>>32)
		}
		if direction == Reading {
			return syscall.ReadFile(handle, p, count, o)
		}
		return syscall.WriteFile(handle, p, count, o)
	}
	var count uint32
	switch {
	case fd.kind == socketKind:
		return fd.transferOnSocket(direction, p)
	case fd.overlapped:
		Pin(unsafe.SliceData(p))
		n, err = fd.perform(direction, func(handle Descriptor, o *syscall.Overlapped) error { return start(handle, o, nil) })
		runtime.KeepAlive(p)
	case offset == anywhere:
		err = start(fd.Number, nil, &count)
	default:
		err = start(fd.Number, new(syscall.Overlapped), &count)
	}
	if direction == Reading {
		switch err {
		case syscall.ERROR_HANDLE_EOF, syscall.ERROR_BROKEN_PIPE, syscall.ERROR_MORE_DATA:
			err = nil
		}
	}
	return n + int(count), err
}

func (fd *FD) transferOnSocket(direction Direction, p []byte) (int, error) {
	o := &fd.operations[direction]
	o.buffer, o.flags = syscall.WSABuf{Len: uint32(len(p)), Buf: unsafe.SliceData(p)}, 0
	defer func() { o.buffer.Buf = nil }()
	return fd.perform(direction, func(handle Descriptor, overlapped *syscall.Overlapped) error {
		if direction == Reading {
			return syscall.WSARecv(handle, &o.buffer, 1, nil, &o.flags, overlapped, nil)
		}
		return syscall.WSASend(handle, &o.buffer, 1, nil, 0, overlapped, nil)
	})
}

// advance makes one read or write at the file's position.
func (fd *FD) advance(direction Direction, p []byte) (n int, err error) {
	switch kind := fd.classify(); {
	case kind == consoleKind && direction == Reading:
		return fd.console.read(fd.Number, p)
	case kind == consoleKind:
		return fd.console.write(fd.Number, p)
	case kind != diskKind:
		return fd.transfer(direction, p, anywhere)
	}
	fd.positionLock.Lock()
	defer fd.positionLock.Unlock()
	switch {
	case fd.appends && direction == Writing:
		return fd.transfer(direction, p, atEnd)
	case !fd.overlapped:
		return fd.transfer(direction, p, anywhere)
	}
	n, err = fd.transfer(direction, p, fd.position)
	fd.position += int64(n)
	return n, err
}

// Read reads at most len(p) bytes. It returns 0 and no error at the end of a stream.
func (fd *FD) Read(p []byte) (n int, err error) {
	if len(p) == 0 && !fd.IsClosed() {
		return 0, nil
	}
	err = fd.inTurn(Reading, func() (err error) {
		n, err = fd.advance(Reading, p)
		return err
	})
	return n, err
}

// Write writes all of p, unless it fails.
func (fd *FD) Write(p []byte) (written int, err error) {
	err = fd.inTurn(Writing, func() error {
		for {
			n, err := fd.advance(Writing, p[written:])
			if written += n; err != nil || written == len(p) {
				return err
			}
			if n == 0 {
				return io.ErrUnexpectedEOF
			}
		}
	})
	return written, err
}

// ReadAt makes one attempt to read at an offset. Call it inside Control.
func (fd *FD) ReadAt(p []byte, offset int64) (int, error) { return fd.transferAt(Reading, p, offset) }

// WriteAt makes one attempt to write at an offset. Call it inside Control.
func (fd *FD) WriteAt(p []byte, offset int64) (int, error) { return fd.transferAt(Writing, p, offset) }

func (fd *FD) transferAt(direction Direction, p []byte, offset int64) (int, error) {
	if fileType, _ := syscall.GetFileType(fd.Number); fileType == syscall.FILE_TYPE_PIPE {
		return 0, syscall.ESPIPE
	}
	fd.turns[direction].Lock()
	defer fd.turns[direction].Unlock()
	fd.positionLock.Lock()
	defer fd.positionLock.Unlock()
	if !fd.overlapped {
		position, err := syscall.Seek(fd.Number, 0, io.SeekCurrent)
		if err != nil {
			return 0, err
		}
		defer syscall.Seek(fd.Number, position, io.SeekStart)
	}
	return fd.transfer(direction, p, offset)
}

// Reposition moves the file's position. Call it inside Control.
func (fd *FD) Reposition(offset int64, whence int) (position int64, err error) {
	if fileType, _ := syscall.GetFileType(fd.Number); fileType == syscall.FILE_TYPE_PIPE {
		return 0, syscall.ESPIPE
	}
	fd.positionLock.Lock()
	defer fd.positionLock.Unlock()
	if fd.overlapped && whence == io.SeekCurrent {
		offset, whence = fd.position+offset, io.SeekStart
	}
	if position, err = syscall.Seek(fd.Number, offset, whence); err == nil {
		fd.position = position
	}
	return position, err
}

// until calls done until it is. Only a socket can be waited for, and only for reading: by peeking at no bytes.
func (r Raw) until(direction Direction, done func(uintptr) bool) error {
	const peek, messageTooLong = 2, syscall.Errno(10040)
	fd := r.FD
	return fd.inTurn(direction, func() error {
		for !done(uintptr(fd.Number)) {
			if fd.classify() != socketKind || direction == Writing {
				return syscall.EWINDOWS
			}
			o := &fd.operations[Reading]
			o.buffer, o.flags = syscall.WSABuf{}, 0
			if kind, _ := syscall.GetsockoptInt(fd.Number, syscall.SOL_SOCKET, socketType); kind != syscall.SOCK_STREAM {
				o.flags = peek
			}
			_, err := fd.perform(Reading, func(handle Descriptor, overlapped *syscall.Overlapped) error {
				return syscall.WSARecv(handle, &o.buffer, 1, nil, &o.flags, overlapped, nil)
			})
			if err != nil && err != messageTooLong {
				return err
			}
		}
		return nil
	})
}

const socketType = 0x1008
