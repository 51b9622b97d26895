package http

import (
	"bytes"
	"io"
	"os"
	"reflect"
	"strings"
	"sync"
	"sync/atomic"
	"time"
)

// A sentBody is the body of a request for one attempt to send it. It is closed once,
// and it tells its own failures from those of the connection.
type sentBody struct {
	source io.ReadCloser // or nil
	taken  bool          // a connection has begun to send it, and will close it
	closed atomic.Bool
	probe  chan probed // if the first read was made ahead
	fault  error
}

type probed struct {
	first [1]byte
	n     int
	err   error
}

func (b *sentBody) Read(p []byte) (n int, err error) {
	if b.probe == nil || len(p) == 0 {
		n, err = b.source.Read(p)
	} else {
		ahead := <-b.probe
		b.probe, n, err = nil, copy(p, ahead.first[:ahead.n]), ahead.err
	}
	if err != nil && err != io.EOF {
		b.blame(err)
	}
	return n, err
}

func (b *sentBody) Close() error {
	if b.source == nil || b.closed.Swap(true) {
		return nil
	}
	return b.source.Close()
}

// blame notes that the request itself is the cause of err.
func (b *sentBody) blame(err error) error {
	b.fault = err
	return err
}

// probeEmpty reports whether the body turns out to be empty within a short time.
func (b *sentBody) probeEmpty() bool {
	result := make(chan probed, 1)
	go func() {
		var ahead probed
		ahead.n, ahead.err = io.ReadFull(b.source, ahead.first[:])
		result <- ahead
	}()
	b.probe = result
	select {
	case ahead := <-result:
		result <- ahead
		return ahead.err == io.EOF
	case <-time.After(200 * time.Millisecond):
		return false
	}
}

// unwrapped returns the reader inside an io.NopCloser, or else the body.
func (b *sentBody) unwrapped() io.Reader {
	if reflect.TypeOf(b.source) == reflect.TypeOf(io.NopCloser((*bytes.Reader)(nil))) {
		inner := reflect.ValueOf(b.source)
		for inner.Kind() == reflect.Struct {
			inner = inner.Field(0)
		}
		return inner.Interface().(io.Reader)
	}
	return b.source
}

// inMemory reports whether reading the body never waits.
func (b *sentBody) inMemory() bool {
	switch b.unwrapped().(type) {
	case *bytes.Buffer, *bytes.Reader, *strings.Reader:
		return true
	}
	return false
}

// reader returns what to copy from. A regular file is given as it is, for the system to send by itself.
func (b *sentBody) reader() io.Reader {
	if file, ok := b.unwrapped().(*os.File); ok {
		if info, err := file.Stat(); err == nil && info.Mode().IsRegular() {
			return file
		}
	}
	return b
}

const copyBufferSize = 32 << 10

var copyBuffers = sync.Pool{New: func() any { return new([copyBufferSize]byte) }}

// copyBuffered is io.Copy with a borrowed buffer.
func copyBuffered(to io.Writer, from io.Reader) (int64, error) {
	buffer := copyBuffers.Get().(*[copyBufferSize]byte)
	defer copyBuffers.Put(buffer)
	return io.CopyBuffer(to, from, buffer[:])
}
