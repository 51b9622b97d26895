package flate

import (
	"errors"
	"io"
	"slices"
	"strconv"
)

// Levels of compression. Those from 1 to 9 trade speed for size.
const (
	NoCompression      = 0 // only frame the data
	BestSpeed          = 1
	BestCompression    = 9
	DefaultCompression = -1 // level 6
	HuffmanOnly        = -2 // look for no repetitions, as suits data that has been through such a stage
)

var errClosed = errors.New("flate: closed writer")

// A Writer compresses what is written to it. The result depends on the data, the level and the
// calls of Flush, but not on how writes divide the data. After an error, every call fails until Reset.
type Writer struct {
	w     io.Writer
	err   error
	level int
	dict  []byte

	text    []byte // up to a window of history, then the block being collected
	start   int    // of that block
	matcher *matcher
	encoder blockEncoder
}

// NewWriter returns a writer that compresses to w at a level from -2 to 9.
func NewWriter(w io.Writer, level int) (*Writer, error) { return NewWriterDict(w, level, nil) }

// NewWriterDict is [NewWriter] with a dictionary, to which the stream may refer as if it had just
// been written. The reader needs the same one.
func NewWriterDict(w io.Writer, level int, dict []byte) (*Writer, error) {
	if level < HuffmanOnly || level > BestCompression {
		return nil, errors.New("flate: invalid compression level " + strconv.Itoa(level) + ": want value in range [-2, 9]")
	}
	z := &Writer{level: level}
	if level == DefaultCompression {
		z.level = 6
	}
	if z.level > NoCompression {
		z.matcher, z.dict = new(matcher), slices.Clone(dict[max(len(dict)-windowSize, 0):])
	}
	z.Reset(w)
	return z, nil
}

// Reset abandons the current stream and starts one to dst, with the same level and dictionary.
func (w *Writer) Reset(dst io.Writer) {
	if w.matcher != nil {
		w.matcher.slide(len(w.text) + windowSize)
	}
	w.w, w.err = dst, nil
	w.text, w.start = append(w.text[:0], w.dict...), len(w.dict)
	w.encoder.out, w.encoder.bits, w.encoder.count = w.encoder.out[:0], 0, 0
}

// Write compresses data. Some of it may wait in the writer until Flush or Close.
func (w *Writer) Write(data []byte) (n int, err error) {
	for rest := data; len(rest) > 0 && w.err == nil; {
		taken := min(len(rest), w.start+maxStored-len(w.text))
		w.text, rest = append(w.text, rest[:taken]...), rest[taken:]
		if len(w.text) == w.start+maxStored {
			w.encodeBlock()
			w.send()
		}
	}
	if w.err != nil {
		return 0, w.err
	}
	return len(data), nil
}

func (w *Writer) encodeBlock() {
	switch block := w.text[w.start:]; {
	case len(block) == 0:
	case w.level == NoCompression:
		w.encoder.stored(block, false)
	case w.level == HuffmanOnly:
		w.encoder.encode(block, nil)
	default:
		w.encoder.encode(block, w.matcher.find(w.text, w.start, efforts[w.level]))
	}
	if w.matcher == nil {
		w.text = w.text[:0]
	} else if old := len(w.text) - windowSize; old > windowSize/2 { // so frequent flushes do not copy much
		w.text = append(w.text[:0], w.text[old:]...)
		w.matcher.slide(old)
	}
	w.start = len(w.text)
}

func (w *Writer) send() {
	_, w.err = w.w.Write(w.encoder.out)
	w.encoder.out = w.encoder.out[:0]
}

// finish encodes what is waiting, and adds an empty stored block, which ends at a byte boundary.
func (w *Writer) finish(final bool) error {
	if w.err == nil {
		w.encodeBlock()
		w.encoder.stored(nil, final)
		w.send()
	}
	return w.err
}

// Flush writes out enough for a reader to recover all data so far, like zlib's Z_SYNC_FLUSH.
// It takes four or five bytes even if there is no new data.
func (w *Writer) Flush() error { return w.finish(false) }

// Close ends the stream. It does not close the underlying writer.
func (w *Writer) Close() error {
	if w.finish(true) == nil || w.err == errClosed {
		w.err = errClosed
		return nil
	}
	return w.err
}
