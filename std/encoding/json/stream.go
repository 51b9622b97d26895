package json

import (
	"bytes"
	"io"
	"slices"
)

// An Encoder writes JSON values to a stream.
type Encoder struct {
	sink           io.Writer
	err            error // of sink
	keepHTML       bool
	prefix, indent string
	indented       []byte
}

// NewEncoder returns an [Encoder] that writes to w.
func NewEncoder(w io.Writer) *Encoder { return &Encoder{sink: w} }

// SetIndent lays out later values as [Indent] does. Two empty strings turn that off.
func (enc *Encoder) SetIndent(prefix, indent string) { enc.prefix, enc.indent = prefix, indent }

// SetEscapeHTML says whether to escape <, > and & in strings, as is the default.
func (enc *Encoder) SetEscapeHTML(on bool) { enc.keepHTML = !on }

// Encode writes v as [Marshal] gives it, and a newline.
func (enc *Encoder) Encode(v any) error {
	if enc.err != nil {
		return enc.err
	}
	e := newEncoder(!enc.keepHTML)
	defer e.release()
	if e.dynamic(v); e.err != nil {
		return e.err
	}
	e.write("\n")
	line := e.out
	if enc.prefix != "" || enc.indent != "" {
		enc.indented = appendIndented(enc.indented[:0], line, enc.prefix, enc.indent)
		line = enc.indented
	}
	_, enc.err = enc.sink.Write(line)
	return enc.err
}

// A Token is a [Delim], bool, float64, [Number], string, or nil for null.
type Token any

// A Delim is one of the brackets [ ] { }.
type Delim rune

// String returns the bracket or brace.
func (d Delim) String() string { return string(rune(d)) }

// A Decoder reads JSON values, or their tokens, from a stream. It may read ahead.
type Decoder struct {
	source  io.Reader
	buffer  []byte // of which buffer[next:] has not been used
	next    int
	dropped int64 // how many bytes came before the buffer
	err     error // that ended decoding for good

	tokens  grammar
	decoder decoder
}

// NewDecoder returns a [Decoder] that reads from r.
func NewDecoder(r io.Reader) *Decoder { return &Decoder{source: r} }

// UseNumber makes a number in an interface a [Number] instead of a float64.
func (dec *Decoder) UseNumber() { dec.decoder.useNumber = true }

// DisallowUnknownFields makes it an error for a key to match no field of a struct.
func (dec *Decoder) DisallowUnknownFields() { dec.decoder.refuseUnknown = true }

// Buffered returns a reader of what has been read ahead. It is valid until the next value or token is read.
func (dec *Decoder) Buffered() io.Reader { return bytes.NewReader(dec.buffer[dec.next:]) }

// InputOffset returns a position in the stream between the last token and the next.
func (dec *Decoder) InputOffset() int64 { return dec.dropped + int64(dec.next) }

// fill reads once, keeping what has not been used.
func (dec *Decoder) fill() error {
	if dec.next > 0 {
		dec.buffer, dec.dropped, dec.next = append(dec.buffer[:0], dec.buffer[dec.next:]...), dec.InputOffset(), 0
	}
	const leastRead = 512
	if cap(dec.buffer)-len(dec.buffer) < leastRead {
		dec.buffer = slices.Grow(dec.buffer, cap(dec.buffer)+leastRead)
	}
	n, err := dec.source.Read(dec.buffer[len(dec.buffer):cap(dec.buffer)])
	dec.buffer = dec.buffer[:len(dec.buffer)+n]
	return err
}

// peek moves to the next token and returns its first byte.
func (dec *Decoder) peek() (c byte, err error) {
	for blank := 0; ; err = dec.fill() {
		if at := skipSpace(dec.buffer, dec.next+blank); at < len(dec.buffer) {
			dec.next = at
			return dec.buffer[at], nil
		}
		if blank = len(dec.buffer) - dec.next; err != nil {
			return 0, err
		}
	}
}

// readValue checks the next value and readies the decoder for it.
func (dec *Decoder) readValue() (*decoder, error) {
	var c checker
	var readErr error
	for dec.err == nil {
		data := dec.buffer[dec.next:]
		switch stop, context := c.run(data, readErr == io.EOF); {
		case context == "":
			d := &dec.decoder
			d.data, d.at, d.err, d.stopped, d.trail = data[:stop], 0, nil, false, d.trail[:0]
			dec.next += stop
			return d, nil
		case stop < len(data):
			dec.err = badCharacter(data[stop], context, dec.InputOffset()+int64(stop+1))
		case readErr == io.EOF && skipSpace(data, 0) < len(data):
			dec.err = io.ErrUnexpectedEOF
		case readErr != nil:
			dec.err = readErr
		default:
			readErr = dec.fill()
		}
	}
	return nil, dec.err
}

// endValue tells the grammar that a value has been read. After an outermost one, another may follow.
func (dec *Decoder) endValue() {
	if dec.tokens.endValue(); dec.tokens.expect == nothing {
		dec.tokens.expect = aValue
	}
}

// Decode reads the next value into v, as [Unmarshal] does. It returns [io.EOF] if there is none.
func (dec *Decoder) Decode(v any) error {
	if dec.err != nil {
		return dec.err
	}
	if expect := dec.tokens.expect; expect == anElementEnd || expect == aColon {
		separator, complaint := byte(','), "expected comma after array element"
		if expect == aColon {
			separator, complaint = ':', "expected colon after object key"
		}
		if c, err := dec.peek(); err != nil {
			return err
		} else if c != separator {
			return &SyntaxError{complaint, dec.InputOffset()}
		}
		dec.tokens.expect, dec.next = aValue, dec.next+1
	}
	if dec.tokens.expect > aValueOrClose {
		return &SyntaxError{"not at beginning of value", dec.InputOffset()}
	}
	d, err := dec.readValue()
	if err != nil {
		return err
	}
	dec.endValue()
	return d.decode(v)
}

// More reports whether the current array or object has another item.
func (dec *Decoder) More() bool {
	c, err := dec.peek()
	return err == nil && c != ']' && c != '}'
}

// Token returns the next token, passing over commas and colons, or [io.EOF] at the end of the stream.
// It checks that the tokens fit together. [Decoder.Decode] can take over wherever a value comes next.
func (dec *Decoder) Token() (Token, error) {
	for {
		c, err := dec.peek()
		if err != nil {
			return nil, err
		}
		expect := dec.tokens.expect
		if dec.tokens.punctuate(c) {
			if dec.next++; c == ',' || c == ':' {
				continue
			}
			if dec.tokens.expect == nothing {
				dec.tokens.expect = aValue
			}
			return Delim(c), nil
		}
		isKey := c == '"' && (expect == aKey || expect == aKeyOrClose)
		if !isKey && (expect > aValueOrClose || c == ',' || c == ':' || c == ']' || c == '}') {
			return nil, badCharacter(c, contexts[expect], dec.InputOffset())
		}
		d, err := dec.readValue()
		if err != nil {
			return nil, err
		}
		if dec.endValue(); isKey {
			dec.tokens.expect = aColon
		}
		token := d.dynamic()
		return token, d.err
	}
}
