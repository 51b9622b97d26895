package dwarf

import (
	"cmp"
	"internal/objfile"
	"slices"
	"strings"
)

const maxTypeDepth = 100_000

type typePlace struct {
	unit   *unit
	offset Offset
}

// A typeLoader reads a type and all that it refers to. After an error it gives void.
type typeLoader struct {
	*Data
	loaded []typePlace
	depth  int
	err    error
}

// Type returns the type that the entry at an offset describes.
func (d *Data) Type(off Offset) (Type, error) {
	l := typeLoader{Data: d}
	t := l.resolve(nil, off)
	for _, parts := range [...]func(Type) []Type{sizeParts, spelledParts} {
		visiting := map[Type]bool{}
		for _, place := range l.loaded {
			if l.err == nil && isCyclic(d.types[place], parts, visiting) {
				l.fail(place, "type contains itself")
			}
		}
	}
	for _, place := range l.loaded {
		if l.err != nil {
			delete(d.types, place)
		} else if named, ok := d.types[place].(*TypedefType); ok && named.ByteSize < 0 {
			named.ByteSize = named.Size()
		}
	}
	if l.err != nil {
		return nil, l.err
	}
	return t, nil
}

// sizeParts returns the types that t.Size asks.
func sizeParts(t Type) []Type {
	switch t := t.(type) {
	case *TypedefType:
		return []Type{t.Type}
	case *QualType:
		return []Type{t.Type}
	case *ArrayType:
		return []Type{t.Type}
	}
	return nil
}

// spelledParts returns the types that t.String asks.
func spelledParts(t Type) (parts []Type) {
	switch t := t.(type) {
	case *TypedefType:
	case *PtrType:
		return []Type{t.Type}
	case *FuncType:
		return append([]Type{t.ReturnType}, t.ParamType...)
	case *StructType:
		for i := 0; i < len(t.Field) && t.StructName == ""; i++ {
			parts = append(parts, t.Field[i].Type)
		}
	default:
		return sizeParts(t)
	}
	return parts
}

func isCyclic(t Type, parts func(Type) []Type, visiting map[Type]bool) bool {
	if active, seen := visiting[t]; seen {
		return active
	}
	visiting[t] = true
	visiting[t] = slices.ContainsFunc(parts(t), func(part Type) bool { return isCyclic(part, parts, visiting) })
	return visiting[t]
}

func (l *typeLoader) fail(place typePlace, problem string) {
	l.err = cmp.Or(l.err, error(DecodeError{"info", place.offset, problem}))
}

// resolve follows the value of a type attribute in the unit from.
func (l *typeLoader) resolve(from *unit, reference any) Type {
	var place typePlace
	switch reference := reference.(type) {
	case uint64:
		place = l.signatures[reference]
	case Offset:
		if place.offset = reference; from != nil && from.section != "info" {
			place.unit = from
		} else if i := l.unitIndex(reference); i >= 0 {
			place.unit = l.units[i]
		}
	default:
		return new(VoidType)
	}
	if known := l.types[place]; known != nil {
		return known
	} else if place.unit == nil || l.depth > maxTypeDepth {
		l.fail(place, "no type at offset, or types nested too deeply")
	}
	if l.err != nil {
		return new(VoidType)
	}
	l.depth++
	defer func() { l.depth-- }()
	return l.load(place)
}

// readFamily returns an entry and its children.
func (l *typeLoader) readFamily(place typePlace) (e *Entry, children []*Entry) {
	r := &Reader{data: l.Data, units: []*unit{place.unit}, cursor: l.openUnit(place.unit, uint64(place.offset))}
	e, err := r.Next()
	for e != nil && e.Children {
		var child *Entry
		if child, err = r.Next(); child == nil || child.Tag == 0 {
			break
		}
		children = append(children, child)
		r.SkipChildren()
	}
	if l.err = cmp.Or(l.err, err); e == nil {
		l.fail(place, "no type at offset")
		e = new(Entry)
	}
	return e, children
}

func (l *typeLoader) load(place typePlace) Type {
	e, children := l.readFamily(place)
	common, name := CommonType{ByteSize: valueOr[int64](e, AttrByteSize, -1)}, valueOr(e, AttrName, "")
	named := CommonType{common.ByteSize, name}
	typeOf := func(e *Entry) Type { return l.resolve(place.unit, e.Val(AttrType)) }
	// A type is known before its parts are read, since they may refer to it.
	register := func(t Type) { l.types[place], l.loaded = t, append(l.loaded, place) }
	switch e.Tag {
	case TagBaseType:
		register(l.basicType(place, e, named))
	case TagUnspecifiedType:
		register(&UnspecifiedType{BasicType{CommonType: named}})
	case TagTypedef:
		t := &TypedefType{CommonType: named}
		register(t)
		t.Type = typeOf(e)
	case TagConstType, TagRestrictType, TagVolatileType:
		t := &QualType{CommonType: common, Qual: strings.ToLower(strings.TrimSuffix(e.Tag.String(), "Type"))}
		register(t)
		t.Type = typeOf(e)
	case TagPointerType:
		t := &PtrType{CommonType: CommonType{ByteSize: valueOr(e, AttrByteSize, int64(place.unit.addressSize))}}
		register(t)
		t.Type = typeOf(e)
	case TagArrayType:
		t := &ArrayType{CommonType: common, StrideBitSize: valueOr[int64](e, AttrStrideSize, 0)}
		register(t)
		t.setDimensions(typeOf(e), children)
	case TagSubroutineType:
		t := &FuncType{CommonType: common, ParamType: []Type{}}
		register(t)
		t.ReturnType = typeOf(e)
		for _, child := range children {
			if child.Tag == TagFormalParameter {
				t.ParamType = append(t.ParamType, typeOf(child))
			} else if child.Tag == TagUnspecifiedParameters {
				t.ParamType = append(t.ParamType, new(DotDotDotType))
			}
		}
	case TagEnumerationType:
		t := &EnumType{CommonType: common, EnumName: name}
		register(t)
		for _, child := range withTag(children, TagEnumerator) {
			t.Val = append(t.Val, &EnumValue{valueOr(child, AttrName, ""), valueOr[int64](child, AttrConstValue, 0)})
		}
	case TagStructType, TagUnionType, TagClassType:
		t := &StructType{common, name, strings.ToLower(strings.TrimSuffix(e.Tag.String(), "Type")), nil, e.Val(AttrDeclaration) != nil}
		register(t)
		for _, child := range withTag(children, TagMember) {
			t.Field = append(t.Field, l.member(place, child, typeOf(child)))
		}
		t.findEmptyArrays()
	default:
		register(&UnsupportedType{named, e.Tag})
	}
	return l.types[place]
}

func withTag(entries []*Entry, tag Tag) []*Entry {
	return slices.DeleteFunc(entries, func(e *Entry) bool { return e.Tag != tag })
}

func (l *typeLoader) basicType(place typePlace, e *Entry, common CommonType) Type {
	b := BasicType{common, valueOr[int64](e, AttrBitSize, 0), valueOr[int64](e, AttrBitOffset, 0), valueOr[int64](e, AttrDataBitOffset, 0)}
	switch valueOr[int64](e, AttrEncoding, 0) { // DWARF 5, table 7.11
	case 1:
		return &AddrType{b}
	case 2:
		return &BoolType{b}
	case 3:
		if b.Name == "complex" && b.ByteSize == 8 { // Clang leaves out the precision
			b.Name += " float"
		} else if b.Name == "complex" && b.ByteSize == 16 {
			b.Name += " double"
		}
		return &ComplexType{b}
	case 4:
		return &FloatType{b}
	case 5:
		return &IntType{b}
	case 6:
		return &CharType{b}
	case 7, 16:
		return &UintType{b}
	case 8:
		return &UcharType{b}
	}
	l.fail(place, "unrecognized encoding attribute value")
	return &b
}

func (t *ArrayType) setDimensions(element Type, children []*Entry) {
	t.Type, t.Count = element, -1
	for i, dimension := range slices.Backward(withTag(children, TagSubrangeType)) {
		t.Count = valueOr(dimension, AttrCount, valueOr[int64](dimension, AttrUpperBound, -2)+1)
		if i > 0 {
			t.Type = &ArrayType{Type: t.Type, Count: t.Count}
		}
	}
}

func (l *typeLoader) member(place typePlace, e *Entry, t Type) *StructField {
	number := func(a Attr) int64 { return valueOr[int64](e, a, 0) }
	f := &StructField{
		valueOr(e, AttrName, ""), t, number(AttrDataMemberLoc), number(AttrByteSize),
		number(AttrBitOffset), number(AttrDataBitOffset), number(AttrBitSize),
	}
	if expression, ok := e.Val(AttrDataMemberLoc).([]byte); ok {
		const constant, plus, plusConstant = 0x10, 0x22, 0x23
		c := objfile.Cursor{Data: expression}
		operator := c.Byte()
		if f.ByteOffset = int64(c.Unsigned()); operator != plusConstant && (operator != constant || c.Byte() != plus) {
			l.fail(place, "unsupported location of a member")
		}
	}
	return f
}

// findEmptyArrays corrects the arrays that take no room, which compilers describe like those of one element.
func (t *StructType) findEmptyArrays() {
	start := func(f *StructField) int64 { return 8*f.ByteOffset + f.DataBitOffset }
	for i, f := range t.Field {
		end := 8 * t.ByteSize
		if i+1 < len(t.Field) {
			end = start(t.Field[i+1])
		}
		if array, ok := f.Type.(*ArrayType); ok && t.Kind != "union" && start(f) == end {
			empty := *array
			empty.Count, f.Type = 0, &empty
		}
	}
}
