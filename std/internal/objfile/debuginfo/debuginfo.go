// Package debuginfo gathers the DWARF sections of an executable of any format.
package debuginfo

import (
	"bytes"
	"compress/zlib"
	"debug/dwarf"
	"encoding/binary"
	"errors"
	"io"
	"strconv"
	"strings"
)

// MaxSize limits a section after decompression.
const MaxSize = 4 << 30

// ErrTooLarge reports a section beyond [MaxSize].
var ErrTooLarge = errors.New("compressed section is larger than 4 GiB")

// Sections collects the sections that package dwarf reads.
type Sections struct {
	named map[string][]byte
	types [][]byte
	err   error
}

// Add takes a section if its name, less a format's prefix, is that of a wanted one.
func (s *Sections) Add(name string, read func() ([]byte, error)) {
	kind, ok := strings.CutPrefix(strings.TrimPrefix(name, "z"), "debug_")
	if kind == "str_offs" { // Mach-O cuts names short
		kind = "str_offsets"
	}
	if !ok || s.err != nil || !strings.Contains(" abbrev addr info line line_str ranges rnglists str str_offsets types ", " "+kind+" ") {
		return
	}
	data, err := read()
	if size, ok := LegacySize(data); ok {
		data, err = Inflate(data[12:], size)
	}
	if s.err = err; s.named == nil {
		s.named = map[string][]byte{}
	}
	if s.named[kind] = data; kind == "types" {
		s.types = append(s.types, data)
	}
}

// Load parses what was collected.
func (s *Sections) Load() (*dwarf.Data, error) {
	if s.err != nil {
		return nil, s.err
	}
	d, err := dwarf.New(s.named["abbrev"], nil, nil, s.named["info"], s.named["line"], nil, s.named["ranges"], s.named["str"])
	if err != nil {
		return nil, err
	}
	for kind, data := range s.named {
		d.AddSection(".debug_"+kind, data)
	}
	for i, data := range s.types {
		if err := d.AddTypes("types-"+strconv.Itoa(i), data); err != nil {
			return nil, err
		}
	}
	return d, nil
}

// LegacySize returns the full size of data that starts with the 12-byte header of a .zdebug section.
func LegacySize(data []byte) (uint64, bool) {
	if len(data) < 12 || string(data[:4]) != "ZLIB" {
		return 0, false
	}
	return binary.BigEndian.Uint64(data[4:]), true
}

// Inflate returns the first size bytes of a zlib stream.
func Inflate(data []byte, size uint64) ([]byte, error) {
	if size > MaxSize {
		return nil, ErrTooLarge
	}
	r, err := zlib.NewReader(bytes.NewReader(data))
	if err == nil {
		data, err = io.ReadAll(io.LimitReader(r, int64(size)))
	}
	if err == nil && uint64(len(data)) < size {
		err = io.ErrUnexpectedEOF
	}
	return data, err
}
