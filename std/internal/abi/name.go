package abi

import "unsafe"

// A Name is the first byte of an encoded name: flags, then the text and, if NameHasTag is set, a tag.
// Text and tag each start with their length as a varint. A nil *Name is the empty name.
type Name byte

// The flags of a name.
const (
	NameExported Name = 1 << iota
	NameEmbedded
	NameHasTag
)

// Text returns the name itself.
func (n *Name) Text() string {
	if n == nil {
		return ""
	}
	text, _ := n.read(1)
	return text
}

// Tag returns a field's tag.
func (n *Name) Tag() string {
	if *n&NameHasTag == 0 {
		return ""
	}
	_, end := n.read(1)
	tag, _ := n.read(end)
	return tag
}

// IsExported reports whether a field or method is exported.
func (n *Name) IsExported() bool { return *n&NameExported != 0 }

// IsEmbedded reports whether a field is embedded.
func (n *Name) IsEmbedded() bool { return *n&NameEmbedded != 0 }

func (n *Name) read(offset int) (text string, end int) {
	length := 0
	for shift := uint(0); ; shift += 7 {
		b := *(*byte)(unsafe.Add(unsafe.Pointer(n), offset))
		offset++
		length |= int(b&0x7f) << shift
		if b < 0x80 {
			break
		}
	}
	if length == 0 {
		return "", offset
	}
	return unsafe.String((*byte)(unsafe.Add(unsafe.Pointer(n), offset)), length), offset + length
}

// PkgPath returns the import path of the package that declares a named type.
func (t *Type) PkgPath() string {
	if t.Flags&Named == 0 {
		return ""
	}
	return t.Extra().PkgPathRef.Name().Text()
}

// String returns the type as Go source spells it. Only named types store their text; the others allocate it.
func (t *Type) String() string {
	if t.Flags&Named != 0 {
		return t.Extra().NameRef.Name().Text()
	}
	return string(t.AppendString(nil, appendQuoted))
}

// AppendString appends the type's text to b, and has quote append the tags of fields.
func (t *Type) AppendString(b []byte, quote func([]byte, string) []byte) []byte {
	if t.Flags&Named != 0 {
		return append(b, t.Extra().NameRef.Name().Text()...)
	}
	switch t.Kind {
	case Pointer:
		b = append(b, '*')
	case Slice:
		b = append(b, "[]"...)
	case Array:
		b = append(appendDecimal(append(b, '['), t.Array().Len), ']')
	case Map:
		b = append(t.Map().KeyRef.Type().AppendString(append(b, "map["...), quote), ']')
	case Chan:
		return t.Chan().appendText(b, quote)
	case Func:
		return t.Func().appendSignature(append(b, "func"...), quote)
	case Interface:
		return t.Interface().appendText(b, quote)
	case Struct:
		return t.Struct().appendText(b, quote)
	default:
		return append(b, "<layout>"...)
	}
	return t.Elem().AppendString(b, quote)
}

func (t *ChanType) appendText(b []byte, quote func([]byte, string) []byte) []byte {
	elem := t.Elem()
	switch {
	case t.Dir == RecvDir:
		b = append(b, "<-chan "...)
	case t.Dir == SendDir:
		b = append(b, "chan<- "...)
	case elem.Kind == Chan && elem.Flags&Named == 0 && elem.Chan().Dir == RecvDir:
		return append(elem.AppendString(append(b, "chan ("...), quote), ')')
	default:
		b = append(b, "chan "...)
	}
	return elem.AppendString(b, quote)
}

func (t *FuncType) appendSignature(b []byte, quote func([]byte, string) []byte) []byte {
	b = appendList(b, t.Params(), t.Variadic, quote)
	switch results := t.Results(); len(results) {
	case 0:
		return b
	case 1:
		return results[0].Type().AppendString(append(b, ' '), quote)
	default:
		return appendList(append(b, ' '), results, false, quote)
	}
}

func appendList(b []byte, list []Ref, variadic bool, quote func([]byte, string) []byte) []byte {
	b = append(b, '(')
	for i := range list {
		if i > 0 {
			b = append(b, ", "...)
		}
		t := list[i].Type()
		if variadic && i == len(list)-1 {
			b, t = append(b, "..."...), t.Elem()
		}
		b = t.AppendString(b, quote)
	}
	return append(b, ')')
}

func (t *InterfaceType) appendText(b []byte, quote func([]byte, string) []byte) []byte {
	b = append(b, "interface {"...)
	for i := range int(t.MethodCount) {
		key := t.Key(i)
		b = append(b, ' ')
		if key.PkgPathRef != 0 {
			b = append(append(b, key.PkgPathRef.Name().Tag()...), '.')
		}
		b = append(b, key.NameRef.Name().Text()...)
		b = append(key.TypeRef.Type().Func().appendSignature(b, quote), ';')
	}
	return closeBrace(b)
}

func (t *StructType) appendText(b []byte, quote func([]byte, string) []byte) []byte {
	b = append(b, "struct {"...)
	fields := t.Fields()
	for i := range fields {
		name, typ := fields[i].NameRef.Name(), fields[i].Type()
		b = append(b, ' ')
		if !name.IsEmbedded() {
			b = append(append(b, name.Text()...), ' ')
		} else if name.Text() != embeddedName(typ) {
			b = append(append(b, name.Text()...), " = "...) // embedded through an alias
		}
		b = typ.AppendString(b, quote)
		if tag := name.Tag(); tag != "" {
			b = quote(append(b, ' '), tag)
		}
		b = append(b, ';')
	}
	return closeBrace(b)
}

// embeddedName returns the name that a field gets by embedding t.
func embeddedName(t *Type) string {
	if t.Kind == Pointer && t.Flags&Named == 0 {
		t = t.Elem()
	}
	return t.Name()
}

// Name returns the name of a named type without its package, or else "".
func (t *Type) Name() string {
	if t.Flags&Named == 0 {
		return ""
	}
	text := t.Extra().NameRef.Name().Text()
	for i := range len(text) {
		if text[i] == '.' {
			return text[i+1:]
		}
	}
	return text
}

func closeBrace(b []byte) []byte {
	if b[len(b)-1] == ';' {
		b[len(b)-1] = ' '
	}
	return append(b, '}')
}

func appendDecimal(b []byte, n uintptr) []byte {
	if n >= 10 {
		b = appendDecimal(b, n/10)
	}
	return append(b, byte('0'+n%10))
}

// appendQuoted quotes well enough for a panic message.
func appendQuoted(b []byte, s string) []byte {
	b = append(b, '"')
	for i := range len(s) {
		if s[i] == '"' || s[i] == '\\' {
			b = append(b, '\\')
		}
		b = append(b, s[i])
	}
	return append(b, '"')
}
