package hpack

import "errors"

var (
	// ErrCorrupt reports a block that cannot be decoded. The Decoder is of no more use.
	ErrCorrupt = errors.New("hpack: corrupt field block")

	// ErrTooLarge reports that fields were left out. The Decoder is still in step with its peer.
	ErrTooLarge = errors.New("hpack: fields exceed the limit")
)

// A Decoder expands the field blocks of one direction of a connection.
type Decoder struct {
	table    table
	maxTable int
	in       []byte
	corrupt  bool
	scratch  [256]byte
}

// NewDecoder returns a Decoder that lets its peer grow the table to maxTable bytes.
func NewDecoder(maxTable int) *Decoder {
	// The peer may use the default size until it has seen our settings.
	return &Decoder{table: table{limit: DefaultTableSize}, maxTable: max(maxTable, DefaultTableSize)}
}

// Decode appends the fields of a whole block, until their sizes add up to more than limit.
func (d *Decoder) Decode(fields []Field, block []byte, limit int) ([]Field, error) {
	d.in = block
	for len(d.in) > 0 && d.in[0]&^sizeUpdateMask == sizeUpdate {
		size := d.integer(sizeUpdateMask)
		if size > d.maxTable {
			d.fail()
		}
		d.table.resize(size)
	}
	for len(d.in) > 0 {
		f := d.field()
		if limit = max(limit-f.Size(), -1); limit >= 0 {
			fields = append(fields, f)
		}
	}
	d.in = nil
	switch {
	case d.corrupt:
		return nil, ErrCorrupt
	case limit < 0:
		return fields, ErrTooLarge
	}
	return fields, nil
}

func (d *Decoder) fail() { d.in, d.corrupt = nil, true }

func (d *Decoder) field() (f Field) {
	switch kind := d.in[0]; {
	case kind&indexed != 0:
		f = d.entry(d.integer(indexedMask))
	case kind&remembered != 0:
		f = d.literal(rememberedMask)
		d.table.add(f)
	case kind&sizeUpdate != 0: // allowed only before the first field
		d.fail()
	default:
		f = d.literal(literalMask)
	}
	return f
}

func (d *Decoder) entry(index int) Field {
	f, ok := d.table.at(index)
	if !ok {
		d.fail()
	}
	return f
}

func (d *Decoder) literal(mask byte) (f Field) {
	if index := d.integer(mask); index != 0 {
		f = d.entry(index)
	} else {
		f.Name = d.text()
	}
	f.Value = d.text()
	return f
}

// integer reads a number of up to 28 bits, from input that is not empty.
func (d *Decoder) integer(mask byte) int {
	n := int(d.in[0] & mask)
	if d.in = d.in[1:]; n < int(mask) {
		return n
	}
	for i, b := range d.in[:min(len(d.in), 4)] {
		if n += int(b&0x7f) << (7 * i); b < 0x80 {
			d.in = d.in[i+1:]
			return n
		}
	}
	d.fail()
	return 0
}

func (d *Decoder) text() string {
	if len(d.in) == 0 {
		d.fail()
		return ""
	}
	coded := d.in[0]&huffmanCoded != 0
	size := d.integer(stringSizeMask)
	if size > len(d.in) {
		d.fail()
		return ""
	}
	text, ok := d.in[:size], true
	if d.in = d.in[size:]; coded {
		text, ok = huffman().decode(d.scratch[:0], text)
	}
	if !ok {
		d.fail()
	}
	return string(text)
}
