package net

import (
	"internal/fdio"
	"io"
	"runtime"
	"sync"
	"syscall"
)

// maxTransfer is the most that one system call is asked to move.
const maxTransfer = 1 << 20

// copyInKernel moves at most limit bytes from r to s without passing them through this program.
// If it is not done, an ordinary copy has to move the rest.
func (s *socket) copyInKernel(r io.Reader, limit int64) (n int64, done bool, err error) {
	switch source := r.(type) {
	case *TCPConn:
		return s.splice(source.s, limit)
	case *UnixConn:
		if source.s != nil && source.s.kind == syscall.SOCK_STREAM {
			return s.splice(source.s, limit)
		}
	case regularFile:
		return s.sendFile(source, limit)
	}
	return 0, false, nil
}

func (s *socket) sendFile(f regularFile, limit int64) (n int64, done bool, err error) {
	raw, err := f.SyscallConn()
	if info, statErr := f.Stat(); err != nil || statErr != nil || !info.Mode().IsRegular() {
		return 0, false, nil
	}
	raw.Control(func(from uintptr) {
		err = s.fd.Do(fdio.Writing, func(to descriptor) error {
			for n < limit {
				sent, err := syscall.Sendfile(to, int(from), nil, int(min(limit-n, 1<<30)))
				if sent <= 0 {
					return err
				}
				n += int64(sent)
			}
			return nil
		})
	})
	if n == 0 && (err == nil || err == syscall.EINVAL || err == syscall.ENOSYS || err == syscall.EOPNOTSUPP) {
		return 0, false, nil
	}
	return n, true, callError("sendfile", err)
}

// A kernelPipe carries data from one socket to another: splice needs a pipe at one end.
type kernelPipe struct{ ends [2]int }

var emptyPipes sync.Pool

func takePipe() *kernelPipe {
	if p, ok := emptyPipes.Get().(*kernelPipe); ok {
		return p
	}
	p := new(kernelPipe)
	if syscall.Pipe2(p.ends[:], syscall.O_CLOEXEC|syscall.O_NONBLOCK) != nil {
		return nil
	}
	syscall.Syscall(syscall.SYS_FCNTL, uintptr(p.ends[0]), syscall.F_SETPIPE_SZ, maxTransfer) // a smaller one works too
	runtime.SetFinalizer(p, (*kernelPipe).close)
	return p
}

func (p *kernelPipe) close() {
	runtime.SetFinalizer(p, nil)
	syscall.Close(p.ends[0])
	syscall.Close(p.ends[1])
}

func (s *socket) splice(source *socket, limit int64) (n int64, done bool, err error) {
	const nonblocking = 2 // SPLICE_F_NONBLOCK
	if source == nil {
		return 0, false, nil
	}
	pipe := takePipe()
	if pipe == nil {
		return 0, false, nil
	}
	for n < limit && err == nil {
		var held int64
		err = source.fd.Do(fdio.Reading, func(from descriptor) (err error) {
			held, err = syscall.Splice(from, nil, pipe.ends[1], nil, int(min(limit-n, maxTransfer)), nonblocking)
			return err
		})
		if held <= 0 {
			break
		}
		err = s.fd.Do(fdio.Writing, func(to descriptor) error {
			for held > 0 {
				moved, err := syscall.Splice(pipe.ends[0], nil, to, nil, int(held), nonblocking)
				if err != nil {
					return err
				}
				held, n = held-moved, n+moved
			}
			return nil
		})
		if err != nil {
			pipe.close()
			return n, true, callError("splice", err)
		}
	}
	emptyPipes.Put(pipe)
	if n == 0 && (err == syscall.EINVAL || err == syscall.ENOSYS) {
		return 0, false, nil
	}
	return n, true, callError("splice", err)
}
