package gzip

import (
	"compress/flate"
	"encoding/binary"
	"errors"
	"hash/crc32"
	"io"
	"strconv"
)

// A Writer compresses what is written to it into one member of a gzip file.
// Its Header may be set until the first call of Write, Flush or Close.
type Writer struct {
	Header

	w               io.Writer
	level           int
	deflater        *flate.Writer
	started, closed bool
	sum, size       uint32
	err             error
}

// NewWriter returns a writer to w with the default level. The file is complete only after Close.
func NewWriter(w io.Writer) *Writer {
	return &Writer{Header: Header{OS: unknownOS}, w: w, level: DefaultCompression}
}

// NewWriterLevel is [NewWriter] with a level from [HuffmanOnly] to [BestCompression].
func NewWriterLevel(w io.Writer, level int) (*Writer, error) {
	if level < HuffmanOnly || level > BestCompression {
		return nil, errors.New("gzip: invalid compression level: " + strconv.Itoa(level))
	}
	z := NewWriter(w)
	z.level = level
	return z, nil
}

// Reset abandons the current member and its Header, and starts one to w with the same level.
func (z *Writer) Reset(w io.Writer) {
	*z = Writer{Header: Header{OS: unknownOS}, w: w, level: z.level, deflater: z.deflater}
}

func (h *Header) encode(level int) ([]byte, error) {
	const flagsAt = len(magic)
	data := binary.LittleEndian.AppendUint32([]byte(magic+"\x00"), uint32(max(h.ModTime.Unix(), 0)))
	var effort byte
	switch level {
	case BestCompression:
		effort = 2
	case BestSpeed:
		effort = 4
	}
	data = append(data, effort, h.OS)
	if h.Extra != nil {
		if len(h.Extra) > 0xffff {
			return nil, errors.New("gzip.Write: Extra data is too large")
		}
		data[flagsAt] |= hasExtra
		data = append(binary.LittleEndian.AppendUint16(data, uint16(len(h.Extra))), h.Extra...)
	}
	for i, text := range [...]string{h.Name, h.Comment} {
		for _, r := range text {
			if r == 0 || r > 0xff {
				return nil, errors.New("gzip.Write: non-Latin-1 header string")
			}
			data = append(data, byte(r))
		}
		if text != "" {
			data[flagsAt] |= hasName << i
			data = append(data, 0)
		}
	}
	return data, nil
}

// ready writes the header if that is still to do, and reports whether all is well.
func (z *Writer) ready() bool {
	if !z.started {
		z.started, z.err = true, z.start()
	}
	return z.err == nil
}

func (z *Writer) start() error {
	header, err := z.encode(z.level)
	if err != nil {
		return err
	}
	if z.deflater == nil {
		z.deflater, _ = flate.NewWriter(z.w, z.level)
	} else {
		z.deflater.Reset(z.w)
	}
	_, err = z.w.Write(header)
	return err
}

// Write compresses p. Some of it may wait in the writer until Flush or Close.
func (z *Writer) Write(p []byte) (n int, err error) {
	if z.ready() {
		n, z.err = z.deflater.Write(p)
		z.sum, z.size = crc32.Update(z.sum, crc32.IEEETable, p), z.size+uint32(len(p))
	}
	return n, z.err
}

// Flush writes out enough for a reader to recover all data so far.
func (z *Writer) Flush() error {
	if z.ready() && !z.closed {
		z.err = z.deflater.Flush()
	}
	return z.err
}

// Close ends the member with its checksum. It does not close the underlying writer.
func (z *Writer) Close() error {
	if !z.ready() || z.closed {
		return z.err
	}
	if z.closed, z.err = true, z.deflater.Close(); z.err == nil {
		_, z.err = z.w.Write(binary.LittleEndian.AppendUint64(nil, uint64(z.size)<<32|uint64(z.sum)))
	}
	return z.err
}
