package zip

import (
	"compress/flate"
	"errors"
	"io"
	"sync"
)

// The methods of compression that are built in.
const (
	Store   uint16 = 0 // none
	Deflate uint16 = 8
)

// A Compressor returns a writer that compresses to w, and finishes when closed.
// It may be called from several goroutines at once.
type Compressor func(w io.Writer) (io.WriteCloser, error)

// A Decompressor returns a reader of the data that r holds compressed.
// It may be called from several goroutines at once.
type Decompressor func(r io.Reader) io.ReadCloser

// Both map a method to what was registered for it.
var compressors, decompressors sync.Map

func register(registry *sync.Map, role string, method uint16, function any) {
	if method != Store && method != Deflate {
		if _, taken := registry.LoadOrStore(method, function); !taken {
			return
		}
	}
	panic(role + " already registered")
}

// RegisterCompressor adds a method for all writers. It panics if the method is known already.
func RegisterCompressor(method uint16, comp Compressor) {
	register(&compressors, "compressor", method, comp)
}

// RegisterDecompressor adds a method for all readers. It panics if the method is known already.
func RegisterDecompressor(method uint16, dcomp Decompressor) {
	register(&decompressors, "decompressor", method, dcomp)
}

// choose returns the function for a method, which is nil if there is none.
func choose[F Compressor | Decompressor](method uint16, own map[uint16]F, registry *sync.Map, store, deflate F) F {
	switch {
	case own[method] != nil:
		return own[method]
	case method == Store:
		return store
	case method == Deflate:
		return deflate
	}
	registered, _ := registry.Load(method)
	function, _ := registered.(F)
	return function
}

type storingWriter struct{ io.Writer }

func (storingWriter) Close() error { return nil }

func newStoringWriter(w io.Writer) (io.WriteCloser, error) { return storingWriter{w}, nil }

// Archives have many small files, and the state of DEFLATE is large, so it is reused.
var idleDeflaters, idleInflaters sync.Pool

type deflater struct{ *flate.Writer }

func newDeflater(w io.Writer) (io.WriteCloser, error) {
	const level = 5
	if idle, ok := idleDeflaters.Get().(*flate.Writer); ok {
		idle.Reset(w)
		return deflater{idle}, nil
	}
	fresh, err := flate.NewWriter(w, level)
	return deflater{fresh}, err
}

// Close is called once, by the Writer, which lets no write follow.
func (d deflater) Close() error {
	defer idleDeflaters.Put(d.Writer)
	return d.Writer.Close()
}

// An inflater guards against use after Close, when its state may belong to another file.
type inflater struct {
	lock  sync.Mutex
	state io.ReadCloser
}

func newInflater(r io.Reader) io.ReadCloser {
	if idle, ok := idleInflaters.Get().(io.ReadCloser); ok {
		idle.(flate.Resetter).Reset(r, nil)
		return &inflater{state: idle}
	}
	return &inflater{state: flate.NewReader(r)}
}

func (i *inflater) Read(p []byte) (int, error) {
	i.lock.Lock()
	defer i.lock.Unlock()
	if i.state != nil {
		return i.state.Read(p)
	}
	return 0, errors.New("Read after Close")
}

func (i *inflater) Close() error {
	i.lock.Lock()
	state := i.state
	i.state = nil
	i.lock.Unlock()
	if state == nil {
		return nil
	}
	defer idleInflaters.Put(state)
	return state.Close()
}
