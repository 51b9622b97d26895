package dwarf

import "slices"

// An Entry describes one thing in a program. If it has children, they follow it, up to an entry with tag 0.
type Entry struct {
	Offset   Offset
	Tag      Tag
	Children bool
	Field    []Field
}

// A Field is an attribute with its value, whose type depends on the class:
//
//	uint64   ClassAddress, ClassReferenceSig, ClassLocList, ClassRngList
//	[]byte   ClassBlock, ClassExprLoc
//	bool     ClassFlag
//	Offset   ClassReference
//	string   ClassString
//	int64    all others
type Field struct {
	Attr  Attr
	Val   any
	Class Class
}

// AttrField returns the field for an attribute, or nil.
func (e *Entry) AttrField(a Attr) *Field {
	if i := slices.IndexFunc(e.Field, func(f Field) bool { return f.Attr == a }); i >= 0 {
		return &e.Field[i]
	}
	return nil
}

// Val returns the value of an attribute, or nil.
func (e *Entry) Val(a Attr) (value any) {
	if field := e.AttrField(a); field != nil {
		value = field.Val
	}
	return value
}

func valueOr[T any](e *Entry, a Attr, otherwise T) T {
	if value, ok := e.Val(a).(T); ok {
		return value
	}
	return otherwise
}

// The forms in which values are stored (DWARF 5, section 7.5.6), with GNU's for a supplementary file.
const (
	formAddr, formBlock2, formBlock4, formData2, formData4, formData8      = 1, 3, 4, 5, 6, 7
	formString, formBlock, formBlock1, formData1, formFlag, formSigned     = 8, 9, 10, 11, 12, 13
	formStrp, formUnsigned, formRefAddr, formRef1, formRef8, formRefVarint = 14, 15, 16, 17, 20, 21
	formIndirect, formSecOffset, formExprLoc, formPresent, formStrx        = 22, 23, 24, 25, 26
	formAddrx, formRefSup4, formStrpSup, formData16, formLineStrp          = 27, 28, 29, 30, 31
	formSignature, formImplicit, formLocListx, formRngListx, formRefSup8   = 32, 33, 34, 35, 36
	formStrx1, formStrx4, formAddrx1, formAddrx4                           = 37, 40, 41, 44
	formRefAlt, formStrpAlt                                                = 0x1f20, 0x1f21
)

// pointerClass says which section an offset in an attribute points into.
func pointerClass(a Attr) Class {
	switch a {
	case AttrLocation, AttrStringLength, AttrReturnAddr, AttrDataMemberLoc, AttrFrameBase, AttrSegment,
		AttrStaticLink, AttrUseLocation, AttrVtableElemLoc, AttrLoclistsBase:
		return ClassLocListPtr
	case AttrStmtList:
		return ClassLinePtr
	case AttrStartScope, AttrRanges:
		return ClassRangeListPtr
	case AttrMacroInfo, AttrMacros:
		return ClassMacPtr
	case AttrStrOffsetsBase:
		return ClassStrOffsetsPtr
	case AttrAddrBase:
		return ClassAddrPtr
	case AttrRnglistsBase:
		return ClassRngListsPtr
	}
	return ClassUnknown
}

// blockClass tells expressions from other bytes, which forms before DWARF 4 do not.
func blockClass(a Attr) Class {
	switch a {
	case AttrByteSize, AttrBitOffset, AttrBitSize, AttrLowerBound, AttrUpperBound, AttrCount, AttrStrideSize,
		AttrStride, AttrAllocated, AttrAssociated, AttrDataLocation:
	default:
		if pointerClass(a) != ClassLocListPtr {
			return ClassBlock
		}
	}
	return ClassExprLoc
}

// readEntry reads the entry at c, which lies in u. It is meaningless if c fails.
func (d *Data) readEntry(c *cursor, u *unit) *Entry {
	offset := c.At
	code := c.Unsigned()
	a := u.abbreviations[code]
	if a == nil {
		if code != 0 {
			c.fail("unknown abbreviation table index")
		}
		return &Entry{}
	}
	e := &Entry{Offset(offset), a.tag, a.children, make([]Field, len(a.fields))}
	for i, shape := range a.fields {
		e.Field[i].Attr = shape.attr
		e.Field[i].Val, e.Field[i].Class = d.readValue(c, u, shape)
	}
	return e
}

func (d *Data) readValue(c *cursor, u *unit, shape fieldShape) (any, Class) {
	form := shape.form
	for form == formIndirect {
		form = c.Unsigned()
	}
	if n, ok := readConstant(c, form, shape.implicit); ok {
		if class := pointerClass(shape.attr); u.version < 4 && class != ClassUnknown {
			return n, class
		}
		return n, ClassConstant
	}
	switch form {
	case formAddr:
		return c.Uint(u.addressSize), ClassAddress
	case formString:
		return c.Text(), ClassString
	case formStrp:
		return d.stringAt(c, "str", c.Uint(u.offsetSize)), ClassString
	case formLineStrp:
		return d.stringAt(c, "line_str", c.Uint(u.offsetSize)), ClassString
	case formFlag, formPresent:
		return form == formPresent || c.Byte() != 0, ClassFlag
	case formBlock1:
		return c.Bytes(c.Uint(1)), blockClass(shape.attr)
	case formBlock2, formBlock4:
		return c.Bytes(c.Uint(2 << (form - formBlock2))), blockClass(shape.attr)
	case formBlock:
		return c.Bytes(c.Unsigned()), blockClass(shape.attr)
	case formExprLoc:
		return c.Bytes(c.Unsigned()), ClassExprLoc
	case formData16:
		return c.Bytes(16), ClassConstant
	case formSecOffset:
		return int64(c.Uint(u.offsetSize)), pointerClass(shape.attr)
	case formLocListx:
		return c.Unsigned(), ClassLocList
	}
	return d.readReference(c, u, form)
}

func readConstant(c *cursor, form uint64, implicit int64) (int64, bool) {
	switch form {
	case formData1:
		return int64(c.Uint(1)), true
	case formData2, formData4, formData8:
		return int64(c.Uint(2 << (form - formData2))), true
	case formSigned:
		return c.Signed(), true
	case formUnsigned:
		return int64(c.Unsigned()), true
	}
	return implicit, form == formImplicit
}

// readReference reads the forms that point to other entries or into tables.
func (d *Data) readReference(c *cursor, u *unit, form uint64) (any, Class) {
	index := func(varint, oneByte uint64) uint64 {
		if form == varint {
			return c.Unsigned()
		}
		return c.Uint(int(form-oneByte) + 1)
	}
	switch {
	case form >= formRef1 && form <= formRef8:
		return Offset(u.start + c.Uint(1<<(form-formRef1))), ClassReference
	case form == formRefVarint:
		return Offset(u.start + c.Unsigned()), ClassReference
	case form == formRefAddr && u.version == 2:
		return Offset(c.Uint(u.addressSize)), ClassReference
	case form == formRefAddr:
		return Offset(c.Uint(u.offsetSize)), ClassReference
	case form == formSignature:
		return c.Uint(8), ClassReferenceSig
	case form == formRefSup4:
		return uint32(c.Uint(4)), ClassReference
	case form == formRefSup8:
		return c.Uint(8), ClassReference
	case form == formRefAlt:
		return int64(c.Uint(u.offsetSize)), ClassReferenceAlt
	case form == formStrpAlt || form == formStrpSup:
		return int64(c.Uint(u.offsetSize)), ClassStringAlt
	case form == formAddrx || form >= formAddrx1 && form <= formAddrx4:
		return d.indexedAddress(c, u, index(formAddrx, formAddrx1)), ClassAddress
	case form == formStrx || form >= formStrx1 && form <= formStrx4:
		return d.stringAt(c, "str", d.lookUp(c, u, "str_offsets", AttrStrOffsetsBase, index(formStrx, formStrx1), u.offsetSize)), ClassString
	case form == formRngListx:
		offset := d.lookUp(c, u, "rnglists", AttrRnglistsBase, c.Unsigned(), u.offsetSize)
		return u.bases[AttrRnglistsBase] + offset, ClassRngList
	}
	c.fail("unknown entry attr format %#x", form)
	return nil, ClassUnknown
}

func (d *Data) stringAt(user *cursor, section string, offset uint64) string {
	c := d.open(section, offset)
	defer user.inherit(c)
	return c.Text()
}

func (d *Data) indexedAddress(user *cursor, u *unit, index uint64) uint64 {
	return d.lookUp(user, u, "addr", AttrAddrBase, index, u.addressSize)
}

// lookUp reads an item from u's part of a table.
func (d *Data) lookUp(user *cursor, u *unit, section string, base Attr, index uint64, size int) uint64 {
	c := d.open(section, u.bases[base]+index*uint64(size))
	defer user.inherit(c)
	return c.Uint(size)
}

// findBases reads the root entry for its offsets alone. Fields that need those may come first, so lookups can fail.
func (d *Data) findBases(u *unit) {
	c := d.openUnit(u, u.first)
	c.skimming, u.bases = true, map[Attr]uint64{}
	for _, f := range d.readEntry(c, u).Field {
		if offset, ok := f.Val.(int64); ok {
			u.bases[f.Attr] = uint64(offset)
		}
	}
}
