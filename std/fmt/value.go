package fmt

import (
	"internal/keyorder"
	"reflect"
)

// value formats v, by its methods if it has suitable ones. Only an outermost pointer is followed.
func (p *printer) value(v reflect.Value, verb rune, outermost bool) {
	if v.CanInterface() && (v.Kind() == reflect.Interface || v.NumMethod() > 0) {
		operand := v.Interface()
		if inner, ok := operand.(reflect.Value); ok && inner.IsValid() && !p.muted {
			p.value(inner, verb, outermost)
			return
		}
		if p.byMethod(operand, verb) {
			return
		}
	}
	p.byKind(v, verb, outermost)
}

// basic formats a boolean, number or string. It reports false for other kinds, or if the verb does not suit.
func (p *printer) basic(v reflect.Value, verb rune) bool {
	switch kind := v.Kind(); {
	case v.CanInt():
		return p.signed(v.Int(), verb)
	case v.CanUint():
		return p.unsigned(v.Uint(), verb)
	case v.CanFloat():
		return p.float(v.Float(), 32<<(kind-reflect.Float32), verb)
	case v.CanComplex():
		return p.complex(real(v.Complex()), imag(v.Complex()), 32<<(kind-reflect.Complex64), verb)
	case kind == reflect.Bool:
		return p.boolean(v.Bool(), verb)
	case kind == reflect.String:
		return p.text(v.String(), verb)
	}
	return false
}

func (p *printer) byKind(v reflect.Value, verb rune, outermost bool) {
	ok := true
	switch kind := v.Kind(); {
	case kind != reflect.Invalid && kind < reflect.Array, kind == reflect.String:
		ok = p.basic(v, verb)
	case kind == reflect.Struct:
		p.structure(v, verb)
	case kind == reflect.Map:
		p.mapping(v, verb)
	case kind == reflect.Array, kind == reflect.Slice:
		p.sequence(v, verb)
	case kind == reflect.Interface:
		if !v.IsNil() {
			p.value(v.Elem(), verb, false)
		} else if p.goType(v) {
			p.put("<nil>")
		}
	case kind == reflect.Pointer && outermost && isComposite(v.Elem().Kind()):
		p.putByte('&')
		p.value(v.Elem(), verb, false)
	default:
		ok = p.pointer(v, verb)
	}
	if !ok {
		muted := p.muted
		p.muted = true
		p.complain(verb, v.Type().String())
		p.putByte('=')
		p.byKind(v, 'v', true)
		p.putByte(')')
		p.muted = muted
	}
}

func isComposite(kind reflect.Kind) bool {
	return kind == reflect.Array || kind == reflect.Slice || kind == reflect.Struct || kind == reflect.Map
}

// goType starts a value in Go syntax, if that is asked for. It reports false if that completes a nil value.
func (p *printer) goType(v reflect.Value) (more bool) {
	if !p.has(goSyntax) {
		return true
	}
	p.put(v.Type().String())
	if v.Kind() != reflect.Struct && v.Kind() != reflect.Array && v.IsNil() {
		p.put("(nil)")
		return false
	}
	return true
}

func (p *printer) structure(v reflect.Value, verb rune) {
	p.goType(v)
	p.putByte('{')
	for i := range v.NumField() {
		p.separate(i)
		if p.has(fieldNames | goSyntax) {
			p.put(v.Type().Field(i).Name)
			p.putByte(':')
		}
		p.value(v.Field(i), verb, false)
	}
	p.putByte('}')
}

func (p *printer) sequence(v reflect.Value, verb rune) {
	if isTextVerb(verb) && v.Type().Elem().Kind() == reflect.Uint8 {
		p.text(viewAsString(bytesOf(v)), verb)
		return
	}
	if !p.goType(v) {
		return
	}
	p.open('[')
	for i := range v.Len() {
		p.separate(i)
		p.value(v.Index(i), verb, false)
	}
	p.close(']')
}

func bytesOf(v reflect.Value) []byte {
	if v.Kind() == reflect.Slice || v.CanAddr() {
		return v.Bytes()
	}
	b := make([]byte, v.Len())
	for i := range b {
		b[i] = byte(v.Index(i).Uint())
	}
	return b
}

func (p *printer) mapping(v reflect.Value, verb rune) {
	if !p.goType(v) {
		return
	}
	if !p.has(goSyntax) {
		p.put("map")
	}
	p.open('[')
	for i, entry := range keyorder.Entries(v) {
		p.separate(i)
		p.value(entry.Key, verb, false)
		p.putByte(':')
		p.value(entry.Value, verb, false)
	}
	p.close(']')
}

func (p *printer) pointer(v reflect.Value, verb rune) bool {
	address := uint64(uintptr(v.UnsafePointer()))
	switch {
	case verb == 'v' && p.has(goSyntax):
		p.put("(" + v.Type().String() + ")(")
		if address == 0 {
			p.put("nil")
		} else {
			p.hexadecimal(address, true)
		}
		p.putByte(')')
	case verb == 'v' && address == 0:
		p.padded("<nil>")
	case verb == 'v', verb == 'p':
		p.hexadecimal(address, !p.has(sharp))
	case verb == 'b', verb == 'o', verb == 'd', verb == 'x', verb == 'X':
		p.integer(address, false, verb)
	default:
		return false
	}
	return true
}
