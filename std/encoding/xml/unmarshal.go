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

const maxDecodeDepth = 10_000

// An Unmarshaler decodes itself from an element. UnmarshalXML must consume just the rest of
// that element, and may not call [Decoder.RawToken].
type Unmarshaler interface {
	UnmarshalXML(d *Decoder, start StartElement) error
}

// An UnmarshalerAttr decodes itself from an attribute.
type UnmarshalerAttr interface {
	UnmarshalXMLAttr(attr Attr) error
}

// An UnmarshalError reports an element that is not the one expected.
type UnmarshalError string

// Error returns e as it is.
func (e UnmarshalError) Error() string { return string(e) }

// Unmarshal stores the first element of data in what v points to.
//
// A struct is filled as its tags say, and what has no field is dropped. A slice grows by one item for each
// element, nil pointers get a target, and a [Name] takes the element's name. Strings, byte slices, numbers,
// booleans and an [encoding.TextUnmarshaler] take the element's text; empty text is zero.
func Unmarshal(data []byte, v any) error {
	d := NewDecoder(nil)
	d.in.window = data
	return d.Decode(v)
}

// Decode stores the next element in what v points to, as [Unmarshal] does.
func (d *Decoder) Decode(v any) error { return d.DecodeElement(v, nil) }

// DecodeElement is [Decoder.Decode] for an element whose start tag, unless nil, was read already.
func (d *Decoder) DecodeElement(v any, start *StartElement) error {
	pointer := reflect.ValueOf(v)
	if pointer.Kind() != reflect.Pointer {
		return errors.New("non-pointer passed to Unmarshal")
	} else if pointer.IsNil() {
		return errors.New("nil pointer passed to Unmarshal")
	}
	if start != nil {
		return d.element(pointer.Elem(), *start)
	}
	for {
		token, err := d.Token()
		if err != nil {
			return err
		} else if tag, ok := token.(StartElement); ok {
			return d.element(pointer.Elem(), tag)
		}
	}
}

func (d *Decoder) element(v reflect.Value, start StartElement) error {
	if d.depth > maxDecodeDepth {
		return errors.New("exceeded max depth")
	}
	d.depth++
	defer func() { d.depth-- }()
	if v.Kind() == reflect.Interface && v.Elem().Kind() == reflect.Pointer && !v.Elem().IsNil() {
		v = v.Elem()
	}
	if v = allocate(v); !v.IsValid() || v.Kind() == reflect.Interface && v.IsNil() {
		return d.Skip()
	}
	if custom, ok := implementation[Unmarshaler](v); ok {
		return d.delegate(custom, start)
	}
	_, takesText := implementation[encoding.TextUnmarshaler](v)
	switch kind := v.Kind(); {
	case takesText || kind >= reflect.Bool && kind <= reflect.Float64 || kind == reflect.String || kind == reflect.Slice && isBytes(v):
		text, err := d.ownText()
		if err != nil {
			return err
		}
		return storeText(v, text)
	case kind == reflect.Interface:
		return d.Skip()
	case kind == reflect.Slice:
		return extend(v, func(item reflect.Value) error { return d.element(item, start) })
	case v.Type() == nameType:
		v.Set(reflect.ValueOf(start.Name))
		return d.Skip()
	case kind == reflect.Struct:
		return d.structure(v, start)
	}
	return errors.New("unknown type " + v.Type().String())
}

// extend appends an item to a slice, and takes it back if it cannot be filled.
func extend(slice reflect.Value, fill func(reflect.Value) error) error {
	n := slice.Len()
	slice.Grow(1)
	slice.SetLen(n + 1)
	err := fill(slice.Index(n))
	if err != nil {
		slice.SetLen(n)
	}
	return err
}

func (d *Decoder) delegate(custom Unmarshaler, start StartElement) error {
	outer := d.floor
	d.floor = len(d.open)
	defer func() { d.floor = outer }()
	err := custom.UnmarshalXML(d, start)
	if err == nil && d.floor > 0 && len(d.open) >= d.floor {
		return fmt.Errorf("xml: %s.UnmarshalXML did not consume entire <%s> element", receiverName(custom), start.Name.Local)
	}
	return err
}

func receiverName(value any) string {
	t := reflect.TypeOf(value)
	if t.Name() == "" {
		return "(" + t.String() + ")"
	}
	return t.String()
}

// ownText reads the rest of an element, and returns the text outside its children.
func (d *Decoder) ownText() (text []byte, err error) {
	for err == nil {
		var token Token
		switch token, err = d.Token(); token := token.(type) {
		case CharData:
			text = append(text, token...)
		case StartElement:
			err = d.Skip()
		case EndElement:
			return text, nil
		}
	}
	return nil, err
}

func (d *Decoder) structure(v reflect.Value, start StartElement) error {
	l, err := layoutOf(v.Type())
	if err != nil {
		return err
	}
	if err := l.storeStartTag(v, start); err != nil {
		return err
	}
	var holders [len(roleOptions)]reflect.Value // the first field of each role
	for _, f := range slices.Backward(l.fields) {
		if f.role == asCDATA {
			holders[asText] = f.reach(v)
		} else if f.role > asAttribute {
			holders[f.role] = f.reach(v)
		}
	}
	if holders[asInnerXML].IsValid() {
		if d.in.recorders++; d.in.recorders == 1 {
			d.in.recorded = d.in.recorded[:0]
		}
		defer func() { d.in.recorders-- }()
	}
	var text, comments []byte
	for first := len(d.in.recorded); err == nil; {
		last := len(d.in.recorded)
		var token Token
		switch token, err = d.Token(); token := token.(type) {
		case StartElement:
			err = d.child(l, v, nil, token)
		case CharData:
			if holders[asText].IsValid() {
				text = append(text, token...)
			}
		case Comment:
			comments = append(comments, token...)
		case EndElement:
			storeVerbatim(holders[asComment], comments)
			if holders[asInnerXML].IsValid() && d.tokens == nil {
				storeVerbatim(holders[asInnerXML], append([]byte{}, d.in.recorded[first:last]...))
			}
			return storeText(holders[asText], text)
		}
	}
	return err
}

// admits reports whether a name is f's, which is in any namespace unless it gives one.
func (f *field) admits(depth int, name Name) bool {
	return f.step(depth) == name.Local && (f.name.Space == "" || f.name.Space == name.Space)
}

func (l *layout) storeStartTag(v reflect.Value, start StartElement) error {
	if l.self != nil {
		want := l.self.name
		if want.Local != "" && want.Local != start.Name.Local {
			return UnmarshalError("expected element type <" + want.Local + "> but have <" + start.Name.Local + ">")
		} else if want.Space != "" && want.Space != start.Name.Space {
			return UnmarshalError("expected element <" + want.Local + "> in name space " + want.Space +
				" but have " + cmp.Or(start.Name.Space, "no name space"))
		}
		if holder := l.self.reach(v); holder.IsValid() && holder.Type() == nameType {
			*holder.Addr().Interface().(*Name) = start.Name
		}
	}
	var err error
	for _, attr := range start.Attr {
		taken := false
		for _, f := range l.fields {
			if f.role == asAttribute && !f.catchAll && f.admits(0, attr.Name) && err == nil {
				taken, err = true, storeAttribute(f.reach(v), attr)
			}
		}
		if !taken && err == nil {
			err = storeAttribute(l.catchAll(v, asAttribute), attr)
		}
	}
	return err
}

func (l *layout) catchAll(v reflect.Value, r role) reflect.Value {
	for _, f := range l.fields {
		if f.catchAll && f.role == r {
			return f.reach(v)
		}
	}
	return reflect.Value{}
}

// child decodes an element that lies inside the elements of path, which lie in that of the struct v.
func (d *Decoder) child(l *layout, v reflect.Value, path []string, start StartElement) error {
	depth := len(path)
	for _, f := range l.fields {
		if f.role != asElement || len(f.parents) < depth || !f.admits(depth, start.Name) || !slices.Equal(f.parents[:depth], path) {
			continue
		}
		if len(f.parents) == depth {
			return d.element(f.reach(v), start)
		}
		for {
			token, err := d.Token()
			if tag, ok := token.(StartElement); ok {
				err = d.child(l, v, f.parents[:depth+1], tag)
			}
			if _, ended := token.(EndElement); ended || err != nil {
				return err
			}
		}
	}
	if depth > 0 {
		return d.Skip()
	}
	return d.element(l.catchAll(v, asElement), start)
}

func storeAttribute(v reflect.Value, attr Attr) error {
	if v = allocate(v); !v.IsValid() {
		return nil
	}
	if custom, ok := implementation[UnmarshalerAttr](v); ok {
		return custom.UnmarshalXMLAttr(attr)
	}
	switch _, takesText := implementation[encoding.TextUnmarshaler](v); {
	case takesText:
	case v.Kind() == reflect.Slice && !isBytes(v):
		return extend(v, func(item reflect.Value) error { return storeAttribute(item, attr) })
	case v.Type() == attrType:
		v.Set(reflect.ValueOf(attr))
		return nil
	}
	return storeText(v, []byte(attr.Value))
}

func storeVerbatim(v reflect.Value, text []byte) {
	if v.Kind() == reflect.String {
		v.SetString(string(text))
	} else if v.Kind() == reflect.Slice && isBytes(v) {
		v.SetBytes(text)
	}
}

func storeText(v reflect.Value, text []byte) error {
	if v = allocate(v); !v.IsValid() {
		return nil
	}
	if custom, ok := implementation[encoding.TextUnmarshaler](v); ok {
		return custom.UnmarshalText(text)
	}
	switch kind := v.Kind(); {
	case !v.CanSet():
	case kind == reflect.String || kind == reflect.Slice && isBytes(v):
		if text == nil {
			text = []byte{}
		}
		storeVerbatim(v, text)
	case kind > reflect.Float64:
		return errors.New("cannot unmarshal into " + v.Type().String())
	case len(text) == 0:
		v.SetZero()
	default:
		return storeScalar(v, strings.TrimSpace(string(text)))
	}
	return nil
}

func storeScalar(v reflect.Value, text string) error {
	switch {
	case v.CanInt():
		return setParsed(v.SetInt)(strconv.ParseInt(text, 10, v.Type().Bits()))
	case v.CanUint():
		return setParsed(v.SetUint)(strconv.ParseUint(text, 10, v.Type().Bits()))
	case v.CanFloat():
		return setParsed(v.SetFloat)(strconv.ParseFloat(text, v.Type().Bits()))
	}
	return setParsed(v.SetBool)(strconv.ParseBool(text))
}

// setParsed returns a function that takes a parser's results, and passes a good value to set.
func setParsed[T any](set func(T)) func(T, error) error {
	return func(value T, err error) error {
		if err == nil {
			set(value)
		}
		return err
	}
}
