package xml

import (
	"cmp"
	"encoding"
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strconv"
	"strings"
)

const maxEncodeDepth = 100_000

// A Marshaler encodes itself as any number of complete elements. Start is the tag that it would have had.
type Marshaler interface {
	MarshalXML(e *Encoder, start StartElement) error
}

// A MarshalerAttr encodes itself as an attribute. It returns the zero [Attr] to be left out.
type MarshalerAttr interface {
	MarshalXMLAttr(name Name) (Attr, error)
}

// An UnsupportedTypeError reports a value with no XML form, such as a map, channel or function.
type UnsupportedTypeError struct {
	Type reflect.Type
}

// Error names the type.
func (e *UnsupportedTypeError) Error() string { return "xml: unsupported type: " + e.Type.String() }

// Marshal returns v as XML: one element for a value, one for each item of a slice or array, and none for nil.
//
// An element is named by its struct's XMLName, or else by the field that holds it, or else by its type.
// A [Marshaler] writes itself, and an [encoding.TextMarshaler] supplies its text.
func Marshal(v any) ([]byte, error) { return MarshalIndent(v, "", "") }

// MarshalIndent is [Marshal] with the layout of [Encoder.Indent].
func MarshalIndent(v any, prefix, indent string) ([]byte, error) {
	enc := Encoder{prefix: prefix, indent: indent}
	if err := cmp.Or(enc.Encode(v), enc.Close()); err != nil {
		return nil, err
	}
	return enc.out, nil
}

// Encode writes v as [Marshal] does, and flushes.
func (enc *Encoder) Encode(v any) error { return enc.encode(v, StartElement{}) }

// EncodeElement is [Encoder.Encode] with a given outermost tag.
func (enc *Encoder) EncodeElement(v any, start StartElement) error {
	if start.Name.Local == "" {
		return errors.New("xml: EncodeElement of StartElement with missing name")
	}
	start.Attr = slices.Clip(start.Attr)
	return enc.encode(v, start)
}

func (enc *Encoder) encode(v any, start StartElement) error {
	if err := enc.element(reflect.ValueOf(v), &field{}, start); err != nil {
		return err
	}
	return enc.Flush()
}

// concrete follows pointers and interfaces. The result is invalid if one is nil.
func concrete(v reflect.Value) reflect.Value {
	for v.Kind() == reflect.Pointer || v.Kind() == reflect.Interface {
		v = v.Elem()
	}
	return v
}

func (f *field) omits(v reflect.Value) bool {
	switch kind := v.Kind(); {
	case !f.omitEmpty:
		return false
	case kind == reflect.Array || kind == reflect.Slice || kind == reflect.Map:
		return v.Len() == 0
	default:
		return kind == reflect.Invalid || kind != reflect.Struct && v.IsZero()
	}
}

func typeName(v reflect.Value) Name {
	name, _, _ := strings.Cut(v.Type().Name(), "[")
	return Name{Local: name}
}

// element writes v, which is held by f. Start is zero unless the caller dictates the tag.
func (enc *Encoder) element(v reflect.Value, f *field, start StartElement) error {
	if f.omits(v) {
		return nil
	} else if v = concrete(v); !v.IsValid() {
		return nil
	} else if enc.depth > maxEncodeDepth {
		return fmt.Errorf("xml: value of type %s is cyclic or nested too deeply", v.Type())
	}
	enc.depth++
	defer func() { enc.depth-- }()
	if custom, ok := implementation[Marshaler](v); ok {
		return enc.delegate(custom, StartElement{cmp.Or(start.Name, f.name, typeName(v)), start.Attr})
	}
	_, givesText := implementation[encoding.TextMarshaler](v)
	if kind := v.Kind(); !givesText && kind == reflect.Struct {
		return enc.structure(v, f, start)
	} else if !givesText && (kind == reflect.Slice || kind == reflect.Array) && !isBytes(v) {
		for i := range v.Len() {
			if err := enc.element(v.Index(i), f, start); err != nil {
				return err
			}
		}
		return nil
	}
	if start.Name.Local == "" {
		if start.Name = f.name; f.name.Local == "" {
			start.Name = typeName(v)
		}
	}
	text, err := textOf(v)
	if err != nil {
		return err
	} else if start.Name.Local == "" {
		return &UnsupportedTypeError{v.Type()}
	}
	enc.startTag(start) // its error sticks
	enc.out = appendEscaped(enc.out, text, false)
	return enc.endTag(start.Name)
}

func (enc *Encoder) delegate(custom Marshaler, start StartElement) error {
	outer := enc.floor
	enc.floor = len(enc.open)
	defer func() { enc.floor = outer }()
	err := custom.MarshalXML(enc, start)
	if err == nil && len(enc.open) > enc.floor {
		return fmt.Errorf("xml: %s.MarshalXML wrote invalid XML: <%s> not closed",
			receiverName(custom), enc.open[len(enc.open)-1].name.Local)
	}
	return err
}

func textOf(v reflect.Value) (string, error) {
	if custom, ok := implementation[encoding.TextMarshaler](v); ok {
		text, err := custom.MarshalText()
		return string(text), err
	}
	switch {
	case v.Kind() == reflect.String:
		return v.String(), nil
	case v.Kind() == reflect.Bool:
		return strconv.FormatBool(v.Bool()), nil
	case v.CanInt():
		return strconv.FormatInt(v.Int(), 10), nil
	case v.CanUint():
		return strconv.FormatUint(v.Uint(), 10), nil
	case v.CanFloat():
		return strconv.FormatFloat(v.Float(), 'g', -1, v.Type().Bits()), nil
	case !isBytes(v):
		return "", &UnsupportedTypeError{v.Type()}
	case v.Kind() == reflect.Array && !v.CanAddr():
		addressable := reflect.New(v.Type()).Elem()
		addressable.Set(v)
		v = addressable
	}
	return string(v.Bytes()), nil
}

// ownName returns the name that the field XMLName gives to the struct v.
func (l *layout) ownName(v reflect.Value) (name Name) {
	if l.self == nil {
		return name
	} else if l.self.name.Local != "" {
		return l.self.name
	}
	if holder := l.self.in(v); holder.IsValid() {
		name, _ = reflect.TypeAssert[Name](holder)
	}
	return name
}

func (enc *Encoder) structure(v reflect.Value, holder *field, start StartElement) error {
	l, err := layoutOf(v.Type())
	if err != nil {
		return err
	}
	for _, name := range [...]Name{l.ownName(v), holder.name} {
		if start.Name.Local == "" {
			start.Name = name
		}
	}
	if start.Name.Local == "" {
		if start.Name = typeName(v); start.Name.Local == "" {
			return &UnsupportedTypeError{v.Type()}
		}
	}
	for _, f := range l.fields {
		if f.role == asAttribute && !f.omits(f.in(v)) {
			if start.Attr, err = appendAttributes(start.Attr, f.name, f.in(v)); err != nil {
				return err
			}
		}
	}
	// An untagged XMLName without a namespace asks not to inherit the parent's.
	if n := len(enc.open); n > 0 && enc.open[n-1].name.Space != "" && start.Name.Space == "" && l.self != nil && l.self.name.Local == "" {
		start.Attr = append(start.Attr, Attr{Name: Name{Local: "xmlns"}})
	}
	err = enc.startTag(start)
	base := len(enc.open)
	for _, f := range l.fields {
		if value := f.in(v); f.role != asAttribute && value.IsValid() && err == nil {
			err = enc.content(v.Type(), f, value, base)
		}
	}
	if err != nil {
		return err
	}
	enc.moveTo(base, nil, false)
	return enc.endTag(start.Name)
}

func appendAttributes(list []Attr, name Name, v reflect.Value) (_ []Attr, err error) {
	if v = concrete(v); !v.IsValid() {
		return list, nil
	}
	attr := Attr{Name: name}
	custom, isCustom := implementation[MarshalerAttr](v)
	switch _, givesText := implementation[encoding.TextMarshaler](v); {
	case isCustom:
		attr, err = custom.MarshalXMLAttr(name)
	case v.Type() == attrType:
		attr = v.Interface().(Attr)
	case v.Kind() == reflect.Slice && !isBytes(v) && !givesText:
		for i := 0; i < v.Len() && err == nil; i++ {
			list, err = appendAttributes(list, name, v.Index(i))
		}
		return list, err
	default:
		attr.Value, err = textOf(v)
	}
	if attr.Name.Local != "" {
		list = append(list, attr)
	}
	return list, err
}

// moveTo closes the elements beyond the first base that are not on path, and may open the rest of it.
func (enc *Encoder) moveTo(base int, path []string, open bool) error {
	shared := 0
	for shared < len(path) && base+shared < len(enc.open) && enc.open[base+shared].name.Local == path[shared] {
		shared++
	}
	for len(enc.open) > base+shared {
		enc.endTag(enc.open[len(enc.open)-1].name)
	}
	for ; open && shared < len(path); shared++ {
		if err := enc.startTag(StartElement{Name: Name{Local: path[shared]}}); err != nil {
			return err
		}
	}
	return enc.err
}

// content writes one field inside the element of its struct, which is number base of the open ones.
func (enc *Encoder) content(owner reflect.Type, f *field, v reflect.Value, base int) error {
	target := concrete(v)
	isString := target.Kind() == reflect.String || target.Kind() == reflect.Slice && isBytes(target)
	if f.role == asElement || f.role == asInnerXML && !isString {
		isNil := (v.Kind() == reflect.Pointer || v.Kind() == reflect.Interface) && v.IsNil()
		if err := enc.moveTo(base, f.parents, !isNil); err != nil {
			return err
		}
		return enc.element(v, f, StartElement{})
	}
	if f.role == asComment && !isString {
		return fmt.Errorf("xml: bad type for comment field of %s", owner)
	}
	if f.role != asInnerXML {
		enc.moveTo(base, nil, false)
	}
	if !target.IsValid() {
		return nil
	}
	text, err := textOf(target)
	if _, unsupported := err.(*UnsupportedTypeError); err != nil && !unsupported {
		return err
	}
	switch {
	case text == "":
	case f.role == asText:
		enc.out = appendEscaped(enc.out, text, false)
	case f.role == asCDATA:
		enc.write("<![CDATA[", strings.ReplaceAll(text, "]]>", "]]]]><![CDATA[>"), "]]>")
	case f.role == asInnerXML:
		enc.write(text)
	case strings.Contains(text, "--"):
		return errors.New(`xml: comments must not contain "--"`)
	default:
		if strings.HasSuffix(text, "-") {
			text += " "
		}
		enc.breakLine(0)
		enc.write("<!--", text, "-->")
	}
	return enc.flushIfFull()
}
