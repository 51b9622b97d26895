package image

import (
	"bufio"
	"errors"
	"io"
	"sync"
)

// ErrFormat reports input that is in none of the registered formats.
var ErrFormat = errors.New("image: unknown format")

type format struct {
	name, magic  string
	decode       func(io.Reader) (Image, error)
	decodeConfig func(io.Reader) (Config, error)
}

var registry struct {
	sync.Mutex
	formats []*format
}

// RegisterFormat makes a format known to [Decode] and [DecodeConfig].
// Its files start with magic, in which '?' stands for any byte.
func RegisterFormat(name, magic string, decode func(io.Reader) (Image, error), decodeConfig func(io.Reader) (Config, error)) {
	registry.Lock()
	defer registry.Unlock()
	registry.formats = append(registry.formats, &format{name, magic, decode, decodeConfig})
}

type peeker interface {
	io.Reader
	Peek(int) ([]byte, error)
}

func (f *format) recognizes(r peeker) bool {
	start, err := r.Peek(len(f.magic))
	for i, c := range start {
		if c != f.magic[i] && f.magic[i] != '?' {
			return false
		}
	}
	return err == nil
}

// identify returns the format of r, or nil, and a reader that is still at the start.
func identify(r io.Reader) (*format, io.Reader) {
	source, ok := r.(peeker)
	if !ok {
		source = bufio.NewReader(r)
	}
	registry.Lock()
	formats := registry.formats
	registry.Unlock()
	for _, f := range formats {
		if f.recognizes(source) {
			return f, source
		}
	}
	return nil, nil
}

// Decode reads an image in any registered format, and returns that format's name too.
func Decode(r io.Reader) (Image, string, error) {
	if f, source := identify(r); f != nil {
		decoded, err := f.decode(source)
		return decoded, f.name, err
	}
	return nil, "", ErrFormat
}

// DecodeConfig is like [Decode], but reads no pixels.
func DecodeConfig(r io.Reader) (Config, string, error) {
	if f, source := identify(r); f != nil {
		config, err := f.decodeConfig(source)
		return config, f.name, err
	}
	return Config{}, "", ErrFormat
}
