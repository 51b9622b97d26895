// Package objfile holds what the readers of executables share: ways to read data whose sizes and
// offsets cannot be trusted, and to name constants.
package objfile

import (
	"bytes"
	"encoding/binary"
	"errors"
	"io"
	"math"
	"os"
)

// A Source reads parts of a file. Its first error sticks, and it then gives nothing.
type Source struct {
	File  io.ReaderAt
	Order binary.ByteOrder
	Err   error

	// Headers can name the same range again and again, to make a small file fill memory.
	// So the total that is read may not far exceed the extent of the file that was seen.
	total, extent uint64
}

const rereadAllowance = 64 << 20

// Fail records err unless there is an earlier one.
func (s *Source) Fail(err error) {
	if s.Err == nil {
		s.Err = err
	}
}

// Bytes reads a range, after checking that the file has it.
func (s *Source) Bytes(offset, size uint64) []byte {
	if s.total += size; s.total > 2*max(s.extent, offset+size)+rereadAllowance {
		s.Fail(errors.New("the file's tables overlap too much"))
	}
	if s.Err != nil {
		return nil
	}
	var data []byte
	data, s.Err = Read(s.File, offset, size)
	s.extent = max(s.extent, offset+size)
	return data
}

// Read returns a range of r. It allocates much only once it has seen the range's last byte.
func Read(r io.ReaderAt, offset, size uint64) ([]byte, error) {
	if size > math.MaxInt || offset > math.MaxInt64-size {
		return nil, io.ErrUnexpectedEOF
	} else if size > 1<<16 {
		if _, err := Read(r, offset+size-1, 1); err != nil {
			return nil, io.ErrUnexpectedEOF
		}
	}
	data := make([]byte, size)
	if _, err := io.ReadFull(Range(r, offset, size), data); err != nil {
		return nil, err
	}
	return data, nil
}

// Range returns a reader of a part of r.
func Range(r io.ReaderAt, offset, size uint64) *io.SectionReader {
	return io.NewSectionReader(r, int64(min(offset, math.MaxInt64)), int64(min(size, math.MaxInt64)))
}

// Records reads consecutive values of a fixed size.
func Records[T any](s *Source, offset, count uint64) []T {
	data := s.Bytes(offset, min(count, 1<<48)*uint64(binary.Size(new(T))))
	if len(data) == 0 {
		return nil
	}
	records := make([]T, count)
	binary.Decode(data, s.Order, records)
	return records
}

// Record reads one value of a fixed size. It is zero after an error.
func Record[T any](s *Source, offset uint64) (record T) {
	if records := Records[T](s, offset, 1); records != nil {
		record = records[0]
	}
	return record
}

// Unreadable is the content of a section that has none in the file.
type Unreadable struct{ Err error }

// ReadAt always fails.
func (u Unreadable) ReadAt([]byte, int64) (int, error) { return 0, u.Err }

// Open parses the named file, and leaves it in the result's closer.
func Open[T any](name string, parse func(io.ReaderAt) (*T, error), closer func(*T) *Closer) (*T, error) {
	file, err := os.Open(name)
	if err != nil {
		return nil, err
	}
	parsed, err := parse(file)
	if err != nil {
		file.Close()
		return nil, err
	}
	closer(parsed).file = file
	return parsed, nil
}

// A Closer holds the file that [Open] opened, if it did.
type Closer struct{ file io.Closer }

// Close closes the file once.
func (c *Closer) Close() (err error) {
	if c.file != nil {
		err, c.file = c.file.Close(), nil
	}
	return err
}

// Text returns the bytes before the first zero.
func Text(data []byte) string {
	data, _, _ = bytes.Cut(data, []byte{0})
	return string(data)
}

// Strings is a table of strings that end in zero. They share its memory.
type Strings string

// At returns the string at an offset, and whether there is one.
func (s Strings) At(offset uint64) (string, bool) {
	for end := offset; end < uint64(len(s)); end++ {
		if s[end] == 0 {
			return string(s[offset:end]), true
		}
	}
	return "", false
}
