// Package dwarf reads debugging information in DWARF versions 2 to 5: entries, types, ranges and lines.
//
// Every length and offset is checked against its section. Types may nest 100,000 deep, and one that
// contains itself in a way that no language allows is an error.
package dwarf

import (
	"encoding/binary"
	"fmt"
	"internal/objfile"
	"math"
	"sort"
	"strings"
)

// An Offset locates an entry in the section .debug_info.
type Offset uint32

// A DecodeError reports malformed data, at an offset in the section with a name.
type DecodeError struct {
	Name   string
	Offset Offset
	Err    string
}

// Error gives the place and the cause.
func (e DecodeError) Error() string {
	return fmt.Sprintf("decoding dwarf section %s at offset %#x: %s", e.Name, uint32(e.Offset), e.Err)
}

// Data is the debugging information of one file.
type Data struct {
	sections   map[string][]byte // by name, without ".debug_"
	order      binary.ByteOrder
	units      []*unit
	tables     map[uint64]abbreviations
	signatures map[uint64]typePlace
	types      map[typePlace]Type
}

// A cursor reads a section. Its first error sticks.
type cursor struct {
	objfile.Cursor
	name     string
	problem  error
	skimming bool // failures in other sections do not count
}

func (d *Data) open(section string, offset uint64) *cursor {
	return &cursor{Cursor: objfile.Cursor{Data: d.sections[section], At: offset, Order: d.order}, name: section}
}

func (c *cursor) fail(format string, args ...any) {
	if !c.Short {
		c.problem, c.Short = DecodeError{c.name, Offset(c.At), fmt.Sprintf(format, args...)}, true
	}
}

func (c *cursor) err() error {
	if c.Short && c.problem == nil {
		return DecodeError{c.name, Offset(c.At), "underflow"}
	}
	return c.problem
}

// inherit makes the failure of another cursor c's own.
func (c *cursor) inherit(other *cursor) {
	if other.Short && !c.Short && !c.skimming {
		c.problem, c.Short = other.err(), true
	}
}

// enterUnit reads a length and confines c to that many bytes. It returns the size of offsets in them.
func (c *cursor) enterUnit() (offsetSize int) {
	length, offsetSize := c.Uint(4), 4
	if length == math.MaxUint32 {
		length, offsetSize = c.Uint(8), 8
	}
	if start := c.At; c.Bytes(length) != nil {
		c.Data, c.At = c.Data[:c.At], start
	}
	return offsetSize
}

// An encoding is what the sizes of values depend on.
type encoding struct{ version, offsetSize, addressSize int }

// A unit is a tree of entries, such as those of one source file.
type unit struct {
	encoding
	section           string
	start, first, end uint64 // of the header, the first entry, and the unit
	abbreviations     abbreviations
	bases             map[Attr]uint64 // where its parts of the tables of DWARF 5 start
}

// New parses the sections .debug_abbrev, .debug_info and so on. Only those two are required.
// Files give their information through the DWARF methods of debug/elf, debug/macho and debug/pe.
func New(abbrev, aranges, frame, info, line, pubnames, ranges, str []byte) (*Data, error) {
	d := &Data{
		sections: map[string][]byte{"abbrev": abbrev, "info": info, "line": line, "ranges": ranges, "str": str},
		tables:   map[uint64]abbreviations{}, signatures: map[uint64]typePlace{}, types: map[typePlace]Type{},
	}
	// The version is small, so it shows the byte order.
	c := d.open("info", 0)
	if c.Uint(4) == math.MaxUint32 {
		c.Uint(8)
	}
	switch first, second := c.Byte(), c.Byte(); {
	case c.Short:
		return nil, DecodeError{"info", Offset(len(info)), "too short"}
	case first == 0 && second != 0:
		d.order = binary.BigEndian
	case first != 0 && second == 0:
		d.order = binary.LittleEndian
	default:
		return nil, DecodeError{"info", 4, "cannot determine byte order"}
	}
	var err error
	if d.units, err = d.parseUnits("info"); err != nil {
		return nil, err
	}
	return d, nil
}

// AddSection supplies a section of DWARF 5, such as ".debug_addr". Others are ignored.
func (d *Data) AddSection(name string, contents []byte) error {
	switch kind := strings.TrimPrefix(name, ".debug_"); kind {
	case "addr", "line_str", "str_offsets", "rnglists":
		d.sections[kind] = contents
	}
	return nil
}

// AddTypes supplies a section .debug_types of DWARF 4. Each needs its own name, which errors will show.
func (d *Data) AddTypes(name string, types []byte) error {
	d.sections[name] = types
	_, err := d.parseUnits(name)
	return err
}

func (d *Data) parseUnits(section string) (units []*unit, err error) {
	const typeUnit, skeletonUnit, splitUnit, splitTypeUnit = 2, 4, 5, 6
	for start := uint64(0); start < uint64(len(d.sections[section])); {
		c, u := d.open(section, start), &unit{section: section, start: start}
		u.offsetSize = c.enterUnit()
		if u.end, start = uint64(len(c.Data)), uint64(len(c.Data)); !c.Short && !c.More() {
			continue // padding
		}
		var kind byte
		var table uint64
		if u.version = int(c.Uint(2)); u.version < 2 || u.version > 5 {
			c.fail("unsupported DWARF version %d", u.version)
		} else if u.version == 5 {
			kind, u.addressSize, table = c.Byte(), int(c.Byte()), c.Uint(u.offsetSize)
		} else {
			table, u.addressSize = c.Uint(u.offsetSize), int(c.Byte())
		}
		if kind == skeletonUnit || kind == splitUnit {
			c.Uint(8)
		} else if kind == typeUnit || kind == splitTypeUnit || section != "info" {
			signature := c.Uint(8)
			d.signatures[signature] = typePlace{u, Offset(u.start + c.Uint(u.offsetSize))}
		}
		if u.first, u.abbreviations = c.At, d.abbreviationsAt(table, c); c.Short {
			return nil, c.err()
		}
		if units = append(units, u); u.version == 5 {
			d.findBases(u)
		}
	}
	return units, nil
}

// unitIndex finds the unit that holds an entry, or returns -1.
func (d *Data) unitIndex(offset Offset) int {
	i := sort.Search(len(d.units), func(i int) bool { return d.units[i].end > uint64(offset) })
	if i == len(d.units) || uint64(offset) < d.units[i].first {
		return -1
	}
	return i
}

func (d *Data) openUnit(u *unit, offset uint64) *cursor {
	c := d.open(u.section, offset)
	c.Data = c.Data[:u.end]
	return c
}

// An abbreviation is the shape that some entries share.
type abbreviation struct {
	tag      Tag
	children bool
	fields   []fieldShape
}

type fieldShape struct {
	attr     Attr
	form     uint64
	implicit int64
}

type abbreviations map[uint64]*abbreviation

func (d *Data) abbreviationsAt(offset uint64, user *cursor) abbreviations {
	if table := d.tables[offset]; table != nil {
		return table
	}
	c, table := d.open("abbrev", offset), abbreviations{}
	for c.More() {
		code := c.Unsigned()
		if code == 0 {
			break
		}
		a := &abbreviation{tag: Tag(c.Unsigned()), children: c.Byte() != 0}
		for {
			shape := fieldShape{attr: Attr(c.Unsigned()), form: c.Unsigned()}
			if shape == (fieldShape{}) {
				break
			} else if shape.form == formImplicit {
				shape.implicit = c.Signed()
			}
			a.fields = append(a.fields, shape)
		}
		table[code] = a
	}
	// A table that is cut short serves as far as it goes.
	if offset > uint64(len(c.Data)) {
		user.fail("abbreviations at %#x are outside their section", offset)
	}
	d.tables[offset] = table
	return table
}
