package xml

import (
	"cmp"
	"fmt"
	"reflect"
	"slices"
	"strings"
	"sync"
)

// A TagPathError reports two fields of a struct that claim the same element.
type TagPathError struct {
	Struct       reflect.Type
	Field1, Tag1 string
	Field2, Tag2 string
}

// Error names both fields.
func (e *TagPathError) Error() string {
	return fmt.Sprintf("%s field %q with tag %q conflicts with field %q with tag %q", e.Struct, e.Field1, e.Tag1, e.Field2, e.Tag2)
}

// A role is the part of an element that a field holds.
type role uint8

const (
	asElement role = iota
	asAttribute
	asText
	asCDATA
	asInnerXML
	asComment
)

var roleOptions = [...]string{asAttribute: "attr", asText: "chardata", asCDATA: "cdata", asInnerXML: "innerxml", asComment: "comment"}

type field struct {
	index     []int
	name      Name
	parents   []string
	role      role
	catchAll  bool
	omitEmpty bool
}

// A layout is how a struct type maps to an element.
type layout struct {
	self   *field // XMLName
	fields []*field
}

var (
	nameType = reflect.TypeFor[Name]()
	attrType = reflect.TypeFor[Attr]()
	layouts  sync.Map // reflect.Type → *layout
	noFields layout
)

func layoutOf(t reflect.Type) (*layout, error) {
	if t.Kind() != reflect.Struct || t == nameType {
		return &noFields, nil
	}
	if known, ok := layouts.Load(t); ok {
		return known.(*layout), nil
	}
	made, err := newLayout(t, nil)
	if err == nil {
		layouts.Store(t, made)
	}
	return made, err
}

// newLayout describes t, which is embedded in the types of outer.
func newLayout(t reflect.Type, outer []reflect.Type) (*layout, error) {
	l := &layout{}
	if t == nameType || slices.Contains(outer, t) {
		return l, nil
	}
	for i := range t.NumField() {
		declared := t.Field(i)
		var err error
		switch inner := pointee(declared.Type); {
		case declared.Tag.Get("xml") == "-" || !declared.IsExported() && !declared.Anonymous:
		case declared.Anonymous && inner.Kind() == reflect.Struct:
			err = l.embed(t, i, inner, outer)
		default:
			var f *field
			if f, err = parseField(t, declared); declared.Name == "XMLName" {
				l.self = f
			} else if err == nil {
				err = l.add(t, f)
			}
		}
		if err != nil {
			return nil, err
		}
	}
	return l, nil
}

func pointee(t reflect.Type) reflect.Type {
	for hops := 0; t.Kind() == reflect.Pointer && hops < 100; hops++ { // a pointer type may point to itself
		t = t.Elem()
	}
	return t
}

func (l *layout) embed(owner reflect.Type, position int, t reflect.Type, outer []reflect.Type) error {
	inner, err := newLayout(t, append(outer, owner))
	if err != nil {
		return err
	}
	if l.self == nil && inner.self != nil {
		l.self = &field{name: inner.self.name} // its tag counts, but not its value
	}
	for _, f := range inner.fields {
		f.index = append([]int{position}, f.index...)
		err = cmp.Or(err, l.add(owner, f))
	}
	return err
}

// add settles clashes as Go does for embedded names: the shallower field wins.
func (l *layout) add(owner reflect.Type, f *field) error {
	var peer *field
	for _, old := range l.fields {
		if f.clashes(old) {
			if len(old.index) < len(f.index) {
				return nil
			} else if len(old.index) == len(f.index) && peer == nil {
				peer = old
			}
		}
	}
	if peer != nil {
		first, second := owner.FieldByIndex(peer.index), owner.FieldByIndex(f.index)
		return &TagPathError{owner, first.Name, first.Tag.Get("xml"), second.Name, second.Tag.Get("xml")}
	}
	l.fields = append(slices.DeleteFunc(l.fields, f.clashes), f)
	return nil
}

// step returns the name of the element at a depth on the way to f.
func (f *field) step(depth int) string {
	if depth < len(f.parents) {
		return f.parents[depth]
	}
	return f.name.Local
}

func (f *field) clashes(g *field) bool {
	if f.role != g.role || f.catchAll != g.catchAll {
		return false
	}
	if f.name.Space != g.name.Space && (len(f.parents) == len(g.parents) || f.name.Space != "" && g.name.Space != "") {
		return false
	}
	for depth := range min(len(f.parents), len(g.parents)) + 1 {
		if f.step(depth) != g.step(depth) {
			return false
		}
	}
	return true
}

// setOptions reads the part of a tag after the name, and reports whether it makes sense.
func (f *field) setOptions(options string) bool {
	for option := range strings.SplitSeq(options, ",") {
		f.catchAll = f.catchAll || option == "any"
		f.omitEmpty = f.omitEmpty || option == "omitempty"
		if r := slices.Index(roleOptions[:], option); r > 0 {
			if f.role != asElement && f.role != role(r) {
				return false
			}
			f.role = role(r)
		}
	}
	return f.role <= asAttribute || !f.catchAll && !f.omitEmpty
}

func parseField(owner reflect.Type, declared reflect.StructField) (*field, error) {
	f, tag := &field{index: declared.Index}, declared.Tag.Get("xml")
	path := tag
	if space, rest, ok := strings.Cut(tag, " "); ok {
		f.name.Space, path = space, rest
	}
	path, options, _ := strings.Cut(path, ",")
	isSelf := declared.Name == "XMLName"
	valid := f.setOptions(options)
	if !valid || (f.role > asAttribute || f.catchAll) && path != "" || isSelf && (f.role != asElement || f.catchAll) {
		return nil, fmt.Errorf("xml: invalid tag in field %s of type %s: %q", declared.Name, owner, tag)
	}
	switch {
	case path == "" && f.name.Space != "":
		return nil, fmt.Errorf("xml: namespace without name in field %s of type %s: %q", declared.Name, owner, tag)
	case isSelf:
		f.name.Local = path
		return f, nil
	case path == "":
		f.name = cmp.Or(taggedName(declared.Type), Name{Local: declared.Name})
		return f, nil
	case strings.HasSuffix(path, ">"):
		return nil, fmt.Errorf("xml: trailing '>' in field %s of type %s", declared.Name, owner)
	}
	steps := strings.Split(path, ">")
	steps[0] = cmp.Or(steps[0], declared.Name)
	f.parents, f.name.Local = steps[:len(steps)-1], steps[len(steps)-1]
	if f.role != asElement && len(f.parents) > 0 {
		return nil, fmt.Errorf("xml: %s chain not valid with %s flag", path, options)
	}
	if own := taggedName(declared.Type).Local; f.role == asElement && own != "" && own != f.name.Local {
		return nil, fmt.Errorf("xml: name %q in tag of %s.%s conflicts with name %q in %s.XMLName",
			f.name.Local, owner, declared.Name, own, declared.Type)
	}
	return f, nil
}

// taggedName returns the name in the tag of t's own field XMLName, if there is one.
func taggedName(t reflect.Type) Name {
	if t = pointee(t); t.Kind() == reflect.Struct {
		if declared, ok := t.FieldByName("XMLName"); ok && len(declared.Index) == 1 {
			if f, err := parseField(t, declared); err == nil {
				return f.name
			}
		}
	}
	return Name{}
}

// in returns f in the struct v, or an invalid value if a nil embedded pointer is in the way.
func (f *field) in(v reflect.Value) reflect.Value {
	v, _ = v.FieldByIndexErr(f.index)
	return v
}

// reach is like in, but fills in the nil pointers that it may set.
func (f *field) reach(v reflect.Value) reflect.Value {
	for _, i := range f.index {
		if v = allocate(v); !v.IsValid() {
			break
		}
		v = v.Field(i)
	}
	return v
}

// allocate follows v if it is a pointer, giving it a target if need be.
func allocate(v reflect.Value) reflect.Value {
	if v.Kind() != reflect.Pointer {
		return v
	}
	if v.IsNil() && v.CanSet() {
		v.Set(reflect.New(v.Type().Elem()))
	}
	return v.Elem()
}

// implementation returns v or its address as the interface type I.
func implementation[I any](v reflect.Value) (result I, ok bool) {
	if !v.CanInterface() {
		return result, false
	}
	if v.CanAddr() && v.Kind() != reflect.Pointer && v.Kind() != reflect.Interface {
		v = v.Addr()
	}
	if v.Kind() == reflect.Interface && !v.Type().Implements(reflect.TypeFor[I]()) {
		return result, false
	}
	return reflect.TypeAssert[I](v)
}

func isBytes(v reflect.Value) bool {
	return (v.Kind() == reflect.Slice || v.Kind() == reflect.Array) && v.Type().Elem().Kind() == reflect.Uint8
}
