package flate

import (
	"encoding/binary"
	"io"
)

// A Resetter is a decompressor that can be reused, which saves allocating its window.
type Resetter interface {
	// Reset starts on the stream in r, with a dictionary as for [NewReaderDict].
	Reset(r io.Reader, dict []byte) error
}

// NewReader returns a reader of the data that the stream in r holds. It is also a [Resetter].
// It returns [io.EOF] after the final block. Closing it does not close r.
func NewReader(r io.Reader) io.ReadCloser { return NewReaderDict(r, nil) }

// NewReaderDict is [NewReader] for a stream that may refer to dict as if it had just been decoded.
func NewReaderDict(r io.Reader, dict []byte) io.ReadCloser {
	d := new(decompressor)
	d.Reset(r, dict)
	return d
}

const (
	// Decoding pauses when the output reaches fullAt. A match may overshoot, and its copy a little more.
	fullAt     = 2 * windowSize
	outputSize = fullAt + maxLength + 16
)

type decompressor struct {
	source
	err error // due once the output is delivered

	// The state of the current block. Between blocks there are no codes and no stored bytes.
	final      bool
	codes      *tables
	storedLeft int
	dynamic    *tables

	// output[:delivered] is history, and output[delivered:decoded] waits for Read.
	output             *[outputSize]byte
	delivered, decoded int
}

func (d *decompressor) Reset(r io.Reader, dict []byte) error {
	*d = decompressor{source: d.source, dynamic: d.dynamic, output: d.output}
	if d.source.reset(r); d.output == nil {
		d.output = new([outputSize]byte)
	}
	d.keepWindow(dict)
	return nil
}

func (d *decompressor) keepWindow(history []byte) {
	d.decoded = copy(d.output[:], history[max(len(history)-windowSize, 0):])
	d.delivered = d.decoded
}

func (d *decompressor) Close() error {
	if d.err == io.EOF {
		return nil
	}
	return d.err
}

func (d *decompressor) Read(p []byte) (int, error) {
	for d.delivered == d.decoded && d.err == nil {
		if d.decoded >= fullAt {
			d.keepWindow(d.output[:d.decoded])
		}
		d.err = d.decode()
		d.consume()
	}
	n := copy(p, d.output[d.delivered:d.decoded])
	if d.delivered += n; d.delivered < d.decoded {
		return n, nil
	}
	return n, d.err
}

// decode goes on until the output is full, or until an empty stored block says that the writer
// has flushed: more input may not come before the reader has acted on what it has.
func (d *decompressor) decode() (err error) {
	for err == nil {
		switch {
		case d.codes == nil && d.storedLeft == 0 && d.final:
			return io.EOF
		case d.decoded >= fullAt:
			return nil
		case d.codes != nil:
			if d.decodeQuickly() {
				err = d.decodeOne()
			}
		case d.storedLeft > 0:
			var n int
			n, err = d.readBytes(d.output[d.decoded:min(d.decoded+d.storedLeft, fullAt)])
			d.decoded, d.storedLeft = d.decoded+n, d.storedLeft-n
		default:
			if err = d.startBlock(); d.codes == nil && d.storedLeft == 0 && !d.final {
				return err
			}
		}
	}
	return err
}

func (d *decompressor) startBlock() error {
	header, err := d.take(3)
	if err != nil {
		return err
	}
	d.final = header&1 != 0
	switch header >> 1 {
	case storedBlock:
		d.bits, d.count = 0, 0
		length, err := d.take(16)
		if err != nil {
			return err
		}
		if complement, err := d.take(16); err != nil {
			return err
		} else if length^complement == 0xffff {
			d.storedLeft = length
			return nil
		}
	case fixedBlock:
		fixedTablesOnce.Do(buildFixedTables)
		d.codes = fixedTables
		return nil
	case dynamicBlock:
		return d.readCodes()
	}
	return d.corrupt()
}

// readCodes reads the description of a block's own codes (section 3.2.7).
func (d *decompressor) readCodes() error {
	sizes, err := d.take(5 + 5 + 4)
	if err != nil {
		return err
	}
	literals, distances := firstLength+sizes&31, 1+sizes>>5&31
	if literals > literalSymbols || distances > distanceSymbols {
		return d.corrupt()
	}
	var widths [literalSymbols + distanceSymbols]uint8
	for _, symbol := range widthOrder[:4+sizes>>10] {
		width, err := d.take(3)
		if err != nil {
			return err
		}
		widths[symbol] = uint8(width)
	}
	if d.dynamic == nil {
		d.dynamic = new(tables)
	}
	codes := d.dynamic
	if !codes.distances.build(widths[:widthSymbols], widthEntry) { // borrowed for a moment
		return d.corrupt()
	}
	if err := d.readWidths(widths[:literals+distances], &codes.distances); err != nil {
		return err
	}
	if !codes.literals.build(widths[:literals], literalEntry) || !codes.distances.build(widths[literals:][:distances], distanceEntry) {
		return d.corrupt()
	}
	d.codes = codes
	return nil
}

func (d *decompressor) readWidths(widths []uint8, code *table) error {
	for done := 0; done < len(widths); {
		_, symbol, err := d.symbol(code)
		if err != nil {
			return err
		}
		run, err := d.take(uint(runKinds[symbol].extra))
		if err != nil {
			return err
		}
		run += max(int(runKinds[symbol].least), 1)
		if done+run > len(widths) || symbol == repeatPrevious && done == 0 {
			return d.corrupt()
		}
		width := uint8(symbol)
		if symbol == repeatPrevious {
			width = widths[done-1]
		} else if symbol > repeatPrevious {
			width = 0
		}
		for end := done + run; done < end; done++ {
			widths[done] = width
		}
	}
	return nil
}

// decodeOne decodes a literal, a match or the end of the block, with every check.
func (d *decompressor) decodeOne() error {
	e, value, err := d.symbol(&d.codes.literals)
	switch {
	case err != nil:
		return err
	case e&isLiteral != 0:
		d.output[d.decoded] = byte(value)
		d.decoded++
		return nil
	case e&isEnd != 0:
		d.codes = nil
		return nil
	}
	_, distance, err := d.symbol(&d.codes.distances)
	if err != nil {
		return err
	}
	if distance > d.decoded {
		return d.corrupt()
	}
	repeat(d.output, d.decoded, distance, value)
	d.decoded += value
	return nil
}

// repeat copies a match to output[at:], doubling the pattern if the two overlap.
func repeat(output *[outputSize]byte, at, distance, length int) {
	for from, end := at-distance, at+length; at < end; {
		at += copy(output[at:end], output[from:at])
	}
}

// decodeQuickly decodes literals and matches while eight bytes of input are in view, enough for any
// match. It stops before anything unusual, and reports whether there is room for decodeOne to do that.
func (d *decompressor) decodeQuickly() (room bool) {
	view, codes, output, at := d.view, d.codes, d.output, d.decoded
	position := 8*d.used - int(d.count) // in bits
	if position < 0 || d.used+8 > len(view) {
		return true
	}
	for position>>3+8 <= len(view) && at < fullAt {
		stream := binary.LittleEndian.Uint64(view[position>>3:]) >> (position & 7)
		e := codes.literals.lookUp(stream)
		if e&isLiteral != 0 {
			// At least 57 bits were loaded, which covers several more literals with short codes.
			for stop := position + 57 - indexBits; e&isLiteral != 0; e = codes.literals.direct[stream&indexMask] {
				output[at] = byte(e.value())
				at, position, stream = at+1, position+int(e.width()), stream>>e.width()
				if position > stop {
					break
				}
			}
			continue
		}
		stream >>= e.width()
		length := e.value() + int(stream&(1<<e.extra()-1))
		stream >>= e.extra()
		far := codes.distances.lookUp(stream)
		distance := far.value() + int(stream>>far.width()&(1<<far.extra()-1))
		if e&far&isRange == 0 || distance > at {
			break
		}
		position += int(e.width() + e.extra() + far.width() + far.extra())
		if distance >= 8 && length <= 16 {
			target, origin := output[at:at+16], output[at-distance:at-distance+16]
			binary.LittleEndian.PutUint64(target, binary.LittleEndian.Uint64(origin))
			binary.LittleEndian.PutUint64(target[8:], binary.LittleEndian.Uint64(origin[8:]))
		} else {
			repeat(output, at, distance, length)
		}
		at += length
	}
	d.decoded, d.used, d.count = at, (position+7)>>3, uint(-position&7)
	if d.bits = 0; d.count > 0 {
		d.bits = uint64(view[d.used-1]) >> (8 - d.count)
	}
	return at < fullAt
}
