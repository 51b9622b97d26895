// Package bzip2 decompresses the bzip2 format.
//
// A reader holds one block at a time, in at most 3.6 MB. The output of untrusted input can be
// enormous; bound it with [io.LimitReader].
package bzip2

import (
	"bufio"
	"io"
	"sync"
)

// A StructuralError reports input that is not valid bzip2.
type StructuralError string

// Error gives the cause.
func (s StructuralError) Error() string { return "bzip2 data invalid: " + string(s) }

const (
	blockMagic = 0x314159265359
	endMagic   = 0x177245385090
)

var crcTable = sync.OnceValue(func() *[256]uint32 {
	var table [256]uint32
	for i := range table {
		crc := uint32(i) << 24
		for range 8 {
			crc = crc<<1 ^ crc>>31*0x04c11db7
		}
		table[i] = crc
	}
	return &table
})

type reader struct {
	bitReader
	blockLimit int // 0 outside a stream
	streams    int
	streamCRC  uint32

	// links is the block after the inverse transform: each entry has a byte, and above it the next entry's index.
	links        []uint32
	at           uint32
	left         int // entries to visit
	last         byte
	same         int // how often last has come in a row; after four comes a count
	repeats      int
	inBlock      bool
	crc, wantCRC uint32
}

// NewReader returns a reader of the decompressed r, which may hold several streams in a row.
// It reads ahead unless r is an [io.ByteReader].
func NewReader(r io.Reader) io.Reader {
	source, ok := r.(io.ByteReader)
	if !ok {
		source = bufio.NewReader(r)
	}
	return &reader{bitReader: bitReader{source: source}}
}

func (r *reader) Read(p []byte) (int, error) {
	for r.err == nil && len(p) > 0 {
		if n := r.expand(p); n > 0 {
			return n, nil
		}
		r.nextBlock()
	}
	return 0, r.err
}

// expand undoes the run-length coding that is the format's first step.
func (r *reader) expand(p []byte) (n int) {
	at, last, same := r.at, r.last, r.same
	for n < len(p) {
		if r.repeats > 0 {
			p[n], n, r.repeats = last, n+1, r.repeats-1
			continue
		} else if r.left == 0 {
			break
		}
		link := r.links[at]
		at, r.left = link>>8, r.left-1
		if same == 4 {
			r.repeats, same = int(byte(link)), 0
			continue
		}
		if byte(link) != last {
			last, same = byte(link), 0
		}
		p[n], n, same = last, n+1, same+1
	}
	table, crc := crcTable(), r.crc
	for _, c := range p[:n] {
		crc = crc<<8 ^ table[byte(crc>>24)^c]
	}
	r.at, r.last, r.same, r.crc = at, last, same, crc
	return n
}

func (r *reader) nextBlock() {
	if r.inBlock && ^r.crc != r.wantCRC {
		r.fail("block checksum mismatch")
	}
	if r.inBlock = false; r.blockLimit == 0 {
		r.startStream()
	}
	magic, crc := r.read(48), uint32(r.read(32))
	switch {
	case r.err != nil:
	case magic == blockMagic:
		r.inBlock, r.crc, r.wantCRC = true, ^uint32(0), crc
		r.streamCRC = (r.streamCRC<<1 | r.streamCRC>>31) ^ crc
		r.readBlock()
	case magic != endMagic:
		r.fail("bad magic value found")
	case crc != r.streamCRC:
		r.fail("file checksum mismatch")
	default:
		r.blockLimit, r.count = 0, 0
	}
}

func (r *reader) startStream() {
	complaint := StructuralError("bad magic value")
	first := r.read(8)
	if r.streams++; r.streams > 1 {
		if complaint += " in continuation file"; r.err == io.ErrUnexpectedEOF {
			r.err = io.EOF
		}
	}
	if first != 'B' || r.read(8) != 'Z' {
		r.fail(complaint)
	} else if r.read(8) != 'h' {
		r.fail("non-Huffman entropy encoding")
	} else if level := r.read(8); level < '1' || level > '9' {
		r.fail("invalid compression level")
	} else {
		r.blockLimit, r.streamCRC = int(level-'0')*100_000, 0
	}
}
