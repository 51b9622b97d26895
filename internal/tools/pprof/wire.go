package pprof

import (
	"bytes"
	"compress/gzip"
	"encoding/binary"
	"fmt"
	"io"
)

// maxProfileSize bounds a profile, before and after it is unpacked.
const maxProfileSize = 512 << 20

// unpack undoes gzip, if the data is so packed.
func unpack(data []byte) (content []byte, wasPacked bool, err error) {
	if !bytes.HasPrefix(data, []byte("\x1f\x8b")) {
		return data, false, nil
	}
	source := bytes.NewReader(data)
	reader, err := gzip.NewReader(source)
	if err == nil {
		content, err = io.ReadAll(io.LimitReader(reader, maxProfileSize+1))
	}
	switch offset := len(data) - source.Len(); {
	case err == io.ErrUnexpectedEOF:
		return nil, true, fmt.Errorf("offset %d: the profile is cut short; did the program end before it was written?", offset)
	case err != nil:
		return nil, true, fmt.Errorf("offset %d: the profile is damaged: %w", offset, err)
	}
	return content, true, nil
}

// A field is a part of a protocol buffer: a number, or bytes.
type field struct {
	offset  int // of its value in the whole
	value   uint64
	content []byte
	isBytes bool
}

// A message holds fields by their numbers. profile.proto uses none above 15.
type message struct {
	offset int
	fields [16][]field
}

// A wireReader keeps the first fault that it finds. What it returns after that is harmless.
type wireReader struct {
	faultOffset int
	fault       string
}

func (r *wireReader) fail(offset int, format string, arguments ...any) {
	if r.fault == "" {
		r.faultOffset, r.fault = offset, fmt.Sprintf(format, arguments...)
	}
}

// varint takes a number from the start of f.
func (r *wireReader) varint(f *field) uint64 {
	value, size := binary.Uvarint(f.content)
	if size <= 0 {
		r.fail(f.offset, "a number is cut short or too long")
		return 0
	}
	r.take(f, uint64(size))
	return value
}

func (r *wireReader) take(f *field, size uint64) field {
	if size > uint64(len(f.content)) {
		r.fail(f.offset, "a field needs %d bytes, but only %d are left", size, len(f.content))
		size = 0
	}
	taken := field{offset: f.offset, content: f.content[:size], isBytes: true}
	f.offset, f.content = f.offset+int(size), f.content[size:]
	return taken
}

func (r *wireReader) message(f field) *message {
	const varint, fixed64, counted, fixed32 = 0, 1, 2, 5
	m := &message{offset: f.offset}
	if !f.isBytes {
		r.fail(f.offset, "a number stands where a message belongs")
	}
	for len(f.content) > 0 && r.fault == "" {
		start := f.offset
		key := r.varint(&f)
		next := field{offset: f.offset}
		switch key & 7 {
		case varint:
			next.value = r.varint(&f)
		case fixed64:
			r.take(&f, 8)
		case counted:
			next = r.take(&f, r.varint(&f))
		case fixed32:
			r.take(&f, 4)
		default:
			key = 0
		}
		if number := key >> 3; number == 0 {
			r.fail(start, "no field begins like this")
		} else if number < uint64(len(m.fields)) {
			m.fields[number] = append(m.fields[number], next)
		}
	}
	return m
}

// messages yields those of a repeated field, until there is a fault.
func (r *wireReader) messages(m *message, number int) func(func(*message) bool) {
	return func(yield func(*message) bool) {
		for _, f := range m.fields[number] {
			if inner := r.message(f); r.fault != "" || !yield(inner) {
				return
			}
		}
	}
}

// numbers returns those of a repeated field, which may be packed.
func (r *wireReader) numbers(m *message, number int) (values []uint64) {
	for _, f := range m.fields[number] {
		if !f.isBytes {
			values = append(values, f.value)
		}
		for len(f.content) > 0 && r.fault == "" {
			values = append(values, r.varint(&f))
		}
	}
	return values
}

// number returns the value of a field, which is 0 if it is absent.
func (m *message) number(number int) uint64 {
	if fields := m.fields[number]; len(fields) > 0 {
		return fields[len(fields)-1].value
	}
	return 0
}
