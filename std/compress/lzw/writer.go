package lzw

import (
	"errors"
	"io"
)

const slotBits = 14

// A Writer compresses.
type Writer struct {
	stream
	sink    io.Writer
	out     []byte
	started bool
	matched uint32 // the code for the input that is not written yet
	// slots is a hash table of phrases, each as its prefix, last byte and code in 12, 8 and 12 bits.
	slots [1 << slotBits]uint32
}

// NewWriter returns a [*Writer] to w, for bytes of litWidth bits, from 2 to 8. It must be closed.
func NewWriter(w io.Writer, order Order, litWidth int) io.WriteCloser {
	return &Writer{stream: newStream(order, litWidth), sink: w}
}

// Reset makes w like a new writer.
func (w *Writer) Reset(dst io.Writer, order Order, litWidth int) {
	w.stream, w.sink, w.out, w.started = newStream(order, litWidth), dst, w.out[:0], false
	clear(w.slots[:])
}

func (w *Writer) writeCode(code uint32) {
	if w.order == LSB {
		w.bits |= code << (w.count & 31)
		for w.count += w.width; w.count >= 8; w.count -= 8 {
			w.out, w.bits = append(w.out, byte(w.bits)), w.bits>>8
		}
		return
	}
	w.bits = w.bits<<(w.width&31) | code
	for w.count += w.width; w.count >= 8; w.count -= 8 {
		w.out = append(w.out, byte(w.bits>>((w.count-8)&31)))
	}
}

// endPhrase writes a code, and reports whether the table has room for another.
func (w *Writer) endPhrase(code uint32) bool {
	w.writeCode(code)
	if w.nextCode(); w.newest < maxCodes-1 {
		return true
	}
	w.writeCode(w.clearCode)
	w.restart()
	clear(w.slots[:])
	w.flush()
	return false
}

func (w *Writer) flush() {
	if w.err == nil {
		_, w.err = w.sink.Write(w.out)
	}
	w.out = w.out[:0]
}

// Write compresses p.
func (w *Writer) Write(p []byte) (n int, err error) {
	for i := 0; w.clearCode < 256 && w.err == nil && i < len(p); i++ {
		if uint32(p[i]) >= w.clearCode {
			w.err = errors.New("lzw: input byte too large for the litWidth")
		}
	}
	if w.err != nil || len(p) == 0 {
		return 0, w.err
	}
	matched, rest := w.matched, p
	if !w.started {
		w.writeCode(w.clearCode)
		w.started, matched, rest = true, uint32(p[0]), p[1:]
	}
	for _, c := range rest {
		key := matched<<8 | uint32(c)
		slot := key * 0x9e3779b1 >> (32 - slotBits)
		for w.slots[slot] != 0 && w.slots[slot]>>maxWidth != key {
			slot = (slot + 1) % (1 << slotBits)
		}
		if known := w.slots[slot]; known != 0 {
			matched = known % maxCodes
			continue
		}
		if w.endPhrase(matched) {
			w.slots[slot] = key<<maxWidth | w.newest
		}
		matched = uint32(c)
	}
	if w.matched = matched; w.err != nil {
		return 0, w.err
	}
	return len(p), nil
}

// Close writes the rest of the stream. It does not close the destination.
func (w *Writer) Close() error {
	if w.err == errClosed {
		return nil
	} else if w.err != nil {
		return w.err
	}
	if w.started {
		w.endPhrase(w.matched)
	} else {
		w.writeCode(w.clearCode)
	}
	w.writeCode(w.clearCode + 1)
	w.width = 7 // pads a partial byte
	w.writeCode(0)
	w.flush()
	if buffered, ok := w.sink.(interface {
		io.ByteWriter
		Flush() error
	}); ok && w.err == nil {
		w.err = buffered.Flush()
	}
	err := w.err
	w.err = errClosed
	return err
}
