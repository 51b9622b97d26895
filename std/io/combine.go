package io

import "sync"

// MultiReader returns a reader of each of readers in turn. Only the last one's [EOF] is passed on.
func MultiReader(readers ...Reader) Reader {
	return &multiReader{append([]Reader(nil), readers...)}
}

type multiReader struct{ pending []Reader }

// advance drops the first reader, so that it can be collected.
// Its slot stays usable, since an enclosing multiReader may share the list.
func (m *multiReader) advance() {
	m.pending[0] = (*exhausted)(nil)
	m.pending = m.pending[1:]
}

type exhausted struct{}

func (*exhausted) Read([]byte) (int, error) { return 0, EOF }

func (m *multiReader) Read(p []byte) (int, error) {
	for len(m.pending) > 0 {
		if inner, nested := m.pending[0].(*multiReader); nested && len(m.pending) == 1 {
			m.pending = inner.pending // repeated wrapping must not deepen the stack
			continue
		}
		n, err := m.pending[0].Read(p)
		if err != EOF {
			return n, err
		}
		if m.advance(); len(m.pending) == 0 {
			return n, EOF
		}
		if n > 0 {
			return n, nil
		}
	}
	return 0, EOF
}

func (m *multiReader) WriteTo(w Writer) (int64, error) {
	return m.drain(w, make([]byte, 32<<10))
}

func (m *multiReader) drain(w Writer, buffer []byte) (total int64, err error) {
	for ; len(m.pending) > 0; m.advance() {
		var moved int64
		if inner, nested := m.pending[0].(*multiReader); nested {
			moved, err = inner.drain(w, buffer)
		} else {
			moved, err = CopyBuffer(w, m.pending[0], buffer)
		}
		if total += moved; err != nil {
			break
		}
	}
	return total, err
}

// MultiWriter returns a writer that repeats each write to all of writers, in order, stopping at the first failure.
func MultiWriter(writers ...Writer) Writer {
	all := &multiWriter{}
	for _, w := range writers {
		if inner, nested := w.(*multiWriter); nested {
			all.sinks = append(all.sinks, inner.sinks...)
		} else {
			all.sinks = append(all.sinks, w)
		}
	}
	return all
}

type multiWriter struct{ sinks []Writer }

func (m *multiWriter) Write(p []byte) (int, error) {
	for _, sink := range m.sinks {
		if n, err := sink.Write(p); err != nil || n != len(p) {
			return n, orShortWrite(err)
		}
	}
	return len(p), nil
}

func (m *multiWriter) WriteString(s string) (n int, err error) {
	var converted []byte
	for _, sink := range m.sinks {
		if direct, ok := sink.(StringWriter); ok {
			n, err = direct.WriteString(s)
		} else {
			if converted == nil {
				converted = []byte(s)
			}
			n, err = sink.Write(converted)
		}
		if err != nil || n != len(s) {
			return n, orShortWrite(err)
		}
	}
	return len(s), nil
}

func orShortWrite(err error) error {
	if err == nil {
		return ErrShortWrite
	}
	return err
}

// TeeReader returns a reader of r that first writes whatever it reads to w. A failed write fails the read.
func TeeReader(r Reader, w Writer) Reader { return &teeReader{source: r, witness: w} }

type teeReader struct {
	source  Reader
	witness Writer
}

func (t *teeReader) Read(p []byte) (int, error) {
	got, err := t.source.Read(p)
	if got <= 0 {
		return got, err
	}
	if taken, failure := t.witness.Write(p[:got]); failure != nil {
		return taken, failure
	}
	return got, err
}

// NopCloser adds to r a Close method that does nothing. The result is a [WriterTo] if r is.
func NopCloser(r Reader) ReadCloser {
	if _, ok := r.(WriterTo); !ok {
		return nopCloser{r}
	}
	return nopCloserWriterTo{nopCloser{r}}
}

type nopCloser struct{ Reader }

func (nopCloser) Close() error { return nil }

type nopCloserWriterTo struct{ nopCloser }

func (c nopCloserWriterTo) WriteTo(w Writer) (int64, error) { return c.Reader.(WriterTo).WriteTo(w) }

// Discard accepts every write and keeps nothing.
var Discard Writer = discard{}

type discard struct{}

func (discard) Write(p []byte) (int, error)       { return len(p), nil }
func (discard) WriteString(s string) (int, error) { return len(s), nil }

type scratch [8 << 10]byte

// spareScratch keeps buffers between calls: draining a short response body is common.
var spareScratch struct {
	sync.Mutex
	buffers [4]*scratch
	count   int
}

func (d discard) ReadFrom(r Reader) (int64, error) {
	spare := &spareScratch
	var buffer *scratch
	spare.Lock()
	if spare.count > 0 {
		spare.count--
		buffer = spare.buffers[spare.count]
	}
	spare.Unlock()
	if buffer == nil {
		buffer = new(scratch)
	}
	total, err := pump(d, r, buffer[:])
	spare.Lock()
	if spare.count < len(spare.buffers) {
		spare.buffers[spare.count] = buffer
		spare.count++
	}
	spare.Unlock()
	return total, err
}
