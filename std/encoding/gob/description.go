package gob

import (
	"encoding"
	"reflect"
	"strings"
)

// A typeId stands for a type within a stream.
type typeId int32

// CommonType is the part that all type descriptions in a stream share. Programs have no use for it.
type CommonType struct {
	Name string
	Id   typeId
}

// A class is a kind of type, as the stream sees it.
type class uint8

const (
	// These need no description, and the class is their id.
	classBool class = iota + 1
	classInt
	classUint
	classFloat
	classBytes
	classString
	classComplex
	classInterface

	// A description is a struct with one field for each of these, of which one is set.
	classArray
	classSlice
	classStruct
	classMap
	classGob
	classBinary
	classText
)

const firstDefinedId = 64

// A description defines a type of the stream.
type description struct {
	CommonType
	class     class
	key, elem typeId
	length    int64
	fields    []CommonType
}

var basicDescriptions = [...]description{
	classBool:      {CommonType: CommonType{Name: "bool"}, class: classBool},
	classInt:       {CommonType: CommonType{Name: "int"}, class: classInt},
	classUint:      {CommonType: CommonType{Name: "uint"}, class: classUint},
	classFloat:     {CommonType: CommonType{Name: "float"}, class: classFloat},
	classBytes:     {CommonType: CommonType{Name: "bytes"}, class: classBytes},
	classString:    {CommonType: CommonType{Name: "string"}, class: classString},
	classComplex:   {CommonType: CommonType{Name: "complex"}, class: classComplex},
	classInterface: {CommonType: CommonType{Name: "interface"}, class: classInterface},
}

// classOf classifies a type that is not a pointer and does not code itself. It returns 0 for one that cannot be sent.
func classOf(t reflect.Type) class {
	switch kind := t.Kind(); {
	case reflect.Int <= kind && kind <= reflect.Int64:
		return classInt
	case reflect.Uint <= kind && kind <= reflect.Uintptr:
		return classUint
	case kind == reflect.Slice && t.Elem().Kind() == reflect.Uint8:
		return classBytes
	default:
		return otherClasses[kind]
	}
}

var otherClasses = [reflect.UnsafePointer + 1]class{
	reflect.Bool: classBool, reflect.Float32: classFloat, reflect.Float64: classFloat, reflect.String: classString,
	reflect.Complex64: classComplex, reflect.Complex128: classComplex, reflect.Interface: classInterface,
	reflect.Array: classArray, reflect.Slice: classSlice, reflect.Struct: classStruct, reflect.Map: classMap,
}

// classBy is classOf, but gives classGob or classBinary to a type that has one of two sets of methods.
func classBy(t, gob, binary reflect.Type) class {
	for i, methods := range [...]reflect.Type{gob, binary} {
		if t.Implements(methods) || reflect.PointerTo(t).Implements(methods) {
			return classGob + class(i)
		}
	}
	return classOf(t)
}

func sendingClass(t reflect.Type) class {
	return classBy(t, reflect.TypeFor[GobEncoder](), reflect.TypeFor[encoding.BinaryMarshaler]())
}

func receivingClass(t reflect.Type) class {
	return classBy(t, reflect.TypeFor[GobDecoder](), reflect.TypeFor[encoding.BinaryUnmarshaler]())
}

func (c CommonType) append(out []byte) []byte {
	distance := byte(2)
	if c.Name != "" {
		out, distance = appendText(append(out, 1), c.Name), 1
	}
	return append(appendInt(append(out, distance), int64(c.Id)), 0)
}

func (d *description) append(out []byte) []byte {
	out = d.CommonType.append(append(out, byte(d.class-classArray+1), 1))
	for _, number := range [...]int64{int64(d.key), int64(d.elem), d.length} {
		if number != 0 {
			out = appendInt(append(out, 1), number)
		}
	}
	if len(d.fields) > 0 {
		out = appendUint(append(out, 1), uint64(len(d.fields)))
		for _, field := range d.fields {
			out = field.append(out)
		}
	}
	return append(out, 0, 0)
}

func (in *input) typeId() typeId {
	id := in.int()
	if id != int64(typeId(id)) {
		fail("bad data: type id %d out of range", id)
	}
	return typeId(id)
}

func (in *input) commonType() (c CommonType) {
	for field := in.nextField(-1, 2); field >= 0; field = in.nextField(field, 2) {
		if field == 0 {
			c.Name = string(in.text("name"))
		} else {
			c.Id = in.typeId()
		}
	}
	return c
}

func (in *input) description() *description {
	const classCount = int(classText-classArray) + 1
	chosen := in.nextField(-1, classCount)
	if chosen < 0 {
		fail("bad data: empty type description")
	}
	d := &description{class: classArray + class(chosen)}
	count := [classCount]int{3, 2, 2, 3, 1, 1, 1}[chosen]
	for field := in.nextField(-1, count); field >= 0; field = in.nextField(field, count) {
		switch {
		case field == 0:
			d.CommonType = in.commonType()
		case d.class == classStruct:
			for n := in.uint(); n > 0; n-- {
				if d.fields = append(d.fields, in.commonType()); d.fields[len(d.fields)-1].Name == "" {
					fail("empty name for remote field of type %s", d.Name)
				}
			}
		case d.class == classMap && field == 1:
			d.key = in.typeId()
		case d.class == classArray && field == 2:
			d.length = in.int()
		default:
			d.elem = in.typeId()
		}
	}
	if in.nextField(chosen, classCount) >= 0 {
		fail("bad data: a type description of two kinds")
	}
	return d
}

// spell writes a type of the stream out for a message.
func (dec *Decoder) spell(id typeId, depth int) string {
	d := dec.describe(id)
	switch {
	case depth > 2:
	case d.class == classSlice || d.class == classArray:
		return "[]" + dec.spell(d.elem, depth+1)
	case d.class == classMap:
		return "map[" + dec.spell(d.key, depth+1) + "]" + dec.spell(d.elem, depth+1)
	case d.class == classStruct && depth == 0:
		var fields strings.Builder
		for _, field := range d.fields {
			fields.WriteString(field.Name + " " + dec.spell(field.Id, depth+1) + "; ")
		}
		return d.Name + " = struct { " + fields.String() + "}"
	}
	return d.Name
}
