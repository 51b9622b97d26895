package io

import "errors"

var errInvalidWrite = errors.New("invalid write result")

// WriteString sends s to w in one call, through [StringWriter] if w has it.
func WriteString(w Writer, s string) (n int, err error) {
	direct, ok := w.(StringWriter)
	if !ok {
		return w.Write([]byte(s))
	}
	return direct.WriteString(s)
}

// ReadAtLeast reads into buf until it holds min bytes or more; only then is the error nil.
// The end of input is [EOF] before the first byte and [ErrUnexpectedEOF] after it.
// A buf shorter than min is [ErrShortBuffer].
func ReadAtLeast(r Reader, buf []byte, min int) (n int, err error) {
	if min > len(buf) {
		return 0, ErrShortBuffer
	}
	for n < min {
		got, err := r.Read(buf[n:])
		if n += got; err == nil || n >= min {
			continue
		}
		if err == EOF && n > 0 {
			return n, ErrUnexpectedEOF
		}
		return n, err
	}
	return n, nil
}

// ReadFull fills buf from r, with the errors of [ReadAtLeast].
func ReadFull(r Reader, buf []byte) (n int, err error) {
	return ReadAtLeast(r, buf, len(buf))
}

// ReadAll returns what r yields up to its first error, and that error unless it is [EOF].
func ReadAll(r Reader) ([]byte, error) {
	// Full pieces are set aside and joined once, so no byte is copied twice.
	var full [][]byte
	piece, filled, total := make([]byte, 512), 0, 0
	for {
		got, err := r.Read(piece[filled:])
		filled += got
		total += got
		if err != nil {
			if err == EOF {
				err = nil
			}
			return joinPieces(full, piece[:filled], total), err
		}
		if filled == len(piece) {
			full = append(full, piece)
			piece, filled = make([]byte, max(total/2, 2048)), 0
		}
	}
}

func joinPieces(full [][]byte, last []byte, total int) []byte {
	if len(full) == 0 {
		return last
	}
	joined := make([]byte, 0, total)
	for _, piece := range full {
		joined = append(joined, piece...)
	}
	return append(joined, last...)
}

// Copy moves everything from src to dst, and returns the byte count and the first error other than [EOF].
// It hands the job to src if that is a [WriterTo], or else to dst if that is a [ReaderFrom].
func Copy(dst Writer, src Reader) (written int64, err error) {
	return CopyBuffer(dst, src, nil)
}

// CopyN is [Copy] for exactly n bytes. If src has fewer, the error is [EOF].
func CopyN(dst Writer, src Reader, n int64) (written int64, err error) {
	written, err = Copy(dst, &LimitedReader{R: src, N: n})
	switch {
	case written == n:
		err = nil
	case written < n && err == nil:
		err = EOF
	}
	return written, err
}

// CopyBuffer is [Copy] with the caller's buffer, should one be needed.
// A nil buf is allocated; an empty one panics.
func CopyBuffer(dst Writer, src Reader, buf []byte) (written int64, err error) {
	if len(buf) == 0 && buf != nil {
		panic("empty buffer in CopyBuffer")
	}
	if source, ok := src.(WriterTo); ok {
		return source.WriteTo(dst)
	}
	if sink, ok := dst.(ReaderFrom); ok {
		return sink.ReadFrom(src)
	}
	if buf == nil {
		size := int64(32 << 10)
		if limited, ok := src.(*LimitedReader); ok {
			size = max(min(size, limited.N), 1)
		}
		buf = make([]byte, size)
	}
	return pump(dst, src, buf)
}

func pump(dst Writer, src Reader, buf []byte) (written int64, err error) {
	for err == nil {
		var got int
		if got, err = src.Read(buf); got <= 0 {
			continue
		}
		taken, failure := writeChecked(dst, buf[:got])
		written += int64(taken)
		if failure != nil {
			return written, failure
		}
	}
	if err == EOF {
		return written, nil
	}
	return written, err
}

// writeChecked writes p, and turns a breach of Writer's contract into an error.
func writeChecked(w Writer, p []byte) (int, error) {
	n, err := w.Write(p)
	breach := ErrShortWrite
	if uint(n) > uint(len(p)) {
		n, breach = 0, errInvalidWrite
	}
	if err == nil && n < len(p) {
		err = breach
	}
	return n, err
}
