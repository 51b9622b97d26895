package zlib

import (
	"compress/flate"
	"encoding/binary"
	"errors"
	"hash"
	"hash/adler32"
	"io"
	"strconv"
)

// The levels of compression, as in [flate].
const (
	HuffmanOnly        = flate.HuffmanOnly
	DefaultCompression = flate.DefaultCompression
	NoCompression      = flate.NoCompression
	BestSpeed          = flate.BestSpeed
	BestCompression    = flate.BestCompression
)

// A Writer compresses what is written to it. The stream is complete only after Close.
type Writer struct {
	w               io.Writer
	level           int
	dict            []byte
	deflater        *flate.Writer
	sum             hash.Hash32
	started, closed bool
	err             error
}

// NewWriter returns a writer to w with the default level.
func NewWriter(w io.Writer) *Writer { return &Writer{w: w, level: DefaultCompression} }

// NewWriterLevel is [NewWriter] with a level from [HuffmanOnly] to [BestCompression].
func NewWriterLevel(w io.Writer, level int) (*Writer, error) {
	return NewWriterLevelDict(w, level, nil)
}

// NewWriterLevelDict is [NewWriterLevel] with a dictionary, which the reader will need too.
// It must not change while the writer is in use.
func NewWriterLevelDict(w io.Writer, level int, dict []byte) (*Writer, error) {
	if HuffmanOnly <= level && level <= BestCompression {
		return &Writer{w: w, level: level, dict: dict}, nil
	}
	return nil, errors.New("zlib: invalid compression level: " + strconv.Itoa(level))
}

// Reset abandons the current stream and starts one to w, with the same level and dictionary.
func (z *Writer) Reset(w io.Writer) { z.w, z.started, z.closed, z.err = w, false, false, nil }

func (z *Writer) header() []byte {
	effort := 0
	switch {
	case z.level > 6:
		effort = 3
	case z.level == 6 || z.level == DefaultCompression:
		effort = 2
	case z.level > BestSpeed:
		effort = 1
	}
	fields := largestWindow | deflateMethod | effort<<effortShift
	var dictionarySum []byte
	if z.dict != nil {
		fields |= hasDictionary
		dictionarySum = binary.BigEndian.AppendUint32(nil, adler32.Checksum(z.dict))
	}
	fields += headerDivisor - fields%headerDivisor
	return append([]byte{byte(fields >> 8), byte(fields)}, dictionarySum...)
}

// ready writes the header if that is still to do, and reports whether all is well.
func (z *Writer) ready() bool {
	if !z.started {
		if z.started = true; z.deflater == nil {
			z.deflater, _ = flate.NewWriterDict(z.w, z.level, z.dict)
			z.sum = adler32.New()
		} else {
			z.deflater.Reset(z.w)
			z.sum.Reset()
		}
		_, z.err = z.w.Write(z.header())
	}
	return z.err == nil
}

// Write compresses p. Some of it may wait in the writer until Flush or Close.
func (z *Writer) Write(p []byte) (n int, err error) {
	if z.ready() && len(p) > 0 {
		z.sum.Write(p)
		n, z.err = z.deflater.Write(p)
	}
	return n, z.err
}

// Flush writes out enough for a reader to recover all data so far.
func (z *Writer) Flush() error {
	if z.ready() {
		z.err = z.deflater.Flush()
	}
	return z.err
}

// Close ends the stream with its checksum. It does not close the underlying writer.
func (z *Writer) Close() error {
	if z.ready() && !z.closed {
		if z.closed, z.err = true, z.deflater.Close(); z.err == nil {
			_, z.err = z.w.Write(z.sum.Sum(nil))
		}
	}
	return z.err
}
