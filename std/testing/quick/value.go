package quick

import (
	"math"
	"math/rand"
	"reflect"
	"unicode"
)

// A Generator makes random values of its own type. The method is called on the zero value.
type Generator interface {
	// Generate returns a value; size hints at how many parts it should have.
	Generate(rand *rand.Rand, size int) reflect.Value
}

const fullSize = 50

// Value returns a random value of type t, or false if t holds a channel, function, interface or unsafe pointer.
// A struct's fields must all be exported.
func Value(t reflect.Type, rand *rand.Rand) (value reflect.Value, ok bool) {
	if value = (maker{rand}).make(t, fullSize); !value.IsValid() {
		return value, false
	}
	return value, true
}

type maker struct{ *rand.Rand }

// make returns the zero Value for an unsupported type. Parts get a smaller size, so recursive types end.
func (m maker) make(t reflect.Type, size int) reflect.Value {
	v := reflect.New(t).Elem()
	if custom, ok := v.Interface().(Generator); ok {
		return custom.Generate(m.Rand, size)
	}
	switch {
	case v.CanInt():
		v.SetInt(int64(m.Uint64()))
	case v.CanUint():
		v.SetUint(m.Uint64())
	case v.CanFloat():
		v.SetFloat(m.float(t.Bits()))
	case v.CanComplex():
		v.SetComplex(complex(m.float(t.Bits()/2), m.float(t.Bits()/2)))
	case t.Kind() == reflect.Bool:
		v.SetBool(m.Int()%2 == 0)
	case t.Kind() == reflect.String:
		text := make([]rune, m.Intn(fullSize))
		for i := range text {
			text[i] = m.Int31n(unicode.MaxRune)
		}
		v.SetString(string(text))
	case !m.fill(v, max(size, 1)):
		return reflect.Value{}
	}
	return v
}

func (m maker) float(bits int) float64 {
	x := m.Float64() * math.MaxFloat64
	if bits == 32 {
		x = x / math.MaxFloat64 * math.MaxFloat32
	}
	return x * float64(1-m.Int()%2*2)
}

// fill gives a composite value its parts.
func (m maker) fill(v reflect.Value, size int) (ok bool) {
	t := v.Type()
	ok = true
	set := func(part reflect.Value, size int) reflect.Value {
		if made := m.make(part.Type(), size); made.IsValid() {
			part.Set(made)
		} else {
			ok = false
		}
		return part
	}
	switch t.Kind() {
	case reflect.Pointer:
		if m.Intn(size) > 0 {
			v.Set(set(reflect.New(t.Elem()).Elem(), size).Addr())
		}
	case reflect.Slice:
		length := m.Intn(size)
		v.Set(reflect.MakeSlice(t, length, length))
		size -= length
		fallthrough
	case reflect.Array:
		for i := range v.Len() {
			set(v.Index(i), size)
		}
	case reflect.Map:
		length := m.Intn(size)
		v.Set(reflect.MakeMap(t))
		for range length {
			v.SetMapIndex(set(reflect.New(t.Key()).Elem(), size-length), set(reflect.New(t.Elem()).Elem(), size-length))
		}
	case reflect.Struct:
		for i := range v.NumField() {
			set(v.Field(i), size/v.NumField())
		}
	default:
		return false
	}
	return ok
}
