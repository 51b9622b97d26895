package dwarf

import (
	"encoding/binary"
	"errors"
	"math"
)

// ErrUnknownPC reports an address that the information does not cover.
var ErrUnknownPC = errors.New("ErrUnknownPC")

// A Reader goes through entries in the order of the file.
type Reader struct {
	data   *Data
	units  []*unit
	index  int // of the current unit
	cursor *cursor
	parent *Entry // the latest entry, if its children come next
}

// Reader returns a reader that is at the first entry.
func (d *Data) Reader() *Reader {
	r := &Reader{data: d, units: d.units}
	r.startUnit(0)
	return r
}

func (r *Reader) startUnit(index int) {
	if r.index, r.parent, r.cursor = index, nil, new(cursor); index < len(r.units) {
		r.cursor = r.data.openUnit(r.units[index], r.units[index].first)
	}
}

// AddressSize returns the bytes of an address in the current unit.
func (r *Reader) AddressSize() int {
	if r.index >= len(r.units) {
		return 0
	}
	return r.units[r.index].addressSize
}

// ByteOrder returns the byte order of the data.
func (r *Reader) ByteOrder() binary.ByteOrder { return r.data.order }

// Seek moves to the entry at an offset. Offset 0 stands for the first.
func (r *Reader) Seek(off Offset) {
	index := r.data.unitIndex(off)
	if r.startUnit(max(index, 0)); index >= 0 {
		r.cursor.At = uint64(off)
	} else if off != 0 {
		r.cursor.problem, r.cursor.Short = errors.New("offset out of range"), true
	}
}

// Next returns the next entry, or nil at the end.
func (r *Reader) Next() (*Entry, error) {
	for !r.cursor.More() && !r.cursor.Short && r.index+1 < len(r.units) {
		r.startUnit(r.index + 1)
	}
	if r.parent = nil; !r.cursor.More() {
		return nil, r.cursor.err()
	}
	e := r.data.readEntry(r.cursor, r.units[r.index])
	if r.cursor.Short {
		return nil, r.cursor.err()
	} else if e.Children {
		r.parent = e
	}
	return e, nil
}

// SkipChildren moves past the descendants of the entry that [Reader.Next] last returned.
func (r *Reader) SkipChildren() {
	for depth := 0; r.parent != nil || depth > 0; {
		if e := r.parent; e != nil {
			u, sibling := r.units[r.index], uint64(valueOr[Offset](e, AttrSibling, 0))
			if r.parent = nil; uint64(e.Offset) == u.first {
				r.cursor.At = u.end
			} else if sibling >= r.cursor.At && sibling <= u.end {
				r.cursor.At = sibling
			} else {
				depth++
			}
		} else if e, _ := r.Next(); e == nil {
			return
		} else if e.Tag == 0 {
			depth--
		}
	}
}

// SeekPC returns the root of the unit whose code holds pc, and moves to its children.
// It fails with [ErrUnknownPC] if there is none.
func (r *Reader) SeekPC(pc uint64) (*Entry, error) {
	for i, start := 0, r.index; i < len(r.units); i++ { // the next address is often in the same unit
		r.startUnit((start + i) % len(r.units))
		root, err := r.Next()
		var ranges [][2]uint64
		if root != nil {
			ranges, err = r.data.Ranges(root)
		}
		if err != nil {
			return nil, err
		}
		for _, span := range ranges {
			if pc >= span[0] && pc < span[1] {
				return root, nil
			}
		}
	}
	return nil, ErrUnknownPC
}

// Ranges returns the addresses of an entry's code, each range as its start and its end.
func (d *Data) Ranges(e *Entry) (ranges [][2]uint64, err error) {
	if low, ok := e.Val(AttrLowpc).(uint64); ok {
		switch high := e.Val(AttrHighpc).(type) {
		case uint64:
			ranges = append(ranges, [2]uint64{low, high})
		case int64:
			ranges = append(ranges, [2]uint64{low, low + uint64(high)})
		}
	}
	index := d.unitIndex(e.Offset)
	offset, listed := e.Val(AttrRanges).(uint64)
	if signed, ok := e.Val(AttrRanges).(int64); ok {
		offset, listed = uint64(signed), true
	}
	if !listed || index < 0 {
		return ranges, nil
	}
	u := d.units[index]
	root := d.readEntry(d.openUnit(u, u.first), u)
	base := valueOr(root, AttrEntrypc, valueOr[uint64](root, AttrLowpc, 0))
	if u.version >= 5 && d.sections["rnglists"] != nil {
		return d.appendRangeList(ranges, u, offset, base)
	}
	c := d.open("ranges", offset)
	for c.More() {
		low, high := c.Uint(u.addressSize), c.Uint(u.addressSize)
		if low|high == 0 {
			break
		} else if low == math.MaxUint64>>(64-8*min(u.addressSize, 8)) {
			base = high
		} else {
			ranges = append(ranges, [2]uint64{base + low, base + high})
		}
	}
	return ranges, c.err()
}

func (d *Data) appendRangeList(ranges [][2]uint64, u *unit, offset, base uint64) ([][2]uint64, error) {
	const end, baseIndex, twoIndexes, indexLength, twoOffsets, baseAddress, twoAddresses, addressLength = 0, 1, 2, 3, 4, 5, 6, 7
	c := d.open("rnglists", offset)
	for kind := c.Byte(); kind != end; kind = c.Byte() {
		address := func() uint64 {
			if kind < twoOffsets {
				return d.indexedAddress(c, u, c.Unsigned())
			}
			return c.Uint(u.addressSize)
		}
		switch kind {
		case baseIndex, baseAddress:
			base = address()
		case twoIndexes, twoAddresses:
			ranges = append(ranges, [2]uint64{address(), address()})
		case indexLength, addressLength:
			start := address()
			ranges = append(ranges, [2]uint64{start, start + c.Unsigned()})
		case twoOffsets:
			ranges = append(ranges, [2]uint64{base + c.Unsigned(), base + c.Unsigned()})
		default:
			c.fail("unknown kind of range %d", kind)
		}
	}
	if c.Short {
		return nil, c.err()
	}
	return ranges, nil
}
