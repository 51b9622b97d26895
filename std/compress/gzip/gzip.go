// Package gzip reads and writes the gzip format of RFC 1952.
package gzip

import (
	"compress/flate"
	"errors"
	"time"
)

// The levels of compression, as in [flate].
const (
	HuffmanOnly        = flate.HuffmanOnly
	DefaultCompression = flate.DefaultCompression
	NoCompression      = flate.NoCompression
	BestSpeed          = flate.BestSpeed
	BestCompression    = flate.BestCompression
)

// What a [Reader] may find wrong, beside the faults of the compressed data.
var (
	ErrHeader   = errors.New("gzip: invalid header")
	ErrChecksum = errors.New("gzip: invalid checksum")
)

// A Header describes a member of a gzip file. Its strings may hold only characters from U+0001 to U+00FF.
type Header struct {
	Comment string
	Extra   []byte    // at most 65535 bytes, for the use of applications
	ModTime time.Time // in whole seconds; zero if unknown
	Name    string    // of the original file
	OS      byte      // on which it was made; 255 if unknown
}

const (
	magic       = "\x1f\x8b\x08" // and the number of the method, DEFLATE
	headerSize  = 10
	trailerSize = 8
	unknownOS   = 255
)

// The flags say which optional parts a header has.
const (
	hasChecksum = 2 << iota
	hasExtra
	hasName
	hasComment
)
