package reflect

import (
	"internal/abi"
	"iter"
	"strconv"
)

// A StructField describes a field of a struct type.
type StructField struct {
	Name      string
	PkgPath   string // of the package that declares an unexported name; "" for an exported one
	Type      Type
	Tag       StructTag
	Offset    uintptr // in bytes, within the struct that declares it
	Index     []int   // the path to the field, for FieldByIndex
	Anonymous bool    // the field is embedded
}

// IsExported reports whether other packages may use the field.
func (f StructField) IsExported() bool { return f.PkgPath == "" }

// A StructTag is a field's tag. By convention it is a list of key:"value" separated by spaces,
// where each value is a Go string literal.
type StructTag string

// Get returns the value for a key, or "" if there is none.
func (tag StructTag) Get(key string) string {
	value, _ := tag.Lookup(key)
	return value
}

// Lookup returns the value for a key, and whether there is one. It stops at the first malformed entry.
func (tag StructTag) Lookup(key string) (value string, ok bool) {
	for rest := string(tag); ; {
		var name, literal string
		if name, literal, rest = cutTagEntry(rest); name == "" {
			return "", false
		}
		if name == key {
			value, err := strconv.Unquote(literal)
			return value, err == nil
		}
	}
}

// cutTagEntry splits off the first key:"value". The key is empty if there is none.
func cutTagEntry(s string) (key, literal, rest string) {
	for s != "" && s[0] == ' ' {
		s = s[1:]
	}
	colon := 0
	for ; colon < len(s) && s[colon] != ':'; colon++ {
		if c := s[colon]; c <= ' ' || c == '"' || c == 0x7f {
			return "", "", ""
		}
	}
	if colon+1 < len(s) && s[colon+1] == '"' {
		for end := colon + 2; end < len(s); end++ {
			if s[end] == '"' {
				return s[:colon], s[colon+1 : end+1], s[end+1:]
			} else if s[end] == '\\' {
				end++
			}
		}
	}
	return "", "", ""
}

func (t *rtype) structure(problem string) *abi.StructType { return t.of(1<<Struct, problem).Struct() }

func (t *rtype) NumField() int { return int(t.structure("NumField of non-struct type").FieldCount) }

func (t *rtype) Fields() iter.Seq[StructField] {
	return each(int(t.structure("Fields of non-struct type").FieldCount), t.Field)
}

const sharedIndexes = 32

// firstIndexes lends most fields their Index, to save an allocation. In an interface, the array is read-only data.
var firstIndexes any = [sharedIndexes]int{
	0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29, 30, 31,
}

func (t *rtype) Field(i int) StructField {
	s := t.structure("Field of non-struct type")
	if uint(i) >= uint(s.FieldCount) {
		panic("reflect: Field index out of bounds")
	}
	field := &s.Fields()[i]
	name := field.NameRef.Name()
	f := StructField{
		Name: name.Text(), Type: asType(field.Type()), Tag: StructTag(name.Tag()), Offset: field.Offset, Anonymous: name.IsEmbedded(),
	}
	if !name.IsExported() {
		f.PkgPath = s.PkgPathRef.Name().Text()
	}
	if i < sharedIndexes {
		f.Index = (*[sharedIndexes]int)(ValueOf(firstIndexes).ptr)[i : i+1 : i+1]
	} else {
		f.Index = []int{i}
	}
	return f
}

// structBehind returns the struct that t is or points to, or else nil.
func structBehind(t *abi.Type) *abi.Type {
	if t.Kind == abi.Pointer {
		t = t.Elem()
	}
	if t.Kind != abi.Struct {
		return nil
	}
	return t
}

func (t *rtype) FieldByIndex(index []int) StructField {
	t.structure("FieldByIndex of non-struct type")
	f := StructField{Type: t}
	for _, i := range index {
		next := f.Type.descriptor()
		if s := structBehind(next); s != nil {
			next = s
		}
		f = asType(next).Field(i)
	}
	return f
}

func (t *rtype) FieldByName(name string) (StructField, bool) {
	fields := t.structure("FieldByName of non-struct type").Fields()
	for i := range fields {
		if fields[i].NameRef.Name().Text() == name {
			return t.Field(i), true
		}
	}
	return t.FieldByNameFunc(func(candidate string) bool { return candidate == name })
}

// An embedding is a struct that is reached through embedded fields.
type embedding struct {
	t        *abi.Type
	index    []int
	repeated bool // other paths of the same length lead to it too
}

func (e *embedding) path(field int) []int { return append(e.index[:len(e.index):len(e.index)], field) }

func (t *rtype) FieldByNameFunc(match func(string) bool) (found StructField, ok bool) {
	t.structure("FieldByNameFunc of non-struct type")
	// The queue is in order of depth, and holds each struct once. Those in [start, end) have the current depth.
	queue := append(make([]embedding, 0, 4), embedding{t: &t.t})
	for start, end := 0, 1; start < end && !ok; start, end = end, len(queue) {
		for _, outer := range queue[start:end] {
			fields := outer.t.Struct().Fields()
			for i := range fields {
				name := fields[i].NameRef.Name()
				if match(name.Text()) {
					if ok || outer.repeated {
						return StructField{}, false
					}
					found, ok = asType(outer.t).Field(i), true
					found.Index = outer.path(i)
				} else if inner := structBehind(fields[i].Type()); inner != nil && name.IsEmbedded() {
					queue = enqueue(queue, end, embedding{inner, outer.path(i), outer.repeated})
				}
			}
		}
	}
	return found, ok
}

// enqueue adds e, unless its struct is known. The entries from sameDepth on are as deep as e.
func enqueue(queue []embedding, sameDepth int, e embedding) []embedding {
	for i := range queue {
		if queue[i].t == e.t {
			queue[i].repeated = queue[i].repeated || i >= sameDepth
			return queue
		}
	}
	return append(queue, e)
}

// VisibleFields lists the fields of a struct type that FieldByName can find, unexported and promoted ones too.
// They are in order of declaration, with an embedded struct's own fields directly after it.
func VisibleFields(t Type) []StructField {
	if t == nil {
		panic("reflect: VisibleFields(nil)")
	}
	if t.Kind() != Struct {
		panic("reflect.VisibleFields of non-struct type")
	}
	all := appendAllFields(nil, embedding{t: t.descriptor()}, map[*abi.Type]bool{})
	type claim struct{ depth, count int }
	claims := map[string]claim{}
	for _, f := range all {
		if c, known := claims[f.Name]; !known || len(f.Index) < c.depth {
			claims[f.Name] = claim{len(f.Index), 1}
		} else if len(f.Index) == c.depth {
			claims[f.Name] = claim{c.depth, c.count + 1}
		}
	}
	visible := make([]StructField, 0, len(claims))
	for _, f := range all {
		if claims[f.Name] == (claim{len(f.Index), 1}) {
			visible = append(visible, f)
		}
	}
	return visible
}

func appendAllFields(list []StructField, e embedding, enclosing map[*abi.Type]bool) []StructField {
	enclosing[e.t] = true
	for i := range e.t.Struct().Fields() {
		f := asType(e.t).Field(i)
		f.Index = e.path(i)
		list = append(list, f)
		if inner := structBehind(f.Type.descriptor()); f.Anonymous && inner != nil && !enclosing[inner] {
			list = appendAllFields(list, embedding{t: inner, index: f.Index}, enclosing)
		}
	}
	delete(enclosing, e.t)
	return list
}
