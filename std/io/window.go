package io

import "errors"

const lastOffset = 1<<63 - 1

var (
	errWhence = errors.New("Seek: invalid whence")
	errOffset = errors.New("Seek: invalid offset")
)

// clip shortens p to at most limit bytes.
func clip(p []byte, limit int64) []byte { return p[:min(int64(len(p)), limit)] }

// LimitReader returns a [*LimitedReader] that yields at most n bytes of r.
func LimitReader(r Reader, n int64) Reader { return &LimitedReader{R: r, N: n} }

// A LimitedReader yields the next N bytes of R, counting N down, and then [EOF].
type LimitedReader struct {
	R Reader
	N int64
}

// Read implements [Reader].
func (l *LimitedReader) Read(p []byte) (n int, err error) {
	if l.N < 1 {
		return 0, EOF
	}
	n, err = l.R.Read(clip(p, l.N))
	l.N -= int64(n)
	return n, err
}

// A cursor is a position in a window that begins at start. Both are offsets in the underlying data.
type cursor struct{ start, position int64 }

func (c *cursor) seek(offset int64, whence int) (int64, error) {
	target := c.start + offset
	if whence == SeekCurrent {
		target = c.position + offset
	} else if whence != SeekStart {
		return 0, errWhence
	}
	if target < c.start {
		return 0, errOffset
	}
	c.position = target
	return target - c.start, nil
}

// A SectionReader presents a range of a [ReaderAt] as a stream of its own.
type SectionReader struct {
	source    ReaderAt
	at        cursor
	end       int64
	requested int64 // the size given to NewSectionReader, which may reach past lastOffset
}

// NewSectionReader returns a reader of the n bytes of r that begin at off.
func NewSectionReader(r ReaderAt, off int64, n int64) *SectionReader {
	end := off + n
	if off > lastOffset-n {
		end = lastOffset
	}
	return &SectionReader{source: r, at: cursor{off, off}, end: end, requested: n}
}

// Size returns the length of the section.
func (s *SectionReader) Size() int64 { return s.end - s.at.start }

// Outer returns the arguments that [NewSectionReader] was given.
func (s *SectionReader) Outer() (r ReaderAt, off int64, n int64) {
	return s.source, s.at.start, s.requested
}

// Read implements [Reader].
func (s *SectionReader) Read(p []byte) (n int, err error) {
	if s.at.position >= s.end {
		return 0, EOF
	}
	n, err = s.source.ReadAt(clip(p, s.end-s.at.position), s.at.position)
	s.at.position += int64(n)
	return n, err
}

// ReadAt implements [ReaderAt], with off counted from the start of the section.
func (s *SectionReader) ReadAt(p []byte, off int64) (n int, err error) {
	left := s.Size() - off
	if off < 0 || left <= 0 {
		return 0, EOF
	}
	n, err = s.source.ReadAt(clip(p, left), s.at.start+off)
	if err == nil && left < int64(len(p)) {
		err = EOF
	}
	return n, err
}

// Seek implements [Seeker] within the section.
func (s *SectionReader) Seek(offset int64, whence int) (int64, error) {
	if whence == SeekEnd {
		return s.at.seek(s.Size()+offset, SeekStart)
	}
	return s.at.seek(offset, whence)
}

// An OffsetWriter presents a [WriterAt], from some offset on, as a stream of its own.
type OffsetWriter struct {
	sink WriterAt
	at   cursor
}

// NewOffsetWriter returns a writer whose first byte lands at offset off of w.
func NewOffsetWriter(w WriterAt, off int64) *OffsetWriter {
	return &OffsetWriter{sink: w, at: cursor{off, off}}
}

// Write implements [Writer].
func (o *OffsetWriter) Write(p []byte) (n int, err error) {
	n, err = o.sink.WriteAt(p, o.at.position)
	o.at.position += int64(n)
	return n, err
}

// WriteAt implements [WriterAt], with off counted from the writer's own start.
func (o *OffsetWriter) WriteAt(p []byte, off int64) (n int, err error) {
	if off < 0 {
		return 0, errOffset
	}
	return o.sink.WriteAt(p, o.at.start+off)
}

// Seek implements [Seeker], except for [SeekEnd]: the end is not known.
func (o *OffsetWriter) Seek(offset int64, whence int) (int64, error) {
	return o.at.seek(offset, whence)
}
