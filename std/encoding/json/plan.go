package json

import (
	"encoding"
	"reflect"
	"slices"
	"strings"
	"sync"
	"unicode"
)

// A plan is all that encoding and decoding need to know about a Go type. It never changes once published.
type plan struct {
	typ      reflect.Type
	kind     reflect.Kind
	own      hooks // of the type
	viaAddr  hooks // of the pointer to it, unless it is a pointer itself
	isNumber bool
	isBytes  bool // a slice that is written in base 64

	key, elem *plan
	fields    []field // in order of declaration
	byName    map[string]*field
}

// hooks is a set of the interfaces that a type implements.
type hooks uint8

const (
	marshalsJSON hooks = 1 << iota
	marshalsText
	unmarshalsJSON
	unmarshalsText
	tellsZero

	marshals   = marshalsJSON | marshalsText
	unmarshals = unmarshalsJSON | unmarshalsText
)

type zeroTeller interface{ IsZero() bool }

func hooksOf(t reflect.Type) (found hooks) {
	for i, hook := range [...]reflect.Type{
		reflect.TypeFor[Marshaler](), reflect.TypeFor[encoding.TextMarshaler](),
		reflect.TypeFor[Unmarshaler](), reflect.TypeFor[encoding.TextUnmarshaler](), reflect.TypeFor[zeroTeller](),
	} {
		if t.Implements(hook) {
			found |= 1 << i
		}
	}
	return found
}

// A field is a member of the object that stands for a struct.
type field struct {
	name     string
	path     string // for errors: the embedded structs on the way, and the name
	index    []int
	typ      reflect.Type
	plan     *plan
	position int // in plan.fields

	label, safeLabel            string // the key and its colon, without and with HTML escapes
	omitEmpty, omitZero, quoted bool
	tagged                      bool
}

var plans sync.Map // by reflect.Type

func planFor(t reflect.Type) *plan {
	if known, ok := plans.Load(t); ok {
		return known.(*plan)
	}
	draft := planner{}
	p := draft.plan(t)
	for t, finished := range draft {
		plans.Store(t, finished)
	}
	return p
}

// A planner holds plans that may be unfinished, because types can refer to themselves.
type planner map[reflect.Type]*plan

func (draft planner) plan(t reflect.Type) *plan {
	if known, ok := plans.Load(t); ok {
		return known.(*plan)
	}
	if p := draft[t]; p != nil {
		return p
	}
	p := &plan{typ: t, kind: t.Kind(), own: hooksOf(t), isNumber: t == reflect.TypeFor[Number]()}
	draft[t] = p
	if p.kind != reflect.Pointer {
		p.viaAddr = hooksOf(reflect.PointerTo(t))
	}
	if t.Name() == "" {
		p.viaAddr &^= unmarshals // an unnamed struct gets those it embeds only when decoded through a pointer
	}
	switch p.kind {
	case reflect.Map:
		p.key, p.elem = draft.plan(t.Key()), draft.plan(t.Elem())
	case reflect.Pointer, reflect.Array, reflect.Slice:
		p.elem = draft.plan(t.Elem())
		p.isBytes = p.kind == reflect.Slice && p.elem.kind == reflect.Uint8 && p.elem.viaAddr&marshals == 0
	case reflect.Struct:
		p.fields, p.byName = visibleFields(t), map[string]*field{}
		for i := range p.fields {
			f := &p.fields[i]
			f.plan, f.position, p.byName[f.name] = draft.plan(f.typ), i, f
			f.label = `"` + f.name + `":`
			f.safeLabel = string(appendHTMLSafe(nil, f.label))
		}
	}
	return p
}

func isSigned(k reflect.Kind) bool   { return reflect.Int <= k && k <= reflect.Int64 }
func isUnsigned(k reflect.Kind) bool { return reflect.Uint <= k && k <= reflect.Uintptr }
func isFloat(k reflect.Kind) bool    { return k == reflect.Float32 || k == reflect.Float64 }

// isPlainKey reports whether a map key can be a name without a method's help.
func (p *plan) isPlainKey() bool {
	return p.kind == reflect.String || isSigned(p.kind) || isUnsigned(p.kind)
}

// visibleFields searches t and the structs that it embeds, level by level. A name belongs to the first level that has it,
// and there to its only field, or else its only field that a tag names.
func visibleFields(t reflect.Type) []field {
	var visible []field
	settled, searched := map[string]bool{}, map[reflect.Type]bool{}
	for level := []field{{typ: t}}; len(level) > 0; {
		var next []field
		rivals, here := map[string][]field{}, map[reflect.Type]bool{}
		for _, outer := range level {
			repeated := here[outer.typ]
			if searched[outer.typ] && !repeated {
				continue
			}
			searched[outer.typ], here[outer.typ] = true, true
			for i := range outer.typ.NumField() {
				switch f, embedded := describeField(outer, i); {
				case embedded && !repeated:
					next = append(next, f)
				case !embedded && f.name != "" && !settled[f.name]:
					rivals[f.name] = append(rivals[f.name], f)
				}
			}
		}
		for name, list := range rivals {
			if settled[name] = true; len(list) > 1 {
				list = slices.DeleteFunc(list, func(f field) bool { return !f.tagged })
			}
			if len(list) == 1 {
				visible = append(visible, list[0])
			}
		}
		level = next
	}
	slices.SortFunc(visible, func(a, b field) int { return slices.Compare(a.index, b.index) })
	return visible
}

// describeField reads field i of a struct. It has no name if JSON ignores it, and is embedded if its own fields stand in its place.
func describeField(outer field, i int) (f field, embedded bool) {
	declared := outer.typ.Field(i)
	base, tag := declared.Type, declared.Tag.Get("json")
	if base.Kind() == reflect.Pointer && base.Name() == "" {
		base = base.Elem()
	}
	embedsStruct := declared.Anonymous && base.Kind() == reflect.Struct
	if tag == "-" || !declared.IsExported() && !embedsStruct {
		return field{}, false
	}
	options := strings.Split(tag, ",")
	f = field{name: options[0], index: append(slices.Clip(outer.index), i), typ: declared.Type}
	if f.tagged = f.name != "" && !strings.ContainsFunc(f.name, unfitForName); !f.tagged {
		f.name = declared.Name
	}
	if f.path = outer.path + f.name; embedsStruct && !f.tagged {
		f.path, f.typ = f.path+".", base
		return f, true
	}
	options, kind := options[1:], base.Kind()
	f.omitEmpty, f.omitZero = slices.Contains(options, "omitempty"), slices.Contains(options, "omitzero")
	f.quoted = slices.Contains(options, "string") && (reflect.Bool <= kind && kind <= reflect.Float64 || kind == reflect.String)
	return f, false
}

func unfitForName(r rune) bool {
	if ' ' <= r && r <= '~' {
		return r == '"' || r == '\'' || r == '`' || r == '\\'
	}
	return !unicode.IsLetter(r) && !unicode.IsDigit(r)
}

// fieldNamed finds the field for a key, preferring an exact match. Keys usually come in order, so it tries one position first.
func (p *plan) fieldNamed(key string, likely int) *field {
	if likely < len(p.fields) && p.fields[likely].name == key {
		return &p.fields[likely]
	}
	if f := p.byName[key]; f != nil {
		return f
	}
	for i := range p.fields {
		if strings.EqualFold(p.fields[i].name, key) {
			return &p.fields[i]
		}
	}
	return nil
}
