package trace

import (
	"bufio"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
)

const wireHeader = "go 1.%d trace\x00\x00\x00"

const wireHeaderSize = 16

type wireReader struct {
	in      *bufio.Reader
	version int
	offset  int64
	batchTo int64 // where the latest batch ends
	last    kind
}

func newWireReader(in *bufio.Reader) (*wireReader, error) {
	header, _ := in.Peek(wireHeaderSize)
	r := &wireReader{in: in, offset: wireHeaderSize}
	if _, err := fmt.Sscanf(string(header), "go 1.%d trace", &r.version); err != nil {
		return nil, errors.New("offset 0: this is not an execution trace; runtime/trace and 'tsgo test -trace' write those")
	}
	if err := checkVersion(r.version); err != nil {
		return nil, err
	}
	if string(header) != fmt.Sprintf(wireHeader, r.version) {
		return nil, errors.New("offset 0: the header is damaged")
	}
	_, err := in.Discard(wireHeaderSize)
	return r, err
}

// ReadByte implements [io.ByteReader].
func (r *wireReader) ReadByte() (byte, error) {
	b, err := r.in.ReadByte()
	if err == nil {
		r.offset++
	}
	return b, err
}

func (r *wireReader) next() (event, error) {
	start := r.offset
	if _, err := r.in.Peek(1); err == io.EOF && start >= r.batchTo && checkEnd(r.version, r.last) == nil {
		return event{}, io.EOF
	}
	e, err := r.read()
	if err == io.EOF || err == io.ErrUnexpectedEOF {
		start, err = r.offset, errCutOff
	}
	if err != nil {
		return e, fmt.Errorf("offset %d: %w", start, err)
	}
	r.last = e.kind
	return e, nil
}

func (r *wireReader) read() (e event, err error) {
	inBatch := r.offset < r.batchTo
	first, err := r.ReadByte()
	if err != nil {
		return e, err
	}
	switch e.kind = kind(first); {
	case e.name() == "":
		return e, fmt.Errorf("%d is no kind of event; the trace is damaged", first)
	case e.kind.standsAlone() == inBatch:
		return e, fmt.Errorf("%s is out of place; the trace is damaged", e.name())
	}
	if err := r.readContent(&e); err != nil {
		return e, err
	}
	if inBatch && r.offset > r.batchTo {
		return e, fmt.Errorf("%s runs past the end of its batch; the trace is damaged", e.name())
	}
	if e.kind == kindBatch {
		r.batchTo = r.offset + int64(e.arguments[3])
		return e, checkLength(e.arguments[3])
	}
	return e, nil
}

func checkLength(length uint64) error {
	if length > largestBatch {
		return fmt.Errorf("a length of %d is more than a batch can hold; the trace is damaged", length)
	}
	return nil
}

func (r *wireReader) readContent(e *event) error {
	if err := r.readNumbers(e, len(layouts[e.kind].arguments)); err != nil {
		return err
	}
	if e.kind == kindStack {
		if err := checkLength(e.arguments[1]); err != nil {
			return err
		}
		return r.readNumbers(e, int(e.arguments[1])*len(frameFields))
	}
	if !e.kind.hasData() {
		return nil
	}
	length, err := binary.ReadUvarint(r)
	if err == nil {
		err = checkLength(length)
	}
	if err != nil {
		return err
	}
	e.data = make([]byte, length)
	count, err := io.ReadFull(r.in, e.data)
	r.offset += int64(count)
	return err
}

func (r *wireReader) readNumbers(e *event, count int) error {
	e.arguments = append(make([]uint64, 0, len(e.arguments)+count), e.arguments...)
	for range count {
		n, err := binary.ReadUvarint(r)
		if err != nil {
			return err
		}
		e.arguments = append(e.arguments, n)
	}
	return nil
}

// A wireWriter works out the size of each batch itself, so that a text may be edited freely.
type wireWriter struct {
	out     io.Writer
	batch   event
	content []byte
}

func newWireWriter(out *bufio.Writer, version int) writer {
	fmt.Fprintf(out, wireHeader, version)
	return &wireWriter{out: out}
}

func (e *event) appendWire(to []byte) []byte {
	to = append(to, byte(e.kind))
	for _, n := range e.arguments {
		to = binary.AppendUvarint(to, n)
	}
	if e.kind.hasData() {
		to = append(binary.AppendUvarint(to, uint64(len(e.data))), e.data...)
	}
	return to
}

func (w *wireWriter) write(e event) error {
	if !e.kind.standsAlone() {
		w.content = e.appendWire(w.content)
		return nil
	}
	if err := w.finish(); err != nil {
		return err
	}
	if e.kind == kindBatch {
		w.batch = e
		return nil
	}
	_, err := w.out.Write(e.appendWire(nil))
	return err
}

func (w *wireWriter) finish() error {
	if w.batch.kind != kindBatch {
		return nil
	}
	w.batch.arguments[3] = uint64(len(w.content))
	_, err := w.out.Write(append(w.batch.appendWire(nil), w.content...))
	w.batch, w.content = event{}, w.content[:0]
	return err
}
