package hpack

// The first bits of each representation (section 6), and the mask of the integer that shares their byte.
const (
	indexed, indexedMask         = 0x80, 0x7f
	remembered, rememberedMask   = 0x40, 0x3f
	sizeUpdate, sizeUpdateMask   = 0x20, 0x1f
	literal, literalMask         = 0x00, 0x0f
	huffmanCoded, stringSizeMask = 0x80, 0x7f
)

// An Encoder compresses the field blocks of one direction of a connection.
type Encoder struct {
	table    table
	resized  bool // the peer must be told
	smallest int  // the lowest limit since it was last told
}

// NewEncoder returns an Encoder with a table of the default size.
func NewEncoder() *Encoder { return &Encoder{table: table{limit: DefaultTableSize}} }

// Resize sets the size of the table. The next block announces it.
func (e *Encoder) Resize(limit int) {
	if limit == e.table.limit {
		return
	}
	if !e.resized || limit < e.smallest {
		e.smallest = limit
	}
	e.resized = true
	e.table.resize(limit)
}

// Append appends fields as one block. Blocks must be sent in the order in which they were made.
func (e *Encoder) Append(out []byte, fields []Field) []byte {
	if e.resized {
		if e.resized = false; e.smallest < e.table.limit {
			out = appendInteger(out, sizeUpdate, sizeUpdateMask, e.smallest)
		}
		out = appendInteger(out, sizeUpdate, sizeUpdateMask, e.table.limit)
	}
	for _, f := range fields {
		index, exact := e.table.find(f)
		switch {
		case exact:
			out = appendInteger(out, indexed, indexedMask, index)
			continue
		case f.Size() <= e.table.limit*3/4:
			out = appendInteger(out, remembered, rememberedMask, index)
			e.table.add(f)
		default: // it would push everything else out
			out = appendInteger(out, literal, literalMask, index)
		}
		if index == 0 {
			out = appendString(out, f.Name)
		}
		out = appendString(out, f.Value)
	}
	return out
}

func appendInteger(out []byte, kind, mask byte, n int) []byte {
	if n < int(mask) {
		return append(out, kind|byte(n))
	}
	out = append(out, kind|mask)
	for n -= int(mask); n >= 0x80; n >>= 7 {
		out = append(out, 0x80|byte(n))
	}
	return append(out, byte(n))
}

func appendString(out []byte, s string) []byte {
	code := huffman()
	if size := code.encodedSize(s); size < len(s) {
		return code.encode(appendInteger(out, huffmanCoded, stringSizeMask, size), s)
	}
	return append(appendInteger(out, 0, stringSizeMask, len(s)), s...)
}
