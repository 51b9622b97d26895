// Package zlib reads and writes the zlib format of RFC 1950.
package zlib

import (
	"bufio"
	"cmp"
	"compress/flate"
	"encoding/binary"
	"errors"
	"hash"
	"hash/adler32"
	"io"
)

// What a reader may find wrong, beside the faults of the compressed data.
var (
	ErrHeader     = errors.New("zlib: invalid header")
	ErrDictionary = errors.New("zlib: invalid dictionary")
	ErrChecksum   = errors.New("zlib: invalid checksum")
)

// The fields of the header, read as a big-endian number of 16 bits.
const (
	methodMask    = 0x8f00 // with the bit that would mean a window over 32 KiB
	deflateMethod = 0x0800
	largestWindow = 0x7000
	effortShift   = 6
	hasDictionary = 0x0020
	headerDivisor = 31
)

// A Resetter is a reader that can be reused, which saves allocating its window.
type Resetter interface {
	// Reset starts on the stream in r, as [NewReaderDict] would.
	Reset(r io.Reader, dict []byte) error
}

// NewReader reads the header from r and returns a reader of the data, which is also a [Resetter].
// Unless r is also an [io.ByteReader], it may be read beyond the end of the stream.
func NewReader(r io.Reader) (io.ReadCloser, error) { return NewReaderDict(r, nil) }

// NewReaderDict is [NewReader] with the dictionary to use if the stream asks for one.
// If it asks for another, the error is [ErrDictionary].
func NewReaderDict(r io.Reader, dict []byte) (io.ReadCloser, error) {
	z := &reader{sum: adler32.New()}
	if z.Reset(r, dict) != nil {
		return nil, z.err
	}
	return z, nil
}

type reader struct {
	input    flate.Reader
	inflater io.ReadCloser
	sum      hash.Hash32
	err      error
	field    [4]byte
}

// number reads a big-endian number of up to four bytes.
func (z *reader) number(size int) (uint32, error) {
	clear(z.field[:])
	_, err := io.ReadFull(z.input, z.field[4-size:])
	if err == io.EOF {
		err = io.ErrUnexpectedEOF
	}
	return binary.BigEndian.Uint32(z.field[:]), err
}

// expect reads a checksum, and returns mismatch unless it is want.
func (z *reader) expect(want uint32, mismatch error) error {
	got, err := z.number(4)
	if err == nil && got != want {
		return mismatch
	}
	return err
}

func (z *reader) Reset(r io.Reader, dict []byte) error {
	var ok bool
	if z.input, ok = r.(flate.Reader); !ok {
		z.input = bufio.NewReader(r)
	}
	var header uint32
	switch header, z.err = z.number(2); {
	case z.err != nil:
	case header&methodMask != deflateMethod || header%headerDivisor != 0:
		z.err = ErrHeader
	case header&hasDictionary != 0:
		z.err = z.expect(adler32.Checksum(dict), ErrDictionary)
	default:
		dict = nil
	}
	if z.sum.Reset(); z.inflater != nil {
		z.inflater.(flate.Resetter).Reset(z.input, dict)
	} else if z.err == nil {
		z.inflater = flate.NewReaderDict(z.input, dict)
	}
	return z.err
}

func (z *reader) Read(p []byte) (n int, err error) {
	if z.err == nil {
		n, z.err = z.inflater.Read(p)
		if z.sum.Write(p[:n]); z.err == io.EOF {
			z.err = cmp.Or(z.expect(z.sum.Sum32(), ErrChecksum), io.EOF)
		}
	}
	return n, z.err
}

func (z *reader) Close() error {
	if z.err == io.EOF {
		return nil
	}
	return z.err
}
