package gzip

import (
	"bufio"
	"compress/flate"
	"encoding/binary"
	"hash/crc32"
	"io"
	"time"
	"unicode/utf8"
)

// maxString is the longest name or comment that a Reader accepts.
const maxString = 511

// A Reader decompresses a gzip file. It reads all members as one, and its Header is that of the first.
// The checksum comes last, so data is not to be trusted until Read has returned [io.EOF].
type Reader struct {
	Header

	input      flate.Reader
	inflater   io.ReadCloser
	sum, size  uint32 // of the current member's data
	oneMember  bool
	err        error
	fieldSpace [headerSize]byte
}

// NewReader reads the header from r and returns a reader of the data.
// Unless r is also an [io.ByteReader], it may be read beyond the end of the file.
func NewReader(r io.Reader) (*Reader, error) {
	z := new(Reader)
	err := z.Reset(r)
	if err != nil {
		z = nil
	}
	return z, err
}

// Reset starts on the file in r as [NewReader] would, but reuses the memory of z.
func (z *Reader) Reset(r io.Reader) error {
	input, ok := r.(flate.Reader)
	if !ok {
		input = bufio.NewReader(r)
	}
	*z = Reader{input: input, inflater: z.inflater}
	z.err = z.startMember(&z.Header)
	return z.err
}

// Multistream says whether to go on after the end of a member, as is the default. If not, and the input
// is an [io.ByteReader], it is left just past the member, and Reset starts on the next or returns [io.EOF].
func (z *Reader) Multistream(ok bool) { z.oneMember = !ok }

// Close reports any fault of the compressed data. It does not close the input or read the rest.
func (z *Reader) Close() error { return z.inflater.Close() }

// Read returns decompressed data.
func (z *Reader) Read(p []byte) (n int, err error) {
	for z.err == nil {
		n, z.err = z.inflater.Read(p)
		z.sum, z.size = crc32.Update(z.sum, crc32.IEEETable, p[:n]), z.size+uint32(n)
		if z.err != io.EOF {
			break
		}
		if z.err = z.endMember(); n > 0 {
			break
		}
	}
	return n, z.err
}

// fill reads bytes that must be there, and adds them to the checksum.
func (z *Reader) fill(p []byte) ([]byte, error) {
	_, err := io.ReadFull(z.input, p)
	if err == io.EOF {
		err = io.ErrUnexpectedEOF
	}
	z.sum = crc32.Update(z.sum, crc32.IEEETable, p)
	return p, err
}

func (z *Reader) endMember() error {
	want := uint64(z.size)<<32 | uint64(z.sum)
	trailer, err := z.fill(z.fieldSpace[:trailerSize])
	switch {
	case err != nil:
		return err
	case binary.LittleEndian.Uint64(trailer) != want:
		return ErrChecksum
	case z.oneMember:
		return io.EOF
	}
	return z.startMember(new(Header))
}

// startMember returns io.EOF if the input has ended.
func (z *Reader) startMember(h *Header) error {
	fixed := z.fieldSpace[:]
	if _, err := io.ReadFull(z.input, fixed); err != nil {
		return err
	}
	if string(fixed[:len(magic)]) != magic {
		return ErrHeader
	}
	if seconds := binary.LittleEndian.Uint32(fixed[4:]); seconds != 0 {
		h.ModTime = time.Unix(int64(seconds), 0)
	}
	h.OS, z.sum = fixed[9], crc32.ChecksumIEEE(fixed)
	if err := z.optionalFields(h, fixed[3]); err != nil {
		return err
	}
	if z.sum, z.size = 0, 0; z.inflater == nil {
		z.inflater = flate.NewReader(z.input)
		return nil
	}
	return z.inflater.(flate.Resetter).Reset(z.input, nil)
}

func (z *Reader) optionalFields(h *Header, flags byte) (err error) {
	var number []byte
	if flags&hasExtra != 0 {
		if number, err = z.fill(z.fieldSpace[:2]); err == nil {
			h.Extra, err = z.fill(make([]byte, binary.LittleEndian.Uint16(number)))
		}
	}
	if flags&hasName != 0 && err == nil {
		h.Name, err = z.latin1()
	}
	if flags&hasComment != 0 && err == nil {
		h.Comment, err = z.latin1()
	}
	if want := uint16(z.sum); flags&hasChecksum != 0 && err == nil {
		if number, err = z.fill(z.fieldSpace[:2]); err == nil && binary.LittleEndian.Uint16(number) != want {
			return ErrHeader
		}
	}
	return err
}

// latin1 reads a string that ends in a zero.
func (z *Reader) latin1() (string, error) {
	var text []byte
	for range maxString + 1 {
		next, err := z.fill(z.fieldSpace[:1])
		if err != nil || next[0] == 0 {
			return string(text), err
		}
		text = utf8.AppendRune(text, rune(next[0]))
	}
	return "", ErrHeader
}
