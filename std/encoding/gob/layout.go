package gob

import (
	"encoding"
	"reflect"
	"sync"
)

// A layout says how to send a Go type, whatever pointers lead to it. It is shared by all encoders.
type layout struct {
	description
	typ       reflect.Type
	byAddress bool   // its method for coding itself has a pointer receiver
	message   []byte // the negated id and the description

	keyLayout, elemLayout *layout
	sent                  []sentField
}

type sentField struct {
	index  int
	layout *layout
}

var layouts struct {
	known      sync.Map // by reflect.Type, pointers included
	sync.Mutex          // guards making new ones
	count      typeId
}

func layoutFor(t reflect.Type) *layout {
	if l, ok := layouts.known.Load(t); ok {
		return l.(*layout)
	}
	layouts.Lock()
	defer layouts.Unlock()
	// Nothing is published unless every type that t reaches can be sent.
	d := draft{made: map[reflect.Type]*layout{}, count: layouts.count}
	l := d.layout(t, reflect.Type.Name)
	for _, made := range d.made {
		made.finish()
	}
	for base, made := range d.made {
		layouts.known.Store(base, made)
	}
	layouts.known.Store(t, l)
	layouts.count = d.count
	return l
}

type draft struct {
	made  map[reflect.Type]*layout
	count typeId
}

// Names in a stream are only informative. These are the ones that the reference gives, so that the bytes agree.
func noName(reflect.Type) string { return "" }

func nameOrText(t reflect.Type) string {
	if t.Name() == "" {
		return t.String()
	}
	return t.Name()
}

func (d *draft) number(l *layout) {
	if l.Id == 0 {
		l.Id = firstDefinedId + d.count
		d.count++
	}
}

func (d *draft) layout(t reflect.Type, name func(reflect.Type) string) *layout {
	t, err := withoutPointers(t)
	failIf(err)
	if l, ok := layouts.known.Load(t); ok {
		return l.(*layout)
	}
	if l := d.made[t]; l != nil {
		return l
	}
	l := &layout{typ: t}
	l.Name, l.class, d.made[t] = name(t), sendingClass(t), l
	switch l.class {
	case 0:
		fail("can't handle type %s", t)
	case classStruct:
		d.number(l)
		d.addFields(l)
	case classArray:
		l.elemLayout, l.length = d.layout(t.Elem(), noName), int64(t.Len())
	case classSlice:
		l.elemLayout = d.layout(t.Elem(), func(reflect.Type) string { return t.Elem().Name() })
	case classMap:
		l.keyLayout, l.elemLayout = d.layout(t.Key(), noName), d.layout(t.Elem(), noName)
	case classGob:
		l.byAddress = !t.Implements(reflect.TypeFor[GobEncoder]())
	case classBinary:
		l.byAddress = !t.Implements(reflect.TypeFor[encoding.BinaryMarshaler]())
	default:
		l.Id = typeId(l.class)
	}
	d.number(l)
	return l
}

func (d *draft) addFields(l *layout) {
	for i := range l.typ.NumField() {
		field := l.typ.Field(i)
		if !field.IsExported() {
			continue
		}
		base, err := withoutPointers(field.Type)
		if failIf(err); base.Kind() == reflect.Chan || base.Kind() == reflect.Func {
			continue
		}
		sent := d.layout(base, nameOrText)
		d.number(sent)
		l.sent, l.fields = append(l.sent, sentField{i, sent}), append(l.fields, CommonType{field.Name, sent.Id})
	}
	if len(l.sent) == 0 && l.typ.NumField() > 0 {
		fail("type %s has no exported fields", l.typ)
	}
}

// finish completes the description, once every type has its id.
func (l *layout) finish() {
	if l.keyLayout != nil {
		l.key = l.keyLayout.Id
	}
	if l.elemLayout != nil {
		l.elem = l.elemLayout.Id
	}
	if l.Id >= firstDefinedId {
		l.message = l.description.append(appendInt(nil, -int64(l.Id)))
	}
}
